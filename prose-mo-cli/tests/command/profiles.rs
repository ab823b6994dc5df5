//! `validate` and `convert` on SyncML.

use serde_json::{Value, json};

use crate::Desk;
use crate::support::assert_has;

const KIOSK: &str = "./Device/Vendor/MSFT/Policy/Config/Kiosk";

fn replace(uri: &str, format: &str, data: &str) -> String {
    format!(
        "<Replace><Item>\n<Target><LocURI>{uri}</LocURI></Target>\n\
         <Meta><Format>{format}</Format></Meta><Data>{data}</Data></Item></Replace>\n"
    )
}

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("good.xml", replace(&format!("{KIOSK}/Timeout"), "int", "5"));
    desk.write("old.xml", replace(&format!("{KIOSK}/OldShell"), "chr", "sh"));
    desk.write("bad.xml", replace(&format!("{KIOSK}/Timeout"), "int", "0"));
    desk.write("other.xml", replace("./Vendor/MSFT/Maps/Size", "int", "0"));
    desk
}

#[test]
fn a_good_profile_passes_in_silence_and_only_errors_fail() {
    let desk = desk();
    let run = desk.run("validate tests/cases/csp good.xml").with_status(0);
    assert_eq!(run.stdout + &run.stderr, "");
    assert_eq!(
        desk.ok("validate tests/cases/csp old.xml"),
        format!("old.xml:2:9: warning: {KIOSK}/OldShell: the DDF marks `OldShell` as deprecated\n")
    );
    assert_eq!(
        desk.run("validate tests/cases/csp bad.xml good.xml").with_status(1).stdout,
        format!("bad.xml:3:34: {KIOSK}/Timeout: expected an integer from 1 to 60, found 0\n")
    );
    desk.run("validate tests/cases/csp other.xml").with_status(1);
    assert_has(
        desk.ok("validate tests/cases/csp other.xml --lenient"),
        "warning: ./Vendor/MSFT/Maps",
    );
    desk.run("validate tests/cases/csp absent.xml bad.xml").with_status(2);
}

#[test]
fn a_faulty_ddf_does_not_stop_the_others() {
    let desk = desk();
    desk.write("tests/cases/csp/Broken.xml", "<MgmtTree><Node>");
    assert_has(desk.run("validate tests/cases/csp good.xml").with_status(0).stderr, "Broken.xml");
    assert_has(desk.run("validate tests/cases/csp bad.xml").with_status(1).stdout, "found 0");
}

#[test]
fn json_has_the_findings_of_profiles_and_of_documents() {
    let desk = desk();
    desk.write("part.json", r#"{"Kiosk": {"Timeout": 0}}"#);
    desk.write("cut.xml", "<Replace>");
    assert_eq!(desk.ok("validate tests/cases/csp good.xml --json"), "[]\n");
    let run = desk.run("validate tests/cases/csp old.xml part.json cut.xml --partial --json");
    let findings: Vec<Value> = serde_json::from_str(&run.with_status(1).stdout).unwrap();
    assert_eq!(
        findings[0],
        json!({
            "file": "old.xml", "line": 2, "column": 9, "offset": null, "severity": "warning",
            "kind": "deprecated", "uri": format!("{KIOSK}/OldShell"),
            "message": "the DDF marks `OldShell` as deprecated",
        })
    );
    let kinds = Vec::from_iter(findings.iter().map(|finding| &finding["kind"]));
    assert_eq!(kinds, ["deprecated", "value", "syntax"]);
}

#[test]
fn a_profile_goes_to_wbxml_and_back() {
    let desk = desk();
    desk.ok("convert bad.xml --to wbxml -o bad.wbxml");
    assert_eq!(
        desk.ok("convert bad.wbxml --to xml --compact"),
        desk.read("bad.xml")
            .replace('\n', "")
            .replace("<Format>", "<Format xmlns=\"syncml:metinf\">")
    );
    assert_has(
        desk.run("validate tests/cases/csp bad.wbxml").with_status(1).stdout,
        "bad.wbxml: byte ",
    );
    let run = desk.run("convert bad.xml --to list --schema tests/cases/csp").with_status(1);
    assert!(run.stdout.is_empty() && run.stderr.contains("found 0"));
    assert_has(desk.run("convert bad.xml --to json").with_status(1).stderr, "no form in JSON");
}

#[test]
fn a_list_names_codes_and_masks_credentials() {
    let desk = Desk::new();
    let secret = replace("./DMAcc/a/AAuthSecret", "chr", "hush");
    let tree = "<MgmtTree><Node><NodeName>a</NodeName><Node><NodeName>Password</NodeName>\
        <Value>hush</Value></Node><Node><NodeName>User</NodeName><Value>u\u{9B}</Value></Node></Node></MgmtTree>";
    desk.write(
        "message.xml",
        format!(
            "<SyncML><SyncHdr><SessionID>7</SessionID><MsgID>2</MsgID><Target><LocURI>d</LocURI></Target>\
             <Source><LocURI>s</LocURI></Source><Cred><Meta><Type>syncml:auth-basic</Type></Meta>\
             <Data>hush</Data></Cred></SyncHdr><SyncBody>\
             <Status><CmdID>1</CmdID><MsgRef>1</MsgRef><CmdRef>0</CmdRef><Cmd>SyncHdr</Cmd>\
             <Chal><Meta><NextNonce>hush</NextNonce></Meta></Chal><Data>401</Data></Status>\
             <Alert><CmdID>2</CmdID><Data>1222</Data></Alert>\
             <Atomic><CmdID>3</CmdID>{secret}{}</Atomic><Final/></SyncBody></SyncML>",
            replace("./a", "xml", tree)
        ),
    );
    let expected = [
        "SyncHdr: session 7, message 2, from s to d, credentials syncml:auth-basic ***, final",
        "Status 1 for SyncHdr 0 of message 1: 401 invalid credentials, challenge ***",
        "Alert 2: 1222 next message",
        "Atomic 3",
        "  Replace ./DMAcc/a/AAuthSecret (chr) = ***",
        "  Replace ./a (xml, application/vnd.syncml.dmtnds+xml)",
        "    a/Password = ***",
        "    a/User = \"u\\u{9b}\"",
    ];
    assert_eq!(Vec::from_iter(desk.ok("convert message.xml --to list").lines()), expected);
}
