//! `prose-mo plan`.

use crate::support::assert_has;
use crate::{Desk, Run};

/// The names of the commands and their targets, in order.
fn outline(run: &Run) -> String {
    let document = roxmltree::Document::parse(&run.stdout).unwrap();
    let body = document.descendants().find(|node| node.has_tag_name("SyncBody")).unwrap();
    let words = body.descendants().filter_map(|node| match node.tag_name().name() {
        name @ ("Add" | "Replace" | "Delete" | "Sequence" | "Atomic") => Some(name),
        "LocURI" => node.text(),
        _ => None,
    });
    Vec::from_iter(words).join(" ")
}

fn plan(schema: &str, trees: &[&str], flags: &str) -> Run {
    let (desk, mut line) = (Desk::new(), format!("plan tests/{schema}.xml"));
    for (index, tree) in trees.iter().enumerate() {
        desk.write(&format!("{index}.json"), tree);
        line += &format!(" {index}.json");
    }
    desk.run(&(line + flags))
}

#[test]
fn a_default_is_sent_and_nothing_else() {
    let run = plan("cases/plan/shield", &[r#"{"Shield": {"Enabled": true}}"#], "").with_status(0);
    assert_eq!((&*outline(&run), &*run.stderr), ("Replace ./Vendor/MSFT/Shield/Enabled", ""));
}

#[test]
fn a_new_entry_gets_the_verbs_that_its_leaves_allow() {
    let outline = |run: &Run| outline(run).replace("./Device/Vendor/MSFT/Net/", "");
    let wanted = r#"{"Net": {"office": {"Profile": "p"}}}"#;
    assert_eq!(outline(&plan("cases/plan/net", &[wanted], "")), "Add office/Profile");
    assert_eq!(
        outline(&plan("cases/plan/net", &[wanted], " --peer oma --leaves")),
        "Sequence Add office Add office/Profile"
    );
    let filled = r#"{"Net": {"office": {"Profile": "p", "Origin": 0, "Status": 0}}}"#;
    let run = plan("cases/plan/net", &[r#"{"Net": {}}"#, filled], "").with_status(0);
    assert_eq!(outline(&run), "Sequence Add office/Profile Replace office/Origin");
    assert_has(&run.stderr, "warning: 1.json: ./Device/Vendor/MSFT/Net/office/Status: left out");
    let run = plan("cases/plan/net", &[filled, wanted], " --partial").with_status(0);
    assert_eq!(
        (&*outline(&run), &*run.stderr),
        ("", "note: the plan is empty: there is nothing to send\n")
    );
}

#[test]
fn what_depends_on_order_is_in_a_sequence() {
    let old = r#"{"Box": {"Label": "a", "Ext": {"X": "leaf"}}}"#;
    let new = r#"{"Box": {"/ACL": "Get=*", "Label": "b", "Ext": {"X": {"Y": "1"}, "E": {}}}}"#;
    assert_eq!(
        outline(&plan("cases/plan/box", &[old, new], " --leaves")).replace("./Box/", ""),
        "Sequence Replace Label Delete Ext/X Add Ext/X Add Ext/X/Y Add Ext/E Replace ./Box?prop=ACL"
    );
}

#[test]
fn a_subtree_has_whole_uris_or_is_asked_for_its_place() {
    let run = plan("schemas/managed", &[r#"{"Fixed": {"Level": 1}}"#], " --at Fixed");
    assert_eq!(outline(&run), "Replace ./Vendor/Box/Fixed/Level");
    let run = plan("schemas/managed", &[r#"{"Login": {"User": "u"}}"#], " --at Servers/<X>/Login");
    assert_has(run.with_status(1).stderr, "`\"/Path\"` in JSON");
    let placed = r#"{"Login": {"/Path": "./Vendor/Box/Servers/a", "User": "u"}}"#;
    let run = plan("schemas/managed", &[placed], " --at Servers/<X>/Login --peer windows");
    assert_eq!(outline(&run), "Add ./Vendor/Box/Servers/a/Login/User");
}

#[test]
fn bad_input_has_its_place_and_leaves_the_output_alone() {
    let desk = Desk::new();
    desk.write("wanted.json", "{\"Shield\":\n {\"Enabled\": \"maybe\"}}");
    desk.write("out.xml", "earlier");
    let run = desk.run("plan tests/cases/plan/shield.xml wanted.json -o out.xml").with_status(1);
    assert_has(
        run.stderr,
        "wanted.json:2:3: Shield/Enabled: expected true or false, found `maybe`",
    );
    assert_eq!(desk.read("out.xml"), "earlier");
}

#[test]
fn what_windows_would_refuse_has_a_warning() {
    let desk = Desk::new();
    let warnings = |wanted: &str| {
        desk.write("wanted.json", wanted);
        desk.run("plan tests/cases/csp wanted.json").with_status(0).stderr
    };
    assert_eq!(warnings(r#"{"Kiosk": {"Timeout": 5, "Banner": "<disabled/>"}}"#), "");
    assert_has(warnings(r#"{"Kiosk": {"Banner": "on"}}"#), "Banner: expected an ADMX payload");
    let misplaced = r#"{"Kiosk": {"/Path": "./Device/Vendor/MSFT/Policy", "Timeout": 5}}"#;
    assert_has(warnings(misplaced), "warning: wanted.json: ./Device/Vendor/MSFT/Policy/Kiosk/");
}

#[test]
fn a_policy_under_the_policy_root_is_told_its_place() {
    let desk = Desk::new();
    desk.write("wanted.json", r#"{"Policy": {"Config": {"Kiosk": {"Timeout": 5}}}}"#);
    let run = desk.run("plan tests/cases/csp wanted.json").with_status(1);
    assert_has(run.stderr, "make the area the top node");
}

#[test]
fn a_fragment_has_no_envelope_and_no_ids() {
    let wanted = [r#"{"Shield": {"Enabled": true}}"#];
    let run = plan("cases/plan/shield", &wanted, " --fragment --atomic").with_status(0);
    assert!(run.stdout.starts_with("<Atomic>\n  <Replace>\n    <Item>\n"), "{}", run.stdout);
    assert!(run.stdout.ends_with("</Atomic>\n") && !run.stdout.contains("CmdID"));
    for flag in ["--to wbxml", "--server s", "--device d"] {
        plan("cases/plan/shield", &wanted, &format!(" --fragment {flag}")).with_status(2);
    }
}
