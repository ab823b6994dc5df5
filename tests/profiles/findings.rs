//! What the checker says, and what it leaves alone.

use prose_mo::dm::{Checker, Header, Message, PlanStyle, Script, plan};
use prose_mo::{Document, Schema, rel13};

use crate::support::{self, assert_has};
use crate::{CONFIG, check, command, envelope, windows};

const TUNNEL: &str = "./Vendor/MSFT/Tunnel";

/// `~` stands for the device's policies, and `^` for the tunnel provider.
fn short(verb: &str, uri: &str, format: &str, data: &str) -> String {
    let uri = match uri.split_at(1) {
        ("~", rest) => format!("{CONFIG}/{rest}"),
        ("^", rest) => format!("{TUNNEL}/{rest}"),
        _ => uri.into(),
    };
    command(verb, &uri, format, data)
}

fn atomic(commands: &str) -> String {
    format!("<Atomic>{commands}</Atomic>")
}

#[track_caller]
fn assert_one(schema: &Schema, xml: &str, is_error: bool, words: &str) {
    let findings = check(schema, xml);
    assert!(findings.len() == 1 && findings[0].is_error() == is_error, "{xml}{findings:#?}");
    assert_has(&findings[0], words);
}

#[test]
fn good_profiles_pass_in_silence() {
    let schema = windows();
    let entry = [
        short("Add", "^Profiles/a%2Fb", "node", ""),
        short("Add", "^Profiles/My%20VPN", "", ""),
        short("Add", "^Profiles/a/Method", "", "Eap"),
        short("Add", "^Profiles/a/Interfaces", "chr", "LAN, Wireless"),
        short("Add", "^Profiles/a/Rules", "xml", "<rules><rule/></rules>"),
        short("Exec", "^Reset", "", ""),
    ];
    let timeout = |verb, format, data| short(verb, "~Kiosk/Timeout", format, data);
    for xml in [
        atomic(&entry.concat()),
        timeout("Add", "", "")
            + &timeout("Replace", "int", " 0x10\n")
            + &timeout("Replace", "int", "16"),
        timeout("Add", "int", "1") + &timeout("Delete", "chr", "") + &timeout("Add", "int", "2"),
        short("Replace", "./Vendor/MSFT/Policy/Config/Kiosk/AllowCamera", "int", "0"),
        short("Replace", "./Device/Vendor/MSFT/Tunnel/Enabled", "bool", "True"),
        short(
            "Replace",
            "~Kiosk/Banner",
            "chr",
            "\n<![CDATA[<Enabled/>\n<Data id='a' value='b'/>]]>\n",
        ),
        short("Replace", "~Acme~Policy~Main/Token", "chr", "&lt;disabled/>"),
        short("Replace", "~Acme~Policy~Main/Level", "int", "3"),
        short("Delete", "^Profiles/a", "", ""),
        short("Delete", "~Kiosk/OldShell", "", ""),
        short("Exec", "^Reset", "chr", " "),
        short("Get", "./Vendor/MSFT/Policy/Result/Kiosk/Timeout", "", ""),
        short("Get", "^Profiles?list=StructData", "", "") + &short("Get", ".", "", ""),
        short("Replace", "^Profiles?prop=ACL", "chr", "Get=*"),
        short("Get", "^Enabled", "", "").replace("<Get>", "<Get><CmdID>$CmdID$</CmdID>").repeat(2),
        atomic(&format!("<Meta><Format>int</Format></Meta>{}", timeout("Add", "", "5"))),
    ] {
        assert_eq!(check(&schema, &xml), [], "{xml}");
    }
}

#[test]
fn an_unknown_node_gets_what_was_meant() {
    let schema = windows();
    for (uri, advice, is_slip) in [
        ("~Kiosk/Timeuot", "unknown node `Timeuot`; did you mean `Timeout`?", true),
        ("~Kisok/Timeout", "unknown node `Kisok`; did you mean `Kiosk`?", true),
        ("./Vendor/MSFT/Policy/Result/Kiosk/Timout", "did you mean `Timeout`?", true),
        ("~kiosk/Timeout", "did you mean `Kiosk`? Here its case differs", true),
        ("./vendor/MSFT/Tunnel", "did you mean `Vendor`?", true),
        (".Device/Vendor/MSFT/Tunnel", "did you mean `Device`?", true),
        ("~Kiosk/ Timeout", "did you mean `Timeout`? Here it has a stray space", true),
        ("~Kiosk/Time\u{200B}out", "stray space", true),
        ("^Profiles/a /Status", "did you mean `a`? Here it has a stray space", true),
        (
            "~Desktop/Wallpaper",
            "only under `./User`: did you mean `./User/Vendor/MSFT/Policy/Config/Desktop/Wallpaper`?",
            true,
        ),
        ("./User/Vendor/MSFT/Policy/Config/Kiosk/Timeout", "only under `./Device`", true),
        (
            "./Vendor/MSFT/Policy/Kiosk/Timeout",
            "`./Vendor/MSFT/Policy/Config/Kiosk/Timeout`?",
            true,
        ),
        ("~Kiosk/Timeout/Minutes", "below a leaf of format int", true),
        ("~Shell/Timeout", "Config/Kiosk/Timeout`?", false),
        ("~Kiosk/Brightness", "expected one of `AllowCamera`, `Banner`", false),
        ("~Camera/Zoom", "no schema covers `./Device/Vendor/MSFT/Policy/Config/Camera`", false),
        ("./Vendor/MSFT/Funnel/Width", "no schema covers `./Vendor/MSFT/Funnel`", false),
    ] {
        let xml = short("Get", uri, "", "");
        assert_one(&schema, &xml, true, advice);
        let findings = Checker::new().lenient(true).check(&schema, &Script::read(&xml).unwrap());
        assert_eq!(findings[0].is_error(), is_slip, "{uri}");
    }
}

#[test]
fn what_a_device_would_refuse_is_an_error() {
    let schema = windows();
    let get = short("Get", "^Enabled", "", "");
    for (xml, words) in [
        (short("Add", "^Enabled", "bool", "true"), "AccessType allows Get, Replace, found Add"),
        (short("Delete", "./Vendor/MSFT", "", ""), "takes no command but Get"),
        (short("Add", "~Kiosk/Timeout", "chr", "5"), "expected the Format int, found chr"),
        (short("Add", "~Kiosk/Timeout", "", "5"), "found none, which means chr"),
        (short("Add", "~Kiosk/Timeout", "integer", "5"), "found `integer`, which DM does not have"),
        (short("Add", "~Kiosk/Timeout", "int", "61"), "from 1 to 60, found 61"),
        (short("Add", "~Kiosk/Timeout", "int", ""), "from 1 to 60, found empty text"),
        (
            short("Add", "~Kiosk/AllowCamera", "int", "2"),
            "one of `0` (Not allowed), `1` (Allowed), found `2`",
        ),
        (
            atomic(&short("Add", "^Profiles/a/Interfaces", "", "Lan,Wifi")),
            "found `Wifi` in the list",
        ),
        (atomic(&short("Add", "^Profiles/a", "node", "text")), "no value for an interior node"),
        (short("Add", "~Kiosk/Banner", "chr", "<enabled/>"), "expected text, found elements"),
        (short("Add", "~Acme~Policy/Token", "chr", "<enabled/>"), "expected text, found elements"),
        (short("Add", "~Kiosk/Banner", "chr", "1"), "expected an ADMX payload"),
        (short("Add", "~Acme~Policy/Token", "", "&lt;enabled/>&lt;data/>"), "in the ADMX payload"),
        (short("Get", "^Profiles/", "", ""), "a `/` at its end"),
        (short("Get", "^Profiles?list=All", "", ""), "found `?list=All`"),
        (short("Delete", "^Profiles/a?prop=ACL", "", ""), "no `?`"),
        (
            get.replace("<Get>", "<Get><CmdID>7</CmdID>").repeat(2),
            "`7` is repeated; the Get on line 1",
        ),
        (get.replace("Get", "Gte"), "found `<Gte>`; did you mean `<Get>`?"),
        (get.replace("</Item>", "<Date/></Item>"), "did you mean `<Data>`?"),
        (atomic(&get), "an Atomic cannot hold `<Get>`"),
        (atomic(&atomic("")), "an Atomic cannot hold `<Atomic>`"),
        ("<Delete/>".into(), "expected an `<Item>`"),
        ("<Delete><Item/></Delete>".into(), "expected a `<Target>`"),
        (envelope("").replace("DM/1.2", "DM/2.0"), "another version"),
    ] {
        assert_one(&schema, &xml, true, words);
    }
}

#[test]
fn what_a_device_may_take_is_a_warning() {
    let schema = windows();
    let entry = |leaf| short("Add", &format!("^Profiles/a/{leaf}"), "chr", "EAP");
    let twice = short("Replace", "^Enabled", "bool", "1")
        + &short("Replace", "./Device/Vendor/MSFT/Tunnel/Enabled", "bool", "false");
    for (xml, words) in [
        (short("Add", "~Kiosk/OldShell", "chr", "a"), "marks `OldShell` as deprecated"),
        (entry("Method") + &entry("Password"), "the commands on `a` to be in an Atomic"),
        (twice, "set twice: to `true` on line 1, and here to `false`"),
    ] {
        assert_one(&schema, &xml, false, words);
    }
}

#[test]
fn a_finding_points_at_the_part_that_is_wrong() {
    let place = |uri, format, data| {
        let xml = short("Add", uri, format, data).replace("><", ">\n  <");
        let findings = check(&windows(), xml);
        let violation = findings[0].violation();
        assert_eq!(violation.uri(), uri.replace('~', &format!("{CONFIG}/")));
        (violation.line().unwrap(), violation.column().unwrap())
    };
    assert_eq!(
        place("~Kiosk/ThisNameMakesTheUriLongerThanAnExcerptOfOtherTextMayBe", "int", "1"),
        (4, 3)
    );
    assert_eq!(place("~Kiosk/Timeout", "chr", "1"), (7, 3));
    assert_eq!(place("~Kiosk/Timeout", "int", "0"), (9, 3));
}

#[test]
fn plans_for_the_annex_pass_and_their_tnds_is_checked() {
    let schema = Schema::of::<rel13::Root>();
    let new =
        Document::<rel13::Root>::from_tnds(support::read("tests/cases/good.tnds.xml")).unwrap();
    let old = Document::<rel13::Root>::default().with_node_name("ProSe");
    for style in [PlanStyle::Leaves, PlanStyle::Subtrees] {
        let message = Message::new(Header::new("s", "d"), plan(&old, &new, style).unwrap());
        let xml = message.to_xml().unwrap();
        assert_eq!(check(&schema, &xml), []);
        assert_eq!(check(&schema, message.to_wbxml().unwrap()), []);
        let uri = "./ProSe/AnnouncingPolicy/home";
        assert_one(
            &schema,
            &xml.replace("00101", "1"),
            true,
            &format!("{uri}/PLMN: expected 5 or 6 digits"),
        );
        assert_one(&schema, &xml.replace("Range<", "Rnage<"), true, "did you mean `Range`?");
    }
}
