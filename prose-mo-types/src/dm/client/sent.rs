//! The TNDS of an item, as the nodes that it states or that its `Path`s imply.

use alloc::string::String;
use alloc::vec::Vec;

use super::editor::{Lookup, Rules};
use super::refusal::{Verdict, allow};
use crate::dm::Tnds;
use crate::dm::address::decoded;
use crate::schema::{Def, names};
use crate::tree::{Origin, RawNode, check_claims};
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

    /// The names that lead to the node, if its `Path` starts at `target`.
    pub(super) fn below(&self, target: &[String]) -> Vec<String> {
        let mut names = [target, self.path.as_deref().unwrap_or_default()].concat();
        let name = Some(&*self.node.head.name).filter(|name| !matches!(*name, "" | "."));
        names.extend(name.map(String::from));
        names
    }

    pub(super) fn sent(&self) -> Sent<'a> {
        Sent::of(self.node)
    }
}

impl<'a> Sent<'a> {
    fn of(node: &'a RawNode<'a>) -> Self {
        Self { name: &node.head.name, node: Some(node), later: Vec::new() }
    }

    /// Takes in a top node whose `Path` passes through this node with its first `length` names.
    pub(super) fn adopt(&mut self, top: &'a Top<'a>, length: usize) {
        self.later.push((&top.path.as_deref().unwrap_or_default()[length..], top.node));
    }

    /// What replaces `target`. A top node stands for the target, or has a Path that puts it below.
    /// `is_target` knows the other spellings of that.
    pub(super) fn replacing(
        target: &[String],
        rules: &Rules<'_>,
        tops: &'a [Top<'a>],
        is_target: &mut dyn FnMut(&[String]) -> bool,
    ) -> Verdict<Self> {
        let (name, parent) = target.split_last().map_or((".", target), |(name, rest)| (name, rest));
        let is_own =
            |other| names::key(other, rules.ignores_case) == names::key(name, rules.ignores_case);
        let has_namesake_child = rules.def.children.iter().any(|child| is_own(child.name));
        let mut own = Self::default();
        for &Top { ref path, node } in tops {
            let is_unnamed = node.head.name.is_empty();
            let stands_for_target = (is_unnamed || is_own(&node.head.name))
                && match path.as_deref() {
                    None => true,
                    Some([]) => parent.is_empty() || is_unnamed || !has_namesake_child,
                    Some(path) => is_target(&[path, &[name.into()]].concat()),
                };
            match path {
                // A Path from the root is understood too.
                Some(path) if !stands_for_target => {
                    let split = path.split_at_checked(target.len());
                    let rest = split.filter(|(start, _)| is_target(start)).map(|(_, rest)| rest);
                    own.later.push((rest.unwrap_or(path), node))
                }
                _ => allow(
                    stands_for_target && own.node.replace(node).is_none(),
                    "expected a top node with the target's name, or with a Path below the target",
                )?,
            }
        }
        Ok(own)
    }

    /// A node that a `Path` implies is one with any other whose name has the same `key`.
    pub(super) fn children(&self, key: &mut dyn FnMut(&str) -> String) -> Vec<Self> {
        let stated = self.node.map_or(&[][..], |node| &node.children);
        if self.later.is_empty() && stated.iter().all(|node| node.head.origin != Origin::Path) {
            return stated.iter().map(Self::of).collect();
        }
        let (mut children, mut positions) = (Vec::<Self>::new(), Lookup::new());
        let arrived = |node| (&[][..], node);
        for (way, node) in stated.iter().map(arrived).chain(self.later.iter().copied()) {
            let name = way.first().map_or(&*node.head.name, String::as_str);
            let (key, is_stated) = (key(name), way.is_empty() && node.head.origin != Origin::Path);
            let namesake = positions.get(&key).copied();
            let namesake = namesake.filter(|&other| !is_stated || children[other].node.is_none());
            let position = namesake.unwrap_or(children.len());
            if namesake.is_none() {
                positions.insert(key, position);
                children.push(Self { name, ..Self::default() });
            }
            let child = &mut children[position];
            match way {
                [] if is_stated => (child.name, child.node) = (name, Some(node)),
                [] => child.later.extend(node.children.iter().map(arrived)),
                [_, rest @ ..] => child.later.push((rest, node)),
            }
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
