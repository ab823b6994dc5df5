//! Overlays and grafts.

use fastrand::Rng;
use prose_mo::__v1::Occurrence;
use prose_mo::{Format, Limits};
use prose_mo_build::__tools::{Loader, Schema, uri};

use crate::ddf_forms::warnings;
use crate::support::ddf::{leaf, listed, node, occurs, top, tree};
use crate::support::random::{for_seeds, pick};
use crate::support::{assert_has, parse};

/// Loads an overlay on a small DDF, beside some other files.
fn overlay(text: &str) -> Result<Schema, String> {
    let folder = tempfile::tempdir().unwrap();
    let list = node(
        "List",
        "chr",
        "",
        &node("", "node", &occurs("ZeroOrMore"), &(leaf("Port", "int") + &leaf("Name", "chr"))),
    );
    for (name, contents) in [
        ("base.xml", top(&[list, leaf("Port", "int"), leaf("Ext", "node")].concat())),
        ("odd.xml", top(&leaf("Odd", "string"))),
        ("vendor.xml", tree(&node("Acme", "node", "", &leaf("Port", "chr")))),
        ("ext.xml", tree(&node("Ext", "node", "", &leaf("Inner", "bool")))),
        ("lower.toml", "ddf = 'base.xml'\nnode.Port.range = [1, 2]".into()),
        (
            "test.toml",
            if text.contains("ddf =") { text.into() } else { format!("ddf = 'base.xml'\n{text}") },
        ),
    ] {
        std::fs::write(folder.path().join(name), contents).unwrap();
    }
    Loader::new(folder.path(), Limits::new())
        .load("test.toml".as_ref())
        .map_err(|error| error.to_string())
}

fn values(schema: &Schema, selector: &str) -> Option<String> {
    schema.select_one(selector).unwrap().constraint_text()
}

#[test]
fn selectors_are_paths_or_names_and_the_later_wins() {
    let schema = overlay("[node.'**/P*t']\nrange = [1, 9]\n[node.'List/<X>/Port']\nrange = [0, 5]\n[node.'Top/Ext']\noccurrence = 'ZeroOrN(3)'").unwrap();
    assert_eq!(values(&schema, "Port").unwrap(), "an integer from 1 to 9");
    assert_eq!(values(&schema, "List/<X>/Port").unwrap(), "an integer from 0 to 5");
    assert_eq!(schema.select_one("Ext").unwrap().occurrence, Occurrence::ZeroOrN(3));
}

#[test]
fn a_stale_selector_is_an_error_at_its_line_with_the_nearest_path() {
    let error = overlay("\n[node.'List/<X>/Nmae']\nlength = 3").err().unwrap();
    assert_has(
        &error,
        "error[stale-selector]: `List/<X>/Nmae` matches no node\n --> test.toml:3:7",
    );
    assert_has(&error, "the nearest path is `List/<X>/Name`");
}

#[test]
fn an_overlay_mends_errors_and_accepts_warnings() {
    assert_eq!(
        overlay("ddf = 'odd.xml'\nnode.Odd.format = 'chr'").unwrap().roots[0].children[0].format,
        Format::Chr
    );
    assert_eq!(warnings(&overlay("").unwrap()), ["leaf-with-children"]);
    assert_eq!(
        warnings(&overlay("node.Port.accept = ['leaf-with-children']").unwrap()),
        ["leaf-with-children"]
    );
    for text in [
        "node.List.format = 'node'",
        "node.List.accept = ['leaf-with-children']",
        "accept = ['leaf-with-children']",
    ] {
        assert!(warnings(&overlay(text).unwrap()).is_empty(), "{text}");
    }
}

#[test]
fn mistakes_in_an_overlay_are_explained() {
    for (text, message) in [
        ("node.Port.rnage = [1, 2]", "did you mean `range`?"),
        ("[Port]", "a node's table is `[node.\"Port\"]`"),
        ("node.Port.range = [2, 1]", "expected `[least, most]` for `range`, found `[2, 1]`"),
        ("node.Port.format = 'integer'", "expected a format"),
        ("node.Port.length = 3", "this does not fit `Port`"),
        ("node.Port.values = ['a']", "found `a`"),
        ("node.Port.values = { A = 1, B = 1 }", "`1` is listed twice"),
        (
            "node.Port = { range = [1, 2], values = [1] }",
            "`values` cannot be combined with `range`",
        ),
        ("node.Port.open = true", "`open` needs listed values"),
        ("node.Port.name = '1st'", "start with a letter"),
        ("node.'**/Name'.chars = '[\\d]'", "there are no escapes"),
        ("node.List.format = 'int'", "has children"),
        ("node.Port.graft = 'vendor.xml'", "expected an interior node to graft at"),
        ("node.Ext.graft = 'test.toml'", "in a circle"),
        ("node.Ext.graft = 'absent.xml'", "cannot read absent.xml"),
        ("accept = ['unbalanced']", "the code of a warning or a note"),
        ("# ddf = 'base.xml'", "expected the key `ddf`"),
        ("node = ", "not valid TOML"),
    ] {
        let error = overlay(text).err().unwrap();
        assert_has(&error, message);
        assert_has(&error, "--> test.toml:");
    }
}

#[test]
fn an_overlay_has_any_line_ends_but_no_guessed_encoding() {
    assert!(values(&overlay("[node.Port]\rrange = [1, 2]\r").unwrap(), "Port").is_some());
    let error = Loader::new("", Limits::new())
        .load_bytes("a.toml".as_ref(), b"\n# \xC0\xD1", true)
        .err()
        .unwrap();
    assert_has(error, "error[encoding]: a.toml:2: expected UTF-8");
}

#[test]
fn a_graft_has_its_types_at_the_node_and_is_not_reached_by_selectors() {
    let schema = overlay("node.Ext.graft = 'vendor.xml'\nnode.'**/Port'.range = [1, 9]").unwrap();
    assert_eq!(values(&schema, "Ext/Acme/Port"), None);
    let code = prose_mo_build::Config::new().generate(&schema).unwrap();
    assert_has(&code, "pub acme: ext::Acme,");
    assert_has(&code, "pub port: acme::Port,");
    assert_eq!(
        overlay("node.Ext.graft = 'ext.xml'").unwrap().select_one("Ext/Inner").unwrap().format,
        Format::Bool
    );
}

#[test]
fn an_overlay_builds_on_another_and_adds_casing_words() {
    let schema =
        overlay("ddf = 'lower.toml'\nwords = ['McPort']\nnode.Port.name = 'McPortNumber'").unwrap();
    assert_eq!(values(&schema, "Port").unwrap(), "an integer from 1 to 2");
    assert_has(
        prose_mo_build::Config::new().generate(&schema).unwrap(),
        "pub mcport_number: McportNumber,",
    );
}

/// Whether a selector's parts match a node's names, by the plainest reading of the manual.
fn matches(parts: &[&str], names: &[&str]) -> bool {
    let fits = |part: &str, name: &str| match part.split_once('*') {
        Some((start, end)) => name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end)),
        None => part == name,
    };
    match (parts, names) {
        (["**", rest @ ..], _) => (0..=names.len()).any(|skipped| matches(rest, &names[skipped..])),
        ([part, rest @ ..], [name, below @ ..]) => fits(part, name) && matches(rest, below),
        _ => parts.is_empty() && names.is_empty(),
    }
}

#[test]
fn a_selector_finds_what_a_look_at_every_node_finds() {
    fn subtree(
        rng: &mut Rng,
        lineage: &[&'static str],
        all: &mut Vec<Vec<&'static str>>,
    ) -> String {
        let mut ddf = String::new();
        for name in ["A", "AB", "B", "CB", "Top"] {
            if lineage.len() < 6 && rng.u8(..5) < 2 {
                let lineage = [lineage, &[name]].concat();
                all.push(lineage.clone());
                ddf += &node(name, "node", "", &subtree(rng, &lineage, all));
            }
        }
        ddf
    }
    let mut found = 0;
    for_seeds(30, |rng| {
        let mut all = vec![vec!["P", "A", "Top"]];
        let schema =
            parse(top(&(subtree(rng, &["P", "A", "Top"], &mut all) + "<Path>./P/A</Path>")));
        for _ in 0..100 {
            let known = ["A", "AB", "B", "CB", "Top", "P", "*", "A*", "*B", "**"];
            let parts = Vec::from_iter((0..rng.usize(..5)).map(|_| pick(rng, &known)));
            let starts = if parts.first() == Some(&"**") { &[2][..] } else { &[3, 2, 0] };
            let mut expected = starts.iter().map(|&start| {
                let matching = all.iter().filter(|names| matches(&parts, &names[start..]));
                Vec::from_iter(matching.map(|names| format!("./{}", names.join("/"))))
            });
            let selected = schema.select(&parts.join("/")).ok();
            found += usize::from(selected.is_some());
            assert_eq!(
                selected.map(|all| Vec::from_iter(all.iter().map(|lineage| uri(lineage)))),
                expected.find(|uris| !uris.is_empty()),
                "{parts:?}"
            );
        }
    });
    assert!(found > 500, "{found}");
}

#[test]
fn a_name_that_is_taken_from_a_sibling_is_reported_at_the_overlays_line() {
    let taken = |text: &str| {
        let found = overlay(text).unwrap().findings();
        found.iter().map(|found| found.to_string()).find(|line| line.contains("[taken-name]"))
    };
    let warning = taken("[node.Ext]\nname = 'Port'").unwrap();
    assert_has(
        &warning,
        "test.toml:3:8: this gives `Ext` the Rust name of its sibling `Port`, which becomes `port_2`",
    );
    assert_has(&warning, "`node.\"Port\".name = \"port_2\"`");
    assert_eq!(taken("node.Ext.name = 'Port'\nnode.Port.name = 'port_2'"), None);
    assert_eq!(taken("node.Ext = { name = 'Port', accept = ['taken-name'] }"), None);
    assert_eq!(taken("node.Ext.name = 'Name'"), None);
}

#[test]
fn the_line_that_a_numbered_name_comes_with_pins_it() {
    let folder = tempfile::tempdir().unwrap();
    let load = |children: &str, lines: &str| {
        std::fs::write(folder.path().join("a.xml"), top(&node("In", "node", "", children)))
            .unwrap();
        let overlay = format!("ddf = 'a.xml'\n{lines}");
        let mut loader = Loader::new(folder.path(), Limits::new());
        loader.load_bytes("a.toml".as_ref(), overlay.as_bytes(), true).unwrap()
    };
    let pins = |schema: &Schema| {
        let lines = schema.findings().into_iter().map(|found| found.to_string());
        Vec::from_iter(lines.filter_map(|line| {
            Some(line.split_once("[numbered-name]")?.1.rsplit('`').nth(1)?.to_owned())
        }))
    };
    let last_names = |schema: &Schema| {
        let groups = schema.named();
        let [.., leaf, signs] = &groups[0].roots[0].children[0].children[..] else { panic!() };
        let variants = Vec::from_iter(signs.variants.iter().map(|name| name.camel()));
        format!("{} {} {}", leaf.field, leaf.type_name, variants.join(" "))
    };
    let signs = listed("Sign", "chr", &[("+", ""), ("\"", "")]);
    let children = leaf("FooBar", "int") + &leaf("foo\"bar", "int") + &signs;
    let first = load(&children, "");
    assert_eq!(last_names(&first), "foo_bar_2 FooBar2 Value2 Value");
    assert_eq!(
        pins(&first),
        [
            r#"node."In/foo\"bar".name = "foo_bar_2""#,
            r#"node."In/Sign" = { values = { value_2 = "+", value = "\"" } }"#
        ]
    );
    assert!(pins(&load(&children, &pins(&first).join("\n"))).is_empty());

    let more = leaf("Foo-Bar", "int") + &children;
    assert_eq!(last_names(&load(&more, "")), "foo_bar_3 FooBar3 Value2 Value");
    assert_eq!(last_names(&load(&more, &pins(&first).join("\n"))), last_names(&first));
}

#[test]
fn the_slips_of_pasting_and_of_windows_are_read_or_named() {
    assert!(overlay(r"ddf = '.\base.xml'").is_ok());
    for (text, help) in [
        ("```toml\nddf = 'base.xml'\n```", "Markdown fence"),
        ("ddf = “base.xml”", "curly quotes"),
        ("node.Port.name\u{A0}= 'P'", "non-breaking"),
        (r#"ddf = "sub\device.xml""#, "write `/` in a path"),
        ("[node.List/<X>]", "put the selector in quotes"),
        ("[node.Port]\n[node.Port]", "a selector has one table"),
        ("[node.List.'<X>']\nname = 'A'", r#"`[node."List/<X>"]`"#),
    ] {
        assert_has(overlay(text).err().unwrap(), help);
    }
}
