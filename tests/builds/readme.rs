//! The README's downstream crate, built from the README's own text.

use crate::support::scratch::Scratch;
use crate::support::{self, assert_has};

#[test]
fn the_downstream_example_runs() {
    let (readme, scratch) = (
        support::read("README.md"),
        Scratch::new("device", "2024", &["prose-mo-types"], &["prose-mo-build"]),
    );
    for file in ["build.rs", "src/main.rs", "ddf/device.xml"] {
        let text = support::read(&format!("examples/device/{file}"));
        if file.ends_with(".rs") {
            assert_has(&readme, &format!("```rust\n// {file}\n{text}```"));
        }
        scratch.write(file, text);
    }
    assert_eq!(scratch.cargo("run").0, "gateway-7: main is dm.example\n");
}

#[test]
fn the_code_beside_the_figure_is_what_is_generated() {
    let (page, golden) = (support::read("docs/types.md"), support::read("tests/golden/device.rs"));
    let excerpt =
        page.split("```rust,ignore\n// generated\n").nth(1).unwrap().split("```").next().unwrap();
    let mut generated = golden.lines().map(str::trim);
    for line in excerpt.lines().map(str::trim) {
        assert!(generated.any(|own| own == line), "{line}");
    }
}
