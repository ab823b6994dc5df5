//! A crate of many generated modules, held to every lint.

use std::fmt::Write;

use prose_mo_build::__tools::Schema;

use crate::paths;
use crate::support::assert_has;
use crate::support::scratch::Scratch;

const ROUND_TRIP: &str = "
fn round_trip<T: prose_mo_types::Node>(xml: &str) {
    let document = prose_mo_types::Document::<T>::from_tnds(xml).unwrap();
    assert_eq!(document.to_tnds().unwrap(), xml);
    println!();
}";

/// Compiles the schemas with no warning from rustc, clippy or rustdoc and with no doctest, and puts
/// the example of each root through its generated type and its address.
pub fn check(name: &str, edition: &str, schemas: &[Schema]) {
    let mut scratch = Scratch::new(name, edition, &["prose-mo-types"], &[]);
    // Last in the manifest. With `dm`, the modules have their addresses too.
    let manifest = std::fs::read_to_string(scratch.folder.join("Cargo.toml")).unwrap();
    let manifest = manifest.trim_end().trim_end_matches(" }");
    scratch.write("Cargo.toml", format!("{manifest}, features = [\"dm\"] }}\n"));
    // Several checks can then run at once, and rustdoc's many pages are not left behind.
    let target = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    scratch.target = target.path().into();
    let (mut library, mut calls, mut roots) = (
        String::from(
            "//! Schemas.\n#![no_std]\n#![deny(warnings, missing_docs, unreachable_pub)]\n",
        ),
        String::new(),
        0,
    );
    for (index, schema) in schemas.iter().enumerate() {
        scratch.write(
            &format!("src/m{index}.rs"),
            prose_mo_build::Config::new().generate(schema).unwrap(),
        );
        writeln!(library, "/// A schema.\n#[no_implicit_prelude]\npub mod m{index};").unwrap();
        for group in schema.named() {
            for root in &group.roots {
                let path = [
                    Some(name),
                    Some(&format!("m{index}")),
                    group.module.as_deref(),
                    Some(&root.type_name),
                ]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join("::");
                scratch.write(
                    &format!("examples/{roots}.xml"),
                    schema.example(root.node, false).unwrap().to_tnds().unwrap(),
                );
                let example = format!("include_str!(\"../../examples/{roots}.xml\")");
                writeln!(calls, "round_trip::<{path}>({example});").unwrap();
                calls += &paths::statement(root, &path, &example);
                roots += 1;
            }
        }
    }
    scratch.write("src/lib.rs", library);
    scratch.write(
        &format!("src/bin/{name}_trips.rs"),
        format!("fn main() {{\n{calls}}}{ROUND_TRIP}{}", paths::SUPPORT),
    );
    assert_eq!(scratch.cargo("run").0.lines().count(), roots);
    scratch.cargo("clippy --lib -- -D warnings");
    scratch.cargo("doc --lib --no-deps");
    assert_has(scratch.cargo("test --doc").0, "running 0 tests");
}
