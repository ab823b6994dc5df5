//! The node of a URI, or else what was meant.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::RefCell;

use crate::Schema;
use crate::dm::address::{decoded, to_uri};
use crate::error::{Error, ErrorKind};
use crate::reflect::Way;
use crate::schema::names::check as check_name;
use crate::schema::{Def, Peer, Router, UNNAMED};
use crate::text::{Quoted, distance, nearest, uri};
use crate::value::Format;

/// Advice compares a URI with much of the schema, so only this many get it.
const ADVISED: usize = 1000;
/// The most edits in a name that is plainly a slip, and not a node of another edition.
const SLIP: usize = 2;
/// The most names that are listed, or tried in a gap.
const FEW: usize = 6;

pub(super) struct Lookup<'s> {
    schema: &'s Schema,
    /// The names that lead to each root, in each spelling. They are gathered for the first advice.
    roots: Vec<(Vec<String>, &'s Def<'s>)>,
    router: RefCell<Router>,
    advised: usize,
}

pub(super) struct Unknown {
    pub(super) error: Error,
    /// The URI is plainly meant as one that the schema has.
    pub(super) is_slip: bool,
}

impl<'s> Lookup<'s> {
    pub(super) fn new(schema: &'s Schema) -> Self {
        Self { schema, roots: Vec::new(), router: RefCell::default(), advised: 0 }
    }

    pub(super) fn find(&mut self, names: &[String]) -> Result<Way<'s>, Unknown> {
        if let Some(way) = self.resolve(names) {
            return Ok(way);
        }
        self.advised += 1;
        if self.advised > ADVISED {
            return Err(unknown("the schema has no such node".into(), false));
        }
        self.gather_roots();
        // The settings that Windows has in effect are read under the names that they are set by.
        let as_set = swapped(names, ["Policy", "Result"], ["Policy", "Config"]);
        let is_of_result = as_set.is_some() && self.follow(names).is_some();
        Err(self.explain(as_set.as_deref().filter(|_| is_of_result).unwrap_or(names)))
    }

    /// Whether the names lead to a node of the device that only holds roots.
    pub(super) fn is_above_a_root(&mut self, names: &[String]) -> bool {
        self.gather_roots();
        self.below(names).next().is_some() && self.resolve(names).is_none()
    }

    /// Windows describes each area of policies in a DDF of its own, and has an unnamed node that would
    /// take any other. That one is for the areas of ingested templates, whose names have a `~`.
    fn resolve(&self, names: &[String]) -> Option<Way<'s>> {
        let way = self.follow(names)?;
        let area = way.steps.iter().position(|(_, def)| holds_ingested(def));
        let Some(area) = area.filter(|_| self.schema.peer_of(way.top) == Peer::Windows) else {
            return Some(way);
        };
        let is_known = names[way.top_length + area].contains('~')
            || !self.schema.defs().any(is_area)
            || swapped(names, ["Policy", "Result"], ["Policy", "Config"])
                .is_some_and(|as_set| self.resolve(&as_set).is_some());
        is_known.then_some(way)
    }

    /// As [`Schema::resolve`], without the cost of wording an error.
    fn follow(&self, names: &[String]) -> Option<Way<'s>> {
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

    fn gather_roots(&mut self) {
        if !self.roots.is_empty() {
            return;
        }
        for def in self.schema.defs() {
            let mut names = Vec::from_iter(decoded(def.path));
            names.extend(
                Some(if def.is_entry() { UNNAMED } else { def.name })
                    .filter(|&name| name != ".")
                    .map(String::from),
            );
            if self.schema.peer_of(def) == Peer::Windows {
                let alias = rescoped(&names, &["Device", "Vendor"], &["Vendor"])
                    .or_else(|| rescoped(&names, &["Vendor"], &["Device", "Vendor"]));
                self.roots.extend(alias.map(|alias| (alias, def)));
            }
            self.roots.push((names, def));
        }
    }

    /// The further names of each root that is below `names`.
    fn below(&self, names: &[String]) -> impl Iterator<Item = (&[String], &'s Def<'s>)> {
        self.roots.iter().filter_map(move |(own, def)| {
            let (start, rest) = own.split_at_checked(names.len())?;
            let is_on_way =
                start.iter().zip(names).all(|(own, name)| own == name || own == UNNAMED);
            (is_on_way && !rest.is_empty()).then_some((rest, *def))
        })
    }

    fn exists(&self, names: &[String]) -> bool {
        self.below(names).next().is_some() || self.resolve(names).is_some()
    }

    fn explain(&self, names: &[String]) -> Unknown {
        let known = (0..names.len()).take_while(|&last| self.exists(&names[..=last])).count();
        let Some(name) = names.get(known) else {
            return unknown(
                "the node only holds others, and takes no command but Get".into(),
                true,
            );
        };
        let (parent, choices) = (self.resolve(&names[..known]), self.choices(&names[..known]));
        let say = |advice: &str, is_slip| {
            unknown(format!("unknown node {}; {advice}", Quoted(name)), is_slip)
        };

        let bare = String::from_iter(name.chars().filter(|&c| !is_invisible(c)));
        if let Some(meant) = choices.iter().find(|own| own.eq_ignore_ascii_case(&bare)) {
            let cause = if *meant == bare { "it has a stray space" } else { "its case differs" };
            return say(&format!("did you mean {}? Here {cause}", Quoted(meant)), true);
        }
        if name.trim() != name && self.exists(&with_name(names, known, name.trim())[..=known]) {
            return say(
                &format!("did you mean {}? Here it has a stray space", Quoted(name.trim())),
                true,
            );
        }
        if let Some(other) = self.in_other_scope(names) {
            let scope = &other[0];
            return say(
                &format!("it exists only under `./{scope}`: did you mean `{}`?", to_uri(&other)),
                true,
            );
        }
        let near = nearest(name, choices.iter().copied());
        let near = near.filter(|near| self.leads_on(&with_name(names, known, near), known));
        let is_slip = near.is_some_and(|near| distance(name, near) <= SLIP);
        let refitted = self.with_gap_mended(names, known, &choices).map(|other| (other, true));
        let moved = || self.in_other_area(names).map(|other| (other, false));
        if let Some((other, is_sure)) = refitted.or_else(moved).filter(|_| !is_slip) {
            return say(&format!("did you mean `{}`?", to_uri(&other)), is_sure);
        }
        let holds_roots = self.below(&names[..known]).next().is_some();
        match (near, parent.and_then(|way| way.def().format)) {
            (Some(near), _) => say(&format!("did you mean {}?", Quoted(near)), is_slip),
            _ if holds_roots => {
                say(&format!("no schema covers `{}`", to_uri(&names[..=known])), false)
            }
            (_, Some(format)) if format != Format::Node => {
                say(&format!("it is below a leaf of format {format}"), true)
            }
            _ if choices.is_empty() => say("no node can have this name", true),
            _ if choices.len() > FEW => say("the DDF has none of a like name there", false),
            _ => {
                let listed = Vec::from_iter(choices.iter().map(|own| Quoted(own).to_string()));
                say(&format!("expected one of {}", listed.join(", ")), false)
            }
        }
    }

    /// The names that the schema has directly below these.
    fn choices(&self, names: &[String]) -> Vec<&str> {
        let children = self.resolve(names).into_iter().flat_map(|way| way.def().children);
        let roots = self.below(names).map(|(rest, _)| rest[0].as_str());
        let all = children.map(|def| def.name).chain(roots);
        let mut choices = Vec::from_iter(all.filter(|own| !matches!(*own, "" | UNNAMED)));
        choices.sort_unstable();
        choices.dedup();
        choices
    }

    /// Whether the name after a mended one fits too, or nearly. `Maps/Packages` is no slip for `LAPS`.
    fn leads_on(&self, names: &[String], mended: usize) -> bool {
        names.get(mended + 1).is_none_or(|next| {
            self.exists(&names[..=mended + 1])
                || nearest(next, self.choices(&names[..=mended])).is_some()
        })
    }

    /// Windows has one tree for the device and one for the user.
    fn in_other_scope(&self, names: &[String]) -> Option<Vec<String>> {
        let other = rescoped(names, &["User", "Vendor"], &["Device", "Vendor"])
            .or_else(|| rescoped(names, &["Device", "Vendor"], &["User", "Vendor"]))
            .or_else(|| rescoped(names, &["Vendor"], &["User", "Vendor"]))?;
        self.resolve(&other).map(|_| other)
    }

    /// The URI with a name put in or left out where it goes wrong.
    fn with_gap_mended(
        &self,
        names: &[String],
        known: usize,
        choices: &[&str],
    ) -> Option<Vec<String>> {
        let (before, after) = names.split_at(known);
        let fillings = choices.iter().filter(|_| choices.len() <= FEW);
        let filled = fillings.map(|&own| [before, &[own.into()], after].concat());
        let cut = Some([before, &after[1..]].concat()).filter(|_| after.len() > 1);
        // An entry would take any name, so only named nodes are proof.
        filled.chain(cut).find(|other| {
            self.resolve(other).is_some_and(|way| {
                let mut at_gap =
                    way.defs().skip((known + 1).saturating_sub(way.top_length)).take(2);
                at_gap.all(|def| !def.name.is_empty())
            })
        })
    }

    /// The URI of the policy of this name in another area.
    fn in_other_area(&self, names: &[String]) -> Option<Vec<String>> {
        let (policy, area) = (names.last()?, names.len().checked_sub(2)?);
        self.below(&names[..area]).find_map(|(rest, root)| {
            let has_policy = is_area(root) && root.children.iter().any(|own| own.name == policy);
            (has_policy && rest.len() == 1).then(|| with_name(names, area, &rest[0]))
        })
    }
}

fn unknown(message: String, is_slip: bool) -> Unknown {
    Unknown { error: Error::new(ErrorKind::UnknownNode, message), is_slip }
}

fn is_area(root: &Def<'_>) -> bool {
    uri::segments(root.path).rev().take(2).eq(["Config", "Policy"])
}

fn holds_ingested(def: &Def<'_>) -> bool {
    let is_policy = |def: &Def<'_>| def.name.is_empty() && def.format == Some(Format::Null);
    def.name.is_empty() && matches!(def.children, [only] if is_policy(only))
}

/// White space, and what comes along unseen when a URI is copied from a web page.
fn is_invisible(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

fn with_name(names: &[String], index: usize, name: &str) -> Vec<String> {
    let mut names = names.to_vec();
    names[index] = name.into();
    names
}

/// The names with another start, if they have this one.
fn rescoped(names: &[String], from: &[&str], to: &[&str]) -> Option<Vec<String>> {
    let (start, rest) = names.split_at_checked(from.len())?;
    (start == from)
        .then(|| to.iter().map(|&name| name.into()).chain(rest.iter().cloned()).collect())
}

/// The names with a pair of them exchanged, if they have it.
fn swapped(names: &[String], from: [&str; 2], to: [&str; 2]) -> Option<Vec<String>> {
    let (before, after) = names.split_at(names.windows(2).position(|pair| pair == from)?);
    Some([before, &rescoped(after, &from, &to)?].concat())
}
