//! Options that depend on the user's manifest.

use crate::support::ddf::{leaf, node, occurs, top};
use crate::support::scratch::Scratch;
use crate::support::{self, assert_has};

#[test]
fn a_build_names_the_nodes_that_a_pattern_passes_over() {
    let scratch = Scratch::new("passed", "2024", &["prose-mo-types"], &["prose-mo-build"]);
    let options = r#".derive("**", "Eq, Hash, Default")"#;
    scratch.write(
        "build.rs",
        format!(
            "fn main() {{ prose_mo_build::Config::new(){options}.compile(\"mo.xml\").unwrap() }}"
        ),
    );
    let group = |name, format| node(name, "node", "", &leaf("Value", format));
    scratch.write("mo.xml", top(&(group("Area", "float") + &group("Day", "date"))));
    scratch.write(
        "src/lib.rs",
        "prose_mo_types::include_mo!(\"mo\");\n\
         pub fn days() -> std::collections::HashSet<Day> { [Root::default().day].into() }",
    );
    let messages = scratch.cargo("build").1;
    assert_has(
        &messages,
        "`Top/Area/Value` is a float, so it and the types that need it go without `Eq`, `Hash`",
    );
    assert_has(&messages, "`Top/Day/Value` may not hold its derived `Default`");
}

#[test]
fn a_ddf_too_deep_for_rustc_compiles_with_the_line_that_its_warning_gives() {
    let lists = |levels| {
        let wrap = |inner: String, _| node("", "node", &occurs("ZeroOrMore"), &inner);
        support::parse(top(&(0..levels).fold(leaf("Value", "int"), wrap)))
    };
    let scratch = Scratch::new("deep", "2024", &["prose-mo-types"], &[]);
    for (levels, has_warning) in [(23, false), (24, true), (62, true)] {
        let schema = lists(levels);
        let findings = schema.findings();
        let warning =
            findings.iter().map(ToString::to_string).find(|text| text.contains("[too-deep]"));
        assert_eq!(warning.is_some(), has_warning);
        let line =
            warning.iter().flat_map(|text| text.split('`')).find(|part| part.starts_with("#!"));
        let module = prose_mo_build::Config::new().generate(&schema).unwrap();
        let usage =
            "pub fn send(root: Root) -> impl Send { println!(\"{:?}\", root.clone()); root }";
        scratch.write("src/lib.rs", [line.unwrap_or_default(), &module, usage].join("\n"));
        scratch.cargo("build");
    }
}

#[test]
fn serde_without_the_feature_is_one_error_that_names_it() {
    let scratch = Scratch::new("featureless", "2024", &["prose-mo-types"], &[]);
    let schema = support::load("examples/device/ddf/device.xml");
    scratch
        .write("src/lib.rs", prose_mo_build::Config::new().serde(true).generate(&schema).unwrap());
    let messages = scratch.failure("build");
    assert_has(&messages, "turn on the feature `serde` of `prose-mo-types`");
    assert_has(&messages, "due to 1 previous error");
}
