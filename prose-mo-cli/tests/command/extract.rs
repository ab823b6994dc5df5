//! `extract`, and pastes that are read directly.

use std::io::{Cursor, Write};

use crate::Desk;
use crate::support::ddf::{escape, leaf, top};
use crate::support::{self, assert_has, corpus};

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default().compression_level(Some(1)))
            .unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn docx(body: &str) -> Vec<u8> {
    zip(&[("word/document.xml", &main_part(body))])
}

fn main_part(body: &str) -> Vec<u8> {
    format!("<w:document xmlns:w='w'><w:body>{body}</w:body></w:document>").into()
}

fn relationships(kinds_and_targets: &[(&str, &str)]) -> Vec<u8> {
    let each = kinds_and_targets.iter().map(|(kind, target)| {
        format!("<Relationship Target='{target}' Type='http://purl.oclc.org/ooxml/officeDocument/relationships/{kind}'/>")
    });
    format!("<Relationships>{}</Relationships>", String::from_iter(each)).into()
}

fn run(text: &str) -> String {
    format!("<w:r><w:t xml:space='preserve'>{}</w:t></w:r>", escape(text))
}

fn paragraphs(text: &str) -> String {
    text.lines()
        .map(|line| format!("<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr>{}</w:p>", run(line)))
        .collect()
}

#[test]
fn tracked_changes_are_accepted() {
    let desk = Desk::new();
    let body = [
        paragraphs("Annex B (informative):\n<MgmtTree>"),
        format!(
            "<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr><w:r><w:tab/></w:r>{}</w:p>",
            run("<Node><NodeName>Ne")
        ),
        format!(
            "<w:p><w:del><w:r><w:delText>Old</w:delText><w:br/></w:r></w:del><w:ins>{}</w:ins><w:r><w:noBreakHyphen/></w:r>",
            run("w")
        ),
        format!(
            "<w:moveFrom>{}</w:moveFrom><w:moveTo>{}</w:moveTo></w:p><w:p/>",
            run("Gone"),
            run("Name</NodeName> ")
        ),
        paragraphs(
            "\u{A0}<DFProperties><DFFormat><int/></DFFormat></DFProperties></Node>\n</MgmtTree>\nHistory",
        ),
    ];
    desk.write(
        "spec.zip",
        zip(&[("readme.txt", b""), ("../../24333 i00.docx", &docx(&body.concat()))]),
    );
    assert_eq!(desk.ok("extract spec.zip -o out").replace('\\', "/"), "out/24333-i00.xml\n");
    let expected = "<MgmtTree>\n\t<Node><NodeName>New-Name</NodeName>\n <DFProperties><DFFormat><int/></DFFormat></DFProperties></Node>\n</MgmtTree>\n";
    assert_eq!(desk.read("out/24333-i00.xml"), expected);
}

#[test]
fn hidden_text_is_left_out() {
    let with = |properties: &str, text: &str| {
        format!("<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>")
    };
    let (hidden, styled) = ("<w:vanish/>", "<w:rStyle w:val='Derived'/>");
    let body = [
        format!("<w:p><w:pPr><w:rPr>{hidden}</w:rPr></w:pPr>{}", run("<MgmtTree><Node><NodeName>")),
        with(hidden, "x"),
        format!("<w:r><w:rPr>{hidden}</w:rPr><w:tab/><w:br/><w:noBreakHyphen/></w:r>"),
        with("<w:vanish w:val='0'/>", "a"),
        with("<w:webHidden/>", "b"),
        with(&format!("<w:rPrChange><w:rPr>{hidden}</w:rPr></w:rPrChange>"), "c"),
        with(styled, "x"),
        with(&format!("{styled}<w:vanish w:val='false'/>"), "d"),
        with("<w:rStyle w:val='Circle'/>", "e"),
        format!(
            "<w:r><w:rPr>{hidden}</w:rPr><w:txbxContent>{}</w:txbxContent></w:r>",
            paragraphs("x")
        ),
        "</w:p><w:p><w:pPr><w:pStyle w:val='Guidance'/></w:pPr>".into(),
        run("x"),
        with(styled, "f"),
        "</w:p>".into(),
        paragraphs("</NodeName></Node></MgmtTree>"),
    ];
    let styles = "<w:styles>
        <w:style w:styleId='Hidden'><w:rPr><w:vanish/></w:rPr></w:style>
        <w:style w:styleId='Derived'><w:basedOn w:val='Hidden'/></w:style>
        <w:style w:styleId='Circle'><w:basedOn w:val='Circle'/></w:style>
        <w:style w:styleId='Guidance'><w:rPr><w:vanish w:val='1'/></w:rPr></w:style></w:styles>";
    let desk = Desk::new();
    desk.write(
        "spec.docx",
        zip(&[
            ("word/document.xml", &main_part(&body.concat())),
            ("word/_rels/document.xml.rels", &relationships(&[("styles", "../look/styles2.xml")])),
            ("look/styles2.xml", styles.as_bytes()),
        ]),
    );
    desk.ok("extract spec.docx");
    assert_eq!(
        desk.read("spec.xml"),
        "<MgmtTree><Node><NodeName>abcdef</NodeName></Node></MgmtTree>\n"
    );
}

#[test]
fn the_package_names_its_main_part() {
    let (desk, ddf) = (Desk::new(), top(&leaf("A", "int")));
    for (target, member) in [
        ("word/document2.xml", "word/document2.xml"),
        ("/Word/Main%20Part.xml", "word\\main part.xml"),
        ("./body.xml", "body.xml"),
    ] {
        let kinds = [("extendedProperties", "app.xml"), ("officeDocument", target)];
        desk.write(
            "spec.docx",
            zip(&[
                ("word/document.xml", &main_part(&paragraphs("Left over"))),
                ("_rels/.rels", &relationships(&kinds)),
                (member, &main_part(&paragraphs(&ddf))),
            ]),
        );
        desk.ok("extract spec.docx");
        assert_eq!(desk.read("spec.xml"), ddf);
    }
}

#[test]
fn attached_ddfs_are_found_and_kept_as_they_are() {
    let desk = Desk::new();
    let [annex, beside, nested] = ["A", "B", "C"].map(|name| top(&leaf(name, "int")));
    let beside = format!("<!-- Licence -->\r\n\r\n{beside}");
    let utf16 =
        Vec::from_iter(format!("\u{FEFF}{nested}").encode_utf16().flat_map(u16::to_le_bytes));
    desk.write(
        "spec.zip",
        zip(&[
            ("24333.xml", beside.as_bytes()),
            ("Attachments.ZIP", &zip(&[("ddf/MO.DDF", &utf16), ("schema.xml", b"<schema/>")])),
            ("24333.docx", &docx(&paragraphs(&annex))),
            ("spec/~$24333.docx", b"\x05owner\0\0"),
            ("spec/._24333.xml", b"\0\x05\x16\x07\xFF"),
            ("figure.vsd", b"\xD0\xCF\x11\xE0"),
        ]),
    );
    let outcome = desk.run("extract spec.zip").with_status(0);
    assert_eq!(outcome.stderr, "");
    assert_eq!([desk.read("24333.xml"), desk.read("24333-3.xml")], [annex, beside]);
    assert_eq!(std::fs::read(desk.path("MO.xml")).unwrap(), utf16);
}

#[test]
fn a_member_that_cannot_be_read_is_named_beside_those_that_can() {
    let (desk, ddf) = (Desk::new(), top(&leaf("A", "int")));
    desk.write("spec.zip", zip(&[("24333.doc", b"\xD0\xCF\x11\xE0"), ("mo.xml", ddf.as_bytes())]));
    let warnings = desk.run("extract spec.zip").with_status(0).stderr;
    assert_has(&warnings, "warning: 24333.doc: this is a binary .doc");
    assert_has(&warnings, "save it as .docx");
    assert_eq!(desk.read("mo.xml"), ddf);
}

#[test]
fn each_annex_gets_a_file() {
    let desk = Desk::new();
    let (a, b) =
        (format!("<?xml version=\"1.0\"?>\n{}", top(&leaf("A_1", "int"))), top(&leaf("B", "chr")));
    desk.write("spec.md", format!("# Annex A (informative)\n```xml\n{a}```\n# Annex B\n```\n{b}```\nThe <MgmtTree> element.\n"));
    desk.ok("extract spec.md");
    assert_eq!([desk.read("spec-annex-a.xml"), desk.read("spec-annex-b.xml")], [a.clone(), b]);
    desk.write("converted.md", a.replace('<', "\\<").replace('>', "\\>").replace('_', "\\_"));
    desk.ok("extract converted.md");
    assert_eq!(desk.read("converted.xml"), a);
}

#[test]
fn nothing_is_lost_or_overwritten_in_silence() {
    let (desk, ddf) = (Desk::new(), top(&leaf("A", "int")));
    let paged = ddf.replace("<VerDTD>", "Page 12\n<VerDTD>");
    desk.write("spec.txt", format!("<?xml version='1.0'?><other/>\nProse\n{paged}"));
    desk.ok("extract spec.txt");
    assert_eq!(desk.read("spec.xml"), paged);
    desk.write("spec.txt", ddf.clone() + &leaf("Late", "int") + "</MgmtTree>");
    assert_has(desk.run("extract spec.txt").with_status(2).stderr, "--force");
    assert_has(
        desk.run("extract spec.txt --force").with_status(1).stderr,
        "a node follows the `</MgmtTree>`",
    );
}

#[test]
fn what_holds_no_ddf_gets_advice() {
    let desk = Desk::new();
    let old = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";
    let with_entity = zip(&[("word/document.xml", b"<!DOCTYPE d [<!ENTITY a 'b'>]><d/>")]);
    for (bytes, advice) in [
        (old.to_vec(), "save it as .docx"),
        (zip(&[("24333-c00.doc", old)]), "save it as .docx"),
        (zip(&[("cover.docx", &docx("")), ("24333.doc", old)]), "save it as .docx"),
        (zip(&[("24333.doc", br"{\rtf1")]), "save it as .docx"),
        (zip(&[("_rels/.rels", &relationships(&[("officeDocument", "a.xml")]))]), "the main part"),
        ((0..4).fold(docx(""), |inner, _| zip(&[("a.zip", &inner)])), "at most 3 levels"),
        (zip(&[("a.pdf", b"")]), "expected a Word document"),
        (docx(&paragraphs("Only prose")), "expected a DDF"),
        (with_entity, "entity declarations"),
        (docx(&"<w:p>".repeat(1000)), "the depth limit"),
    ] {
        desk.write("spec", bytes);
        assert_has(desk.run("extract spec").with_status(1).stderr, advice);
    }
    desk.write("~$spec.docx", b"\x05owner\0\0");
    assert_has(desk.run("extract ~$spec.docx").with_status(1).stderr, "lock file");
    assert_has(desk.run("generate spec").with_status(1).stderr, "prose-mo extract");
}

#[test]
#[ignore = "needs PROSE_MO_CORPUS"]
fn a_real_specification_gives_the_tree_of_its_ddf() {
    let desk = Desk::new();
    desk.write("24368-i20.docx", std::fs::read(corpus("docx/24368-i20.docx")).unwrap());
    desk.ok("extract 24368-i20.docx");
    assert_eq!(
        support::load(desk.path("24368-i20.xml")).roots,
        support::load(corpus("ddf/3gpp/24368-i20.xml")).roots
    );
}

#[test]
#[ignore = "needs PROSE_MO_CORPUS, with the annex folder beside it"]
fn a_paste_gives_the_same_types_unless_it_is_damaged() {
    let desk = Desk::new();
    for name in ["rel12-as-pasted.txt", "rel13-as-pasted-damaged.txt"] {
        desk.write(name, std::fs::read(corpus(&format!("../annex/{name}"))).unwrap());
    }
    desk.ok("extract rel12-as-pasted.txt");
    let types = |schema: &str| {
        desk.ok(&format!("generate {schema}")).split_once('\n').unwrap().1.to_owned()
    };
    assert!(
        types("rel12-as-pasted.txt") == types("ddf/rel12.xml")
            && types("rel12-as-pasted.xml") == types("ddf/rel12.xml")
    );

    let refusal = desk.run("generate rel13-as-pasted-damaged.txt").with_status(1).stderr;
    // The first title that stands where an AccessType should have been closed.
    let line = desk
        .read("rel13-as-pasted-damaged.txt")
        .split("<DFTitle>")
        .take_while(|part| !part.trim_end().ends_with("<Replace/>"))
        .count();
    let before: String = desk
        .read("rel13-as-pasted-damaged.txt")
        .split_inclusive("<DFTitle>")
        .take(line + 1)
        .collect();
    assert_has(&refusal, "error[unbalanced]");
    assert_has(&refusal, &format!("rel13-as-pasted-damaged.txt:{}:1", before.lines().count()));
}
