//! `prose-mo apply`.

use crate::support::{self, assert_has};
use crate::{Desk, Run};

/// A desk with the files of a case of the device's tests.
fn desk(case: &str) -> Desk {
    let desk = Desk::new();
    for file in support::files(&support::repository(&format!("tests/device/cases/{case}"))) {
        desk.write(&file.file_name().unwrap().to_string_lossy(), std::fs::read(&file).unwrap());
    }
    desk
}

fn message(meta: &str, body: &str) -> String {
    format!(
        "<SyncML><SyncHdr><VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID>\
         <MsgID>1</MsgID><Target><LocURI>d</LocURI></Target><Source><LocURI>s</LocURI></Source>{meta}\
         </SyncHdr><SyncBody>{body}<Final/></SyncBody></SyncML>"
    )
}

fn lines(run: &Run) -> Vec<&str> {
    run.stderr.lines().collect()
}

#[test]
fn each_failure_has_a_line_and_a_flag_makes_it_an_error() {
    let desk = desk("kiosk");
    let run = desk.run("apply ddf.xml state.json no-reason.xml").with_status(0);
    let [range, format, space] = lines(&run)[..] else { panic!("{}", run.stderr) };
    assert_has(range, "Kiosk/Timeout: expected an integer from 1 to 60, found 99 (Add 1 gets 415");
    assert_has(format, "expected the Format int, found");
    assert_has(space, "did you mean `Timeout`? (Add 3 gets 405, not allowed)");

    let run = desk.run("apply ddf.xml state.json atomic.xml --deny-failures").with_status(1);
    let [line] = lines(&run)[..] else { panic!("{}", run.stderr) };
    assert_has(line, "(Add 3 gets 415, unsupported type or format, so Atomic 1 fails)");
    assert_has(&run.stdout, "<Data>507</Data>");

    let run = desk.run("apply ddf.xml state.json device-prefix.xml --deny-failures").with_status(0);
    assert_eq!(run.stderr, "");
    desk.run("apply ddf.xml state.json device-prefix.xml --deny-failures --peer oma")
        .with_status(1);
}

#[test]
fn a_profile_needs_no_envelope_and_each_failure_has_its_place() {
    let desk = desk("kiosk");
    let profile = "<!-- Kiosk -->
<Replace><Item>
  <Target><LocURI>./Vendor/MSFT/Policy/Config/Kiosk/Timeout</LocURI></Target>
  <Meta><Format>int</Format></Meta>
  <Data>5</Data>
</Item></Replace>
";
    let faulty = [("Timeout", "Timeuot"), (">int<", ">chr<"), (">5<", ">99<")]
        .map(|(right, wrong)| profile.replace(right, wrong));
    desk.write("all.xml", format!("{profile}{}<Copy/>", faulty.concat()));
    let run =
        desk.run("apply ddf.xml state.json all.xml --deny-failures -o new.json").with_status(1);
    let expected = [("9:11", 2, 404), ("16:9", 3, 415), ("23:3", 4, 415), ("25:1", 5, 406)];
    assert_eq!(lines(&run).len(), expected.len(), "{}", run.stderr);
    for (line, (place, id, code)) in lines(&run).into_iter().zip(expected) {
        assert_has(line, &format!("error: all.xml:{place}: "));
        assert_has(line, &format!(" {id} gets {code}, "));
    }
    assert_has(desk.read("new.json"), r#""Timeout": 5"#);

    for (open, close) in
        [("<SyncBody>", "</SyncBody>"), ("<SyncML><SyncBody>", "</SyncBody></SyncML>")]
    {
        desk.write("body.xml", format!("{open}{profile}{close}"));
        assert_has(desk.ok("apply ddf.xml state.json body.xml --deny-failures"), "<Final/>");
    }
}

#[test]
fn a_tree_that_json_cannot_hold_leaves_the_state_alone() {
    let desk = desk("kiosk");
    desk.write("both/device.xml", desk.read("ddf.xml"));
    desk.write("both/user.xml", desk.read("ddf.xml").replace("./Device/", "./User/"));
    desk.write("user.xml", desk.read("device-prefix.xml").replace("./Vendor/", "./User/Vendor/"));
    let before = desk.read("state.json");
    let run = desk.run("apply both state.json user.xml --partial -o state.json").with_status(1);
    assert_has(&run.stderr, "`./Device/Vendor/MSFT/Policy/Config/Kiosk` and `./User/Vendor/");
    assert_has(run.stderr, "give STATE as TNDS");
    assert_eq!(desk.read("state.json"), before);
    desk.ok("convert state.json --schema both --partial --to tnds -o state.xml");
    desk.ok("apply both state.xml user.xml --partial --deny-failures -o state.xml");
    assert_has(desk.read("state.xml"), "<Path>./User/Vendor/MSFT/Policy/Config</Path>");
}

#[test]
fn a_ddf_that_lists_no_add_points_to_the_flag() {
    let desk = Desk::new();
    desk.write("state.json", r#"{"ProSe": {}}"#);
    desk.ok("plan ddf/rel13.toml state.json tests/cases/good.tnds.xml -o plan.xml");
    assert_has(desk.run("apply ddf/rel13.toml state.json plan.xml").stderr, "`--grant-all`");
    assert_eq!(desk.run("apply ddf/rel13.toml state.json plan.xml --grant-all").stderr, "");
}

#[test]
fn a_document_in_place_of_the_message_points_to_plan() {
    let run = desk("kiosk").run("apply ddf.xml state.json state.json").with_status(1);
    assert_has(run.stderr, "MESSAGE is SyncML, which `plan` makes");
}

#[test]
fn it_says_that_it_runs_no_exec() {
    let run = desk("add-without-format").run("apply ddf.xml state.json exec.xml").with_status(0);
    assert_has(run.stderr, "runs no Exec");
}

#[test]
fn a_partial_state_may_start_empty_and_stay_incomplete() {
    let desk = desk("default-value");
    let port = "<Add><CmdID>1</CmdID><Item><Target><LocURI>./Box/Acc/a/Port</LocURI></Target></Item></Add>";
    desk.write("port.xml", message("", port));
    assert_has(desk.run("apply ddf.xml state.json port.xml").stderr, "with `--partial`");
    desk.write("empty.json", r#"{"Box": {}}"#);
    desk.ok("apply ddf.xml empty.json port.xml --partial --deny-failures -o new.json");
    assert_eq!(
        String::from_iter(desk.read("new.json").split_whitespace()),
        r#"{"Box":{"Acc":{"a":{"Port":443}}}}"#
    );
}

#[test]
fn the_reply_is_indented_only_where_it_then_fits() {
    let desk = desk("default-value");
    let get =
        "<Get><CmdID>1</CmdID><Item><Target><LocURI>./Box/Label</LocURI></Target></Item></Get>";
    for (most, is_indented) in [(900, false), (9000, true)] {
        desk.write(
            "get.xml",
            message(&format!("<Meta><MaxMsgSize>{most}</MaxMsgSize></Meta>"), get),
        );
        let reply = desk.ok("apply ddf.xml state.json get.xml --deny-failures");
        assert_eq!((reply.len() <= most, reply.contains("\n  <")), (true, is_indented));
    }
}
