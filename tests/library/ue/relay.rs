//! UE-to-network relay discovery.

use prose_mo::ue::{
    Discovery, DiscoveryMessage, MessageError, Reaction, Relay, RelayDiscovery, RelayUeId, Role,
    UserInfo,
};

use super::*;

const RELAY: Relay = Relay {
    service_code: CODE,
    user_info: UserInfo([0x11, 0x12, 0x13, 0x14, 0x15, 0x16]),
    ue_id: RelayUeId([0xA1, 0xA2, 0xA3]),
    has_resources: true,
};

fn of_relay(kind: u8) -> Vec<u8> {
    octets(kind, &[&[1, 2, 3], &[0x11, 0x12, 0x13, 0x14, 0x15, 0x16], &[0xA1, 0xA2, 0xA3], &[0x80]])
}

fn solicitation(composition: &[u8]) -> Vec<u8> {
    octets(0x96, &[&[1, 2, 3], &[0x11, 0x12, 0x13, 0x14, 0x15, 0x16], composition])
}

fn in_cell(minute: u64, plmn: &Plmn) -> Situation<'_> {
    Situation::served(minutes(minute), plmn).relay_supported(true).relay_resources(true)
}

#[test]
fn each_condition_of_each_role_met_and_not_met() {
    use Denial::*;
    let home = plmn(HOME);
    let (served, outside) = (in_cell(0, &home), Situation::out_of_coverage(minutes(0), &|_| true));
    let check = |role, situation: &Situation<'_>, (name, value), expected: Denial| {
        let mut tree = everything();
        assert!(RelayDiscovery::start(role, CODE, &ue(tree.clone()), situation).is_ok());
        edit(&mut tree, name, value);
        assert_eq!(
            RelayDiscovery::start(role, CODE, &ue(tree), situation).err(),
            Some(expected),
            "{role:?} {name}"
        );
    };
    for (role, list, service) in [
        (Role::Announcing, "RestrictedModelAAnnouncingPolicy", Service::PublicSafetyAnnouncing),
        (Role::Discoveree, "RestrictedModelBDiscovereePolicy", Service::PublicSafetyDiscoveree),
    ] {
        // (a)
        assert_eq!(
            RelayDiscovery::start(role, CODE, &ue(everything()), &outside).err(),
            Some(NotOutOfCoverage(Service::Relay))
        );
        check(role, &served, (list, None), NoPolicy(service));
        check(role, &served, ("AuthorisationForRelay", None), NoPolicy(Service::Relay));
        assert_eq!(
            RelayDiscovery::start(role, CODE, &ue(everything()), &served.relay_supported(false))
                .err(),
            Some(RelayUnsupported)
        );
        // (b)
        check(role, &served, ("RelayParameters", None), UnknownServiceCode);
        check(role, &served, ("RelayServiceCode", Some("010204")), UnknownServiceCode);
        check(role, &served, ("UserInfoID", Some("")), BadUserInfoId);
        check(role, &served, ("ProSeRelayUEID", Some("1000000")), BadRelayUeId);
    }
    for (role, list, leaf, service) in [
        (
            Role::Monitoring,
            "RestrictedModelAMonitoringPolicy",
            "MonitoringAuthorisationNotInEUTRAN",
            Service::PublicSafetyMonitoring,
        ),
        (
            Role::Discoverer,
            "RestrictedModelBDiscovererPolicy",
            "DiscovererAuthorisationNotInEUTRAN",
            Service::PublicSafetyDiscoverer,
        ),
    ] {
        // (a) 1)
        check(role, &outside, (leaf, Some("0")), NotOutOfCoverage(service));
        check(role, &outside, ("AuthorisationForRemoteUE", None), NoPolicy(Service::RemoteUe));
        check(role, &outside, ("DiscoveryRadioParameters", None), NoRadioParameters);
        // (a) 2)
        check(role, &served, (list, None), NoPolicy(service));
        check(role, &served, ("AuthorisationForRemoteUE", None), NoPolicy(Service::RemoteUe));
        assert_eq!(
            RelayDiscovery::start(role, CODE, &ue(everything()), &served.relay_supported(false))
                .err(),
            Some(RelayUnsupported)
        );
        // (b)
        check(role, &served, ("RemoteUEParameters", None), UnknownServiceCode);
    }
    check(Role::Monitoring, &served, ("IPVersions", Some(" ")), NoIpVersions);
    check(Role::Discoverer, &served, ("UserInfoID", Some("1000000000000")), BadUserInfoId);
}

#[test]
fn each_role_sends_and_answers_the_octets_of_the_layout() {
    let (ue, home) = (ue(everything()), plmn(HOME));
    let situation = in_cell(0, &home);
    let start = |role| RelayDiscovery::start(role, CODE, &ue, &situation).unwrap();
    let sent = |role| {
        start(role).transmit(&ue, &situation).unwrap().map(|message| message.to_octets().to_vec())
    };
    assert_eq!(
        [Role::Announcing, Role::Monitoring, Role::Discoverer, Role::Discoveree].map(sent),
        [Some(of_relay(0x91)), None, Some(solicitation(&[0])), None]
    );

    let react = |role, octets: &[u8]| {
        start(role)
            .receive(&DiscoveryMessage::from_octets(octets).unwrap(), &ue, &situation)
            .unwrap()
    };
    let response = Reaction::Respond(DiscoveryMessage::from_octets(&of_relay(0x92)).unwrap());
    for (role, mut octets, reaction) in [
        (Role::Monitoring, of_relay(0x91), Reaction::Discovered(RELAY)),
        (Role::Discoverer, of_relay(0x92), Reaction::Discovered(RELAY)),
        (Role::Discoveree, solicitation(&[0]), response),
        (Role::Discoveree, solicitation(&[0x80, 0xA1, 0xA2, 0xA3]), response),
        (Role::Discoveree, solicitation(&[0x80, 0xA1, 0xA2, 0xA4]), Reaction::Ignored),
        (Role::Monitoring, of_relay(0x92), Reaction::Ignored),
        (Role::Discoverer, of_relay(0x91), Reaction::Ignored),
        (Role::Announcing, solicitation(&[0]), Reaction::Ignored),
    ] {
        assert_eq!(react(role, &octets), reaction);
        octets[3] ^= 1;
        assert_eq!(react(role, &octets), Reaction::Ignored);
    }
}

#[test]
fn spare_bits_are_ignored_and_the_trailer_is_kept() {
    let mut octets = of_relay(0x91);
    octets[13..24].fill(0x7F);
    octets[24..].copy_from_slice(&[1, 2, 3, 4, 5]);
    let message = DiscoveryMessage::from_octets(&octets).unwrap();
    assert_eq!(
        message,
        DiscoveryMessage {
            discovery: Discovery::Announcement(Relay { has_resources: false, ..RELAY }),
            mic: [1, 2, 3, 4],
            utc_counter: 5
        }
    );
    octets[13..24].fill(0);
    assert_eq!(message.to_octets()[..], octets);
    let directed = solicitation(&[0x80, 0xA1, 0xA2, 0xA3]);
    assert_eq!(DiscoveryMessage::from_octets(&directed).unwrap().to_octets()[..], directed);
    assert_eq!(DiscoveryMessage::from_octets(&octets[1..]), Err(MessageError::Length(28)));
    assert_eq!(DiscoveryMessage::from_octets(&of_relay(0x41)), Err(MessageError::Type(0x41)));
}

#[test]
fn a_procedure_stops_for_good_when_its_authorisation_ends() {
    let home = plmn(HOME);
    for (role, service) in [
        (Role::Announcing, Service::Relay),
        (Role::Discoveree, Service::Relay),
        (Role::Monitoring, Service::RemoteUe),
        (Role::Discoverer, Service::RemoteUe),
    ] {
        let mut ue = ue(everything());
        let mut procedure = RelayDiscovery::start(role, CODE, &ue, &in_cell(9, &home)).unwrap();
        assert_eq!(procedure.transmit(&ue, &in_cell(10, &home)), Err(Denial::Expired(service)));
        ue.reauthorise(mo(everything()), minutes(11));
        assert_eq!(
            procedure.receive(&Discovery::Announcement(RELAY).into(), &ue, &in_cell(11, &home)),
            Err(Denial::Expired(service))
        );
    }
}

#[test]
fn the_caller_can_say_how_identifiers_are_spelt() {
    let (ue, home) = (ue(everything()).identifiers(|text| text.parse().ok()), plmn(HOME));
    let decimal = ServiceCode([0x00, 0x27, 0xDB]);
    assert_eq!(
        [decimal, CODE].map(|code| RelayDiscovery::start(
            Role::Monitoring,
            code,
            &ue,
            &in_cell(0, &home)
        )
        .is_ok()),
        [true, false]
    );
}

/// 10A.2.3.2 and 10A.2.4.2, after "Then if".
#[test]
fn a_configured_user_info_id_of_the_relay_filters_relays() {
    let home = plmn(HOME);
    let (own, other) = (Some("111213141516"), Some("111213141517"));
    let (found, ignored) = (Ok(Reaction::Discovered(RELAY)), Ok(Reaction::Ignored));
    for (configured, expected) in [
        (&[None][..], found),
        (&[own], found),
        (&[other], ignored),
        (&[Some(" ")], found),
        (&[other, own], found),
        (&[other, None], found),
        (&[Some("relay 7")], Err(Denial::BadRelayUserInfoId)),
    ] {
        let entry = |code: &str, id: Option<&str>| {
            let mut entry =
                json!({"RelayServiceCode": code, "IPVersions": "IPv6", "SecurityContent": {}});
            id.into_iter().for_each(|id| entry["UserInfoIDOfRelay"] = id.into());
            entry
        };
        let entries = configured.iter().map(|&id| entry("010203", id)).chain([entry("FF", own)]);
        let mut tree = everything();
        tree["PublicSafetyDiscoveryParameters"]["RelayDiscoveryParameters"]["RemoteUEParameters"] =
            entries.enumerate().map(|(index, entry)| (format!("e{index}"), entry)).collect();
        let (ue, situation) = (ue(tree), in_cell(0, &home));
        for (role, message) in [
            (Role::Monitoring, Discovery::Announcement(RELAY)),
            (Role::Discoverer, Discovery::Response(RELAY)),
        ] {
            let reaction = RelayDiscovery::start(role, CODE, &ue, &situation)
                .and_then(|mut procedure| procedure.receive(&message.into(), &ue, &situation));
            assert_eq!(reaction, expected, "{role:?} {configured:?}");
        }
    }
}
