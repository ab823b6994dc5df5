//! What becomes of each item of the old module. Items are matched by their Rust names alone; the
//! pairs of nodes only tell whether a name still means the same.

use std::collections::{HashMap, HashSet};

use prose_mo_types::__tools::Quoted;

use super::change::{Hit, Verdict};
use super::compare::swapped_meanings;
use super::module::{Module, Place};
use super::pairing::Pairs;
use super::shape::{self, Form, Shape};
use crate::names::{Item, LeafType, VariantName};
use crate::schema::{Node, NodeId};

/// What about an old node must have changed for a hit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    /// What it or a node above it is called, or that it is there.
    Name,
    Occurrence,
    Values,
    Meaning,
    /// Its own, or that of a node that shares its type.
    Default,
    /// The nodes that have a type of its type's name.
    Sharing,
    /// Which children it has, if they made it a list.
    Children,
    /// Which of its children repeat.
    Entries,
    /// The names and occurrences of its mandatory children.
    Parameters,
    /// Which child is at which position among those.
    Positions,
    /// Its `AccessType`, or how those of its MO are read.
    Verbs,
    /// Whether a root's URI follows from the DDF.
    Place,
}

pub(super) struct Finding {
    pub(super) hit: Hit,
    pub(super) node: NodeId,
    pub(super) cause: Cause,
}

struct Finder<'m, 'a> {
    old: &'m Module<'a>,
    new: &'m Module<'a>,
    pairs: &'m Pairs,
    found: Vec<Finding>,
}

const GONE: &str = "is gone";

pub(super) fn find<'a>(old: &Module<'a>, new: &Module<'a>, pairs: &Pairs) -> Vec<Finding> {
    let mut finder = Finder { old, new, pairs, found: Vec::new() };
    old.places.iter().for_each(|place| finder.node(place));
    old.aliases.iter().for_each(|(alias, root)| finder.root(alias, old.place(*root)));
    old.leaves.types.iter().for_each(|leaf| finder.shared_type(leaf));
    finder.found
}

impl<'m, 'a> Finder<'m, 'a> {
    fn hit(&mut self, verdict: Verdict, node: &Node, cause: Cause, item: &str, reason: String) {
        let is_of_field = match cause {
            Cause::Name | Cause::Occurrence | Cause::Parameters => true,
            Cause::Values => item == self.old.place(node.id).type_path,
            Cause::Positions => verdict == Verdict::Breaks,
            _ => false,
        };
        let hit = Hit { item: item.to_owned(), verdict, reason, is_of_field };
        self.found.push(Finding { hit, node: node.id, cause });
    }

    fn breaks(&mut self, node: &Node, cause: Cause, item: &str, reason: impl Into<String>) {
        self.hit(Verdict::Breaks, node, cause, item, reason.into());
    }

    fn misleads(&mut self, node: &Node, cause: Cause, item: &str, reason: String) {
        self.hit(Verdict::ChangesMeaning, node, cause, item, reason);
    }

    fn node(&mut self, old: &Place<'a>) {
        let (node, named) = (old.node, self.new.resolve(&old.type_path));
        // Of all that goes with a module, only the module is named.
        let parent = old.parent.map(|parent| self.old.place(parent));
        if parent.is_none_or(|parent| self.new.has_module(&parent.inner)) {
            match parent {
                None => self.root(&old.type_path, old),
                Some(_) if named.is_none() => self.breaks(node, Cause::Name, &old.type_path, GONE),
                Some(_) => {}
            }
            if !node.children.is_empty() && !self.new.has_module(&old.inner) {
                self.breaks(node, Cause::Name, old.inner.trim_end_matches("::"), GONE);
            }
        }
        // Code that has followed a rename meets the changes below it next.
        let heir = || self.pairs.of(node).map(|heir| self.new.place(heir));
        let Some(new) = self.new.resolve(&old.owner()).or(named).or_else(heir) else { return };
        let first = self.found.len();
        self.members(&old.type_path, old, new);
        if !self.pairs.has(node, new.node) {
            for finding in &mut self.found[first..] {
                (finding.node, finding.cause) = (node.id, Cause::Name);
            }
        }
    }

    /// A root has no field, so its type is what stands for it.
    fn root(&mut self, path: &str, old: &Place<'a>) {
        let Some(new) = self.new.resolve(path) else {
            return self.breaks(old.node, Cause::Name, path, GONE);
        };
        if self.pairs.has(old.node, new.node) {
            return;
        }
        if self.new.resolve(&old.owner()).is_some_and(|root| root.node.id != new.node.id) {
            self.breaks(old.node, Cause::Name, path, "is no longer the same type as `Root`");
        }
        if old.node.format == new.node.format {
            self.misleads(old.node, Cause::Name, path, stands_for(&new.selector));
        }
    }

    fn members(&mut self, path: &str, old: &Place<'a>, new: &Place<'a>) {
        let (was, is) = (Shape::of(old.node), Shape::of(new.node));
        if !was.is_kept_by(is) {
            self.breaks(old.node, Cause::Values, path, format!("was {was}, and is {is}"));
        } else if was == Shape::Struct {
            self.fields(old, new.item);
            self.constructor(old, new.item);
            self.entries(old, new.item);
        } else {
            let name = self.best_name(path, old, new);
            self.values(&name, old.item, new.item);
            if self.old.has_default(old.node) && !self.new.has_default(new.node) {
                self.breaks(old.node, Cause::Default, &format!("{name}::default"), GONE);
            }
        }
    }

    /// The shortest path of a leaf's type, if that leads where `path` does.
    fn best_name(&self, path: &str, old: &Place<'a>, new: &Place<'a>) -> String {
        let is_same =
            |other: &Place<'_>| self.new.type_id(other.node) == self.new.type_id(new.node);
        let home = self.old.leaves.type_of(old.node).map(|leaf| self.old.home_of(leaf));
        home.filter(|home| self.new.resolve(home).is_some_and(is_same))
            .unwrap_or_else(|| path.into())
    }

    /// Below a parent that is another node, namesakes are not worth a word of their own.
    fn is_other(&self, old: &Node, new: &Node) -> bool {
        !self.pairs.has(old, new) && old.facts.name != new.facts.name
    }

    fn fields(&mut self, parent: &Place<'a>, new: &Item<'_>) {
        let by_field: HashMap<_, _> =
            new.children.iter().map(|child| (&child.field, child)).collect();
        for old in self.old.children(parent) {
            let (node, field) = (old.node, &old.own_item);
            let is_renamed = self
                .pairs
                .of(node)
                .is_none_or(|heir| self.new.place(heir).item.type_name != old.item.type_name);
            let cause = if is_renamed { Cause::Name } else { Cause::Occurrence };
            let Some(child) = by_field.get(&old.item.field) else {
                let is_open = new.node.is_open() && old.item.field == "entries";
                let reason = if is_open { "holds `AnyNode`s" } else { GONE };
                self.breaks(node, cause, field, reason);
                continue;
            };
            let (was, is) = (shape::field_type(old.item), shape::field_type(child));
            if was != is {
                self.breaks(node, cause, field, format!("was {was}, and is {is}"));
            }
            if self.is_other(node, child.node) && shape::is_alike(node, child.node) {
                self.misleads(node, Cause::Name, field, stands_for(child.node.facts.label()));
            }
        }
        let (node, owner) = (parent.node, parent.owner());
        if node.is_open() && !new.node.is_open() {
            self.breaks(node, Cause::Children, &format!("{owner}::entries"), "holds no `AnyNode`s");
        }
        if shape::is_list(node) && !shape::is_list(new.node) {
            self.breaks(node, Cause::Children, &owner, "is no longer a list");
        }
    }

    /// The prelude's `insert`, and the other methods by name that come and go with it.
    fn entries(&mut self, old: &Place<'a>, new: &Item<'_>) {
        let Some(was) = old.node.listed_child().map(|at| &old.item.children[at]) else { return };
        let (node, item) = (old.node, format!("{}::insert", old.owner()));
        let Some(is) = new.node.listed_child().map(|at| &new.children[at]) else {
            let reason = if new.node.is_open() { "takes an `AnyNode`" } else { GONE };
            return self.breaks(node, Cause::Entries, &item, reason);
        };
        if was.type_name != is.type_name {
            self.breaks(node, Cause::Entries, &item, format!("takes {}", is.type_name));
        }
        if self.is_other(was.node, is.node) && shape::takes_argument_of(is, was) {
            let reason = format!("now makes a {}", Quoted(is.node.facts.label()));
            self.misleads(node, Cause::Entries, &item, reason);
        }
    }

    fn constructor(&mut self, old: &Place<'a>, new: &'a Item<'a>) {
        let (node, item) = (old.node, format!("{}::new", old.owner()));
        let (before, after) = (shape::parameters(old.item), shape::parameters(new));
        if before.len() != after.len() {
            self.breaks(node, Cause::Positions, &item, takes(&after));
            if before.is_empty() {
                self.breaks(node, Cause::Positions, &format!("{}::default", old.owner()), GONE);
            }
            return;
        }
        let positions = || before.iter().zip(&after);
        let is_same =
            |was: &Item<'_>, is: &Item<'_>| shape::field_type(was) == shape::field_type(is);
        let moved = positions().find(|(was, is)| self.is_other(was.node, is.node));
        if positions().any(|(was, is)| !is_same(was, is)) {
            let cause = if moved.is_some() { Cause::Positions } else { Cause::Parameters };
            self.breaks(node, cause, &item, takes(&after));
        }
        if let Some((was, is)) = moved
            && positions().all(|(was, is)| shape::takes_argument_of(is, was))
        {
            let [was, is] = [was, is].map(|child| Quoted(child.node.facts.label()));
            let reason = format!("puts the argument for {was} into {is}");
            self.misleads(node, Cause::Positions, &item, reason);
        }
    }

    fn values(&mut self, name: &str, old: &'a Item<'a>, new: &'a Item<'a>) {
        let node = old.node;
        let by_name = |item: &'a Item<'a>| {
            item.variants.iter().flat_map(|named| {
                shape::spellings(item.node, named).map(move |spelling| (spelling, named))
            })
        };
        let spell = |named: &VariantName<'_>| named.variant.value.value().describe(node.format);
        let after: HashMap<_, _> = by_name(new).collect();
        for (spelling, was) in by_name(old) {
            let item = format!("{name}::{spelling}");
            match after.get(&spelling) {
                None => self.breaks(node, Cause::Values, &item, GONE),
                Some(is) if is.variant.value == was.variant.value => {}
                Some(is) => {
                    let reason = format!("was {}, and is {}", spell(was), spell(is));
                    self.misleads(node, Cause::Values, &item, reason);
                }
            }
        }
        for (was, is) in swapped_meanings(old, new) {
            let reason = format!("now means {}", Quoted(&is.variant.description));
            for spelling in shape::spellings(node, was).take(1) {
                self.misleads(node, Cause::Meaning, &format!("{name}::{spelling}"), reason.clone());
            }
        }
        let known: HashSet<_> = by_name(old).map(|(spelling, _)| spelling).collect();
        let is_new = |named: &&VariantName<'_>| {
            !shape::spellings(new.node, named).any(|spelling| known.contains(&spelling))
        };
        if let Shape::Leaf(Form::Closed | Form::Open, _) = Shape::of(node)
            && let Some(added) = new.variants.iter().find(is_new)
        {
            let reason = format!("gains `{}`, which a `match` must cover", added.camel());
            self.breaks(node, Cause::Values, name, reason);
        }
    }

    /// The short name of a type, and that all its paths still lead to one type.
    fn shared_type(&mut self, leaf: &LeafType<'a>) {
        let (first, home) = (self.old.place(leaf.uses[0].node.id), self.old.home_of(leaf));
        let own_paths = leaf.uses.iter().map(|item| &self.old.place(item.node.id).type_path);
        let paths = [&home].into_iter().chain(own_paths.filter(|path| **path != home));
        let kept = Vec::from_iter(paths.filter_map(|path| Some((path, self.new.resolve(path)?))));
        let (node, module) = (first.node, self.new);
        let type_id = |place: &Place<'_>| module.type_id(place.node);
        let mut kept = &kept[..];
        match *kept {
            _ if !leaf.is_hoisted => {}
            [(path, new)] if *path == home => {
                let start = self.found.len();
                self.members(&home, first, new);
                for finding in &mut self.found[start..] {
                    (finding.cause, finding.hit.is_of_field) = (Cause::Sharing, false);
                }
            }
            [(path, short), (own_path, _), ..] if *path == home => {
                if kept[1..].iter().all(|(_, own)| type_id(own) != type_id(short)) {
                    let reason = format!("is another type now; write `{own_path}`");
                    self.breaks(node, Cause::Sharing, &home, reason);
                    kept = &kept[1..];
                }
            }
            [] => self.breaks(node, Cause::Sharing, &home, GONE),
            [(path, _), ..] => {
                self.breaks(node, Cause::Sharing, &home, format!("is gone; write `{path}`"));
            }
        }
        let Some(((first_path, first), others)) = kept.split_first() else { return };
        let mut seen = HashSet::from([type_id(first)]);
        for (path, new) in others {
            if seen.insert(type_id(new)) {
                let reason = format!("is no longer the same type as `{first_path}`");
                self.breaks(node, Cause::Sharing, path, reason);
            }
        }
    }
}

/// The parameters of `new`. Every change among many would repeat a long list.
fn takes(parameters: &[&Item<'_>]) -> String {
    const LISTED: usize = 8;
    match parameters.len() {
        ..=LISTED => format!(
            "takes ({})",
            Vec::from_iter(parameters.iter().map(|child| &*child.field)).join(", ")
        ),
        count => format!("takes {count} arguments, not those that it took"),
    }
}

fn stands_for(node: &str) -> String {
    format!("now stands for the node {}", Quoted(node))
}
