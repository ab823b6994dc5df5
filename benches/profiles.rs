//! Checking one profile against Microsoft's folder of DDFs, beside roxmltree's parsing of that folder.

#[path = "../tests/support/mod.rs"]
mod support;
#[path = "support/timing.rs"]
mod timing;

use std::fs;
use std::hint::black_box;

use prose_mo::dm::{Checker, Script};
use prose_mo_build::SchemaLoader;
use timing::race;

fn main() {
    if std::env::var_os("PROSE_MO_CORPUS").is_none() {
        return println!("set PROSE_MO_CORPUS to time the checking of a profile");
    }
    let folder = support::corpus("ddf/microsoft");
    let profile = support::corpus("syncml/windows-examples/passportforwork-csp-0.xml");
    // Both sides read their files, as the command does.
    let mut check = || {
        let schema = SchemaLoader::new().load(&folder).unwrap();
        let script = Script::read(fs::read(&profile).unwrap()).unwrap();
        assert_eq!(Checker::new().check(&schema, &script).len(), 1, "it has one misspelt node");
    };
    let mut parse = || {
        for file in support::files(&folder) {
            let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
            let text = fs::read_to_string(file).unwrap();
            black_box(roxmltree::Document::parse_with_options(&text, options).unwrap());
        }
    };
    let [ours, theirs] = race(5, [&mut check, &mut parse]);
    println!(
        "one profile against {} DDFs: {:.0} ms, {:.1} times roxmltree's parsing",
        support::files(&folder).len(),
        ours * 1e3,
        ours / theirs
    );
}
