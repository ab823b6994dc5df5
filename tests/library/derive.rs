//! `#[derive(Node)]`.

use prose_mo::{AnyNode, Document, ErrorKind, Named, ReadOptions, rel13};
use prose_mo_derive::Node;

use crate::{assert_fault, support};

#[derive(Node, Debug, PartialEq)]
#[mo(ddf = "ddf/rel13.toml")]
struct Policies {
    #[mo(node = "AnnouncingPolicy")]
    announcing: Option<Announcing>,
    monitoring_policy: Option<rel13::MonitoringPolicy>,
    ext: Option<Vendor>,
}

#[derive(Node, Debug, PartialEq)]
#[mo(ddf = "ddf/rel13.toml", at = "AnnouncingPolicy")]
struct Announcing {
    entries: Vec<Named<Policy>>,
}

#[derive(Node, Debug, PartialEq)]
#[mo(ddf = "ddf/rel13.toml", at = "AnnouncingPolicy/<X>")]
struct Policy {
    range: Option<rel13::Range>,
    plmn: String,
    #[mo(node = "ValidityTimerT4005")]
    minutes: u16,
}

#[derive(Node, Debug, PartialEq)]
#[mo(ddf = "ddf/rel13.toml", at = "Ext", runtime = "prose_mo")]
struct Vendor {
    entries: Vec<Named<AnyNode>>,
}

fn good() -> String {
    support::read("tests/cases/good.tnds.xml")
}

#[test]
fn a_derived_struct_has_the_codec_of_the_generated_one() {
    let derived = Document::<Policies>::from_tnds(good()).unwrap();
    assert_eq!(
        *derived.announcing.as_ref().unwrap().entries[0],
        Policy { range: Some(rel13::Range::Medium), plmn: "00101".into(), minutes: 1440 }
    );
    assert_eq!(derived.to_tnds(), Document::<rel13::Root>::from_tnds(good()).unwrap().to_tnds());
}

#[test]
fn plain_fields_are_checked_in_both_directions() {
    assert_fault(
        Document::new(Policy { range: None, plmn: "1".into(), minutes: 1 })
            .with_node_name("a")
            .to_tnds(),
        ErrorKind::Value,
        "a/PLMN",
    );
    support::assert_has(
        Document::<Policies>::from_tnds(good().replace("1440", "70000")).unwrap_err(),
        "expected a value that fits `u16`, found 70000",
    );
}

#[test]
fn a_child_without_a_field_is_an_unknown_node() {
    let xml = crate::example("ddf/rel13.toml");
    support::assert_has(
        Document::<Policies>::from_tnds(&xml).unwrap_err(),
        "Example/GroupParameters: the Rust type has no field for `GroupParameters`",
    );
    let kept =
        Document::<Policies>::from_tnds_with(&xml, &ReadOptions::new().lenient(true)).unwrap();
    assert_eq!(
        Document::<rel13::Root>::from_tnds(kept.to_tnds().unwrap()),
        Document::from_tnds(xml)
    );
}
