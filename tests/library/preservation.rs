//! Nothing is dropped in silence.

use prose_mo::{
    AnyNode, Document, ErrorKind, Format, Named, Profile, Property, ReadOptions, WriteOptions,
    rel12, rel13,
};
use serde_json::json;

use crate::support::assert_has;
use crate::support::tree::Tree;
use crate::{assert_fault, example, from_json, managed};

const PROPERTIES: &str = "<ACL>Get=*&amp;Replace=a</ACL><Format><chr/></Format><Name>Label</Name><Size>3</Size><Title> A title</Title>\
    <TStamp>20050101T000000Z</TStamp><Type><MIME>text/x-label</MIME></Type><VerNo>4</VerNo>";

fn annotated() -> Document<managed::Root> {
    let label = format!(
        "<Node><NodeName>Label</NodeName><RTProperties>{PROPERTIES}</RTProperties><Value>one</Value></Node>"
    );
    let others =
        "<Node><NodeName>Serial</NodeName><Value/></Node><Node><NodeName>Reboot</NodeName></Node>";
    Document::from_tnds(format!("<MgmtTree><Mod>M</Mod><Node><NodeName>Box</NodeName><Path>./X</Path>{label}{others}</Node><Man>Acme</Man></MgmtTree>")).unwrap()
}

#[test]
fn properties_are_written_back_after_an_edit() {
    let mut document = annotated();
    document.label = "two".into();
    document.secret = Some("s".into());
    let xml = document.to_tnds().unwrap();
    assert_has(&xml, "<Man>Acme</Man><Mod>M</Mod><Node><NodeName>Box</NodeName><Path>./X</Path>");
    assert_has(&xml, &format!("<RTProperties>{PROPERTIES}</RTProperties><Value>two</Value>"));
    document.label = "three".into();
    assert_has(document.to_tnds().unwrap(), "<Size>5</Size>");
}

#[test]
fn properties_survive_every_form_that_has_room() {
    let (document, flat) = (annotated(), WriteOptions::new().profile(Profile::Flat));
    assert_eq!(Document::from_tnds(document.to_tnds_with(&flat).unwrap()).as_ref(), Ok(&document));
    assert_eq!(Document::from_wbxml(&document.to_wbxml().unwrap()).as_ref(), Ok(&document));
    assert_eq!(from_json(serde_json::to_value(&document).unwrap()), document);
}

#[test]
fn the_plain_profile_drops_properties_only_when_allowed() {
    let plain = WriteOptions::new().profile(Profile::Plain);
    assert_eq!(annotated().to_tnds_with(&plain).unwrap_err().kind(), ErrorKind::Loss);
    let xml = annotated().to_tnds_with(&plain.drop_properties(true)).unwrap();
    assert!(
        ["ACL", "Path", "Man>", "Format"].iter().all(|element| !xml.contains(element)),
        "{xml}"
    );
    assert_fault(
        from_json::<AnyNode>(json!({"A": {"B": 1}})).to_tnds_with(&plain),
        ErrorKind::Loss,
        "A/B",
    );
}

#[test]
fn properties_follow_entries_by_name() {
    let mut servers = from_json::<managed::Servers>(
        json!({"Servers": {"a": {"Host": "a"}, "b": {"/ACL": "Get=b", "Host": "b"}}}),
    );
    servers.set_property("a/Host", Property::Title, Some("first")).unwrap();
    servers.entries.reverse();
    servers.entries.pop();
    assert_eq!(Document::from_tnds(servers.to_tnds().unwrap()).as_ref(), Ok(&servers));
    assert_eq!(
        serde_json::to_value(&servers).unwrap(),
        json!({"Servers": {"b": {"/ACL": "Get=b", "Host": "b"}}})
    );
    assert_eq!(
        (servers.property("b", Property::Acl), servers.property("a/Host", Property::Title)),
        (Some("Get=b"), None)
    );
    assert_eq!(
        servers.set_property("a", Property::Acl, None).unwrap_err().kind(),
        ErrorKind::MissingNode
    );
}

#[test]
fn an_open_subtree_keeps_what_it_is_given() {
    let inner = AnyNode::from_iter([
        Named::new("Empty", AnyNode::Interior(Vec::new())),
        Named::new("Big", AnyNode::Int(1 << 40)),
    ]);
    let leaves = [
        AnyNode::Float(f32::NAN),
        AnyNode::Bin(vec![0]),
        AnyNode::Date("2005".into()),
        AnyNode::Xml("<a/>".into()),
        AnyNode::NoValue(Format::Null),
        AnyNode::NoValue(Format::Int),
        "".into(),
    ];
    let mut document = Document::new(rel13::Ext::from_iter(
        leaves.into_iter().chain([inner]).zip('a'..).map(|(node, name)| Named::new(name, node)),
    ));
    document.set_property("h/Big", Property::Acl, Some("Get=*")).unwrap();
    assert_eq!(Document::from_tnds(document.to_tnds().unwrap()).as_ref(), Ok(&document));
    assert_eq!(Document::from_wbxml(&document.to_wbxml().unwrap()).as_ref(), Ok(&document));
    assert_eq!(
        serde_json::from_str::<Document<rel13::Ext>>(&serde_json::to_string(&document).unwrap())
            .unwrap(),
        document
    );
}

#[test]
fn a_release_12_program_passes_on_release_13_subtrees() {
    let mut newer = Document::<rel13::Root>::from_tnds(example("ddf/rel13.toml")).unwrap();
    // Two of these leaves changed their format, which no reader can bridge.
    newer.usage_information_reporting_configuration = None;
    newer.set_property("ToConRef/entry1", Property::Acl, Some("Get=*")).unwrap();
    let mut older = Document::<rel12::Root>::from_tnds_with(
        newer.to_tnds().unwrap(),
        &ReadOptions::new().lenient(true),
    )
    .unwrap();
    assert!(
        older
            .unknown_nodes()
            .any(|(path, _)| path == "GroupParameters/entry1/ApplicationLayerGroupID")
    );

    (older.monitoring_policy, newer.monitoring_policy) = (None, None);
    assert_eq!(Document::from_tnds(older.to_tnds().unwrap()), Ok(newer));
}

#[test]
fn unknown_nodes_must_still_be_a_tree() {
    let twice = Tree { name: "Ext2".into(), ..Tree::default() };
    let xml = Tree { name: "P".into(), value: None, children: vec![twice.clone(), twice] }.to_xml();
    assert_fault(
        Document::<rel13::Root>::from_tnds_with(xml, &ReadOptions::new().lenient(true)),
        ErrorKind::Duplicate,
        "P/Ext2",
    );
}
