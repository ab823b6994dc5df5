//! `validate`, `convert`, `plan` and `apply`.

use crate::Desk;
use crate::support::assert_has;

const GOOD: &str = "tests/cases/good.tnds.xml";

#[test]
fn validate_places_violations_in_all_three_forms() {
    let desk = Desk::new();
    desk.ok("convert tests/cases/two-faults.tnds.xml --to json -o faults.json");
    desk.ok("convert tests/cases/two-faults.tnds.xml --to wbxml -o faults.wbxml");
    let lines = desk
        .run("validate ddf/rel13.toml tests/cases/two-faults.tnds.xml faults.json faults.wbxml")
        .with_status(1)
        .stdout;
    assert_eq!(lines.lines().count(), 6);
    assert_has(
        &lines,
        "two-faults.tnds.xml:10:9: ProSe/AnnouncingPolicy/home/PLMN: expected 5 or 6 digits, found `001-01`\n",
    );
    assert_has(
        &lines,
        "faults.json:6:9: ProSe/AnnouncingPolicy/home/ValidityTimerT4005: expected an integer from 1 to 525600, found 0\n",
    );
    assert_has(&lines, "faults.wbxml: byte ");
    desk.write("cut.json", "{\"ProSe\":\n [");
    assert_has(desk.run("validate ddf/rel13.toml cut.json").with_status(1).stdout, "cut.json:2:");
}

#[test]
fn lenient_reading_warns_and_keeps() {
    let run = Desk::new()
        .run("convert tests/cases/misspelt.tnds.xml --schema ddf/rel13.toml --lenient --to list")
        .with_status(0);
    assert_has(run.stderr, "ProSe/AnnouncingPolicy/home/Rnage: the DDF has no such node");
    assert_has(run.stdout, "ProSe/AnnouncingPolicy/home/Rnage = \"2\"\n");
}

#[test]
fn convert_keeps_the_tree_through_every_form_with_a_schema_or_without() {
    let desk = Desk::new();
    let example = desk.ok("example tests/cases/shapes.xml");
    desk.write("0", &example);
    for schema in ["", " --schema tests/cases/shapes.xml"] {
        desk.ok(&format!("convert 0 --to wbxml --profile flat -o 1{schema}"));
        desk.ok(&format!("convert 1 --to json -o 2{schema}"));
        assert_eq!(desk.ok(&format!("convert 2 --to tnds{schema}")), example);
    }
}

#[test]
fn a_file_may_have_several_top_nodes() {
    let desk = Desk::new();
    let kiosk = |scope: &str, leaf: &str| {
        format!(
            "<Node><NodeName>Kiosk</NodeName><Path>./{scope}/Vendor/MSFT</Path><Node><NodeName>{leaf}</NodeName><Value>1</Value></Node></Node>"
        )
    };
    desk.write(
        "both.xml",
        format!("<MgmtTree>{}{}</MgmtTree>", kiosk("User", "Wallpaper"), kiosk("Device", "Camera")),
    );
    desk.ok(
        "convert both.xml --schema tests/schemas/windows.xml --to tnds --profile flat -o flat.xml",
    );
    assert_eq!(
        desk.ok("convert flat.xml --to list"),
        "./User/Vendor/MSFT/Kiosk/Wallpaper = \"1\"\n./Device/Vendor/MSFT/Kiosk/Camera = 1\n"
    );
    assert_has(desk.run("convert both.xml --to json").with_status(1).stderr, "two top nodes");
}

#[test]
fn the_plain_profile_says_what_it_leaves_out() {
    let desk = Desk::new();
    desk.write("acl.json", r#"{"A": {"B": {"/ACL": "Get=*", "/Value": "x"}}}"#);
    assert_has(
        desk.run("convert acl.json --to tnds --profile plain").with_status(0).stderr,
        "A/B: the plain profile has no room for `ACL`",
    );
}

#[test]
fn apply_needs_the_grant_and_the_acl_for_a_plan() {
    let desk = Desk::new();
    desk.write("empty.json", r#"{"ProSe": {}}"#);
    for flags in ["", " --leaves --atomic", " --to wbxml", " --embed document"] {
        desk.ok(&format!("plan ddf/rel13.toml empty.json {GOOD} --server me -o message{flags}"));
        let apply = |flags: &str| {
            desk.ok(&format!("apply ddf/rel13.toml empty.json message --to xml -o new.json{flags}"))
        };
        assert_has(apply(""), "<Data>405</Data>");
        assert_has(
            apply(" --grant-all --acl Add=me&Replace=me --server other"),
            "<Data>425</Data>",
        );
        assert_eq!(desk.ok("convert new.json --to list"), "ProSe\n");
        apply(" --grant-all --acl Add=me&Replace=me");
        assert_eq!(
            desk.read("new.json"),
            desk.ok(&format!("convert {GOOD} --schema ddf/rel13.toml --to json"))
        );
    }
}

#[test]
fn json_is_known_below_a_comment_or_a_fence() {
    let desk = Desk::new();
    for text in ["// <A>\n{\"A\": 1}", "/* c */ {\"A\": 1}", "# A note\n```json\n{\"A\": 1}\n```\n"]
    {
        desk.write("kept.json", text);
        assert_eq!(desk.run("convert kept.json --to list").with_status(0).stdout, "A = 1\n");
    }
}
