//! From a schema to Rust names: every node gets a field, a type and, with children, a module.

mod address;
mod casing;
mod depth;
mod phrase;
mod roots;
mod scope;
mod sharing;
mod variants;
mod warnings;

use crate::schema::{Node, Schema};
use casing::{Casing, Words};
use scope::{Distinct, distinguish, snake_name, type_name};
pub use sharing::{LeafType, Leaves};
pub use variants::VariantName;
use variants::name_variants;

/// A node with its Rust names.
pub struct Item<'s> {
    pub node: &'s Node,
    /// In the parent's struct.
    pub field: String,
    pub type_name: String,
    /// Where the children's types are, beside the node's own. `None` for a sole root, whose
    /// children's types are in the same module as its own.
    pub module: Option<String>,
    /// A leaf's listed values or flags, in the order of the DDF.
    pub variants: Vec<VariantName<'s>>,
    /// If the names end in a number, the sibling that has them without it.
    pub rival: Option<&'s Node>,
    pub children: Vec<Item<'s>>,
}

/// Roots that share a module: all of a schema's, or those of one `Path`.
pub struct Group<'s> {
    pub module: Option<String>,
    pub roots: Vec<Item<'s>>,
}

impl Schema {
    /// Gives every node its names.
    pub fn named(&self) -> Vec<Group<'_>> {
        roots::groups(self, &Casing::new(&self.words))
    }
}

/// Names a node's children. `taken` are the other types of their module.
fn children<'s>(parent: &'s Node, taken: &[&str], casing: &Casing<'_>) -> Vec<Item<'s>> {
    let unnamed = parent.children.iter().find(|child| child.facts.name.is_empty());
    let entries = unnamed.map(|child| if child.occurrence.repeats() { "entries" } else { "entry" });
    let words = |child: &Node| match (&child.facts.rust_name, child.facts.name.as_str()) {
        (None, "") => Words::one("entry"),
        (given, name) => match casing.words(given.as_deref().unwrap_or(name), "node") {
            // The unnamed node keeps the names that it has everywhere.
            words
                if !name.is_empty()
                    && entries.is_some_and(|field| [field, "entry"].contains(&words.snake())) =>
            {
                words.with("node")
            }
            words => words,
        },
    };
    let nodes: Vec<&Node> = parent.children.iter().collect();
    let mut items =
        siblings(&nodes, nodes.iter().map(|child| words(child)).collect(), taken, casing);
    if let (Some(item), Some(field)) =
        (items.iter_mut().find(|item| item.node.facts.name.is_empty()), entries)
    {
        item.field = field.to_owned();
    }
    items
}

fn siblings<'s>(
    nodes: &[&'s Node],
    mut words: Vec<Words>,
    taken: &[&str],
    casing: &Casing<'_>,
) -> Vec<Item<'s>> {
    let rank = |index: usize, words: &Words| {
        let facts = &nodes[index].facts;
        (
            facts.rust_name.is_none(),
            !facts.name.is_empty(),
            facts.name != words.camel(),
            &facts.name,
            &facts.path,
            &facts.identifier,
        )
    };
    // Words that make one field also make one type, so unique types are enough.
    let types = distinguish(&mut words, rank, |words| type_name(words, taken));
    let item = |((&node, words), distinct): ((&&'s Node, Words), Distinct)| Item {
        node,
        field: snake_name(&words),
        type_name: distinct.spelling,
        module: Some(snake_name(&words)),
        variants: name_variants(&node.values, casing),
        rival: distinct.rival.map(|index| nodes[index]),
        children: children(node, &[], casing),
    };
    nodes.iter().zip(words).zip(types).map(item).collect()
}

/// A module for each schema of a folder, from the files' names.
pub(crate) fn module_names(stems: &[&str]) -> Vec<String> {
    let casing = Casing::new(&[]);
    let mut words: Vec<Words> = stems.iter().map(|stem| casing.words(stem, "mo")).collect();
    let rank = |index: usize, words: &Words| (stems[index] != words.snake(), stems[index]);
    distinguish(&mut words, rank, |words| words.snake().to_owned());
    words.iter().map(snake_name).collect()
}

/// The start of a path into `module`.
pub(crate) fn inside(modules: &str, module: Option<&str>) -> String {
    module.map_or_else(|| modules.into(), |module| format!("{modules}{module}::"))
}
