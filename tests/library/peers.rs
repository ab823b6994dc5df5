//! Against libwbxml and xmllint, from Debian's `libwbxml2-utils` and `libxml2-utils`.

use std::process::Command;

use prose_mo::dm::{CommandKind, Data, Header, Item, Message, PlanStyle, plan};
use prose_mo::{BinaryLabel, Document, Profile, Property, WriteOptions, dm, rel13};

use crate::support::tree::Tree;
use crate::support::{self, assert_has};
use crate::{PROFILES, example, shapes};

fn convert(program: &str, flags: &[&str], input: impl AsRef<[u8]>) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("in"), input).unwrap();
    let output = Command::new(program)
        .args(flags)
        .args(["-k", "-o", "out", "in"])
        .current_dir(&folder)
        .output()
        .unwrap();
    std::fs::read(folder.path().join("out"))
        .unwrap_or_else(|_| panic!("{program}: {}", String::from_utf8_lossy(&output.stderr)))
}

fn decoded(wbxml: &[u8]) -> String {
    String::from_utf8(convert("wbxml2xml", &["-m", "0"], wbxml)).unwrap()
}

fn document() -> Document<rel13::Root> {
    let mut document = Document::<rel13::Root>::from_tnds(example("ddf/rel13.toml")).unwrap();
    document.to_con_ref.as_mut().unwrap().entries[0].con_ref = " <é&名> ".into();
    document
}

#[test]
#[ignore = "needs libwbxml2-utils"]
fn libwbxml_and_we_read_each_others_tnds() {
    for (profile, has_table) in
        PROFILES.into_iter().flat_map(|profile| [(profile, true), (profile, false)])
    {
        // libwbxml prints opaque data raw, which is XML only if it happens to be text.
        let options = WriteOptions::new()
            .profile(profile)
            .string_table(has_table)
            .binary_label(BinaryLabel::B64);
        let xml = document().to_tnds_with(&options).unwrap();
        let theirs = decoded(&document().to_wbxml_with(&options).unwrap());
        assert_eq!(Tree::from_xml(&theirs), Tree::from_xml(&xml));
        assert_eq!(Document::from_tnds(theirs), Ok(document()));
        for version in ["1.1", "1.2", "1.3"] {
            let flags = if has_table { &["-v", version][..] } else { &["-v", version, "-n"] };
            assert_eq!(Document::from_wbxml(&convert("xml2wbxml", flags, &xml)), Ok(document()));
        }
    }
    assert_has(
        decoded(&Document::new(shapes::BinLeaf::new(*b"raw")).to_wbxml().unwrap()),
        "<bin/></Format><Type><MIME>text/plain</MIME></Type></RTProperties><Value>raw<",
    );
}

#[test]
#[ignore = "needs libwbxml2-utils"]
fn libwbxml_and_we_read_each_others_messages() {
    let mut wanted = document();
    (
        wanted.direct_communication_policy_not_in_eutran,
        wanted.public_safety_discovery_policy_not_in_eutran,
    ) = (None, None);
    let empty = Document::new(rel13::Root::new()).with_node_name("Example");
    let mut commands = plan(&empty, &wanted, PlanStyle::Subtrees).unwrap();
    commands.push(dm::Command::new(
        CommandKind::Atomic(plan(&empty, &wanted, PlanStyle::Leaves).unwrap()),
        Vec::new(),
    ));
    commands.push(dm::Command::new(CommandKind::Get, vec![Item::new("./Example?list=TNDS")]));
    let message = Message::new(Header::new("server", "device"), commands);
    assert!(matches!(message.commands[0].items[0].data, Data::Tnds(_)));

    let theirs = decoded(&message.to_wbxml().unwrap());
    assert_has(&theirs, "<NodeName>MonitoringPolicy</NodeName>");
    assert_eq!(Message::read(&theirs).as_ref(), Ok(&message));
    assert_eq!(
        Message::read(convert("xml2wbxml", &["-v", "1.2"], message.to_xml().unwrap())),
        Ok(message)
    );
}

#[test]
#[ignore = "needs libxml2-utils and PROSE_MO_CORPUS"]
fn what_we_write_is_valid_against_the_dtd() {
    let mut every_format = Document::<shapes::Root>::from_tnds(example("tests/cases/shapes.xml"))
        .unwrap()
        .with_node_path("./Vendor");
    for property in [
        Property::VerNo,
        Property::TStamp,
        Property::Title,
        Property::Size,
        Property::Name,
        Property::Acl,
    ] {
        every_format.set_property("Formats/ChrLeaf", property, Some("1")).unwrap();
    }
    let options = [Profile::Standard, Profile::Flat]
        .map(|profile| WriteOptions::new().profile(profile).indent(profile == Profile::Flat));
    for xml in options
        .iter()
        .flat_map(|options| [document().to_tnds_with(options), every_format.to_tnds_with(options)])
    {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, xml.unwrap().replace(" xmlns=\"syncml:dmddf1.2\"", "")).unwrap();
        let output = Command::new("xmllint")
            .args(["--noout", "--nonet", "--dtdvalid"])
            .args([&support::corpus("dtd/dm_ddf-v1_2.dtd"), file.path()])
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}
