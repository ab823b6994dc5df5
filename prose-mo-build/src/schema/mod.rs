//! The checked schema: every node has a format and an occurrence, and every constraint fits its leaf.

mod check;
mod constrain;
mod example;
mod table;
mod verbs;

use std::path::PathBuf;

use prose_mo_types::__v1::{Constraint, Occurrence, Value};
use prose_mo_types::Format;

pub use crate::ddf::Facts;
use crate::diagnostic::{Code, Diagnostic};
use crate::overlay::{Index, Selector, Tree};
use crate::source::Span;
pub(crate) use check::check;
pub(crate) use table::{Above, Purpose};

/// A DDF with its overlays applied.
pub struct Schema {
    pub path: PathBuf,
    pub roots: Vec<Node>,
    /// Warnings and notes that no overlay has accepted.
    pub diagnostics: Vec<Diagnostic>,
    pub(crate) words: Vec<String>,
    /// By the nodes' ids.
    pub(crate) origins: Vec<Origin>,
}

/// Where a node was written, for the warnings of later stages.
pub(crate) struct Origin {
    pub(crate) span: Span,
    /// The `name` that an overlay gives it.
    pub(crate) rust_name: Option<Box<Span>>,
    pub(crate) accepted: Box<[Code]>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub id: NodeId,
    pub facts: Facts,
    /// An interior node without children is an open subtree.
    pub format: Format,
    pub occurrence: Occurrence,
    pub ignores_case: bool,
    pub values: Values,
    /// Valid for the leaf.
    pub default: Option<Value<'static>>,
    /// The node's `<Value>` in the DDF, valid for the leaf. Unlike `default`, it shapes no type.
    pub initial_value: Option<Value<'static>>,
    pub list: Option<Box<List>>,
    /// The node is in a root under `Vendor/MSFT`.
    pub is_windows: bool,
    pub children: Vec<Node>,
}

/// A node's place in its schema: they count from 0 without gaps, parents first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(usize);

/// How a leaf's value is made of several items. The leaf's own `values` do not hold for them.
#[derive(Clone, Debug, PartialEq)]
pub struct List {
    /// The characters themselves, where the DDF writes `0xF000`.
    pub delimiter: String,
    /// What an item is read as.
    pub format: Format,
    /// What an item may be.
    pub values: Values,
}

/// The values of a leaf.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Values {
    Any,
    Range(i64, i64),
    Length(u32, u32, Vec<(char, char)>),
    /// Never empty.
    Listed {
        variants: Vec<Variant>,
        is_open: bool,
    },
    Flags(Vec<Variant>),
}

/// A listed value. Its name and description do not make it a different one.
#[derive(Clone, Debug, Eq)]
pub struct Variant {
    pub value: Literal,
    /// The Rust name that an overlay gives it.
    pub given_name: Option<String>,
    pub description: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Int(i64),
    Bool(bool),
    Text(String),
}

impl Schema {
    /// Whether the DDF is for Windows.
    pub fn is_windows(&self) -> bool {
        self.roots.iter().any(|root| root.is_windows)
    }

    /// The nodes from a root down to the one of this id.
    pub(crate) fn lineage(&self, id: NodeId) -> impl Iterator<Item = &Node> {
        // Ids count parents first, so a node is in the last subtree that starts at or before it.
        fn holder(nodes: &[Node], id: NodeId) -> Option<&Node> {
            nodes[..nodes.partition_point(|node| node.id <= id)].last()
        }
        std::iter::successors(holder(&self.roots, id), move |node| holder(&node.children, id))
    }

    /// The nodes that a selector matches, each with the nodes above it, or else a message.
    pub fn select(&self, selector: &str) -> Result<Vec<Vec<&Node>>, String> {
        let (selector, index) = (Selector::new(selector), Index::new(&self.roots));
        let lineage = |way: Vec<usize>| {
            let mut siblings = &self.roots;
            Vec::from_iter(way.into_iter().map(|index| {
                let node = &siblings[index];
                siblings = &node.children;
                node
            }))
        };
        match selector.find(&index) {
            ways if ways.is_empty() => {
                Err(format!("{}; {}", selector.unmatched(), selector.nearest(&index)))
            }
            ways => Ok(ways.into_iter().map(lineage).collect()),
        }
    }

    /// The one node that a selector matches, or else a message.
    pub fn select_one(&self, selector: &str) -> Result<&Node, String> {
        match &self.select(selector)?[..] {
            [lineage] => Ok(lineage[lineage.len() - 1]),
            several => Err(format!(
                "`{selector}` matches {} nodes, such as `{}`; name one",
                several.len(),
                uri(&several[0])
            )),
        }
    }
}

/// The whole URI of the last node, as a selector.
pub fn uri(lineage: &[&Node]) -> String {
    let path = lineage.first().map(|root| root.facts.path.as_str()).filter(|path| !path.is_empty());
    path.into_iter()
        .chain(lineage.iter().map(|node| node.facts.label()))
        .collect::<Vec<_>>()
        .join("/")
}

impl NodeId {
    pub fn index(self) -> usize {
        self.0
    }
}

impl Node {
    pub fn is_interior(&self) -> bool {
        self.format == Format::Node
    }

    pub fn is_open(&self) -> bool {
        self.is_interior() && self.children.is_empty()
    }

    /// Whether the document, and not the DDF, gives the node its name.
    pub fn is_entry(&self) -> bool {
        self.facts.name.is_empty() || self.occurrence.repeats()
    }

    /// The index of the child whose entries are found by name on this node itself: the unnamed one
    /// that repeats, or else the only one that does.
    pub fn listed_child(&self) -> Option<usize> {
        let repeating =
            || (0..self.children.len()).filter(|&at| self.children[at].occurrence.repeats());
        let unnamed = repeating().find(|&at| self.children[at].facts.name.is_empty());
        unnamed.or_else(|| repeating().next().filter(|_| repeating().count() == 1))
    }

    /// The MO identifier or the MIME type; empty if it is the default.
    pub fn type_name(&self) -> &str {
        match self.facts.mime_types.first().map_or("", String::as_str) {
            _ if self.is_interior() => &self.facts.identifier,
            "text/plain" => "",
            other => other,
        }
    }

    /// What a device gives the leaf when it makes it.
    pub fn starting_value(&self) -> Option<&Value<'static>> {
        self.initial_value.as_ref().or(self.default.as_ref())
    }

    pub fn count(&self) -> usize {
        1 + self.children.iter().map(Self::count).sum::<usize>()
    }

    /// What the leaf takes, in words, if that is less than all of its format.
    pub fn constraint_text(&self) -> Option<String> {
        let is_free = matches!(
            self.values,
            Values::Any | Values::Flags(_) | Values::Listed { is_open: true, .. }
        );
        (!is_free)
            .then(|| self.values.with_constraint(|constraint| constraint.describe(self.format)))
    }
}

impl Tree for Node {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn children(&self) -> &[Self] {
        &self.children
    }
}

impl Values {
    /// The listed values or the flags.
    pub fn variants(&self) -> &[Variant] {
        match self {
            Self::Listed { variants, .. } | Self::Flags(variants) => variants,
            _ => &[],
        }
    }

    /// Lends the constraint as the runtime holds it.
    pub fn with_constraint<R>(&self, borrower: impl FnOnce(Constraint<'_>) -> R) -> R {
        let (variants, is_open) = match self {
            Self::Any | Self::Flags(_) => return borrower(Constraint::None),
            Self::Range(least, most) => return borrower(Constraint::Range(*least, *most)),
            Self::Length(least, most, class) => {
                return borrower(Constraint::Length(*least, *most, class));
            }
            Self::Listed { variants, is_open } => (variants, *is_open),
        };
        let (mut ints, mut bools, mut texts) = (Vec::new(), Vec::new(), Vec::new());
        for variant in variants {
            match &variant.value {
                Literal::Int(int) => ints.push(*int),
                Literal::Bool(bool) => bools.push(*bool),
                Literal::Text(text) => texts.push(text.as_str()),
            }
        }
        borrower(match (is_open, ints.is_empty(), texts.is_empty()) {
            // Any length, but trimmed, so that padding does not hide a listed text.
            (true, _, false) => Constraint::Length(0, u32::MAX, &[]),
            (true, ..) => Constraint::None,
            (false, false, _) => Constraint::Ints(&ints),
            (false, _, false) => Constraint::Texts(&texts),
            (false, true, true) => Constraint::Bools(&bools),
        })
    }
}

impl PartialEq for Variant {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl std::hash::Hash for Variant {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl Literal {
    pub fn value(&self) -> Value<'_> {
        match self {
            Self::Int(int) => Value::Int(*int),
            Self::Bool(bool) => Value::Bool(*bool),
            Self::Text(text) => Value::text(text),
        }
    }
}
