//! A schema change flows from the DDF alone.

use crate::support::assert_has;
use crate::support::ddf::{leaf, node, occurs, top};
use crate::support::scratch::Scratch;

const BUILD_SCRIPT: &str =
    "fn main() -> Result<(), prose_mo_build::Error> { prose_mo_build::compile(\"ddf/mo.toml\") }";

fn follows_its_schema(scratch: &Scratch, module: &str) {
    scratch.write("ddf/mo.toml", "ddf = 'mo.xml'");
    scratch.write("ddf/mo.xml", top(&leaf("Port", "int")));
    scratch.write("src/main.rs", format!("#![deny(warnings)]\nmod mo {{ {module}; }}\nfn main() {{ print!(\"{{:?}}\", mo::Root::new(1.into())); }}"));
    assert_eq!(scratch.cargo("run").0, "Top { port: Port(1) }");

    scratch.write("ddf/unrelated.txt", "");
    assert!(!scratch.cargo("run").1.contains("Compiling"));

    scratch.write(
        "ddf/mo.xml",
        top(&(leaf("Port", "int") + &node("Host", "chr", &occurs("ZeroOrOne"), ""))),
    );
    assert_eq!(scratch.cargo("run").0, "Top { port: Port(1), host: None }");

    scratch.write("ddf/mo.toml", "ddf = 'mo.xml'\nnode.Host.name = 'Peer'");
    assert_eq!(scratch.cargo("run").0, "Top { port: Port(1), peer: None }");

    scratch.write(
        "ddf/mo.xml",
        top(&(leaf("Port", "int") + &node("Host", "chr", "", &leaf("Name", "chr")))),
    );
    let messages = scratch.failure("build");
    assert_has(&messages, "takes 2 arguments but 1 argument was supplied");
    assert_has(&messages, "ddf/mo.xml:5:56: `Host` is declared chr but has children");

    scratch.write("ddf/mo.xml", top(&(leaf("Port", "itn") + &leaf("Host", "chr"))));
    let messages = scratch.failure("build");
    for part in ["ddf/mo.xml:3:56", "unknown format `itn`", "did you mean `int`?"] {
        assert_has(&messages, part);
    }
    assert!(!messages.contains("panicked") && !messages.contains("Diagnostic"), "{messages}");
}

#[test]
fn through_a_build_script() {
    for edition in ["2021", "2024"] {
        let scratch = Scratch::new(
            &format!("script{edition}"),
            edition,
            &["prose-mo-types"],
            &["prose-mo-build"],
        );
        scratch.write("build.rs", BUILD_SCRIPT);
        follows_its_schema(&scratch, "prose_mo_types::include_mo!(\"mo\")");
    }
}

#[test]
fn through_the_macro() {
    for edition in ["2021", "2024"] {
        let scratch = Scratch::new(
            &format!("macro{edition}"),
            edition,
            &["prose-mo-types", "prose-mo-derive"],
            &[],
        );
        follows_its_schema(&scratch, "prose_mo_derive::ddf!(\"ddf/mo.toml\")");
    }
}

#[test]
fn modules_come_and_go_with_their_files() {
    let scratch = Scratch::new("folder", "2024", &["prose-mo-types"], &["prose-mo-build"]);
    scratch.write(
        "build.rs",
        "fn main() { prose_mo_build::Config::new().compile_dir(\"ddf\").unwrap() }",
    );
    scratch.write("src/lib.rs", "prose_mo_types::include_mo!(\"ddf\");");
    scratch.write("src/main.rs", "fn main() { print!(\"{:?}\", folder::second::Root::new()); }");
    scratch.write("ddf/first.xml", top(""));
    assert_has(scratch.failure("build"), "`second`");
    scratch.write("ddf/second.xml", top(""));
    assert_eq!(scratch.cargo("run").0, "Top { entries: [] }");
    assert!(!scratch.cargo("run").1.contains("Compiling"));

    let age = "std::fs::metadata(concat!(env!(\"OUT_DIR\"), \"/second.rs\")).unwrap().modified()";
    let main = format!("fn main() {{ print!(\"{{:?}}\", {age}.unwrap()); }}");
    scratch.write("src/main.rs", main);
    let written = scratch.cargo("run").0;
    std::fs::remove_file(scratch.folder.join("ddf/first.xml")).unwrap();
    assert_eq!(scratch.cargo("run").0, written);
    scratch.write("src/lib.rs", "prose_mo_types::include_mo!(\"first\");");
    assert_has(scratch.failure("build"), "first.rs");
}
