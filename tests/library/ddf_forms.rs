//! DDFs as they occur: what is read, and with which warning.

use prose_mo::__v1::{Occurrence, Value};
use prose_mo::Format;
use prose_mo_build::__tools::{Node, Schema, Values};
use prose_mo_build::Level;

use crate::support::ddf::{leaf, listed, node, occurs, top, tree};
use crate::support::{assert_has, parse, utf16};

/// The codes of the warnings.
pub fn warnings(schema: &Schema) -> Vec<String> {
    let warnings = schema.diagnostics.iter().filter(|found| found.level() > Level::Note);
    warnings.map(|found| found.code().to_owned()).collect()
}

fn child(ddf: &str) -> (Node, Vec<String>) {
    let schema = parse(top(ddf));
    (schema.roots[0].children[0].clone(), warnings(&schema))
}

fn generate(ddf: &str) -> String {
    prose_mo_build::Config::new().generate(&parse(ddf)).unwrap()
}

#[test]
fn every_way_of_saving_and_pasting_gives_the_same_nodes() {
    let ddf = top(&node("Größe", "int", "<Description>a &amp; b’s &lt;X&gt;</Description>", ""));
    let declared =
        |encoding: &str| format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?>\n{ddf}");
    let windows_1252 = |text: String| {
        text.chars().map(|c| if c == '’' { 0x92 } else { c as u8 }).collect::<Vec<u8>>()
    };
    let cases: [(Vec<u8>, &[&str]); 17] = [
        (format!("\u{FEFF}{}", declared("utf-8").replace('\n', "\r\n")).into(), &[]),
        (ddf.replace('\n', "\r").into(), &[]),
        (utf16(&format!("\u{FEFF}{}", declared("UTF-16")), u16::to_le_bytes), &[]),
        (utf16(&declared("UTF-8"), u16::to_be_bytes), &[]),
        (windows_1252(declared("windows-1252")), &[]),
        (windows_1252(declared("UTF-8")), &["pasted-name", "wrong-encoding"]),
        (format!("<!DOCTYPE MgmtTree PUBLIC \"x\" \"http://dtd.invalid/\" [<?oma-dm-ddf-ver supported-versions=\"1.2\"?>]>{ddf}").into(), &[]),
        (ddf.replace("Größe", " Grö<!-- a -- b --><![CDATA[ße]]>\u{A0}").into(), &[]),
        (ddf.replace('\n', "\n\n\u{A0}\u{A0}\t").into(), &[]),
        (ddf.replace("1.2", "1.1.2").replace("<DFProperties>", "<Type>text/plain</Type><Data>1</Data><DFProperties>").into(), &[]),
        (format!("\n\n{}", declared("UTF-8")).into(), &["pasted-text"]),
        (format!("Annex B: the <X> node & <MgmtTree> itself\n{}\nEnd of change", declared("UTF-8")).into(), &["pasted-text", "pasted-text"]),
        (format!("<?xml version=“1.0”?>{ddf}").into(), &["pasted-text"]),
        (ddf.replace(" xmlns:MSFT=\"urn:ms\"", "\u{A0}xmlns:MSFT=“urn:ms”").into(), &["pasted-text"]),
        (ddf.replace("&amp;", "&").replace("&lt;X&gt;", "<X>").into(), &["unescaped", "unescaped"]),
        (ddf.replace("<int/>", "int").into(), &["spelling"]),
        (ddf.replace("<int/>", "<INT/>").replace("Description", "description").into(), &["spelling", "spelling"]),
    ];
    for (bytes, codes) in cases {
        let schema = parse(&bytes);
        assert_eq!(
            (&schema.roots, warnings(&schema)),
            (&parse(&ddf).roots, Vec::from_iter(codes.iter().map(|&code| code.to_owned())))
        );
    }
}

#[test]
fn only_the_format_and_the_children_decide_what_a_node_is() {
    let (parent, codes) = child(&node("A", "chr", "", &leaf("B", "int")));
    assert_eq!((parent.format, codes), (Format::Node, vec!["leaf-with-children".into()]));
    let (parent, codes) = child(&node("A", "node", "", &leaf("B", "int")).replacen(
        "<DFFormat><node/></DFFormat>",
        "",
        1,
    ));
    assert_eq!((parent.format, codes), (Format::Node, vec!["missing-format".into()]));
    let (open, codes) = child(&node("A", "node", "<DFType><MIME>text/plain</MIME></DFType>", ""));
    assert!(open.is_open() && open.type_name().is_empty() && codes.is_empty());
    let (text, codes) = child(&node("A", "chr", "<DFType><DDFName>urn:a</DDFName></DFType>", ""));
    assert!(text.format == Format::Chr && text.type_name().is_empty() && codes.is_empty());
}

#[test]
fn a_loose_identifier_is_taken() {
    let (node, codes) =
        child(&node("A", "node", "<DFType><DDFName/> urn:a:1.0 <DDFName/></DFType>", ""));
    assert_eq!((node.type_name(), codes), ("urn:a:1.0", vec!["loose-identifier".into()]));
}

#[test]
fn a_bad_count_is_unbounded() {
    for (declared, read, is_odd) in [
        ("OneOrN( 4 )", Occurrence::OneOrN(4), false),
        ("OneOrN()", Occurrence::OneOrMore, true),
        ("ZeroOrN(0)", Occurrence::ZeroOrMore, true),
    ] {
        let (node, codes) = child(&node("*", "chr", &occurs(declared), ""));
        assert_eq!(
            (node.facts.label(), node.occurrence, codes == ["bad-count"]),
            ("<X>", read, is_odd)
        );
    }
}

#[test]
fn a_default_is_used_if_it_is_valid() {
    let listed = "<MSFT:AllowedValues ValueType='ENUM'><MSFT:Enum><MSFT:Value>1</MSFT:Value></MSFT:Enum></MSFT:AllowedValues>";
    for (format, more, text, value) in [
        ("bool", "", "True", Some(Value::Bool(true))),
        ("int", "", "0x0", Some(Value::Int(0))),
        ("int", "", "10 ", Some(Value::Int(10))),
        ("int", "", "Not available", None),
        ("int", listed, "2", None),
    ] {
        let (node, codes) =
            child(&node("A", format, &format!("<DefaultValue>{text}</DefaultValue>{more}"), ""));
        assert_eq!((codes == ["invalid-default"], node.default), (value.is_none(), value));
    }
}

#[test]
fn a_node_declared_twice_in_the_same_way_is_read_once() {
    let schema = parse(top(&leaf("A", "int").repeat(2)));
    assert_eq!((schema.roots[0].count(), warnings(&schema)), (2, vec!["repeated-node".into()]));
}

#[test]
fn a_flat_ddf_continues_its_trees() {
    let at = |path: &str, node: String| {
        node.replacen("</NodeName>", &format!("</NodeName><Path>{path}</Path>"), 1)
    };
    let flat = [
        at("./V/Top/*", leaf("B", "int")),
        at("./V/", leaf("Top", "node")),
        at("V/Top", leaf("", "node")),
    ]
    .concat();
    let gap = at("./V", leaf("Top", "node")) + &at("./V/Top/Gap", leaf("B", "int"));
    assert_eq!(warnings(&parse(tree(&gap))), ["detached-root"]);
    assert_eq!(
        parse(tree(&flat)).roots,
        parse(tree(&at("./V", node("Top", "node", "", &node("", "node", "", &leaf("B", "int"))))))
            .roots
    );
}

#[test]
fn roots_are_named_from_their_name_their_identifier_or_the_file() {
    let identified = |identifier: &str| {
        tree(&node("", "node", &format!("<DFType><DDFName>{identifier}</DDFName></DFType>"), ""))
    };
    assert_has(generate(&identified("urn:oma:mo:oma-dm-dmacc:1.0")), "pub type Root = Dmacc;");
    assert_has(generate(&identified("com.operatorX.dm/1.0/EMail")), "pub type Root = EMail;");
    assert_has(
        generate(&tree(&node(".", "node", "", &leaf("Root", "chr")))),
        "pub type Root = Test;",
    );
    let eleven = generate(&tree(&String::from_iter(
        (0..11).map(|index| node(&format!("R{index}"), "node", "", &leaf("A", "chr"))),
    )));
    assert!(eleven.contains("pub mod r10 {") && !eleven.contains("type Root"));
}

#[test]
fn adding_a_node_renames_no_other() {
    let declarations = |ddf: &str| {
        Vec::from_iter(
            generate(&top(ddf))
                .lines()
                .map(str::trim)
                .filter(|line| line.starts_with("pub ") && !line.contains("static"))
                .map(str::to_owned),
        )
    };
    let before = node("A", "node", "", &(leaf("B", "int") + &node("", "node", "", "")));
    let after =
        declarations(&(node("B", "node", &occurs("ZeroOrOne"), &leaf("A", "chr")) + &before));
    let lost: Vec<_> =
        declarations(&before).into_iter().filter(|line| !after.contains(line)).collect();
    // The leaf `B` gives up its short name at the top, and is now defined in its own module.
    assert_eq!(lost, ["pub use super::B;"]);
    assert!(after.contains(&"pub struct B(i64);".to_owned()));
}

#[test]
fn a_long_description_is_named_by_what_sets_it_apart() {
    let names = |descriptions: &[&str]| {
        let items = descriptions.iter().zip(0..).map(|(text, value)| {
            format!(
                "<Enum><Value>{value}</Value><ValueDescription>{text}</ValueDescription></Enum>"
            )
        });
        let allowed =
            format!("<AllowedValues ValueType='Enum'>{}</AllowedValues>", String::from_iter(items));
        let schema = parse(top(&node("A", "int", &allowed, "")));
        Vec::from_iter(
            schema.named()[0].roots[0].children[0].variants.iter().map(|name| name.camel()),
        )
    };
    let search = [
        "The search of all local files and mail is enabled.",
        "The search of all local files and mail is not enabled.",
    ];
    assert_eq!(names(&search), ["Enabled", "NotEnabled"]);
    assert_eq!(
        names(&["Fetch, install and restart", "{0x2} - Fast ring"]),
        ["FetchInstallAndRestart", "FastRing"]
    );
    assert_eq!(
        names(&["Monthly. Devices get it late.", "Monthly (Preview). Devices get it early."])[1],
        "MonthlyPreviewDevicesGet"
    );
    assert_eq!(
        names(&["Off", "Local user account names on shared devices are not shown"])[1],
        "LocalUserAccountNotShown"
    );
}

#[test]
fn what_pasting_does_to_a_name_is_undone_with_a_warning() {
    for (written, read) in [
        ("So\u{AD}ft\u{200B}", "Soft"),
        ("P\u{2011}CSCF\u{A0}1", "P-CSCF 1"),
        ("&lt;X1&gt;+", "<X>"),
    ] {
        let (node, codes) = child(&leaf(written, "int"));
        assert_eq!((node.facts.label(), codes), (read, vec!["pasted-name".into()]));
    }
}

#[test]
fn an_excerpt_of_a_microsoft_file_is_read_with_care() {
    let ranged = |values: &str| {
        let ddf = top(&node(
            "A",
            "int",
            &format!(
                "<AccessType>Get, Replace</AccessType><MSFT:AllowedValues ValueType='Range'>{values}</MSFT:AllowedValues>"
            ),
            "",
        ));
        let node = parse(ddf.replace(" xmlns:MSFT=\"urn:ms\"", "")).roots[0].children[0].clone();
        assert_eq!(Vec::from_iter(node.facts.access.names()), ["Get", "Replace"]);
        node.constraint_text()
    };
    assert_eq!(ranged("<MSFT:Value>[1 - 5]</MSFT:Value>").unwrap(), "an integer from 1 to 5");
    assert_eq!(
        [
            ranged("<MSFT:Value>[1 5]</MSFT:Value>"),
            ranged(&"<MSFT:Value>[1-5]</MSFT:Value>".repeat(2))
        ],
        [None, None]
    );
}

#[test]
fn variants_that_would_collide_are_told_apart() {
    let items = [
        ("0", "Allowed. Ask first."),
        ("1", "Allowed. Never ask."),
        ("2", ""),
        ("-3", ""),
        ("4", "Self"),
        ("5", "8 Hours"),
        ("6", "Off"),
        ("7", "Off"),
    ];
    let items = items.map(|(value, text)| format!("<MSFT:Enum><MSFT:Value>{value}</MSFT:Value><MSFT:ValueDescription>{text}</MSFT:ValueDescription></MSFT:Enum>"));
    let code = generate(&top(&node(
        "A",
        "int",
        &format!("<MSFT:AllowedValues ValueType='ENUM'>{}</MSFT:AllowedValues>", items.concat()),
        "",
    )));
    for variant in [
        "AllowedAskFirst",
        "AllowedNeverAsk",
        "Value2",
        "Minus3",
        "SelfValue",
        "Value8Hours",
        "Off6",
        "Off7",
    ] {
        assert_has(&code, &format!(" {variant} = "));
    }
}

#[test]
fn what_a_device_needs_is_kept() {
    let types = "<DFType><MIME>audio/mpeg</MIME><MIME/><MIME>audio/aac</MIME></DFType>";
    let inside = "<RTProperties><ACL>Get=a&amp;Replace=a</ACL></RTProperties><Value>0x10</Value>";
    let (leaf, _) = child(&node("A", "int", &format!("{types}<MSFT:AtomicRequired/>"), inside));
    assert_eq!(leaf.facts.mime_types, ["audio/mpeg", "audio/aac"]);
    assert_eq!(leaf.facts.initial_acl.as_deref(), Some("Get=a&Replace=a"));
    assert_eq!((leaf.starting_value(), &leaf.default), (Some(&Value::Int(16)), &None));
    assert!(leaf.facts.needs_atomic && !leaf.facts.is_admx && !leaf.is_windows);
    assert_eq!(leaf.id.index(), 1);

    let misfit = parse(top(&node("A", "int", "", "<Value>many</Value>")));
    assert_eq!(misfit.roots[0].children[0].initial_value, None);
    assert!(misfit.diagnostics.iter().any(|found| found.render(false).contains("invalid-value")));
    assert!(
        child(&node("A", "chr", "<MSFT:AllowedValues ValueType=\"ADMX\"/>", "")).0.facts.is_admx
    );
}

#[test]
fn a_list_constrains_its_items_and_not_the_whole() {
    for (written, delimiter) in [(";", ";"), ("0xF000", "\u{F000}"), ("\\xF000", "\u{F000}")] {
        let allowed = format!(
            "<MSFT:AllowedValues ValueType=\"Range\"><MSFT:Value>[1-9]</MSFT:Value>\
             <MSFT:List Delimiter=\"{written}\"/></MSFT:AllowedValues>"
        );
        let (leaf, _) = child(&node("A", "chr", &allowed, ""));
        let list = leaf.list.unwrap();
        assert_eq!(leaf.values, Values::Any);
        assert_eq!(
            (list.delimiter.as_str(), list.format, list.values),
            (delimiter, Format::Int, Values::Range(1, 9))
        );
    }
}

#[test]
fn a_root_under_microsoft_is_for_windows() {
    for (path, name, is_windows) in [
        ("./Device/Vendor/MSFT/Policy/", "A", true),
        ("./Vendor", "MSFT", true),
        ("./Vendor/Other", "MSFT", false),
        (".", "DevDetail", false),
    ] {
        let inside = format!("<Path>{path}</Path>{}", leaf("B", "int"));
        let schema = parse(tree(&node(name, "node", "", &inside)));
        assert_eq!(schema.is_windows(), is_windows, "{path}");
        assert_eq!(schema.roots[0].children[0].is_windows, is_windows, "{path}");
    }
}

#[test]
fn a_denial_is_not_joined_to_the_subject_of_the_next_sentence() {
    let names = |lead: &str| {
        let [old, new] = ["old", "new"].map(|age| format!("{lead}. The {age} keyboard is used."));
        let values = [("0", "Lets users choose a keyboard layout."), ("1", &old), ("2", &new)];
        let schema = parse(top(&listed("A", "int", &values)));
        let last = &schema.named()[0].roots[0].children[0].variants[2];
        (last.camel(), last.former_camel())
    };
    for (lead, former) in [
        ("Does not let users choose a keyboard", "DoesNotLetUsersChooseKeyboardNew"),
        ("Prevents users from choosing", "PreventsUsersFromChoosingNew"),
    ] {
        let (name, found) = names(lead);
        assert_eq!(name, "NewKeyboardUsed");
        assert!(found.is_some_and(|found| found.starts_with(former)), "{lead}");
    }
    // A label is complete in itself, and a plain statement denies nothing.
    assert_eq!(names("Not configured").1, None);
    assert_eq!(names("Sets the keyboard for all users").1, None);
}

#[test]
fn a_nested_path_that_leads_elsewhere_is_reported_and_moves_nothing() {
    for (path, is_ignored) in [
        ("./Top/Sub/Other", true),
        ("./Top", true),
        (".", true),
        ("./Top/Sub/", false),
        ("./Vendor/Top/Sub", false),
        ("Sub", false),
        ("", false),
    ] {
        let inner = node("B", "int", "", &format!("<Path>{path}</Path>"));
        let (sub, warnings) = child(&node("Sub", "node", "", &(leaf("Other", "node") + &inner)));
        assert_eq!(sub.children[1].facts.name, "B");
        assert_eq!(warnings, &["ignored-path"][..usize::from(is_ignored)], "{path}");
    }
}

#[test]
fn the_breaks_of_a_word_processor_are_line_ends() {
    let (leaf, warnings) =
        child(&(node("A", "int", "<Description>a\u{B}b</Description>", "") + "\u{C}"));
    assert_eq!(leaf.facts.description, "a\nb");
    assert_eq!(warnings, ["pasted-text"; 2]);
}
