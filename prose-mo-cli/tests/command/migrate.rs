//! `prose-mo migrate`.

use crate::Desk;
use crate::support::assert_has;
use crate::support::ddf::{leaf, node, occurs, top, tree};

#[test]
fn a_loss_fails_unless_it_is_allowed() {
    let desk = Desk::new();
    desk.write("new.json", r#"{"P": {"ToConRef": {"a": {"ConRef": "x"}}}}"#);
    let arguments = "migrate ddf/rel13.toml ddf/rel12.toml new.json";
    assert_eq!(desk.run(arguments).with_status(1).stdout, "");
    let run = desk.run(&format!("{arguments} --allow-loss")).with_status(0);
    assert_has(run.stderr, "P/ToConRef: cannot be carried");
    assert_eq!(run.stdout, "{\n  \"P\": {}\n}\n");
}

#[test]
fn what_a_new_subtree_needs_is_suggested_and_the_path_is_followed() {
    let desk = Desk::new();
    let under = |path: &str, children: &str| {
        top(children).replacen("</NodeName>", &format!("</NodeName><Path>{path}</Path>"), 1)
    };
    desk.write("old.xml", under("./A", &leaf("K", "int")));
    desk.write(
        "new.xml",
        under(
            "./B",
            &(leaf("K", "int")
                + &node(
                    "G",
                    "node",
                    "",
                    &node("", "node", &occurs("OneOrMore"), &leaf("P", "int")),
                )),
        ),
    );
    desk.ok("example old.xml -o doc");
    assert_has(
        desk.run("migrate old.xml new.xml doc").with_status(1).stderr,
        "--set 'G/entry1/P=1'",
    );
    assert_eq!(
        desk.ok("migrate old.xml new.xml doc --set G/entry1/P=1 --to list"),
        "./B/Top/K = 1\n./B/Top/G/entry1/P = 1\n"
    );
}

const RELEASES: &str = "migrate ddf/rel12.toml ddf/rel13.toml old.json --to list";

#[test]
fn a_flag_that_applies_nowhere_gets_a_warning() {
    let desk = Desk::new();
    desk.write(
        "old.json",
        r#"{"P": {"AnnouncingPolicy": {"a": {"PLMN": "00101", "ValidityTimerT4005": 5}}}}"#,
    );
    let useful = format!("{RELEASES} --set AnnouncingPolicy/<X>/Range=1");
    let quiet = desk.run(&useful).with_status(0);
    assert_eq!(quiet.stderr, "");
    let idle = "--set **/PLMN=00102 --rename **/ReporDataReceived=ReportDataReceived";
    let run = desk.run(&format!("{useful} {idle}")).with_status(0);
    assert_eq!(run.stdout, quiet.stdout);
    assert_eq!(
        Vec::from_iter(run.stderr.lines()),
        [
            "warning: old.json: **/ReporDataReceived: the new name `ReportDataReceived` applies nowhere: no such node is carried over",
            "warning: old.json: **/PLMN: the value `00102` applies nowhere: each such node is carried over, and keeps what it holds",
        ]
    );
}

const GROUP: &str = r#"{"P": {"GroupParameters": {"fire": {"AddressType": "IPv6", "IPMulticastAddress": "ff0e::1", "Layer2GroupID": "1"}}}}"#;

#[test]
fn a_misspelt_entry_is_named_beside_the_fault_that_it_causes() {
    let desk = Desk::new();
    desk.write("old.json", GROUP);
    let arguments = format!("{RELEASES} --set GroupParameters/frie/ApplicationLayerGroupID=x");
    let errors = desk.run(&arguments).with_status(1).stderr;
    assert_has(&errors, "P/GroupParameters/fire: expected the mandatory node");
    assert_has(
        &errors,
        "GroupParameters/frie/ApplicationLayerGroupID: the value `x` applies nowhere",
    );
}

#[test]
fn a_partial_document_need_not_become_whole() {
    let desk = Desk::new();
    desk.write("old.json", GROUP.replace(r#""AddressType": "IPv6", "#, ""));
    desk.run(RELEASES).with_status(1);
    assert_has(desk.ok(&format!("{RELEASES} --partial")), "fire/Layer2GroupID = ");
}

#[test]
fn a_flag_need_only_apply_under_one_of_several_roots() {
    let desk = Desk::new();
    let roots = |first: &str| {
        tree(
            &(node("A", "node", "", &leaf(first, "int"))
                + &node("B", "node", "", &leaf("K", "int"))),
        )
    };
    desk.write("old.xml", roots("Old"));
    desk.write("new.xml", roots("New"));
    desk.write("both.json", r#"{"A": {"Old": 1}, "B": {"K": 2}}"#);
    desk.write("one.json", r#"{"B": {"K": 2}}"#);
    let run = |file| {
        desk.run(&format!("migrate old.xml new.xml {file} --rename Old=New --to list"))
            .with_status(0)
    };
    let both = run("both.json");
    assert_has(both.stdout, "A/New = 1");
    assert_eq!(both.stderr, "");
    assert_has(run("one.json").stderr, "Old: the new name `New` applies nowhere");
}
