//! Serde on generated types, without a document.

use prose_mo::{AnyNode, Document, rel13};
use serde_json::{from_str, from_value, json, to_string, to_value};

use crate::support::assert_has;

#[test]
fn a_node_is_what_the_document_has_under_its_name() {
    let document = Document::<rel13::Root>::from_tnds(crate::example("ddf/rel13.toml")).unwrap();
    let (name, root) = (document.node_name().to_owned(), (*document).clone());
    let json = to_value(&document).unwrap()[name].take();
    assert_eq!(to_value(&root).unwrap(), json);
    assert_eq!(to_value(&root.announcing_policy).unwrap(), json["AnnouncingPolicy"]);
    assert_eq!(from_value::<rel13::Root>(json).unwrap(), root);

    assert_eq!(
        to_string(&(rel13::Range::Long, rel13::Plmn::new("00101").unwrap())).unwrap(),
        r#"[3,"00101"]"#
    );
    assert_eq!(from_str::<rel13::Range>("1").unwrap(), rel13::Range::Short);
    for any in [AnyNode::Int(1), AnyNode::Bin(vec![1]), AnyNode::Interior(Vec::new())] {
        assert_eq!(from_value::<AnyNode>(to_value(&any).unwrap()).unwrap(), any);
    }
}

#[test]
fn entries_keep_their_order() {
    let entry = r#"{"PLMN":"00101","ValidityTimerT4005":1}"#;
    let text = format!(r#"{{"c":{entry},"a":{entry},"b":{entry}}}"#);
    assert_eq!(to_string(&from_str::<rel13::AnnouncingPolicy>(&text).unwrap()).unwrap(), text);
}

#[test]
fn both_ways_are_checked_and_nothing_is_dropped() {
    let refusal = |json| from_value::<rel13::AnnouncingPolicy>(json).unwrap_err();
    assert_has(from_str::<rel13::Plmn>(r#""1""#).unwrap_err(), "PLMN: expected");
    assert_has(from_str::<rel13::Range>(r#""far""#).unwrap_err(), "Range: expected");
    assert_has(refusal(json!({"home": {"PLMN": "00101"}})), "`ValidityTimerT4005`");
    assert_has(
        refusal(json!({"home": {"/ACL": "Get=*", "PLMN": "00101", "ValidityTimerT4005": 1}})),
        "AnnouncingPolicy/home: only a `Document` has room for `/ACL`",
    );
    let empty = rel13::AnnouncingPolicy::new(Vec::new());
    assert_has(to_string(&empty).unwrap_err(), "AnnouncingPolicy: expected at least one entry");
}
