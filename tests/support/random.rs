//! Random schemas and documents, from a seed.

use fastrand::Rng;
use prose_mo_types::{AnyNode, Constraint, Format, Schema, SchemaNode};

use super::ddf;
use super::tree::Tree;

pub const LEAF_FORMATS: [&str; 10] =
    ["chr", "int", "bool", "float", "bin", "b64", "xml", "date", "time", "null"];
pub const OCCURRENCES: [&str; 6] =
    ["One", "ZeroOrOne", "ZeroOrMore", "OneOrMore", "ZeroOrN(2)", "OneOrN(3)"];

/// Runs a property for each of the first seeds, and says which one it fails for.
pub fn for_seeds(count: u64, mut property: impl FnMut(&mut Rng)) {
    for seed in 0..count {
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            property(&mut Rng::with_seed(seed))
        }));
        assert!(outcome.is_ok(), "the property fails for seed {seed}");
    }
}

pub fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

/// A node of a schema.
#[derive(Clone, Debug)]
pub struct Model {
    pub name: String,
    pub format: &'static str,
    pub occurrence: &'static str,
    pub is_writable: bool,
    pub range: Option<(i64, i64)>,
    pub children: Vec<Model>,
}

impl Model {
    pub fn root(rng: &mut Rng) -> Self {
        Self {
            name: "Top".into(),
            format: "node",
            occurrence: "One",
            is_writable: true,
            range: None,
            children: Self::siblings(rng, 3),
        }
    }

    /// Its name is so long and random that it is unlike any other.
    pub fn new(rng: &mut Rng, depth: usize) -> Self {
        let name = std::iter::once('N').chain((0..12).map(|_| rng.lowercase())).collect();
        let format = if depth > 0 && rng.bool() { "node" } else { pick(rng, &LEAF_FORMATS) };
        let children = if format == "node" && rng.u8(..5) > 0 {
            Self::siblings(rng, depth - 1)
        } else {
            Vec::new()
        };
        let range = (format == "int" && rng.bool()).then(|| (rng.i64(-3..3), rng.i64(3..9)));
        let occurrence = pick(rng, &[&OCCURRENCES[..2], &OCCURRENCES[..]].concat());
        Self { name, format, occurrence, is_writable: true, range, children }
    }

    fn siblings(rng: &mut Rng, depth: usize) -> Vec<Self> {
        let mut nodes: Vec<_> = (0..rng.usize(1..5)).map(|_| Self::new(rng, depth)).collect();
        if rng.u8(..3) == 0 {
            nodes[0].name.clear();
        }
        nodes
    }

    pub fn to_ddf(&self) -> String {
        ddf::tree(&self.node_ddf())
    }

    fn node_ddf(&self) -> String {
        let range = self.range.map(|(least, most)| format!("<MSFT:AllowedValues ValueType=\"Range\"><MSFT:Value>[({least})-{most}]</MSFT:Value></MSFT:AllowedValues>"));
        let access = if self.is_writable { "<Add/><Delete/><Get/><Replace/>" } else { "<Get/>" };
        let more = format!(
            "{}<AccessType>{access}</AccessType>{}",
            ddf::occurs(self.occurrence),
            range.unwrap_or_default()
        );
        ddf::node(
            &self.name,
            self.format,
            &more,
            &String::from_iter(self.children.iter().map(Self::node_ddf)),
        )
    }
}

/// A valid document, with its children in the DDF's order and its values as they are written.
pub fn document(rng: &mut Rng, schema: &Schema, name: &str) -> Tree {
    subtree(rng, &schema.roots().next().unwrap(), name.to_owned(), 0)
}

fn subtree(rng: &mut Rng, node: &SchemaNode<'_>, name: String, open_depth: usize) -> Tree {
    let format = node.format().unwrap_or(if open_depth < 2 && rng.bool() {
        Format::Node
    } else {
        Format::Chr
    });
    let mut tree =
        Tree { name, value: value(rng, format, &node.constraint()), children: Vec::new() };
    let any = Schema::of::<AnyNode>();
    let mut children = Vec::from_iter(node.children());
    if children.is_empty() && format == Format::Node {
        children.extend(any.roots());
    }
    for child in children {
        let occurrence = child.occurrence();
        let count = rng.usize(usize::from(occurrence.is_mandatory())..=occurrence.most().min(2));
        for index in 0..count {
            let suffix = if child.name().is_none() || occurrence.repeats() {
                format!("{}{index}", pick(rng, &["a", "b", "a b", "{é}", "%41", "<&>?"]))
            } else {
                String::new()
            };
            let name = format!("{}{suffix}", child.name().unwrap_or_default());
            let open_depth = open_depth + usize::from(node.format().is_none());
            tree.children.push(subtree(rng, &child, name, open_depth));
        }
    }
    tree
}

fn value(rng: &mut Rng, format: Format, constraint: &Constraint<'_>) -> Option<String> {
    const PIECES: [&str; 12] =
        ["a", "Z9", " ", "\t", "\n", "\r", "\r\n", "<b>", "&amp;", "]]>", "ü名", "🛰"];
    Some(match (format, *constraint) {
        (_, Constraint::Range(least, most)) => rng.i64(least..=most).to_string(),
        (_, Constraint::Length(least, most, &[(first, last), ..])) => {
            (0..rng.u32(least..=most)).map(|_| rng.char(first..=last)).collect()
        }
        (Format::Chr | Format::Xml, _) => (0..rng.usize(..4)).map(|_| pick(rng, &PIECES)).collect(),
        (Format::Int, _) => {
            pick(rng, &["0", "1", "-7", "1440", "-2147483648", "4294967295"]).into()
        }
        (Format::Bool, _) => rng.bool().to_string(),
        (Format::Float, _) => {
            pick(rng, &["0.0", "-1.5", "0.1", "1e30", "INF", "-INF", "NaN"]).into()
        }
        (Format::Bin | Format::B64, _) => pick(rng, &["", "AA==", "AP8=", "AAECAwQF"]).into(),
        (Format::Date, _) => pick(rng, &["2005-10-18", "20051018", "2005-345"]).into(),
        (Format::Time, _) => pick(rng, &["23:18:23", "11:20:35+01:20"]).into(),
        _ => return None,
    })
}

/// A few cuts, copies and insertions.
pub fn mutate(rng: &mut Rng, bytes: &[u8]) -> Vec<u8> {
    const INSERTIONS: [&str; 20] = [
        "<",
        ">",
        "&",
        "&#0;",
        "&#x41;",
        "&nbsp;",
        "]]>",
        "<!--",
        "--",
        "<?xml version='1.0'?>",
        "<?a?>",
        " a='1'",
        " a='1' a='2'",
        " xmlns:p='u'",
        " xmlns:xml='u'",
        "p:",
        "/",
        "\u{1}",
        "\u{FFFE}",
        "<![CDATA[x]]>",
    ];
    let mut bytes = bytes.to_vec();
    for _ in 0..rng.usize(1..3) {
        let start = rng.usize(..bytes.len());
        let end = bytes.len().min(start + rng.usize(1..24));
        match rng.u8(..5) {
            0 => drop(bytes.drain(start..end)),
            1 => drop(bytes.splice(start..start, bytes[start..end].to_vec())),
            2 => bytes[start] = rng.u8(..),
            _ => {
                let at = bytes[start..]
                    .iter()
                    .position(|&byte| byte == b'>')
                    .map_or(start, |at| start + at + rng.usize(..2));
                bytes.splice(at..at, pick(rng, &INSERTIONS).bytes());
            }
        }
    }
    bytes
}
