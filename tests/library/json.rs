//! The `serde` feature.

use prose_mo::{Document, ReadOptions, rel13};
use serde_json::json;

use crate::support::{self, assert_has};
use crate::{example, shapes};

fn good() -> Document<rel13::Root> {
    Document::from_tnds(support::read("tests/cases/good.tnds.xml")).unwrap()
}

#[test]
fn json_is_keyed_by_node_names_with_real_numbers() {
    let json = json!({"ProSe": {"AnnouncingPolicy": {"home": {"PLMN": "00101", "ValidityTimerT4005": 1440, "Range": 2}}}});
    assert_eq!(serde_json::to_value(good()).unwrap(), json);
    assert_eq!(crate::from_json(json), good());
}

#[test]
fn a_whole_number_may_have_a_point_unless_it_was_rounded() {
    let read = |number: &str| {
        serde_json::from_str::<Document<shapes::IntLeaf>>(&format!(r#"{{"IntLeaf": {number}}}"#))
            .ok()
            .map(|leaf| leaf.get())
    };
    assert_eq!([read("2.0"), read("16777217.0")], [Some(2), None]);
}

#[test]
fn toml_is_the_same() {
    let policy =
        "[ProSe.AnnouncingPolicy.home]\nPLMN = \"00101\"\nValidityTimerT4005 = 1440\nRange = 2\n";
    assert_eq!(toml::from_str::<Document<rel13::Root>>(policy).unwrap(), good());
    let every_format =
        Document::<shapes::Root>::from_tnds(example("tests/cases/shapes.xml")).unwrap();
    let text = toml::to_string(&every_format).unwrap();
    assert_has(&text, "BoolLeaf = true");
    assert_eq!(
        toml::from_str::<Document<shapes::Root>>(&text.replace("\"2001-02-03\"", "2001-02-03"))
            .unwrap(),
        every_format
    );
}

#[test]
fn reading_validates() {
    for (home, message) in [
        (
            r#"{"PLMN": 101, "ValidityTimerT4005": 1}"#,
            "P/AnnouncingPolicy/home/PLMN: expected 5 or 6 digits, found the int 101",
        ),
        (r#"{"PLMN": "00101", "ValidityTimerT4005": 1.5}"#, "found the float 1.5"),
        (r#"{"PLMN": "00101", "ValidityTimerT4005": null}"#, "expected the format int, found null"),
        (r#"{"PLMN": "00101"}"#, "the mandatory node `ValidityTimerT4005`"),
        (r#"{"PLMN": "00101", "PLMN": "00102", "ValidityTimerT4005": 1}"#, "`PLMN` appears twice"),
        (r#"{"/Acl": ""}"#, "a property such as /ACL"),
        ("[]", "a map keyed by node names"),
    ] {
        let json = format!(r#"{{"P": {{"AnnouncingPolicy": {{"home": {home}}}}}}}"#);
        assert_has(serde_json::from_str::<Document<rel13::Root>>(&json).unwrap_err(), message);
    }
}

#[test]
fn lenient_reading_keeps_unknown_keys() {
    let json = json!({"P": {"Later": {"On": true}}});
    assert!(serde_json::from_value::<Document<rel13::Root>>(json.clone()).is_err());
    let document =
        Document::<rel13::Root>::deserialize_with(&json, &ReadOptions::new().lenient(true))
            .unwrap();
    assert_eq!(serde_json::to_value(document).unwrap(), json);
}

#[test]
fn an_invalid_document_is_not_serialized() {
    assert_has(
        serde_json::to_string(&Document::new(rel13::MonitoringPolicy::new(Vec::new())))
            .unwrap_err(),
        "at least one entry",
    );
}
