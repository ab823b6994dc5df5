//! What the compiler says of mistakes. After a change, `TRYBUILD=overwrite` writes the messages anew.

use std::path::Path;

use crate::support;

#[test]
fn mistakes_are_compile_errors() {
    // The macros look for schemas in the crate that is being compiled, which is trybuild's own.
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/prose-mo");
    std::fs::create_dir_all(&project).unwrap();
    let others = [
        "tests/cases/names.xml",
        "tests/cases/shapes.xml",
        "tests/schemas/listed.toml",
        "tests/schemas/listed.xml",
        "tests/schemas/managed.xml",
        "tests/schemas/windows.xml",
        "examples/device/ddf/device.xml",
    ]
    .map(support::repository);
    for schema in support::files(&support::repository("tests/ui/schemas")).into_iter().chain(others)
    {
        std::fs::copy(&schema, project.join(schema.file_name().unwrap())).unwrap();
    }
    let cases = trybuild::TestCases::new();
    cases.pass("tests/ui/pass/*.rs");
    cases.compile_fail("tests/ui/fail/*.rs");
}
