//! Construction by name.

use prose_mo::prelude::*;
use prose_mo::{AnyNode, ErrorKind, Named, rel13};
use rel13::announcing_policy::Entry;

use crate::{assert_fault, shapes};

#[test]
fn children_come_in_any_order_and_the_last_value_stands() {
    let mut expected = Entry::new("00101".parse().unwrap(), 1440.try_into().unwrap());
    let home = || Entry::builder().validity_timer_t4005(1440).plmn("00102").plmn("00101");
    assert_eq!(home().build().unwrap(), expected);
    expected.range = Some(rel13::Range::Medium);
    assert_eq!(home().range(2).build().unwrap(), expected);
    assert_eq!(home().range(rel13::Range::Medium).build().unwrap(), expected);
}

#[test]
fn each_format_takes_its_plain_values() {
    let text = String::from("2020-02-29");
    let formats = shapes::Formats::builder()
        .xml_leaf(String::from("<a/>"))
        .time_leaf("11:20:35")
        .null_leaf(shapes::NullLeaf)
        .int_leaf(4294967295)
        .float_leaf(0.5)
        .date_leaf(&text)
        .chr_leaf("a")
        .bool_leaf(true)
        .bin_leaf([1, 2])
        .b64_leaf(b"ab");
    let expected = shapes::Formats::new(
        vec![97, 98].into(),
        vec![1, 2].into(),
        true.into(),
        "a".into(),
        text.parse().unwrap(),
        0.5.into(),
        4294967295.into(),
        shapes::NullLeaf,
        "11:20:35".parse().unwrap(),
        "<a/>".into(),
    );
    assert_eq!(formats.build().unwrap(), expected);
}

#[test]
fn builders_and_entries_nest() {
    let entry = |plmn| Entry::builder().plmn(plmn).validity_timer_t4005(1);
    let root = rel13::Root::builder()
        .announcing_policy([("b", entry("00102")), ("a", entry("00101").range(1))])
        .ext(vec![Named::new("Mode", "eco")])
        .build()
        .unwrap();
    let policy = root.announcing_policy.unwrap();
    assert!(policy.iter().map(Named::node_name).eq(["b", "a"]));
    assert_eq!(policy.get("a").unwrap().range, Some(rel13::Range::Short));
    assert_eq!(root.ext.unwrap().get("Mode"), Some(&AnyNode::from("eco")));

    let single = shapes::Single::builder().entry(("x", shapes::single::Entry::builder().a("a")));
    assert_eq!(single.build().unwrap().entry.unwrap().node_name(), "x");
}

#[test]
fn the_first_refused_value_is_an_error_with_its_uri() {
    let entry = || Entry::builder().plmn("001-01").validity_timer_t4005(0);
    assert_fault(entry().build(), ErrorKind::Value, "PLMN");
    let policy = rel13::AnnouncingPolicy::builder().entries([("home", entry())]);
    assert_fault(policy.build(), ErrorKind::Value, "AnnouncingPolicy/home/PLMN");
    let root = rel13::Root::builder().announcing_policy([("home", entry())]);
    assert_fault(root.build(), ErrorKind::Value, "AnnouncingPolicy/home/PLMN");
}
