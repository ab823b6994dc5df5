//! `prose_mo_build::Config`.

use std::fs;

use prose_mo_build::Config;

use crate::support::ddf::{leaf, top};
use crate::support::{self, assert_has};

fn generate(config: &Config) -> Result<String, prose_mo_build::Error> {
    config.generate(&support::load("examples/device/ddf/device.xml"))
}

#[test]
fn derives_and_attributes_go_on_the_chosen_types() {
    let code = generate(
        Config::new()
            .derive("Servers/<X>", "Eq, Hash, Clone")
            .attribute("Servers/<X>", "#[non_exhaustive]"),
    )
    .unwrap();
    assert_has(
        &code,
        "#[derive(Clone, Debug, PartialEq, Eq, Hash)]\n        #[non_exhaustive]\n        pub struct Entry",
    );
    assert_eq!(code.matches("non_exhaustive").count(), 1);
    assert_has(
        generate(Config::new().derive("Sevrers", "Eq")).unwrap_err(),
        "the nearest path is `Servers`",
    );
    assert_has(
        generate(Config::new().attribute(".", "non_exhaustive")).unwrap_err(),
        "expected attributes",
    );
}

#[test]
fn a_derive_that_cannot_hold_names_the_node_in_its_way() {
    let shapes = support::load("tests/cases/shapes.xml");
    let derive = |selector, derives| Config::new().derive(selector, derives).generate(&shapes);
    for (selector, derives, message) in [
        (
            "Formats/FloatLeaf",
            "Eq, core::hash::Hash",
            "`Eq`, `Hash`, since `Shapes/Formats/FloatLeaf` is a float",
        ),
        ("Formats/ChrLeaf", "Copy", "`Copy`, since `Shapes/Formats/ChrLeaf` holds text"),
        ("Ext", "PartialOrd", "`Shapes/Ext` is an open subtree"),
        ("Leaves", "Copy", "`Shapes/Leaves/<X>` has a name that the document gives"),
    ] {
        assert_has(derive(selector, derives).unwrap_err(), message);
    }
    let both = Config::new().derive("**", "Eq").derive(".", "Eq").generate(&shapes);
    assert_has(both.unwrap_err(), "`Eq`, since `Shapes/Formats/FloatLeaf` is a float");
}

#[test]
fn the_annexes_have_eq_hash_and_empty_lists() {
    let roots = std::collections::HashSet::from([prose_mo::rel13::Root::new(), Default::default()]);
    assert_eq!(roots.len(), 1);
    assert!(prose_mo::rel12::AnnouncingPolicy::default().is_empty());
}

#[test]
fn docs_and_the_runtime_path_are_options() {
    let code = generate(Config::new().docs(false).runtime_path("crate::mo")).unwrap();
    assert!(
        !code.contains("///")
            && !code.contains("prose_mo_types")
            && code.contains("use crate::mo::__v1")
    );
    assert_has(
        generate(Config::new().runtime_path("super::mo")).unwrap_err(),
        "a crate's name or with `crate`",
    );
}

#[test]
fn a_folder_gives_a_module_for_each_schema_and_unchanged_files_are_left_alone() {
    let scratch = tempfile::tempdir().unwrap();
    let (input, output) = (scratch.path().join("ddf"), scratch.path().join("out"));
    fs::create_dir(&input).unwrap();
    for (name, text) in [
        ("a.xml", top(&leaf("A", "int"))),
        ("a.toml", "ddf = 'a.xml'\nnode.A.name = 'B'".into()),
        ("24.368-type.ddf", top("")),
        ("notes.md", "".into()),
    ] {
        fs::write(input.join(name), text).unwrap();
    }
    let compile = || Config::new().out_dir(&output).compile_dir(&input);
    compile().unwrap();
    assert_eq!(
        support::files(&output),
        ["24.368-type.rs", "a.rs", "ddf.rs"].map(|name| output.join(name))
    );
    assert_has(fs::read_to_string(output.join("a.rs")).unwrap(), "pub b: B,");
    assert_has(fs::read_to_string(output.join("ddf.rs")).unwrap(), "pub mod mo_24_368_type {");

    let module = fs::File::options().write(true).open(output.join("a.rs")).unwrap();
    module.set_modified(std::time::UNIX_EPOCH).unwrap();
    compile().unwrap();
    assert_eq!(module.metadata().unwrap().modified().unwrap(), std::time::UNIX_EPOCH);

    fs::write(scratch.path().join("a.xml"), top("")).unwrap();
    assert_has(
        Config::new().out_dir(&output).compile(scratch.path().join("a.xml")).unwrap_err(),
        "would be one module",
    );
    fs::write(input.join("24.368-type.xml"), top("")).unwrap();
    assert_has(compile().unwrap_err(), "would be one module");
}
