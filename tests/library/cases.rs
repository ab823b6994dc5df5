//! The small hard inputs of `tests/cases`.

use prose_mo::{Document, Error, ErrorKind, Named, ReadOptions, rel13};

use crate::support::tree::Tree;
use crate::support::{self, assert_has};
use crate::{assert_fault, example, names, shapes};

fn read(case: &str) -> Result<Document<rel13::Root>, Error> {
    Document::from_tnds(support::read(&format!("tests/cases/{case}.tnds.xml")))
}

#[test]
fn good() {
    let document = read("good").unwrap();
    let [home] = &document.announcing_policy.as_ref().unwrap().entries[..] else {
        panic!("expected one entry")
    };
    assert_eq!((document.node_name(), home.node_name()), ("ProSe", "home"));
    assert_eq!(
        (home.plmn.as_str(), home.validity_timer_t4005.get(), home.range),
        ("00101", 1440, Some(rel13::Range::Medium))
    );
}

#[test]
fn errors_say_where_and_what() {
    for (case, message) in [
        (
            "missing-leaf",
            "line 8, column 7: ProSe/AnnouncingPolicy/home: expected the mandatory node `ValidityTimerT4005`, found none",
        ),
        (
            "misspelt",
            "line 18, column 9: ProSe/AnnouncingPolicy/home/Rnage: unknown node `Rnage`; did you mean `Range`?",
        ),
        (
            "empty-list",
            "line 6, column 5: ProSe/AnnouncingPolicy: expected at least one entry, found none",
        ),
        (
            "twice",
            "line 19, column 7: ProSe/AnnouncingPolicy/home: `home` appears twice; expected each name once under a node",
        ),
        (
            "two-faults",
            "line 10, column 9: ProSe/AnnouncingPolicy/home/PLMN: expected 5 or 6 digits, found `001-01`\n\
             line 14, column 9: ProSe/AnnouncingPolicy/home/ValidityTimerT4005: expected an integer from 1 to 525600, found 0",
        ),
    ] {
        assert_eq!(read(case).unwrap_err().to_string(), message);
    }
}

#[test]
fn misspelt_is_kept_by_lenient_reading() {
    let xml = support::read("tests/cases/misspelt.tnds.xml");
    let document =
        Document::<rel13::Root>::from_tnds_with(&xml, &ReadOptions::new().lenient(true)).unwrap();
    assert_eq!(
        Vec::from_iter(document.unknown_nodes()),
        [("AnnouncingPolicy/home/Rnage".to_owned(), &"2".into())]
    );
    assert_eq!(Tree::from_xml(&document.to_tnds().unwrap()), Tree::from_xml(&xml));
}

#[test]
fn awkward_names_each_have_a_field_and_keep_their_wire_names() {
    let mut root = Document::<names::Root>::from_tnds(example("tests/cases/names.xml")).unwrap();
    (root.r#type, root.self_, root.self_2, root.crate_, root.r#gen) =
        ("type".into(), "Self".into(), "self".into(), "crate".into(), "gen".into());
    (root.node_3gpp_ims, root.node_0, root.p_cscf_address) =
        ("3GPP_IMS".into(), "0".into(), "P-CSCF_Address".into());
    (root.com_example, root.vendor_id, root.foo_bar, root.foo_bar_2) =
        ("Com.Example".into(), "Vendor ID".into(), "FooBar".into(), "Foo_Bar".into());
    (root.name, root.new, root.grosse, root.source_ipv4_address) =
        ("Name".into(), "New".into(), "Größe".into(), "SourceIPv4Address".into());
    root.option = names::OptionNode::new(names::SomeNode::new("a"), names::StringNode::new("b"));
    root.list.entries_node = "c".into();
    root.list.entries = vec![Named::new("x", names::list::Entry::new("d".into()))];
    root.list.entry_node = names::list::EntryNode::new("e".into());

    let tree = Tree::from_xml(&root.to_tnds().unwrap());
    let leaves: Vec<_> = tree.children.iter().filter(|child| child.value.is_some()).collect();
    assert_eq!(leaves.len(), 16);
    assert!(leaves.iter().all(|leaf| leaf.value.as_ref() == Some(&leaf.name)));
    assert_eq!(Document::from_tnds(root.to_tnds().unwrap()), Ok(root));
}

#[test]
fn an_entry_cannot_take_the_name_of_a_sibling() {
    let mut root = Document::<names::Root>::from_tnds(example("tests/cases/names.xml")).unwrap();
    root.list.entries = vec![Named::new("Entries", names::list::Entry::new("".into()))];
    assert_fault(root.to_tnds(), ErrorKind::Name, "Root/List/Entries");
}

#[test]
fn bounded_takes_one_or_two_entries() {
    let entries = |count: i64| {
        (0..count).map(|a| Named::new(format!("e{a}"), shapes::bounded::Entry::new(a.into())))
    };
    let write = |count| Document::new(shapes::Bounded::from_iter(entries(count))).to_tnds();
    assert_fault(write(0), ErrorKind::MissingNode, "Bounded");
    assert_fault(write(3), ErrorKind::TooMany, "Bounded");
    let mut tree = Tree::from_xml(&write(2).unwrap());
    assert_eq!(Document::<shapes::Bounded>::from_tnds(tree.to_xml()).unwrap().len(), 2);
    tree.children.push(Tree { name: "third".into(), ..tree.children[0].clone() });
    assert_has(
        Document::<shapes::Bounded>::from_tnds(tree.to_xml()).unwrap_err(),
        "Bounded/third: expected at most 2 entries, found 3",
    );
}

#[test]
fn a_repeating_node_takes_the_names_that_start_with_its_own() {
    let repeats = |names: &[&str]| {
        Document::new(shapes::Repeats::new(
            "c".into(),
            names.iter().map(|&name| Named::new(name, "i".into())).collect(),
        ))
    };
    let both = repeats(&["Identity", "Identity2"]);
    assert_eq!(Document::from_tnds(both.to_tnds().unwrap()), Ok(both));
    assert_fault(repeats(&["Other"]).to_tnds(), ErrorKind::Name, "Repeats/Other");
    assert_fault(
        repeats(&["Identity", "Identity"]).to_tnds(),
        ErrorKind::Duplicate,
        "Repeats/Identity",
    );
}

#[test]
fn the_two_leaves_a_are_different_types() {
    let single = shapes::Single {
        entry: Some(Named::new(
            "only",
            shapes::single::Entry::new(shapes::single::entry::A::new("text")),
        )),
    };
    assert_eq!(
        *Document::<shapes::Single>::from_tnds(Document::new(single.clone()).to_tnds().unwrap())
            .unwrap(),
        single
    );
    assert_eq!(shapes::bounded::entry::A::new(7).get(), 7);
}

#[test]
fn what_is_invalid_is_not_written() {
    let leaves = |name: &str, value: i64| {
        Document::new(shapes::Leaves::new(vec![Named::new(name, value.into())]))
    };
    for name in ["", ".", "..", "a/b", " a", "a\u{1}"] {
        assert_eq!(leaves(name, 1).to_tnds().unwrap_err().kind(), ErrorKind::Name, "{name:?}");
    }
    assert_fault(leaves("a", 1 << 32).to_wbxml(), ErrorKind::Value, "Leaves/a");
    assert_fault(
        Document::new(shapes::ChrLeaf::new("\u{FFFF}")).validate(),
        ErrorKind::Value,
        "ChrLeaf",
    );

    let mut buffer = String::from("before");
    assert!(leaves("", 1).write_tnds(&mut buffer, &Default::default()).is_err());
    assert_eq!(buffer, "before");
    let mut sent = Vec::new();
    assert_eq!(
        leaves("", 1).write_tnds_to(&mut sent, &Default::default()).unwrap_err().kind(),
        std::io::ErrorKind::InvalidData
    );
    assert!(sent.is_empty());
}

#[test]
fn repeated_names_are_found_in_long_lists() {
    let names = (0..50).map(|index| format!("n{}", index % 49));
    let leaves =
        Document::new(shapes::Leaves::from_iter(names.map(|name| Named::new(name, 0.into()))));
    assert_fault(leaves.to_tnds(), ErrorKind::Duplicate, "Leaves/n0");
}
