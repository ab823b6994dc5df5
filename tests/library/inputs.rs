//! Documents as peers send them and as people save them.

use prose_mo::{
    AnyNode, Document, ErrorKind, Partial, Profile, ReadOptions, Schema, WriteOptions, rel13,
};

use crate::support::{self, assert_has};
use crate::{assert_fault, managed, shapes};

/// A node, labelled with a format unless that is empty.
fn node(name: &str, path: &str, format: &str, rest: &str) -> String {
    let path = if path.is_empty() { String::new() } else { format!("<Path>{path}</Path>") };
    let label = match format {
        "" => String::new(),
        _ => format!(
            "<RTProperties><Format><{format}/></Format><Type><MIME></MIME></Type></RTProperties>"
        ),
    };
    format!("<Node><NodeName>{name}</NodeName>{path}{label}{rest}</Node>")
}

fn tree(nodes: &[String]) -> String {
    format!("<MgmtTree>{}</MgmtTree>", nodes.concat())
}

#[test]
fn a_labelled_leaf_without_a_value_is_empty_if_its_format_can_be() {
    let lone = |format| tree(&[node("", "", format, "")]);
    assert_eq!(Document::<shapes::ChrLeaf>::from_tnds(lone("chr")).unwrap().as_str(), "");
    assert_eq!(Document::<shapes::BinLeaf>::from_tnds(lone("b64")).unwrap().as_bytes(), b"");
    assert_has(Document::<shapes::ChrLeaf>::from_tnds(lone("")).unwrap_err(), "found no value");
    assert_has(Document::<shapes::IntLeaf>::from_tnds(lone("int")).unwrap_err(), "found no value");
    let open = Document::<AnyNode>::from_tnds(lone("chr")).unwrap();
    assert_eq!(*open, AnyNode::NoValue(prose_mo::Format::Chr));
}

#[test]
fn an_interior_node_may_list_its_children() {
    let read = |list: &str, is_flat: bool| {
        let path = |path| if is_flat { path } else { "" };
        let leaves =
            node("PLMN", path("AnnouncingPolicy/my%20home"), "chr", "<Value>00101</Value>")
                + &node(
                    "ValidityTimerT4005",
                    path("AnnouncingPolicy/my%20home"),
                    "int",
                    "<Value>9</Value>",
                );
        let holding = |name, path, list: &str, children: String| match is_flat {
            true => node(name, path, "node", &format!("<Value>{list}</Value>")) + &children,
            false => node(name, path, "node", &format!("<Value>{list}</Value>{children}")),
        };
        let home = holding("my home", path("AnnouncingPolicy"), list, leaves);
        let xml = tree(&[holding("AnnouncingPolicy", "", "my%20home", home)]);
        Document::<rel13::AnnouncingPolicy>::from_tnds(xml)
    };
    for is_flat in [false, true] {
        for list in ["PLMN/ValidityTimerT4005", "\n ValidityTimerT4005/PLMN/\n", ""] {
            assert_eq!(read(list, is_flat).unwrap().get("my home").unwrap().plmn.as_str(), "00101");
        }
        assert_has(read("PLMN/Range", is_flat).unwrap_err(), "of an interior node, found `Range`");
    }
    let childless = tree(&[node("A", "", "node", "<Value>B</Value>")]);
    assert_fault(Document::<AnyNode>::from_tnds(childless), ErrorKind::Format, "A");
}

#[test]
fn a_path_may_be_in_another_case_where_names_ignore_it() {
    let mut document =
        Document::<managed::Root>::from_tnds(crate::example("tests/schemas/managed.xml")).unwrap();
    document.tags.as_mut().unwrap().tag =
        ["TagB", "TagA", "TagC"].map(|name| (name, "x".into()).into()).into();
    let flat = document.to_tnds_with(&WriteOptions::new().profile(Profile::Flat)).unwrap();
    let respelt = flat.replacen("Box/Tags</Path>", "Box/TAGS</Path>", 1);
    assert_ne!(respelt, flat);
    assert_eq!(Document::from_tnds(&respelt), Ok(document));
    let schema = Schema::of::<managed::Root>();
    assert_eq!(Partial::from_tnds(&schema, &respelt), Partial::from_tnds(&schema, &flat));

    let leaf = |path| node("C", path, "", "<Value>1</Value>");
    let cased = tree(&[node("A", "", "", ""), node("B", "A", "", ""), leaf("A/b")]);
    assert_eq!(Document::<AnyNode>::from_tnds(cased).unwrap().children().len(), 2);
}

#[test]
fn a_path_may_spell_the_top_node_in_another_case() {
    let inner = support::ddf::node("Sub", "node", "", &support::ddf::leaf("Leaf", "chr"));
    let read = |case: &str| {
        let ddf = support::ddf::top(&inner).replacen(
            "</DFProperties>",
            &format!("<CaseSense><{case}/></CaseSense></DFProperties>"),
            1,
        );
        let leaf = node("Leaf", "./TOP/sub", "", "<Value>x</Value>");
        let xml = tree(&[node("Top", "", "", ""), node("Sub", "top", "", ""), leaf]);
        support::whole(&support::schema_of(ddf), xml)
    };
    assert_eq!(read("CIS").unwrap().get("./Top/Sub/Leaf"), Some("x".into()));
    assert!(read("CS").is_err());
}

#[test]
fn wbxml_may_have_instructions_and_attributes() {
    // The target and the name of the first attribute are at the start of the table.
    let instruction = b"\x43\x04\x00\x03v\0\x01";
    let attributes =
        b"\x04\x00\x03\x01\0\x00\x01\x05\x85\x83\x00\x02\x41\x40e\0\x80\x01\xC0\xC3\x01\x01\x01";
    let parts: [&[u8]; 8] = [
        b"\x02\x01\x6A\x02n\0",
        instruction,
        b"\x00\x02\xE0",
        attributes,
        b"\x64\x66\x03X\0\x01\x76\x03a\0",
        instruction,
        b"\x03b\0\x01\x01\x01",
        instruction,
    ];
    let wbxml = parts.concat();
    assert_eq!(*Document::<AnyNode>::from_wbxml(&wbxml).unwrap(), "ab".into());
    assert!(Document::<AnyNode>::from_wbxml(&wbxml[..wbxml.len() - 1]).is_err());
}

#[test]
fn wbxml_strings_are_in_the_character_set_of_the_header() {
    let read = |charset: &[u8], zero: &[u8], value: &[u8]| {
        let body = b"\x00\x00\x02\x60\x64\x26\x76\x03";
        Document::<AnyNode>::from_wbxml(
            &[b"\x02\x01", charset, body, value, zero, b"\x01\x01\x01"].concat(),
        )
    };
    for (charset, zero, value, text) in [
        (&b"\x04"[..], &b"\0"[..], &b"\x85\xE9"[..], "\u{85}é"),
        (b"\x91\x4C", b"\0", b"\x85\xE9", "…é"),
        (b"\x6F", b"\0", b"\xA4", "€"),
        (b"\x11", b"\0", b"\x82\xA0", "あ"),
        (b"\x87\x77", b"\0\0", b"\x01\x00\x00a\xD8\x3D\xDE\x00", "Āa😀"),
        (b"\x87\x77", b"\0\0", b"\xFF\xFEa\x00", "a"),
        (b"\x87\x76", b"\0\0", b"a\x00\x00\x01", "aĀ"),
    ] {
        assert_eq!(*read(charset, zero, value).unwrap(), text.into());
    }
    assert_has(read(b"\x87\x77", b"\0\0", b"\xD8\x3D").unwrap_err(), "expected UTF-16");
    assert_has(read(b"\x7F", b"\0", b"a").unwrap_err(), "found character set 127");
}

const POLICY: &str =
    r#"{"ProSe": {"AnnouncingPolicy": {"a#\"": {"PLMN": "00101", "ValidityTimerT4005": 9}}}}"#;

fn policy(json: &str) -> Result<Partial, prose_mo::Error> {
    Partial::from_json_with(&Schema::of::<rel13::Root>(), json, &ReadOptions::new().complete(true))
}

#[test]
fn null_is_no_node_unless_it_can_be_a_leaf() {
    let with_nulls = POLICY
        .replace("9}", r#"9, "Range": null, "/ACL": null}, "other": null"#)
        .replace(r#"{"Ann"#, r#"{"MonitoringPolicy": null, "Ann"#);
    assert_eq!(policy(&with_nulls).unwrap(), policy(POLICY).unwrap());
    assert!(
        serde_json::from_str::<Document<rel13::Root>>(&with_nulls)
            .unwrap()
            .monitoring_policy
            .is_none()
    );
    assert_has(policy(&POLICY.replace("9}", r#"9, "Rnage": null}"#)).unwrap_err(), "did you mean");

    let unset = POLICY.replace("9}", "null}");
    assert_has(policy(&unset).unwrap_err(), "expected the format int, found null");
    assert_eq!(Partial::from_json(&Schema::of::<rel13::Root>(), unset).unwrap().missing().len(), 1);
    let open: Document<AnyNode> = serde_json::from_str(r#"{"A": {"B": null}}"#).unwrap();
    assert_eq!(open.child("B"), Some(&AnyNode::NoValue(prose_mo::Format::Null)));
}

#[test]
fn json_may_have_comments_trailing_commas_and_a_fence() {
    for json in [
        format!("// The \"home\" policy, é\n{POLICY}"),
        format!("/* {{\n*/ {POLICY} # done"),
        format!("```json\r\n{POLICY}\r\n```"),
        format!("It's \"this\":\n\n~~~\n{POLICY}\n~~~\nThanks {{}}\n"),
        POLICY.replace("9}", "9, // minutes\r},"),
    ] {
        assert_eq!(policy(&json).unwrap(), policy(POLICY).unwrap(), "{json}");
    }
    let error = policy(&format!("/* é */ {}", POLICY.replace("PLMN", "PLNM"))).unwrap_err();
    let misspelt = error.violations().iter().find(|found| found.kind() == ErrorKind::UnknownNode);
    assert_eq!(misspelt.unwrap().column(), Some(9 + POLICY.find("\"PLMN").unwrap()));
    assert!(policy(&format!("```\n{POLICY}\n```\n```\n{POLICY}\n```")).is_err());
    assert!(policy("{,}").is_err());
    assert_has(
        Document::<AnyNode>::from_tnds("```xml\n<MgmtTree/>").unwrap_err(),
        "Markdown fence",
    );
}

#[test]
fn what_is_not_json_is_quoted() {
    for (value, message) in [
        ("NaN", r#"expected value, found `NaN`; write "NaN""#),
        ("“9”", "found `“9”`; JSON has straight double quotes"),
        ("True", "expected value, found `True`"),
    ] {
        assert_has(policy(&POLICY.replace('9', value)).unwrap_err(), message);
    }
}

#[test]
fn an_empty_object_is_the_empty_partial_tree() {
    let schema = Schema::of::<rel13::Root>();
    assert_eq!(Partial::from_json(&schema, "{}"), Ok(Partial::new(&schema)));
    assert_has(policy("{}").unwrap_err(), "expected a top node, found none");
    assert_has(serde_json::from_str::<Document<AnyNode>>("{}").unwrap_err(), "found none");
}

#[test]
fn entries_keep_their_order_through_json_text() {
    let json = r#"{"Leaves":{"z":1,"10":2,"a":3,"9":4}}"#;
    let document: Document<shapes::Leaves> = serde_json::from_str(json).unwrap();
    let names = Vec::from_iter(document.iter().map(|entry| entry.node_name()));
    assert_eq!(names, ["z", "10", "a", "9"]);
    assert_eq!(serde_json::to_string(&document).unwrap(), json);
    let tree = Partial::from_json(&Schema::of::<shapes::Leaves>(), json).unwrap();
    assert_eq!(tree.to_json().unwrap(), json);
}
