//! Group member discovery.

use prose_mo::ue::{
    DiscoveryMessage, GroupDiscovery, GroupInfo, GroupRole, Member, MessageError, Reaction, Target,
    UeId, UserInfo,
};

use super::*;
use GroupRole::{Announcing, Discoveree, Discoverer, Monitoring};

const USER: [u8; 6] = [0x21, 0x22, 0x23, 0x24, 0x25, 0x26];
const LAYER_2_GROUP: [u8; 3] = [0xC1, 0xC2, 0xC3];
const MEMBER: Member = Member::new(GROUP, UserInfo(USER), UeId([0xB1, 0xB2, 0xB3]));
const SEEKER: GroupRole = Discoverer(Target::Group(GroupInfo(LAYER_2_GROUP)));

// Table 12.2.2.10.1: restricted discovery, the content type, and the model.
const ANNOUNCEMENT: u8 = 0b10 << 6 | 0b0110 << 2 | 0b01;
const RESPONSE: u8 = 0b10 << 6 | 0b0110 << 2 | 0b10;
const SOLICITATION: u8 = 0b10 << 6 | 0b0111 << 2 | 0b10;

/// Tables 11.2.5.1.7 and 11.2.5.1.9.
fn of_member(kind: u8) -> Vec<u8> {
    octets(kind, &[&GROUP.0, &USER, &[0xB1, 0xB2, 0xB3]])
}

/// Table 11.2.5.1.8.
fn solicitation(composition: u8, target: &[u8]) -> Vec<u8> {
    octets(SOLICITATION, &[&GROUP.0, &USER, &[composition], target])
}

fn outside() -> Situation<'static> {
    Situation::out_of_coverage(minutes(0), &|_| true)
}

fn react(ue: &Ue, role: GroupRole, octets: &[u8]) -> Reaction {
    let mut procedure = GroupDiscovery::start(role, GROUP, ue, &outside()).unwrap();
    procedure.receive(&DiscoveryMessage::from_octets(octets).unwrap(), ue, &outside()).unwrap()
}

#[test]
fn each_role_sends_the_octets_of_the_layout() {
    let ue = without(&[]);
    for (role, expected) in [
        (Announcing, Some(of_member(ANNOUNCEMENT))),
        (Monitoring, None),
        (Discoverer(Target::User(UserInfo([7; 6]))), Some(solicitation(0x80, &[7; 6]))),
        (SEEKER, Some(solicitation(0x40, &LAYER_2_GROUP))),
        (Discoveree(None), None),
    ] {
        let mut procedure = GroupDiscovery::start(role, GROUP, &ue, &outside()).unwrap();
        let sent = procedure.transmit(&ue, &outside()).unwrap();
        assert_eq!(sent.map(|message| message.to_octets().to_vec()), expected);
    }
}

#[test]
fn each_role_reacts_to_its_own_message_for_its_own_group() {
    let ue = without(&[]);
    let response = DiscoveryMessage::from_octets(&of_member(RESPONSE)).unwrap();
    assert_eq!(response.to_octets()[..], of_member(RESPONSE));
    let (respond, given) = (Reaction::Respond(response), Discoveree(Some(GroupInfo([7; 3]))));
    for (role, mut octets, reaction) in [
        (Monitoring, of_member(ANNOUNCEMENT), Reaction::DiscoveredMember(MEMBER)),
        (SEEKER, of_member(RESPONSE), Reaction::DiscoveredMember(MEMBER)),
        (Discoveree(None), solicitation(0x80, &USER), respond),
        (Discoveree(None), solicitation(0x80, &[0x99; 6]), Reaction::Ignored),
        (Discoveree(None), solicitation(0x40, &LAYER_2_GROUP), respond),
        (Discoveree(None), solicitation(0x40, &[0x99; 3]), Reaction::Ignored),
        (given, solicitation(0x40, &[7; 3]), respond),
        (given, solicitation(0x40, &LAYER_2_GROUP), Reaction::Ignored),
        (given, solicitation(0x80, &USER), respond),
        (Monitoring, of_member(RESPONSE), Reaction::Ignored),
        (Monitoring, of_member(0x91), Reaction::Ignored),
        (SEEKER, of_member(ANNOUNCEMENT), Reaction::Ignored),
        (Announcing, solicitation(0x80, &USER), Reaction::Ignored),
    ] {
        assert_eq!(react(&ue, role, &octets), reaction, "{role:?} {octets:02X?}");
        octets[3] ^= 1;
        assert_eq!(react(&ue, role, &octets), Reaction::Ignored);
    }
}

#[test]
fn a_discoveree_answers_as_the_member_that_is_sought() {
    let mut tree = everything();
    edit(&mut tree, "DiscoveryGroupID", Some("040506"));
    let ue = ue(tree);
    let police = octets(RESPONSE, &[&GROUP.0, &[0x99; 9]]);
    for (target, response) in [([0x99; 3], police), (LAYER_2_GROUP, of_member(RESPONSE))] {
        assert_eq!(
            react(&ue, Discoveree(None), &solicitation(0x40, &target)),
            Reaction::Respond(DiscoveryMessage::from_octets(&response).unwrap())
        );
    }
}

#[test]
fn an_application_layer_group_without_a_unicast_id_does_not_silence_the_others() {
    let mut tree = everything();
    edit(&mut tree, "DiscoveryGroupID", Some("040506"));
    edit(&mut tree["OneToOneDirectCommunicationParameters"], "a", None);
    let ue = ue(tree);
    let message = |kind| DiscoveryMessage::from_octets(&of_member(kind)).unwrap();
    assert_eq!(
        [USER, [0x99; 6]].map(|user| react(&ue, Discoveree(None), &solicitation(0x80, &user))),
        [Reaction::Respond(message(RESPONSE)), Reaction::Ignored]
    );
    let mut announcing = GroupDiscovery::start(Announcing, GROUP, &ue, &outside()).unwrap();
    assert_eq!(announcing.transmit(&ue, &outside()), Ok(Some(message(ANNOUNCEMENT))));
}

/// Condition b), and the ProSe UE ID that announcements and responses carry.
#[test]
fn each_role_needs_the_parameters_that_it_uses() {
    let (group, user, unicast) = (
        Some(Denial::UnknownDiscoveryGroup),
        Some(Denial::BadUserInfoId),
        Some(Denial::NoUnicastId),
    );
    for (name, value, expected) in [
        ("GroupMemberDiscoveryParameters", None, [group; 4]),
        ("DiscoveryGroupID", Some("040507"), [group; 4]),
        ("UserInfoID", Some(""), [user, None, user, user]),
        ("ApplicationLayerGroup", None, [unicast, None, None, unicast]),
        ("Layer2IDForUnicastCommunication", Some("1000000"), [unicast, None, None, unicast]),
        ("GroupParameters", None, [None; 4]),
    ] {
        let mut tree = everything();
        edit(&mut tree, name, value);
        let ue = ue(tree);
        let denials = [Announcing, Monitoring, SEEKER, Discoveree(None)]
            .map(|role| GroupDiscovery::start(role, GROUP, &ue, &outside()).err());
        assert_eq!(denials, expected, "{name}");
    }
}

/// Table 12.2.2.55.1.
#[test]
fn a_solicitation_has_one_target_and_its_spare_bits_are_ignored() {
    for composition in [0x00, 0xC0] {
        assert_eq!(
            DiscoveryMessage::from_octets(&solicitation(composition, &USER)),
            Err(MessageError::Composition(composition))
        );
    }
    let read = DiscoveryMessage::from_octets(&solicitation(0x7F, &[0xFF; 13])).unwrap();
    assert_eq!(read.to_octets()[..], solicitation(0x40, &[0xFF; 3]));
}

#[test]
fn a_procedure_stops_for_good_when_its_authorisation_ends() {
    let (mut ue, home) = (without(&[]), plmn(HOME));
    let at = |minute| Situation::served(minutes(minute), &home);
    let expired = Err(Denial::Expired(Service::PublicSafetyAnnouncing));
    let mut procedure = GroupDiscovery::start(Announcing, GROUP, &ue, &at(9)).unwrap();
    assert_eq!(procedure.transmit(&ue, &at(10)), expired);
    ue.reauthorise(mo(everything()), minutes(11));
    assert_eq!(procedure.transmit(&ue, &at(11)), expired);
}
