//! What a migration lacks, as far as the changes tell.

use prose_mo_types::{Error, ErrorKind};

use super::Diff;
use super::change::{Change, Kind};
use crate::schema::Node;

/// A step that a [`Migration`](prose_mo_types::Migration) is likely to need.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// The path and the name for `Migration::rename`.
    Rename(String, String),
    /// The path for `Migration::supply`, and an example of a value.
    Supply(String, String),
}

impl Diff {
    /// The steps that are likely to mend what a migration between the two schemas failed with.
    pub fn remedies(&self, error: &Error) -> Vec<Remedy> {
        self.changes.iter().flat_map(|change| remedies(change, error)).collect()
    }
}

fn remedies(change: &Change, error: &Error) -> Vec<Remedy> {
    let own = last_name(change.old_path.as_ref().unwrap_or(&change.path));
    let is_met = error.violations().iter().any(|violation| match violation.kind() {
        ErrorKind::Loss => last_name(violation.uri()) == own,
        ErrorKind::MissingNode if own == "<X>" => violation.message().contains(" entry,"),
        ErrorKind::MissingNode => violation.message().contains(&format!("`{own}`")),
        _ => false,
    });
    let name = last_name(&change.path);
    let parent = change.path.strip_suffix(name).unwrap_or_default();
    let supply =
        |(path, value): &(String, String)| Remedy::Supply(format!("{parent}{path}"), value.clone());
    match (change.kind, &change.old_path) {
        _ if !is_met || change.keeps_documents => Vec::new(),
        (Kind::Renamed, Some(old)) => vec![Remedy::Rename(old.clone(), name.into())],
        _ => change.examples.iter().map(supply).collect(),
    }
}

fn last_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or_default()
}

/// The node's mandatory leaves, or else the node itself, each by its path below the node's parent.
pub(super) fn examples(node: &Node) -> Vec<(String, String)> {
    let name = if node.facts.name.is_empty() { "entry1" } else { &node.facts.name };
    let below =
        node.children.iter().filter(|child| child.occurrence.is_mandatory()).flat_map(examples);
    let below: Vec<_> = below.map(|(path, value)| (format!("{name}/{path}"), value)).collect();
    if below.is_empty() { vec![(name.into(), node.example_value().to_string())] } else { below }
}
