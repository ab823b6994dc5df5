//! The forms of TNDS in XML: those that are read, those that are refused, and the three that are written.

use prose_mo::{AnyNode, BinaryLabel, Document, ErrorKind, Named, Profile, WriteOptions};

use crate::support::{self, assert_has, utf16};
use crate::{assert_fault, from_json, managed, shapes};

const PLAIN: &str = "<MgmtTree><Node><NodeName>A</NodeName><Node><NodeName>B</NodeName><Node><NodeName>C</NodeName><Value>é€</Value></Node></Node></Node></MgmtTree>";

fn expected() -> Document<AnyNode> {
    from_json(serde_json::json!({"A": {"B": {"C": "é€"}}}))
}

#[test]
fn every_form_gives_the_same_tree() {
    let flat = |nodes: &[&str]| format!("<MgmtTree>{}</MgmtTree>", nodes.concat());
    let (a, b) = (
        "<Node><NodeName>A</NodeName></Node>",
        "<Node><NodeName>B</NodeName><Path>./A/</Path></Node>",
    );
    let c = "<Node><Path>A/%42</Path><Value>é€</Value><NodeName>C</NodeName></Node>";
    for form in [
        PLAIN.to_owned(),
        format!("\u{FEFF}<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<!DOCTYPE MgmtTree PUBLIC 'a' 'b' [<?pi x?>]><!--c-->{PLAIN}<!--d--> <?e?>\n"),
        PLAIN.replace("<MgmtTree>", "<MgmtTree xmlns='syncml:dmddf1.2'>\n <VerDTD>1.1.2</VerDTD>"),
        PLAIN.replace('<', "<t:").replace("<t:/", "</t:").replacen('>', " xmlns:t='syncml:dmddf1.2'>", 1),
        PLAIN.replace("é€", "&#233;<!-- - --><![CDATA[€]]>"),
        PLAIN.replace("<NodeName>C</NodeName>", "<NodeName> C\n</NodeName ><Path>A/B</Path><RTProperties><Type>text/plain</Type><Format>chr</Format></RTProperties>"),
        PLAIN.replace("<NodeName>B</NodeName>", "").replace("</Node></Node></Node>", "</Node><NodeName>B</NodeName></Node></Node>"),
        PLAIN.replace("</Node></MgmtTree>", "<RTProperties><Format><node></node></Format><Type><MIME>text/plain</MIME></Type></RTProperties></Node></MgmtTree>"),
        flat(&[a, b, c]),
        flat(&[c, b, a]),
        flat(&[a, c]),
    ] {
        assert_eq!(Document::from_tnds(&form), Ok(expected()), "{form}");
    }
}

#[test]
fn bytes_are_decoded_as_they_say() {
    let declared = |encoding: &str, value: &[u8]| {
        let (before, after) = PLAIN.split_once("é€").unwrap();
        [
            format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?>{before}").as_bytes(),
            value,
            after.as_bytes(),
        ]
        .concat()
    };
    for bytes in [
        format!("\u{FEFF}{PLAIN}").into_bytes(),
        utf16(&format!("\u{FEFF}{PLAIN}"), u16::to_le_bytes),
        utf16(&format!("\u{FEFF}{PLAIN}"), u16::to_be_bytes),
        utf16(PLAIN, u16::to_le_bytes),
        declared("windows-1252", b"\xE9\x80"),
        declared("ISO-8859-15", b"\xE9\xA4"),
        declared("utf-16", "é€".as_bytes()),
    ] {
        assert_eq!(Document::from_tnds(bytes), Ok(expected()));
    }
    assert_has(
        Document::<AnyNode>::from_tnds(declared("UTF-8", b"\xE9")).unwrap_err(),
        "expected UTF-8, found the byte 0xE9",
    );
    assert_has(
        Document::<AnyNode>::from_tnds(declared("EBCDIC-X", b"")).unwrap_err(),
        "expected a known encoding",
    );
}

#[test]
fn what_is_not_tnds_is_refused() {
    let value = "<Value>é€</Value>";
    for (xml, message) in [
        (String::new(), "expected an XML element, found the end of the input"),
        (PLAIN.replace(value, &value.repeat(2)), "expected one `<Value>`, found a second"),
        (
            PLAIN.replace("<NodeName>B</NodeName>", "<NodeName>B</NodeName><Value/>"),
            "a `<Value>` or child nodes, found both",
        ),
        (
            PLAIN.replace("</Node></Node></Node>", "</Node><Value/></Node></Node>"),
            "a `<Value>` or child nodes, found both",
        ),
        (
            PLAIN.replace(
                "</MgmtTree>",
                "<Node><NodeName>D</NodeName><Path>A/B/C</Path></Node></MgmtTree>",
            ),
            "a `<Value>` or child nodes, found both",
        ),
        (
            PLAIN.replace("</MgmtTree>", "<Node><NodeName>D</NodeName></Node></MgmtTree>"),
            "expected one top node, found also `D`",
        ),
        (PLAIN.replace("<NodeName>B</NodeName>", ""), "expected a `<NodeName>`"),
        (
            PLAIN.replace("<NodeName>C</NodeName>", "<NodeName>C</NodeName><Path>Z</Path>"),
            "ends in the parent's name",
        ),
        (format!("{PLAIN}x"), "expected nothing after the document"),
        (PLAIN.repeat(2), "expected nothing after the document"),
        (format!("\n<?xml version='1.0'?>{PLAIN}"), "nothing before the XML declaration"),
        (format!("<!DOCTYPE a [<!ENTITY e 'x'>]>{PLAIN}"), "an entity declaration"),
        (PLAIN.replace("é", "&e;"), "`&` is written `&amp;`"),
        (PLAIN.replace("é", "&#1;"), "a character reference"),
        (PLAIN.replace("é", "<b/>"), "markup in a value must be escaped"),
        (PLAIN.replace("</Value>", "</value>"), "expected `</Value>`, found `</value>`"),
        (PLAIN.replace("</MgmtTree>", ""), "expected `</MgmtTree>`, found the end of the input"),
        (PLAIN.replace("<Value>", "<Value a='1' a='2'>"), "each attribute once"),
        (PLAIN.replace("<Value>", "<Value p:a='1'>"), "a declared namespace prefix"),
        (
            PLAIN.replace(value, "<RTProperties><Format><text/></Format></RTProperties>"),
            "a format such as",
        ),
        (support::read("tests/cases/shapes.xml"), "TNDS and not a DDF"),
        ("<MgmtTree/>".into(), "expected a `<Node>`"),
    ] {
        let error = Document::<AnyNode>::from_tnds(&xml).unwrap_err();
        assert!(error.violations()[0].line().is_some());
        assert_has(error, message);
    }
}

#[test]
fn columns_count_characters_and_lines_end_in_any_way() {
    let error =
        Document::<AnyNode>::from_tnds("<MgmtTree>\r<Node>\r\n<NodeName>éé</NodeName><Oops/>")
            .unwrap_err();
    assert_eq!((error.violations()[0].line(), error.violations()[0].column()), (Some(3), Some(24)));
}

#[test]
fn what_a_node_states_must_agree_with_the_ddf() {
    let xml = crate::example("tests/schemas/managed.xml");
    let read =
        |from: &str, to: &str| Document::<managed::Root>::from_tnds(xml.replacen(from, to, 1));
    assert_fault(read("<chr/>", "<int/>"), ErrorKind::Format, "Box/Serial");
    assert_fault(read("box:1.0", "box:2.0"), ErrorKind::Format, "Box");
    assert_eq!(read("<Value>text</Value>", "").unwrap().serial.as_str(), "");
    assert_eq!(read("<b64/>", "<bin/>").unwrap().key.as_ref().unwrap().as_bytes(), [0, 1, 2, 3]);
    assert_eq!(read("<NodeName>Box</NodeName>", "<NodeName/>").unwrap().node_name(), "");
}

#[test]
fn case_matters_unless_the_ddf_says_otherwise() {
    let xml = crate::example("tests/schemas/managed.xml");
    assert_has(
        Document::<managed::Root>::from_tnds(xml.replace(">Secret<", ">SECRET<")).unwrap_err(),
        "did you mean `Secret`?",
    );
    let mut document = Document::<managed::Root>::from_tnds(xml.replace(">Tag", ">TAG")).unwrap();
    assert_has(document.to_tnds().unwrap(), "<NodeName>Tags</NodeName>");
    document.tags.as_mut().unwrap().tag.push(Named::new("tag", "".into()));
    assert_fault(document.to_tnds(), ErrorKind::Duplicate, "Box/Tags/tag");
}

#[test]
fn the_three_profiles_are_as_specified() {
    let document = Document::new(shapes::Leaves::new(vec![Named::new("a b", 7.into())]));
    let write = |profile| document.to_tnds_with(&WriteOptions::new().profile(profile)).unwrap();
    let tree = |nodes: String| {
        format!("<MgmtTree xmlns=\"syncml:dmddf1.2\"><VerDTD>1.2</VerDTD>{nodes}</MgmtTree>")
    };
    let top = "<Node><NodeName>Leaves</NodeName><RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties>";
    let leaf = "<RTProperties><Format><int/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>7</Value></Node>";
    assert_eq!(
        write(Profile::Standard),
        tree(format!("{top}<Node><NodeName>a b</NodeName>{leaf}</Node>"))
    );
    assert_eq!(
        write(Profile::Flat),
        tree(format!("{top}</Node><Node><NodeName>a b</NodeName><Path>Leaves</Path>{leaf}"))
    );
    let plain_top = top.replace("<Format><node/></Format>", "");
    assert_eq!(
        write(Profile::Plain),
        tree(format!("{plain_top}<Node><NodeName>a b</NodeName><Value>7</Value></Node></Node>"))
    );
}

#[test]
fn indenting_adds_white_space_between_elements_only() {
    let document =
        Document::<shapes::Root>::from_tnds(crate::example("tests/cases/shapes.xml")).unwrap();
    for profile in crate::PROFILES {
        let write = |indent| {
            document.to_tnds_with(&WriteOptions::new().profile(profile).indent(indent)).unwrap()
        };
        assert_has(write(true), "\n  <Node>\n    <NodeName>Shapes</NodeName>\n");
        assert_eq!(write(true).lines().map(str::trim_start).collect::<String>(), write(false));
    }
}

#[test]
fn binary_is_base64_under_either_label() {
    let write = |label| {
        Document::new(shapes::BinLeaf::new([0, 255]))
            .to_tnds_with(&WriteOptions::new().binary_label(label))
            .unwrap()
    };
    assert_has(
        write(BinaryLabel::Auto),
        "<b64/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>AP8=<",
    );
    assert_eq!(write(BinaryLabel::Bin), write(BinaryLabel::Auto).replace("b64", "bin"));
}

#[test]
fn an_empty_path_is_no_path() {
    assert_eq!(
        Document::from_tnds(PLAIN.replacen("</NodeName>", "</NodeName><Path/>", 1)),
        Ok(expected())
    );
}

#[test]
fn a_flat_document_may_have_a_nameless_top_and_a_path() {
    for path in ["", "./Vendor/X"] {
        let document = expected().with_node_name("").with_node_path(path);
        assert_eq!(
            Document::from_tnds(
                document.to_tnds_with(&WriteOptions::new().profile(Profile::Flat)).unwrap()
            ),
            Ok(document)
        );
    }
}
