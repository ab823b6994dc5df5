//! Condition a) of the eight procedures, in each state of coverage, and their radio resources.

use prose_mo::ue::{
    Grant, GroupDiscovery, GroupInfo, GroupRole, LimitedService, RelayDiscovery, Role, Target,
};

use super::*;

const ROLES: [Role; 4] = [Role::Announcing, Role::Monitoring, Role::Discoverer, Role::Discoveree];
const LEAVES: [&str; 4] = [
    "AnnouncingAuthorisationNotInEUTRAN",
    "MonitoringAuthorisationNotInEUTRAN",
    "DiscovererAuthorisationNotInEUTRAN",
    "DiscovereeAuthorisationNotInEUTRAN",
];
const LISTS: [&str; 4] = [
    "RestrictedModelAAnnouncingPolicy",
    "RestrictedModelAMonitoringPolicy",
    "RestrictedModelBDiscovererPolicy",
    "RestrictedModelBDiscovereePolicy",
];

/// For 10A.2.2 to 10A.2.5, and for 10A.2.6 to 10A.2.9.
fn grants<'a>(ue: &'a Ue, situation: Situation<'_>) -> [[Result<Grant<'a>, Denial>; 4]; 2] {
    let discoverer = GroupRole::Discoverer(Target::Group(GroupInfo([0; 3])));
    let group =
        [GroupRole::Announcing, GroupRole::Monitoring, discoverer, GroupRole::Discoveree(None)];
    [
        ROLES.map(|role| RelayDiscovery::start(role, CODE, ue, &situation)?.grant(ue, &situation)),
        group.map(|role| GroupDiscovery::start(role, GROUP, ue, &situation)?.grant(ue, &situation)),
    ]
}

/// The roles whose grant passes a test: Announcing, Monitoring, discovereR and discovereE.
fn roles(ue: &Ue, situation: Situation<'_>, test: fn(Grant<'_>) -> bool) -> [String; 2] {
    grants(ue, situation).map(|grants| {
        let marked = grants.into_iter().zip("AMRE".chars());
        marked.map(|(grant, letter)| if grant.is_ok_and(test) { letter } else { '-' }).collect()
    })
}

fn authorised(ue: &Ue, situation: Situation<'_>) -> [String; 2] {
    roles(ue, situation, |_| true)
}

fn limited(reason: LimitedService) -> Situation<'static> {
    Situation::limited_service(minutes(0), reason, &|_| true)
}

#[test]
fn a_served_ue_needs_the_list_of_its_role_and_for_relays_the_cell() {
    let home = plmn(HOME);
    let served = Situation::served(minutes(0), &home);
    assert_eq!(authorised(&without(&LEAVES), served), ["----", "AMRE"]);
    for (list, expected) in LISTS.into_iter().zip(["-MRE", "A-RE", "AM-E", "AMR-"]) {
        assert_eq!(authorised(&without(&[list]), served.relay_supported(true)), [expected; 2]);
    }
}

#[test]
fn only_monitoring_does_with_a_policy_for_another_plmn() {
    let (ue, abroad) = (without(&[]), plmn("99999"));
    let at = |minute| Situation::served(minutes(minute), &abroad).relay_supported(true);
    assert_eq!(authorised(&ue, at(9)), ["-M--"; 2]);
    assert_eq!(authorised(&ue, at(10)), ["----"; 2]);
}

#[test]
fn a_ue_that_is_not_served_needs_its_leaf_and_radio_parameters() {
    let outside = Situation::out_of_coverage(minutes(0), &|_| true);
    for situation in [
        outside,
        limited(LimitedService::NoSuitableCell),
        limited(LimitedService::PlmnNotAllowed),
        limited(LimitedService::ServicesNotAllowed),
    ] {
        let expected = [["-MR-", "-MRE"], ["--R-", "A-RE"], ["-M--", "AM-E"], ["-MR-", "AMR-"]];
        for (leaf, expected) in LEAVES.into_iter().zip(expected) {
            assert_eq!(authorised(&without(&[leaf]), situation), expected);
        }
        let provisioned = |grant: Grant<'_>| grant.radio_parameters.is_some();
        assert_eq!(roles(&without(&LISTS), situation, provisioned), ["-MR-", "AMRE"]);
        assert_eq!(authorised(&without(&["DiscoveryRadioParameters"]), situation), ["----"; 2]);
        assert_eq!(
            authorised(&without(&["AuthorisationForRemoteUE"]), situation),
            ["----", "AMRE"]
        );
    }
}

#[test]
fn in_limited_service_the_pools_of_the_cell_stand_in_for_radio_parameters() {
    let (ue, cell) =
        (without(&["DiscoveryRadioParameters"]), limited(LimitedService::PlmnNotAllowed));
    assert_eq!(authorised(&ue, cell.relay_supported(true)), ["-M--", "----"]);
    assert_eq!(authorised(&ue, cell.discovery_supported(true)), ["----", "-M--"]);
    assert_eq!(authorised(&ue, cell.transmit_pool(true)), ["----", "A-RE"]);
    assert_eq!(authorised(&ue, cell.relay_supported(true).transmit_pool(true)), ["-MR-", "A-RE"]);

    let with_pools = |situation: Situation<'static>| {
        situation.relay_supported(true).discovery_supported(true).transmit_pool(true)
    };
    assert_eq!(authorised(&without(&LEAVES), with_pools(cell)), ["----"; 2]);
    let outside = Situation::out_of_coverage(minutes(0), &|_| true);
    assert_eq!(authorised(&ue, with_pools(outside)), ["----"; 2]);
    assert_eq!(
        grants(&without(&[]), with_pools(limited(LimitedService::Other))),
        [[Err(Denial::LimitedService); 4]; 2]
    );
}

#[test]
fn an_idle_served_ue_without_a_pool_asks_for_resources_unless_it_only_monitors() {
    let (ue, home) = (without(&[]), plmn(HOME));
    let asking = |situation| roles(&ue, situation, |grant| grant.must_request_resources);
    let idle = Situation::served(minutes(0), &home).relay_supported(true).idle(true);
    assert_eq!(asking(idle), ["A-RE"; 2]);
    for situation in [
        idle.idle(false),
        idle.transmit_pool(true),
        idle.provisioned_radio(&|_| true),
        limited(LimitedService::NoSuitableCell).idle(true),
    ] {
        assert_eq!(asking(situation), ["----"; 2]);
    }
}

/// The second dash of 10A.2.2.2 a) and of 10A.2.5.2 a), and 10A.2.1A.
#[test]
fn a_served_relay_may_use_its_provisioned_radio_resources() {
    let (home, abroad) = (plmn(HOME), plmn("99999"));
    let inside = |plmn| Situation::served(minutes(0), plmn).provisioned_radio(&|_| true);
    let ue = without(&LISTS);
    assert_eq!(authorised(&ue, inside(&home)), ["A--E", "----"]);
    assert_eq!(authorised(&ue, inside(&abroad)), ["----"; 2]);
    assert_eq!(authorised(&without(&LEAVES), inside(&home))[0], "----");
    let grant = grants(&ue, inside(&home))[0][0].unwrap();
    assert_eq!(grant.expires, Some(minutes(10)));
    assert_eq!(grant.radio_parameters.unwrap().as_bytes(), [1, 2]);

    let outside = inside(&home).relay_supported(true).provisioned_radio(&|_| false);
    assert_eq!(grants(&without(&[]), outside), [[Err(Denial::OutsideAreas); 4]; 2]);
}
