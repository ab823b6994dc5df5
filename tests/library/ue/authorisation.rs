//! Clause 5.1.3.

use prose_mo::dm::{Acl, Client, Command, CommandKind, Header, Item, Message};
use prose_mo::ue::{Event, Occasion};

use super::*;
use Service::{Announcing, Monitoring};

#[test]
fn each_service_follows_its_own_list() {
    let (commercial, safety, relay) = (
        "RestrictedDiscoveryPolicyForNonPS",
        "RestrictedDiscoveryPolicyForPS",
        "UEToNetworkRelayPolicy",
    );
    let lists: [(Service, &[&str]); 14] = [
        (Monitoring, &["MonitoringPolicy"]),
        (Announcing, &["AnnouncingPolicy"]),
        (Service::DirectCommunication, &["DirectCommunicationPolicy"]),
        (Service::OneToOneCommunication, &["OneToOneDirectCommunicationPolicy"]),
        (Service::RestrictedMonitoring, &[commercial, "RestrictedModelAMonitoringPolicy"]),
        (Service::RestrictedAnnouncing, &[commercial, "RestrictedModelAAnnouncingPolicy"]),
        (Service::RestrictedDiscoverer, &[commercial, "RestrictedModelBDiscovererPolicy"]),
        (Service::RestrictedDiscoveree, &[commercial, "RestrictedModelBDiscovereePolicy"]),
        (Service::PublicSafetyMonitoring, &[safety, "RestrictedModelAMonitoringPolicy"]),
        (Service::PublicSafetyAnnouncing, &[safety, "RestrictedModelAAnnouncingPolicy"]),
        (Service::PublicSafetyDiscoverer, &[safety, "RestrictedModelBDiscovererPolicy"]),
        (Service::PublicSafetyDiscoveree, &[safety, "RestrictedModelBDiscovereePolicy"]),
        (Service::RemoteUe, &[relay, "AuthorisationForRemoteUE"]),
        (Service::Relay, &[relay, "AuthorisationForRelay"]),
    ];
    let (home, abroad) = (plmn(HOME), plmn("001010"));
    assert_eq!(
        crate::support::load("ddf/rel13.toml").select("**/PLMN").unwrap().len(),
        Service::ALL.len()
    );
    for (service, path) in lists {
        let mut ue = ue(path.iter().rev().fold(policy(10), |inner, name| json!({ *name: inner })));
        let allowed =
            Vec::from_iter(Service::ALL.iter().filter(|&&other| {
                ue.authorise(other, &Situation::served(minutes(9), &home)).is_ok()
            }));
        assert_eq!(allowed, [&service]);
        assert_eq!(
            ue.authorise(service, &Situation::served(minutes(10), &home)),
            Err(Denial::Expired(service))
        );
        // 10A.2.3.2 a) 2) names no PLMN for these two.
        let holds_anywhere = matches!(service, Service::PublicSafetyMonitoring | Service::RemoteUe);
        assert_eq!(
            ue.authorise(service, &Situation::served(minutes(0), &abroad)).err(),
            (!holds_anywhere).then_some(Denial::NoPolicy(service))
        );

        resend(&mut ue, &format!("{}/home/ValidityTimerT4005", path.join("/")), 20);
        assert_eq!(ue.t4005_expiry(service, &home), Some(minutes(30)));
    }
}

/// Has a server write 10 to a leaf.
fn resend(ue: &mut Ue, path: &str, minute: u64) {
    let replace = Command::new(
        CommandKind::Replace,
        vec![Item::with_text(format!("./ProSe/{path}"), prose_mo::Format::Int, "10")],
    );
    let outcome = ue.apply(
        &mut Client::new("s", Acl::open()),
        &Message::new(Header::new("s", "ue"), vec![replace]),
        minutes(minute),
    );
    assert_eq!(outcome.changed.len(), 1);
}

#[test]
fn a_grant_has_the_range_and_the_expiry() {
    let ue = ue(
        json!({"AnnouncingPolicy": {"a": {"PLMN": HOME, "ValidityTimerT4005": 5}, "b": {"PLMN": HOME, "ValidityTimerT4005": 7, "Range": 3}}}),
    );
    let home = plmn(HOME);
    let grant = ue.authorise(Announcing, &Situation::served(minutes(0), &home)).unwrap();
    assert_eq!(
        (grant.range, grant.expires, grant.radio_parameters),
        (Some(rel13::Range::Long), Some(minutes(7)), None)
    );
}

#[test]
fn out_of_coverage_needs_the_leaf_radio_parameters_and_the_area() {
    let communication =
        ("DirectCommunicationPolicyNotInEUTRAN", "DirectCommunicationRadioParameters");
    let discovery = ("PublicSafetyDiscoveryPolicyNotInEUTRAN", "DiscoveryRadioParameters");
    let inside = Situation::out_of_coverage(minutes(0), &|area| {
        area.name == "harbour" && area.polygons[0][0].1.as_str() == "4"
    });
    for (service, (parent, list), leaf) in [
        (Service::DirectCommunication, communication, "DirectCommunication"),
        (Service::OneToOneCommunication, communication, "OneToOneDirectCommunication"),
        (Service::PublicSafetyMonitoring, discovery, "Monitoring"),
        (Service::PublicSafetyAnnouncing, discovery, "Announcing"),
        (Service::PublicSafetyDiscoverer, discovery, "Discoverer"),
        (Service::PublicSafetyDiscoveree, discovery, "Discoveree"),
    ] {
        let leaf = format!("{leaf}AuthorisationNotInEUTRAN");
        let with = |value: u8| ue(json!({ parent: { &leaf: value, list: radio() } }));
        let authorised = with(1);
        assert_eq!(
            authorised.authorise(service, &inside).unwrap().radio_parameters.unwrap().as_bytes(),
            [1, 2]
        );
        assert_eq!(
            Service::ALL
                .iter()
                .filter(|&&other| authorised.authorise(other, &inside).is_ok())
                .count(),
            1
        );
        assert_eq!(
            authorised.authorise(service, &Situation::out_of_coverage(minutes(0), &|_| false)),
            Err(Denial::OutsideAreas)
        );
        assert_eq!(
            [0, 2].map(|value| with(value).authorise(service, &inside).err()),
            [Some(Denial::NotOutOfCoverage(service)); 2]
        );
        assert_eq!(
            ue(json!({ parent: { &leaf: 1 } })).authorise(service, &inside),
            Err(Denial::NoRadioParameters)
        );
    }
}

#[test]
fn an_update_restarts_only_the_timers_of_what_it_changes() {
    let both = |announcing| {
        mo(json!({"MonitoringPolicy": policy(10), "AnnouncingPolicy": policy(announcing)}))
    };
    let expiries = |ue: &Ue| {
        [Monitoring, Announcing].map(|service| {
            ue.t4005_expiry(service, &plmn(HOME)).map(|expiry| expiry.as_secs() / 60)
        })
    };
    let mut ue = Ue::new(both(10), minutes(0));
    ue.update(both(20), minutes(5));
    assert_eq!((expiries(&ue), ue.next_expiry()), ([Some(10), Some(25)], Some(minutes(10))));
    ue.update(both(10), minutes(12));
    assert_eq!(expiries(&ue), [Some(10), Some(22)]);
    resend(&mut ue, "MonitoringPolicy/home/ValidityTimerT4005", 13);
    assert_eq!(expiries(&ue), [Some(23), Some(22)]);
    ue.reauthorise(both(10), minutes(14));
    assert_eq!(expiries(&ue), [Some(24), Some(24)]);
    ue.update(mo(json!({"MonitoringPolicy": policy(10)})), minutes(15));
    assert_eq!(expiries(&ue), [Some(24), None]);
}

#[test]
fn each_entry_for_a_plmn_has_its_own_timer() {
    let list = |entries: &[u32]| {
        mo(
            json!({"MonitoringPolicy": Value::from_iter(entries.iter().enumerate().map(|(index, &length)| (format!("e{index}"), policy(length)["home"].clone())))}),
        )
    };
    let mut ue = Ue::new(list(&[30, 60]), minutes(0));
    ue.update(list(&[30]), minutes(100));
    assert_eq!(ue.t4005_expiry(Monitoring, &plmn(HOME)), Some(minutes(30)));
    ue.update(list(&[30, 30]), minutes(100));
    assert_eq!(ue.t4005_expiry(Monitoring, &plmn(HOME)), Some(minutes(130)));
}

#[test]
fn a_request_that_stands_is_asked_for_after_a_gap_in_coverage() {
    let (mut ue, home) = (ue(json!({"MonitoringPolicy": policy(10)})), plmn(HOME));
    assert_eq!(ue.request(Monitoring, &Situation::served(minutes(0), &home)), []);
    assert_eq!(
        ue.poll(&Situation::out_of_coverage(minutes(10), &|_| false)),
        [Event::T4005Expired(Monitoring, home.clone())]
    );
    assert_eq!(
        ue.poll(&Situation::served(minutes(11), &home)),
        [Event::Ask(Monitoring, Occasion::PlmnChanged)]
    );
}

#[test]
fn t4015_limits_the_discovery_ue_id() {
    let info = |id: &str| {
        mo(
            json!({"RestrictedDiscoveryPolicyForNonPS": {"ProSeDiscoveryUEIDInfo": {"ProSeDiscoveryUEID": id, "ValidityTimerT4015": 3}}}),
        )
    };
    let mut ue = Ue::new(info("one"), minutes(0));
    ue.update(info("one"), minutes(1));
    assert_eq!(
        [2, 3].map(|minute| ue.discovery_ue_id(minutes(minute)).map(|id| id.as_str())),
        [Some("one"), None]
    );
    assert_eq!(ue.poll(&Situation::out_of_coverage(minutes(3), &|_| false)), [Event::T4015Expired]);
    assert_eq!(ue.next_expiry(), None);
    ue.update(info("two"), minutes(4));
    assert_eq!(ue.next_expiry(), Some(minutes(7)));
    ue.update(mo(json!({})), minutes(5));
    assert_eq!((ue.discovery_ue_id(minutes(5)), ue.next_expiry()), (None, None));
}

#[test]
fn occasion_a_is_a_request_without_a_valid_authorisation() {
    let (mut ue, home) = (ue(json!({"MonitoringPolicy": policy(10)})), plmn(HOME));
    assert_eq!(ue.request(Monitoring, &Situation::served(minutes(0), &home)), []);
    assert_eq!(
        ue.request(Announcing, &Situation::served(minutes(0), &home)),
        [Event::Ask(Announcing, Occasion::Requested)]
    );
    // With no answer, nothing is authorised.
    assert!(ue.authorise(Announcing, &Situation::served(minutes(1), &home)).is_err());
}

#[test]
fn occasion_a_does_not_depend_on_the_radio_resources_that_a_served_ue_prefers() {
    let (service, home) = (Service::PublicSafetyAnnouncing, plmn(HOME));
    let outside = Situation::served(minutes(0), &home).provisioned_radio(&|_| false);
    let mut ue = without(&[]);
    assert_eq!(ue.authorise(service, &outside), Err(Denial::OutsideAreas));
    assert_eq!(ue.request(service, &outside), []);
}

#[test]
fn occasion_b_is_a_move_to_a_plmn_that_is_not_listed_while_the_request_stands() {
    let list =
        json!({"home": policy(10)["home"], "friend": {"PLMN": "00102", "ValidityTimerT4005": 10}});
    for (digits, is_released, asks) in
        [("00103", false, true), ("00102", false, false), ("00103", true, false)]
    {
        let mut ue = ue(json!({ "MonitoringPolicy": list }));
        assert_eq!(ue.request(Monitoring, &Situation::served(minutes(0), &plmn(HOME))), []);
        if is_released {
            ue.release(Monitoring);
        }
        assert_eq!(
            ue.poll(&Situation::served(minutes(1), &plmn(digits))),
            Vec::from_iter(asks.then_some(Event::Ask(Monitoring, Occasion::PlmnChanged)))
        );
        assert_eq!(ue.poll(&Situation::served(minutes(2), &plmn(digits))), []);
    }
}

#[test]
fn occasion_c_is_an_expiry_in_the_registered_plmn_while_the_request_stands() {
    let list =
        json!({"home": policy(10)["home"], "friend": {"PLMN": "00102", "ValidityTimerT4005": 5}});
    let home = plmn(HOME);
    for is_requested in [true, false] {
        let mut ue = ue(json!({ "MonitoringPolicy": list }));
        if is_requested {
            assert_eq!(ue.request(Monitoring, &Situation::served(minutes(0), &home)), []);
        }
        assert_eq!(
            ue.poll(&Situation::served(minutes(5), &home)),
            [Event::T4005Expired(Monitoring, plmn("00102"))]
        );
        let expected = [
            Event::T4005Expired(Monitoring, home.clone()),
            Event::Ask(Monitoring, Occasion::Expired),
        ];
        assert_eq!(
            ue.poll(&Situation::served(minutes(10), &home)),
            expected[..1 + usize::from(is_requested)]
        );
        assert_eq!(
            (ue.poll(&Situation::served(minutes(11), &home)), ue.next_expiry()),
            (vec![], None)
        );
    }
}

/// Every kind of discovery for an hour, with a ProSe Discovery UE ID for three minutes.
fn with_discovery_ue_id(id: &str) -> Document<rel13::Root> {
    let mut restricted = discovery_policies(60);
    restricted["ProSeDiscoveryUEIDInfo"] =
        json!({"ProSeDiscoveryUEID": id, "ValidityTimerT4015": 3});
    mo(json!({
        "RestrictedDiscoveryPolicyForNonPS": restricted, "RestrictedDiscoveryPolicyForPS": discovery_policies(60),
        "MonitoringPolicy": policy(60), "AnnouncingPolicy": policy(60),
    }))
}

#[test]
fn occasion_d_is_the_expiry_of_t4015_which_stops_restricted_discovery() {
    let home = plmn(HOME);
    let at = |minute| Situation::served(minutes(minute), &home);
    for (service, is_restricted) in [
        (Service::RestrictedMonitoring, true),
        (Service::RestrictedAnnouncing, true),
        (Service::RestrictedDiscoverer, true),
        (Service::RestrictedDiscoveree, true),
        (Announcing, false),
        (Service::PublicSafetyAnnouncing, false),
    ] {
        let mut ue = Ue::new(with_discovery_ue_id("one"), minutes(0));
        assert_eq!(ue.request(service, &at(2)), []);
        let expected = [Event::T4015Expired, Event::Ask(service, Occasion::DiscoveryUeIdExpired)];
        assert_eq!(ue.poll(&at(3)), expected[..1 + usize::from(is_restricted)]);
        assert_eq!(ue.poll(&at(4)), []);
        assert_eq!(
            ue.authorise(service, &at(4)).err(),
            is_restricted.then_some(Denial::DiscoveryUeIdExpired)
        );
        ue.update(with_discovery_ue_id("two"), minutes(5));
        assert!(ue.authorise(service, &at(5)).is_ok());
    }
}

#[test]
fn occasion_d_needs_a_request_and_comes_again_with_coverage() {
    let (service, home) = (Service::RestrictedDiscoverer, plmn(HOME));
    let at = |minute| Situation::served(minutes(minute), &home);
    let mut ue = Ue::new(with_discovery_ue_id("one"), minutes(0));
    assert_eq!(ue.request(service, &at(0)), []);
    let mut released = ue.clone();
    released.release(service);
    assert_eq!(released.poll(&at(3)), [Event::T4015Expired]);
    assert_eq!(released.request(service, &at(4)), [Event::Ask(service, Occasion::Requested)]);

    let ask = Event::Ask(service, Occasion::DiscoveryUeIdExpired);
    assert_eq!(
        ue.poll(&Situation::out_of_coverage(minutes(3), &|_| false)),
        [Event::T4015Expired, ask.clone()]
    );
    assert_eq!(ue.poll(&at(4)), [ask]);
}

#[test]
fn a_service_is_asked_for_once_when_two_occasions_coincide() {
    let (service, home) = (Service::RestrictedDiscoverer, plmn(HOME));
    let mut ue = Ue::new(with_discovery_ue_id("one"), minutes(0));
    assert_eq!(ue.request(service, &Situation::served(minutes(0), &home)), []);
    let later = Situation::served(minutes(60), &home);
    for mut events in [ue.clone().poll(&later), ue.request(service, &later)] {
        events.retain(|event| matches!(event, Event::Ask(..)));
        assert_eq!(events, [Event::Ask(service, Occasion::Expired)]);
    }
}

#[test]
fn where_any_plmn_will_do_the_last_expiry_is_an_occasion() {
    let list =
        json!({"home": policy(10)["home"], "friend": {"PLMN": "00102", "ValidityTimerT4005": 5}});
    let (service, abroad) = (Service::PublicSafetyMonitoring, plmn("99999"));
    let at = |minute| Situation::served(minutes(minute), &abroad);
    let mut ue =
        ue(json!({"RestrictedDiscoveryPolicyForPS": {"RestrictedModelAMonitoringPolicy": list}}));
    assert_eq!(ue.request(service, &at(0)), []);
    assert_eq!(ue.poll(&at(5)), [Event::T4005Expired(service, plmn("00102"))]);
    assert_eq!(
        ue.poll(&at(10)),
        [Event::T4005Expired(service, plmn(HOME)), Event::Ask(service, Occasion::Expired)]
    );
}

#[test]
fn out_of_coverage_only_a_remote_ue_depends_on_t4005() {
    let (mut ue, at) =
        (without(&[]), |minute| Situation::out_of_coverage(minutes(minute), &|_| true));
    for service in [Service::RemoteUe, Service::PublicSafetyMonitoring] {
        assert_eq!(ue.request(service, &at(0)), []);
    }
    let mut events = ue.poll(&at(10));
    events.retain(|event| matches!(event, Event::Ask(..)));
    assert_eq!(events, [Event::Ask(Service::RemoteUe, Occasion::Expired)]);
    let denial = without(&["AuthorisationForRemoteUE"]).authorise(Service::RemoteUe, &at(0)).err();
    assert_eq!(denial.unwrap().to_string(), "RemoteUe has no policy in any PLMN");
}
