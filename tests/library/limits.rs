//! The limits, on every way in.

use prose_mo::dm::Message;
use prose_mo::{AnyNode, Document, Error, ErrorKind, Limits, Named, ReadOptions};

use crate::shapes;
use crate::support::{self, assert_has, ddf};
use crate::wbxml::wbxml;

fn nested(levels: usize) -> String {
    format!(
        "<MgmtTree>{}{}</MgmtTree>",
        "<Node><NodeName>a</NodeName>".repeat(levels),
        "</Node>".repeat(levels)
    )
}

fn read(xml: &str, limits: Limits) -> Result<Document<AnyNode>, Error> {
    Document::from_tnds_with(xml, &ReadOptions::new().limits(limits))
}

#[track_caller]
fn assert_refused<T>(outcome: Result<T, Error>, limit: &str) {
    let error = outcome.err().unwrap();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert_has(error, &format!("(the {limit} limit)"));
}

#[test]
fn depth() {
    assert!(read(&nested(64), Limits::new()).is_ok());
    assert_refused(read(&nested(65), Limits::new()), "depth");
    assert!(read(&nested(256), Limits::new().depth(usize::MAX)).unwrap().to_tnds().is_ok());
    assert_refused(read(&nested(100_000), Limits::new().depth(usize::MAX)), "depth");
    assert_refused(
        read(&format!("<MgmtTree>{}", "<Node>".repeat(100_000)), Limits::new()),
        "depth",
    );
    assert_refused(Document::<AnyNode>::from_wbxml(&wbxml(b"", &[0x64; 100_000])), "depth");
    assert_has(
        serde_json::from_str::<Document<AnyNode>>(&"{\"a\":".repeat(100)).unwrap_err(),
        "the depth limit",
    );
    assert_refused(
        Message::read(format!("<SyncML><SyncBody>{}", "<Sequence>".repeat(100_000))),
        "depth",
    );
}

#[test]
fn depth_that_a_path_implies() {
    let flat = |levels| {
        nested(1).replace(
            "</MgmtTree>",
            &format!(
                "<Node><NodeName>z</NodeName><Path>{}</Path></Node></MgmtTree>",
                "a/".repeat(levels)
            ),
        )
    };
    assert!(read(&flat(63), Limits::new()).is_ok());
    assert_refused(read(&flat(64), Limits::new()), "depth");
    assert_refused(read(&flat(20), Limits::new().nodes(10)), "node count");
}

#[test]
fn depth_of_a_tree_that_was_built_by_hand() {
    let deep =
        (0..300).fold(AnyNode::from(1), |inner, _| AnyNode::Interior(vec![Named::new("a", inner)]));
    assert_refused(Document::new(deep).to_tnds(), "depth");
}

#[test]
fn a_long_uri_is_not_repeated_for_every_node() {
    let tree = |child: AnyNode| {
        Document::new(AnyNode::Interior(vec![Named::new("n".repeat(5000), child)]))
    };
    let (old, new) = (
        tree(AnyNode::Interior(Vec::new())),
        tree(AnyNode::Interior(vec![Named::new("a", 1.into())])),
    );
    assert!(new.to_tnds().is_ok());
    assert_refused(
        new.to_tnds_with(&prose_mo::WriteOptions::new().profile(prose_mo::Profile::Flat)),
        "URI length",
    );
    assert_refused(prose_mo::dm::plan(&old, &new, prose_mo::dm::PlanStyle::Leaves), "URI length");
}

#[test]
fn size_and_nodes() {
    let xml = nested(3);
    assert!(read(&xml, Limits::new().nodes(3).input_bytes(xml.len())).is_ok());
    assert_refused(read(&xml, Limits::new().nodes(2)), "node count");
    assert_refused(read(&xml, Limits::new().input_bytes(xml.len() - 1)), "input size");
}

#[test]
fn what_a_string_table_expands_to() {
    let bomb = wbxml(
        &[vec![b'a'; 10_000], vec![0]].concat(),
        &[b"\x64\x76", &b"\x83\x1B".repeat(1000)[..]].concat(),
    );
    let options = ReadOptions::new().limits(Limits::new().input_bytes(1_000_000));
    assert_refused(Document::<AnyNode>::from_wbxml_with(&bomb, &options), "input size");
}

#[test]
fn messages_stay_short_and_harmless() {
    let entries = format!(
        "<Node><NodeName>{}</NodeName><Value>\u{9B}31m{}</Value></Node>",
        "n".repeat(1000),
        "v".repeat(1000)
    )
    .repeat(500);
    let error = Document::<shapes::Leaves>::from_tnds(format!(
        "<MgmtTree><Node><NodeName/>{entries}</Node></MgmtTree>"
    ))
    .unwrap_err();
    assert_eq!((error.violations().len(), error.omitted()), (100, 500 + 499 - 100));
    assert!(error.to_string().len() < 2000 && !error.to_string().contains('\u{9B}'));
}

#[test]
fn a_hundred_thousand_siblings() {
    let leaves = Document::new(shapes::Leaves::from_iter(
        (0..100_000).map(|index| Named::new(format!("n{index}"), index.into())),
    ));
    let flat = prose_mo::WriteOptions::new().profile(prose_mo::Profile::Flat);
    assert!(Document::from_wbxml(&leaves.to_wbxml_with(&flat).unwrap()) == Ok(leaves));
}

#[test]
fn a_ddf_with_many_children_is_read_in_any_order() {
    let names = || (0..2000).map(|index| format!("L{index}"));
    let schema = support::schema_of(ddf::top(&String::from_iter(
        names().map(|name| ddf::leaf(&name, "null")),
    )));
    let nodes = String::from_iter(
        names().rev().map(|name| format!("<Node><NodeName>{name}</NodeName></Node>")),
    );
    let tree =
        support::whole(&schema, format!("<MgmtTree><Node><NodeName/>{nodes}</Node></MgmtTree>"));
    assert_eq!(
        support::tree::Tree::from_xml(&tree.unwrap().to_tnds().unwrap()).children[1999].name,
        "L1999"
    );
}
