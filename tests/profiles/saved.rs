//! One profile, in the ways that people save it.

use prose_mo::dm::{Checker, Script};

use crate::support::random::{for_seeds, mutate, pick};
use crate::support::utf16;
use crate::{CONFIG, check, command, windows};

fn profile(timeout: &str) -> String {
    let banner = "&lt;enabled/&gt;&lt;data id=\"Text\" value=\"Café\"/&gt;";
    command("Replace", &format!("{CONFIG}/Kiosk/Banner"), "chr", banner)
        + &command("Replace", &format!("{CONFIG}/Kiosk/Timeout"), "int", timeout)
}

/// Each keeps the second command on the second line.
fn ways(text: &str) -> Vec<Vec<u8>> {
    let declared = |label| format!("<?xml version=\"1.0\" encoding=\"{label}\"?>{text}");
    let prefixed = text.replace("<Format", "<A:Format").replace("</Format", "</A:Format");
    let texts = [
        format!("\u{FEFF}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        declared("utf-16"),
        format!(" \t{}", declared("UTF-8")),
        text.replace("<Item>", "<!-- <Item> --><Item>").replace("</Data>", "<!-- é --></Data>"),
        text.replace("<Data>", "<Data><![CDATA[")
            .replace("</Data>", "]]></Data>")
            .replace("&lt;", "<")
            .replace("&gt;", ">"),
        text.replace("<LocURI>", "<LocURI> \t").replace("</LocURI>", " </LocURI>"),
        text.replace("<Replace>", "<Replace xmlns='SYNCML:SYNCML1.2'>")
            .replace("<Format>", "<Format xmlns='syncml:metinf'> "),
        prefixed.replace("<Meta>", "<Meta xmlns:A='syncml:metinf'>"),
        prefixed,
        text.replace("<Meta>", "<Meta><MetInf>").replace("</Meta>", "</MetInf></Meta>"),
    ];
    let mut ways = Vec::from_iter(texts.map(String::into_bytes));
    ways.push(utf16(&format!("\u{FEFF}{}", declared("utf-16")), u16::to_le_bytes));
    ways.push(utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes));
    ways.push(declared("windows-1252").chars().map(|c| c as u8).collect());
    ways
}

#[test]
fn each_way_gives_the_same_commands_and_the_same_line() {
    let (schema, expected) = (windows(), Script::read(profile("5")).unwrap().commands);
    for (good, bad) in ways(&profile("5")).into_iter().zip(ways(&profile("0"))) {
        let shown = String::from_utf8_lossy(&good);
        assert!(Script::recognises(&good), "{shown}");
        assert_eq!(Script::read(&good).unwrap().commands, expected, "{shown}");
        assert_eq!(check(&schema, &good), [], "{shown}");
        let lines =
            Vec::from_iter(check(&schema, bad).iter().map(|found| found.violation().line()));
        assert_eq!(lines, [Some(2)], "{shown}");
    }
}

#[test]
fn a_damaged_file_is_refused_or_checked_and_each_fault_has_a_place() {
    let (schema, mut samples) = (windows(), ways(&profile("5")));
    samples.push(Script::read(profile("5")).unwrap().to_wbxml().unwrap());
    let mut checked = 0;
    for_seeds(3000, |rng| {
        let sample = pick(rng, &samples);
        let bytes = mutate(rng, &sample);
        let faults = match Script::read(&bytes) {
            Err(error) => error.violations().to_vec(),
            Ok(script) => {
                checked += 1;
                let findings = Checker::new().check(&schema, &script);
                findings.iter().map(|finding| finding.violation().clone()).collect()
            }
        };
        for fault in faults {
            assert!(fault.line().or(fault.offset()).is_some(), "{fault}");
        }
    });
    assert!(checked > 100, "{checked}");
}
