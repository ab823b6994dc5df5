//! The node of a URI, and what the schema has around it.

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::{OnceCell, RefCell};

use crate::Schema;
use crate::dm::address::decoded;
use crate::dm::check::{holds_ingested, is_area, is_ingested};
use crate::reflect::Way;
use crate::schema::names::check as check_name;
use crate::schema::{Def, Peer, Router, UNNAMED};

pub(super) struct Lookup<'s> {
    schema: &'s Schema,
    /// The names that lead to each root, in each spelling. A good profile seldom needs them.
    roots: OnceCell<Vec<(Vec<String>, &'s Def<'s>)>>,
    router: RefCell<Router>,
}

impl<'s> Lookup<'s> {
    pub(super) fn new(schema: &'s Schema) -> Self {
        Self { schema, roots: OnceCell::new(), router: RefCell::default() }
    }

    /// Whether the names lead to a node of the device that only holds roots.
    pub(super) fn is_above_a_root(&self, names: &[String]) -> bool {
        self.below(names).next().is_some() && self.resolve(names).is_none()
    }

    /// Where the schema has policy areas, the node for ingested ones takes no other.
    pub(super) fn resolve(&self, names: &[String]) -> Option<Way<'s>> {
        let way = self.follow(names)?;
        let area = way.steps.iter().position(|(_, def)| holds_ingested(def));
        let Some(area) = area.filter(|_| self.schema.peer_of(way.top) == Peer::Windows) else {
            return Some(way);
        };
        let is_known = is_ingested(&names[way.top_length + area])
            || !self.schema.defs().any(is_area)
            || as_set(names).is_some_and(|names| self.resolve(&names).is_some());
        is_known.then_some(way)
    }

    /// As [`Schema::resolve`], without the cost of wording an error.
    pub(super) fn follow(&self, names: &[String]) -> Option<Way<'s>> {
        self.schema.closest_roots(names).find_map(|(root, top, top_length)| {
            let mut way = Way { root, top, top_length, steps: Vec::new() };
            for name in &names[top_length..] {
                let slot = self.router.borrow_mut().route(way.def(), name, 0)?;
                check_name(name).ok()?;
                way.steps.push((slot, way.def().children[slot]));
            }
            Some(way)
        })
    }

    /// The further names of each root that is below `names`.
    pub(super) fn below(&self, names: &[String]) -> impl Iterator<Item = (&[String], &'s Def<'s>)> {
        self.roots.get_or_init(|| spellings_of_roots(self.schema)).iter().filter_map(
            move |(own, def)| {
                let (start, rest) = own.split_at_checked(names.len())?;
                let is_on_way =
                    start.iter().zip(names).all(|(own, name)| own == name || own == UNNAMED);
                (is_on_way && !rest.is_empty()).then_some((rest, *def))
            },
        )
    }

    pub(super) fn exists(&self, names: &[String]) -> bool {
        self.below(names).next().is_some() || self.resolve(names).is_some()
    }

    /// The names that the schema has directly below these.
    pub(super) fn choices(&self, names: &[String]) -> Vec<&str> {
        let children = self.resolve(names).into_iter().flat_map(|way| way.def().children);
        let roots = self.below(names).map(|(rest, _)| rest[0].as_str());
        let all = children.map(|def| def.name).chain(roots);
        let mut choices = Vec::from_iter(all.filter(|own| !matches!(*own, "" | UNNAMED)));
        choices.sort_unstable();
        choices.dedup();
        choices
    }
}

fn spellings_of_roots(schema: &Schema) -> Vec<(Vec<String>, &Def<'_>)> {
    let mut roots = Vec::new();
    for def in schema.defs() {
        let mut names = Vec::from_iter(decoded(def.path));
        let own = if def.is_entry() { UNNAMED } else { def.name };
        names.extend((own != ".").then(|| own.into()));
        if schema.peer_of(def) == Peer::Windows {
            let alias = rescoped(&names, &["Device", "Vendor"], &["Vendor"])
                .or_else(|| rescoped(&names, &["Vendor"], &["Device", "Vendor"]));
            roots.extend(alias.map(|alias| (alias, def)));
        }
        roots.push((names, def));
    }
    roots
}

/// The names with another start, if they have this one.
pub(super) fn rescoped(names: &[String], from: &[&str], to: &[&str]) -> Option<Vec<String>> {
    let (start, rest) = names.split_at_checked(from.len())?;
    (start == from)
        .then(|| to.iter().map(|&name| name.into()).chain(rest.iter().cloned()).collect())
}

/// Windows has the settings in effect under `Policy/Result`, by the names that `Policy/Config` sets them.
pub(super) fn as_set(names: &[String]) -> Option<Vec<String>> {
    let start = names.windows(2).position(|pair| pair == ["Policy", "Result"])?;
    Some(with_name(names, start + 1, "Config"))
}

pub(super) fn with_name(names: &[String], index: usize, name: &str) -> Vec<String> {
    let mut names = names.to_vec();
    names[index] = name.into();
    names
}
