//! Any set of distinct node names gives a module that compiles, whatever their order.

use std::collections::BTreeSet;

use fastrand::Rng;
use prose_mo_build::__tools::{Item, Schema};

use crate::modules;
use crate::support::random::{LEAF_FORMATS, Model, OCCURRENCES, for_seeds, pick};
use crate::support::{self, ddf};

const PIECES: &[&str] = &[
    "self",
    "Self",
    "super",
    "crate",
    "type",
    "Mod",
    "Move",
    "gen",
    "try",
    "union",
    "Option",
    "Result",
    "Vec",
    "String",
    "Some",
    "None",
    "Ok",
    "Default",
    "Sync",
    "Named",
    "AnyNode",
    "Node",
    "Root",
    "Top",
    "Entry",
    "entries",
    "New",
    "Build",
    "Builder",
    "Missing",
    "Into",
    "Add",
    "IsOn",
    "Iter",
    "Len",
    "Get",
    "core",
    "std",
    "alloc",
    "str",
    "bool",
    "i64",
    "u8",
    "f32",
    "usize",
    "__table",
    "__generated",
    "prose_mo_types",
    "impl_node",
    "Debug",
    "Clone",
    "Error",
    "Other",
    "clippy",
    "rustfmt",
    "Value",
    "I",
    "A",
    "a",
    "0",
    "2",
    "3GPP",
    "_",
    "-",
    ".x",
    "é",
    "名",
    "Ω",
    "`",
    "\"",
    "\\",
    "[",
    "*]",
    "&lt;b&gt;",
    "\u{202E}",
    "IPv4",
    "r#",
];

const DESCRIPTIONS: &[&str] = &[
    "```\npanic!()\n```",
    "Text\n\n    indented code\n~~~\ntilde\n~~~",
    "[9:5], [link], [a](b), [^1] and ![x][y]\n[y]: z",
    "&lt;X&gt; &lt;script&gt; &amp;amp; */ /* `odd",
    "- one\nlazy\n1. two\n   3) three\n&gt; quote\n# title\n===\n| a | b |",
    "See http://example.com/a_b*c, www.example.com and a@example.com\t\u{202E}",
    "! bang\n/ slash\n// fn main() {}\n#[test]",
];

fn name(rng: &mut Rng, favourites: &[&str]) -> String {
    let mut name = String::from(pick(rng, favourites));
    match rng.u8(..8) {
        0 => name += pick(rng, PIECES),
        1 => name += pick(rng, &["2", "_2", " Node", "_", "Node2"]),
        2 => name = name.to_ascii_uppercase().replace("&LT;", "&lt;").replace("&GT;", "&gt;"),
        3 => name = format!("_{name}"),
        _ => {}
    }
    name
}

fn siblings(rng: &mut Rng, depth: usize) -> Vec<Model> {
    let favourites: Vec<_> = (0..5).map(|_| pick(rng, PIECES)).collect();
    let mut names = BTreeSet::from_iter((0..8).map(|_| name(rng, &favourites)));
    names.extend(rng.bool().then(String::new));
    let node = |name| {
        let children =
            if depth > 0 && rng.u8(..3) == 0 { siblings(rng, depth - 1) } else { Vec::new() };
        let format = if children.is_empty() { pick(rng, &LEAF_FORMATS[..3]) } else { "node" };
        Model {
            name,
            format,
            occurrence: pick(rng, &OCCURRENCES[..3]),
            is_writable: true,
            range: None,
            children,
        }
    };
    names.into_iter().map(node).collect()
}

fn shuffle(rng: &mut Rng, model: &mut Model) {
    rng.shuffle(&mut model.children);
    model.children.iter_mut().for_each(|child| shuffle(rng, child));
}

/// The wire names down to each node, with its Rust names.
fn rust_names(schema: &Schema) -> BTreeSet<String> {
    fn gather(item: &Item<'_>, path: &str, names: &mut BTreeSet<String>) {
        let path = format!("{path}/{}", item.node.facts.label());
        names.insert(format!("{path}: {} {} {:?}", item.field, item.type_name, item.module));
        item.children.iter().for_each(|child| gather(child, &path, names));
    }
    let mut names = BTreeSet::new();
    schema
        .named()
        .iter()
        .flat_map(|group| &group.roots)
        .for_each(|root| gather(root, "", &mut names));
    names
}

/// Every piece as a node with a description, as a variant, as a flag and as a root.
fn every_piece() -> [String; 2] {
    let described = |index: usize| {
        format!("<Description>{}</Description>", DESCRIPTIONS[index % DESCRIPTIONS.len()])
    };
    let choices = String::from_iter(PIECES.iter().chain(DESCRIPTIONS).zip(0..).map(|(text, value)| {
        format!("<MSFT:Enum><MSFT:Value>{value}</MSFT:Value><MSFT:ValueDescription>{text}</MSFT:ValueDescription></MSFT:Enum>")
    }));
    let listed = |name, format, kind| {
        ddf::node(
            name,
            format,
            &format!("<MSFT:AllowedValues ValueType='{kind}'>{choices}</MSFT:AllowedValues>"),
            "",
        )
    };
    let leaves = [
        listed("Ints", "int", "ENUM"),
        listed("Texts", "chr", "ENUM"),
        listed("Bits", "int", "Flag"),
    ]
    .concat();
    let list = ddf::node("", "bin", &ddf::occurs("ZeroOrMore"), "");
    let parents = String::from_iter(
        PIECES
            .iter()
            .enumerate()
            .map(|(index, name)| ddf::node(name, "node", &described(index), &list)),
    );
    let defaults = [("float", "3.14159"), ("bin", "AP8="), ("date", "2020"), ("bool", "false")];
    let defaults = defaults.map(|(format, text)| {
        ddf::node(
            &format!("D{format}"),
            format,
            &format!("<DefaultValue>{text}</DefaultValue>"),
            "",
        )
    });
    [ddf::top(&(parents.clone() + &leaves + &defaults.concat())), ddf::tree(&(parents + &leaves))]
}

#[test]
fn any_names_compile_and_do_not_depend_on_their_order() {
    let mut schemas = Vec::new();
    for_seeds(100, |rng| {
        let mut model =
            Model { name: name(rng, PIECES), children: siblings(rng, 2), ..Model::root(rng) };
        let schema = support::parse(model.to_ddf());
        let generate = |schema: &Schema| prose_mo_build::Config::new().generate(schema).unwrap();
        if schemas.len() < 12 {
            assert_eq!(generate(&schema), generate(&support::parse(model.to_ddf())));
        }
        shuffle(rng, &mut model);
        assert_eq!(rust_names(&schema), rust_names(&support::parse(model.to_ddf())));
        schemas.extend((schemas.len() < 12).then_some(schema));
    });
    schemas.extend(every_piece().map(support::parse));
    schemas.extend(
        [
            "tests/cases/names.xml",
            "tests/cases/shapes.xml",
            "tests/schemas/windows.xml",
            "tests/stored/kinds.toml",
            "tests/typed/tools.xml",
        ]
        .map(support::load),
    );
    modules::check("naming", "2021", &schemas);
}
