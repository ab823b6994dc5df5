//! What all commands have in common.

use crate::Desk;
use crate::support::assert_has;

#[test]
fn every_command_has_help_with_examples_and_completions() {
    let desk = Desk::new();
    let completions = desk.ok("completions bash");
    assert_has(desk.ok("--help"), "Examples:");
    for command in [
        "generate",
        "example",
        "validate",
        "convert",
        "lint",
        "extract",
        "tree",
        "diff",
        "migrate",
        "apply",
        "plan",
        "completions",
    ] {
        assert_has(
            desk.ok(&format!("{command} --help")),
            &format!("Examples:\n  prose-mo {command} "),
        );
        assert_has(&completions, command);
    }
}

#[test]
fn the_status_tells_bad_input_from_bad_usage_and_missing_files() {
    let desk = Desk::new();
    desk.write("broken.xml", "<MgmtTree><Node></MgmtTree>");
    for (status, arguments) in [
        (1, "generate broken.xml"),
        (1, "lint broken.xml"),
        (1, "convert broken.xml --to json"),
        (1, "validate ddf/rel13.toml tests/cases/good.tnds.xml tests/cases/twice.tnds.xml"),
        (2, "validate ddf/rel13.toml absent.xml tests/cases/twice.tnds.xml"),
        (2, "generate absent.xml"),
        (2, "lint absent.xml"),
        (2, "generate ddf/rel13.toml -o absent/out.rs"),
        (2, "convert broken.xml --to yaml"),
        (2, "tree ddf/rel13.toml --at Nowhere"),
    ] {
        let run = desk.run(arguments).with_status(status);
        assert!(
            !(run.stdout + &run.stderr).contains('\u{1B}'),
            "colour without a terminal: {arguments}"
        );
    }
}

#[test]
fn a_failure_leaves_the_output_file_alone() {
    let desk = Desk::new();
    desk.write("out/kept", "before");
    desk.run("convert tests/cases/twice.tnds.xml --to json -o out/kept").with_status(1);
    assert_eq!(desk.read("out/kept"), "before");
    assert_eq!(desk.ok("convert tests/cases/good.tnds.xml --to json -o out/kept"), "");
    assert_has(desk.read("out/kept"), "00101");
    assert_eq!(crate::support::files(&desk.path("out")).len(), 1);
}

#[test]
#[cfg(unix)]
fn pipes_work_and_a_closed_one_is_no_failure() {
    let desk = Desk::new();
    desk.shell("prose-mo example - < ddf/rel12.xml | prose-mo convert - --to wbxml | prose-mo validate ddf/rel12.xml -").with_status(0);
    assert_has(
        desk.shell("cd ddf && prose-mo tree - < rel12.toml").with_status(0).stdout,
        "5 or 6 digits",
    );
    assert_eq!(
        desk.shell("(prose-mo generate ddf/rel13.toml; echo $? >&2) | head -c 1").stderr,
        "0\n"
    );
    desk.shell("prose-mo diff - - < ddf/rel12.xml").with_status(2);
}
