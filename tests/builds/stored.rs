//! Programs that were written against release 0.1.0 still build, and do what they did.

use crate::support::scratch::Scratch;
use crate::support::{self, assert_has};

/// A program that uses each line of `names.txt`.
fn uses_of_names() -> String {
    let uses = support::read("tests/stored/names.txt");
    let uses = uses.lines().map(|line| match line.split_once(' ').unwrap() {
        ("type", path) => format!("let _: Option<{path}>;\n"),
        ("value", path) => format!("let _ = {path};\n"),
        (_, field) => {
            let (path, field) = field.split_once('.').unwrap();
            format!("let _ = |node: {path}| node.{field};\n")
        }
    });
    format!(
        "use prose_mo::{{rel12, rel13}};\nmod names {{ prose_mo::include_mo!(\"names\"); }}\nfn main() {{\n{}}}\n",
        String::from_iter(uses)
    )
}

#[test]
fn programs_and_names_of_the_first_release_keep_working() {
    let scratch =
        Scratch::new("stored", "2024", &["prose-mo-types", "prose-mo-derive"], &["prose-mo-build"]);
    let manifest = std::fs::read_to_string(scratch.folder.join("Cargo.toml")).unwrap();
    scratch.write(
        "Cargo.toml",
        format!(
            "{manifest}prose-mo = {{ path = {:?}, features = [\"ue\", \"serde\"] }}\nserde = \"1\"\n",
            support::repository("")
        ),
    );
    let programs = support::repository("tests/stored/programs");
    for file in support::files(&programs) {
        let name = file.strip_prefix(&programs).unwrap().to_str().unwrap();
        scratch.write(name, std::fs::read(&file).unwrap());
    }
    for name in ["kinds.toml", "kinds.xml", "graft.xml"] {
        scratch.write(&format!("kinds/{name}"), support::read(&format!("tests/stored/{name}")));
    }
    scratch.write("src/bin/names.rs", uses_of_names());
    scratch.cargo("build");

    let run = |program: &str| scratch.cargo(&format!("run --bin {program}")).0;
    assert_eq!(run("readme"), "gateway-7: main is dm.example\n");
    assert_eq!(run("own_impls"), "dm.example:443\nunnamed at home\n");
    assert_has(run("provision"), "changed: ./ProSe/MonitoringPolicy, ./ProSe/AnnouncingPolicy\n");
    assert_eq!(run("relay"), support::read("tests/stored/relay.txt"));
}
