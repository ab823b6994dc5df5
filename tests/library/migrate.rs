//! From one generated type to another.

use prose_mo::{Document, ErrorKind, Migration, Property, rel12, rel13};
use serde_json::json;

use crate::support::assert_has;
use crate::{example, faults, from_json};

const USAGE: &str = "UsageInformationReportingConfiguration";

fn full() -> Document<rel12::Root> {
    let mut document =
        Document::<rel12::Root>::from_tnds(example("ddf/rel12.toml")).unwrap().with_node_name("P");
    let policy = document.direct_communication_policy_not_in_eutran.as_mut().unwrap();
    policy.direct_communication_radio_parameters.as_mut().unwrap().entries[0].geographical_area =
        None;
    document
}

#[test]
fn what_cannot_be_carried_or_is_missing_is_listed_by_uri() {
    let outcome = full().migrate::<rel13::Root>(&Migration::new());
    assert_has(outcome.as_ref().unwrap_err(), "it may have been renamed to `ReportDataReceived`");
    let lost = ["ReportDataTransmitted", "ReporDataReceived", "ReportTImeStampsOutOfCoverage"]
        .map(|leaf| (ErrorKind::Loss, format!("P/{USAGE}/{leaf}")));
    let missing = [
        "DirectCommunicationPolicyNotInEUTRAN/DirectCommunicationRadioParameters",
        "GroupParameters",
    ]
    .map(|list| (ErrorKind::MissingNode, format!("P/{list}/entry1")));
    assert_eq!(faults(outcome), [&lost[..], &missing].concat());
}

#[test]
fn a_full_document_migrates_once_the_user_has_supplied_the_rest() {
    let mut old = full();
    old.set_property(
        &format!("{USAGE}/ReportTImeStampsOutOfCoverage"),
        Property::Acl,
        Some("Get=a"),
    )
    .unwrap();
    let migration = Migration::new()
        .rename("**/ReporDataReceived", "ReportDataReceived")
        .rename(&format!("{USAGE}/ReportTImeStampsOutOfCoverage"), "ReportTimeStampsOutOfCoverage")
        .supply("**/ReportDataTransmitted", "1")
        .supply("**/ReportDataReceived", "2")
        .supply("**/GeographicalArea", "")
        .supply("GroupParameters/<X>/ApplicationLayerGroupID", "any")
        .supply("GroupParameters/entry1/ApplicationLayerGroupID", "fire")
        .supply("GroupParameters/<X>/AddressType", "not needed");
    let migrated = old.migrate::<rel13::Root>(&migration).unwrap();
    assert!(migrated.lost.is_empty());
    assert_eq!(
        Vec::from_iter(migrated.unused.iter().map(|rule| rule.uri())),
        ["GroupParameters/<X>/ApplicationLayerGroupID", "GroupParameters/<X>/AddressType"]
    );
    let (new, usage) = (
        &migrated.document,
        migrated.document.usage_information_reporting_configuration.as_ref().unwrap(),
    );
    assert_eq!(
        (usage.report_data_received, usage.report_time_stamps_out_of_coverage),
        (Some(2.into()), Some(true.into()))
    );
    let group = &new.group_parameters.as_ref().unwrap().entries[0];
    assert_eq!(
        (group.application_layer_group_id.as_str(), group.address_type.as_str()),
        ("fire", "text")
    );
    assert_eq!(
        new.property(&format!("{USAGE}/ReportTimeStampsOutOfCoverage"), Property::Acl),
        Some("Get=a")
    );
}

#[test]
fn a_loss_that_is_allowed_is_still_reported() {
    let new = from_json::<rel13::Root>(
        json!({"P": {"ToConRef": {"a": {"ConRef": "x"}}, "Ext": {"Kept": 1}}}),
    );
    let migrated = new.migrate::<rel12::Root>(&Migration::new().allow_loss(true)).unwrap();
    assert_eq!(Vec::from_iter(migrated.lost.iter().map(|loss| loss.uri())), ["P/ToConRef"]);
    assert_eq!(
        serde_json::to_value(migrated.document).unwrap(),
        json!({"P": {"Ext": {"Kept": 1}}})
    );
}

#[test]
fn a_new_mandatory_list_is_made_from_the_paths_that_are_given() {
    let old = from_json::<prose_mo::AnyNode>(json!({"MonitoringPolicy": {}}));
    let migration =
        Migration::new().supply("home/PLMN", "00101").supply("<X>/ValidityTimerT4005", "5");
    let new = old.migrate::<rel13::MonitoringPolicy>(&migration).unwrap().document;
    assert_eq!(
        serde_json::to_value(new).unwrap(),
        json!({"MonitoringPolicy": {"home": {"PLMN": "00101", "ValidityTimerT4005": 5}}})
    );
}

#[test]
fn a_path_that_fits_no_node_is_an_error() {
    assert_has(
        full()
            .migrate::<rel13::Root>(&Migration::new().supply("GroupParameter/<X>/A", ""))
            .unwrap_err(),
        "did you mean `GroupParameters`?",
    );
    assert_eq!(
        full()
            .migrate::<rel13::Root>(&Migration::new().rename("**/Nothing", "A"))
            .unwrap_err()
            .kind(),
        ErrorKind::UnknownNode
    );
}

#[test]
fn a_rule_that_applies_nowhere_is_reported_with_the_reason() {
    let entry = json!({"PLMN": "00101", "ValidityTimerT4005": 5});
    let old = from_json::<rel12::Root>(json!({"P": {"AnnouncingPolicy": {"a": entry}}}));
    let (range, new) = ("AnnouncingPolicy/<X>/Range", Migration::new);
    for (migration, path, reason) in [
        (new().rename("AnnouncingPolicy/b", "c"), "AnnouncingPolicy/b", "no such node"),
        (new().rename("**/Range", "Range"), "**/Range", "no such node"),
        (
            new().rename("AnnouncingPolicy/a", "b").rename("AnnouncingPolicy/<X>", "c"),
            "AnnouncingPolicy/a",
            "a later path",
        ),
        (new().supply("**/PLMN", "00102"), "**/PLMN", "keeps what it holds"),
        (new().supply("AnnouncingPolicy", ""), "AnnouncingPolicy", "keeps what it holds"),
        (new().supply("ToConRef/a/ConRef", "x"), "ToConRef/a/ConRef", "no parent"),
        (new().supply("Ext", "").supply("Ext/<X>", "x"), "Ext/<X>", "no such entry"),
        (new().supply(range, "1").supply("**/Range", "2"), range, "a later path"),
        // A value goes by the new name of its parent.
        (
            new().rename("AnnouncingPolicy/a", "b").supply("AnnouncingPolicy/a/Range", "1"),
            "AnnouncingPolicy/a/Range",
            "no parent",
        ),
    ] {
        let unused = old.migrate::<rel13::Root>(&migration).unwrap().unused;
        let found = Vec::from_iter(unused.iter().map(|rule| (rule.kind(), rule.uri())));
        assert_eq!(found, [(ErrorKind::Unused, path)]);
        assert_has(unused[0].message(), reason);
    }
}
