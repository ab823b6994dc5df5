//! The TNDS of an item, as the nodes that it states or that its `Path`s imply.

use alloc::string::String;
use alloc::vec::Vec;

use super::editor::Lookup;
use super::refusal::{Verdict, allow};
use crate::dm::Tnds;
use crate::dm::address::decoded;
use crate::schema::{Def, names};
use crate::tree::{RawNode, check_claims};
use crate::value::{Format, Value};
use crate::{Error, Property};

/// A top node of the TNDS, with the names of its `Path`.
pub(super) struct Top<'a> {
    pub(super) path: Option<Vec<String>>,
    node: &'a RawNode<'a>,
}

#[derive(Default)]
pub(super) struct Sent<'a> {
    pub(super) name: &'a str,
    /// `None` if it is only implied.
    node: Option<&'a RawNode<'a>>,
    /// Top nodes that belong below it, each with the way from here to its parent.
    later: Vec<(&'a [String], &'a RawNode<'a>)>,
}

impl<'a> Top<'a> {
    pub(super) fn all(tnds: &'a Tnds) -> Vec<Self> {
        let mut tops = Vec::new();
        for node in tnds.tops() {
            tops.push(Self { path: node.head.path().map(|path| decoded(path).collect()), node });
        }
        tops
    }

    pub(super) fn sent(&self) -> Sent<'a> {
        Sent::of(self.node)
    }
}

impl<'a> Sent<'a> {
    fn of(node: &'a RawNode<'a>) -> Self {
        Self { name: &node.head.name, node: Some(node), later: Vec::new() }
    }

    /// What replaces `target`. A top node stands for the target, or has a Path that puts it below.
    pub(super) fn replacing(target: &[String], def: &Def, tops: &'a [Top<'a>]) -> Verdict<Self> {
        let (name, parent) = target.split_last().map_or((".", target), |(name, rest)| (name, rest));
        let is_own =
            |other| names::key(other, def.ignores_case) == names::key(name, def.ignores_case);
        let has_namesake_child = def.children.iter().any(|child| is_own(child.name));
        let mut own = Self::default();
        for &Top { ref path, node } in tops {
            let is_unnamed = node.head.name.is_empty();
            let stands_for_target = (is_unnamed || is_own(&node.head.name))
                && match path.as_deref() {
                    None => true,
                    Some([]) => parent.is_empty() || is_unnamed || !has_namesake_child,
                    Some(path) => path == parent,
                };
            match path {
                // A Path from the root is understood too.
                Some(path) if !stands_for_target => {
                    own.later.push((path.strip_prefix(target).unwrap_or(path), node))
                }
                _ => allow(
                    stands_for_target && own.node.replace(node).is_none(),
                    "expected a top node with the target's name, or with a Path below the target",
                )?,
            }
        }
        Ok(own)
    }

    pub(super) fn children(&self) -> Vec<Self> {
        let (mut children, mut positions) = (Vec::new(), Lookup::new());
        let stated = self.node.map_or(&[][..], |node| &node.children);
        let all = stated.iter().map(|node| (&[][..], node)).chain(self.later.iter().copied());
        for (way, node) in all {
            let Some((name, rest)) = way.split_first() else {
                if !self.later.is_empty() {
                    positions.insert(String::from(&*node.head.name), children.len());
                }
                children.push(Self::of(node));
                continue;
            };
            let position = positions.get(name.as_str()).copied().unwrap_or(children.len());
            if position == children.len() {
                positions.insert(name.clone(), position);
                children.push(Self { name, ..Self::default() });
            }
            children[position].later.push((rest, node));
        }
        children
    }

    /// The DDF's format, or else the one that the node states or suggests.
    pub(super) fn format(&self, def: &Def) -> Format {
        def.format.or(self.node.map(|node| node.head.apparent_format())).unwrap_or(Format::Node)
    }

    pub(super) fn value(&self) -> Value<'a> {
        self.node.map_or(Value::Absent, |node| node.head.value.borrowed())
    }

    /// A property that the node states.
    pub(super) fn property(&self, property: Property) -> Option<&'a str> {
        let head = &self.node?.head;
        match property {
            Property::Type => Some(&*head.type_name).filter(|name| !name.is_empty()),
            _ => head.properties()?.get(property),
        }
    }

    /// Checks what the node says of its format and its type.
    pub(super) fn check(&self, def: &Def) -> Result<(), Error> {
        let implied = RawNode::default();
        let RawNode { head, children } = self.node.unwrap_or(&implied);
        check_claims(def, self.format(def), head, !(children.is_empty() && self.later.is_empty()))
    }
}
