//! Small DDFs whose names collide and whose leaves share types, and edits of them.

use fastrand::Rng;

use crate::support::ddf;
use crate::support::random::pick;

const NAMES: [&str; 10] =
    ["", "A", "B", "Port", "Port", "FooBar", "Foo_Bar", "foo-bar", "Entries", "Top"];
const FORMATS: [&str; 12] =
    ["chr", "chr", "chr", "int", "int", "int", "bool", "xml", "date", "bin", "float", "null"];
const OCCURRENCES: [&str; 7] =
    ["One", "One", "One", "ZeroOrOne", "ZeroOrOne", "ZeroOrMore", "OneOrN(3)"];
const ACCESS: [&str; 4] =
    ["<Get/>", "<Get/><Replace/>", "<Add/><Delete/><Get/><Replace/>", "<Exec/>"];
const MEANINGS: [&str; 5] = ["On", "Off", "Auto", "", ""];

#[derive(Clone)]
pub struct Node {
    name: &'static str,
    format: &'static str,
    occurrence: &'static str,
    access: &'static str,
    default: Option<&'static str>,
    allowed: Allowed,
    children: Vec<Node>,
}

#[derive(Clone)]
enum Allowed {
    Any,
    UpTo(u8),
    /// The `ValueType`, and each value with its meaning.
    Listed(&'static str, Vec<(&'static str, &'static str)>),
}

/// Children of this one are the roots.
pub fn device(rng: &mut Rng) -> Node {
    let top = Node { name: "Top", occurrence: "One", ..Node::interior(rng, 1) };
    let mut device = Node { children: vec![top], ..Node::leaf(rng) };
    // Copies share their types.
    (0..2).for_each(|_| copy(rng, &mut device));
    device
}

impl Node {
    fn leaf(rng: &mut Rng) -> Self {
        let format = pick(rng, &FORMATS);
        Self {
            name: pick(rng, &NAMES),
            format,
            occurrence: pick(rng, &OCCURRENCES),
            access: pick(rng, &ACCESS),
            default: pick(rng, &[None, Some("1")]),
            allowed: allowed(rng, format),
            children: Vec::new(),
        }
    }

    fn interior(rng: &mut Rng, depth: usize) -> Self {
        let mut node =
            Self { format: "node", default: None, allowed: Allowed::Any, ..Self::leaf(rng) };
        for _ in 0..rng.usize(2 * depth..3 + depth) {
            let child = if depth > 0 && rng.bool() {
                Self::interior(rng, depth - 1)
            } else {
                Self::leaf(rng)
            };
            node.adopt(rng, child);
        }
        node
    }

    fn adopt(&mut self, rng: &mut Rng, child: Self) {
        if self.children.iter().all(|other| other.name != child.name) {
            self.children.insert(rng.usize(..=self.children.len()), child);
        }
    }

    /// A node below this one that `is_wanted`, if there is one.
    fn any(&mut self, rng: &mut Rng, is_wanted: fn(&Self) -> bool) -> Option<&mut Self> {
        fn gather(
            node: &Node,
            way: Vec<usize>,
            wanted: fn(&Node) -> bool,
            all: &mut Vec<Vec<usize>>,
        ) {
            for (index, child) in node.children.iter().enumerate() {
                let way = [&way[..], &[index]].concat();
                all.extend(wanted(child).then(|| way.clone()));
                gather(child, way, wanted, all);
            }
        }
        let mut ways = Vec::new();
        gather(self, Vec::new(), is_wanted, &mut ways);
        Some(rng.choice(ways)?.into_iter().fold(self, |node, index| &mut node.children[index]))
    }

    pub fn to_ddf(&self) -> String {
        ddf::tree(&self.inside())
    }

    fn inside(&self) -> String {
        String::from_iter(
            self.children.iter().map(|child| {
                ddf::node(child.name, child.format, &child.properties(), &child.inside())
            }),
        )
    }

    fn properties(&self) -> String {
        let allowed = match &self.allowed {
            Allowed::Any => String::new(),
            Allowed::UpTo(most) => {
                ddf::allowed("Range", &format!("<MSFT:Value>[0-{most}]</MSFT:Value>"))
            }
            Allowed::Listed(kind, values) => ddf::listing(kind, values),
        };
        let default = self.default.map(|value| format!("<DefaultValue>{value}</DefaultValue>"));
        let (access, occurs) = (self.access, ddf::occurs(self.occurrence));
        format!("<AccessType>{access}</AccessType>{}{occurs}{allowed}", default.unwrap_or_default())
    }
}

fn allowed(rng: &mut Rng, format: &str) -> Allowed {
    let mut listed = |kind, values: &[&'static str]| {
        let values = &values[rng.usize(..2)..];
        Allowed::Listed(kind, values.iter().map(|&value| (value, pick(rng, &MEANINGS))).collect())
    };
    let choices = match format {
        "int" => {
            vec![listed("ENUM", &["0", "1", "2"]), listed("Flag", &["1", "2"]), Allowed::UpTo(5)]
        }
        "chr" => vec![listed("ENUM", &["+", "-", "="]), Allowed::Any],
        "bool" => vec![listed("ENUM", &["false", "true"])],
        _ => Vec::new(),
    };
    rng.choice([choices, vec![Allowed::Any]].concat()).unwrap()
}

fn copy(rng: &mut Rng, device: &mut Node) {
    if let Some(leaf) = device.any(rng, |node| node.format != "node").cloned()
        && let Some(parent) = device.any(rng, |node| node.format == "node")
    {
        parent.adopt(rng, leaf);
    }
}

/// Makes one edit, unless the DDF has no node for the one that is drawn.
pub fn edit(rng: &mut Rng, device: &mut Node) -> Option<()> {
    let is_leaf = |node: &Node| node.format != "node";
    let is_parent = |node: &Node| !node.children.is_empty();
    match rng.u8(..26) {
        0 => copy(rng, device),
        1..=3 => {
            let child = if rng.u8(..3) == 0 { Node::interior(rng, 0) } else { Node::leaf(rng) };
            let occurrence = pick(rng, &[child.occurrence, "ZeroOrOne"]);
            device.any(rng, |node| node.format == "node")?.adopt(rng, Node { occurrence, ..child });
        }
        4..=6 => {
            let parent = device.any(rng, is_parent)?;
            let index = rng.usize(..parent.children.len());
            let (gone, name) = (parent.children.remove(index), pick(rng, &NAMES));
            // It may come back under another name, or as another kind of node.
            if rng.bool() && parent.children.iter().all(|other| other.name != name) {
                let other = Node { name: gone.name, ..Node::interior(rng, 0) };
                parent
                    .children
                    .insert(index, if rng.u8(..4) == 0 { other } else { Node { name, ..gone } });
            }
        }
        7..=9 | 17 | 18 => {
            let parent = device.any(rng, is_parent)?;
            rng.shuffle(&mut parent.children);
        }
        10 => device.any(rng, |_| true)?.occurrence = pick(rng, &OCCURRENCES),
        11 => device.any(rng, |_| true)?.access = pick(rng, &ACCESS),
        12 => device.any(rng, is_leaf)?.format = pick(rng, &FORMATS),
        13 | 14 => device.any(rng, is_leaf)?.default = pick(rng, &[None, Some("1"), Some("2")]),
        15 => {
            let leaf = device.any(rng, is_leaf)?;
            leaf.allowed = allowed(rng, leaf.format);
        }
        16 if rng.bool() => device.children[0].name = pick(rng, &NAMES),
        16 => {
            let root = Node::interior(rng, 0);
            device.adopt(rng, root);
        }
        _ => {
            let leaf = device.any(rng, |node| matches!(node.allowed, Allowed::Listed(..)))?;
            let Allowed::Listed(_, values) = &mut leaf.allowed else { return None };
            let last = values.len() - 1;
            match rng.u8(..4) {
                0 => values.reverse(),
                1 => drop(values.remove(0)),
                _ => (values[0].1, values[last].1) = (values[last].1, values[0].1),
            }
            if values.is_empty() {
                leaf.allowed = Allowed::Any;
            }
        }
    }
    Some(())
}
