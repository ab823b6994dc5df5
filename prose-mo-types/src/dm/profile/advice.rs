//! What was meant by a URI that the schema lacks.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::lookup::{Lookup, as_set, rescoped, with_name};
use crate::dm::address::to_uri;
use crate::dm::check::is_area;
use crate::error::{Error, ErrorKind};
use crate::text::{Quoted, distance, nearest};
use crate::value::Format;

/// Advice compares a URI with much of the schema, so only this many get it.
const ADVISED: usize = 1000;
/// The most edits in a name that is plainly a slip, and not a node of another edition.
const SLIP: usize = 2;
/// The most names that are listed, or tried in a gap.
const FEW: usize = 6;

pub(super) struct Unknown {
    pub(super) error: Error,
    /// The URI is plainly meant as one that the schema has.
    pub(super) is_slip: bool,
}

/// `earlier` is how many URIs have been unknown before this one.
pub(super) fn advise(lookup: &Lookup<'_>, names: &[String], earlier: usize) -> Unknown {
    if earlier >= ADVISED {
        return unknown("the schema has no such node".into(), false);
    }
    let as_set = as_set(names).filter(|_| lookup.follow(names).is_some());
    Adviser { lookup }.explain(as_set.as_deref().unwrap_or(names))
}

struct Adviser<'a, 's> {
    lookup: &'a Lookup<'s>,
}

impl Adviser<'_, '_> {
    fn explain(&self, names: &[String]) -> Unknown {
        let known =
            (0..names.len()).take_while(|&last| self.lookup.exists(&names[..=last])).count();
        let Some(name) = names.get(known) else {
            return unknown(
                "the node only holds others, and takes no command but Get".into(),
                true,
            );
        };
        let (parent, choices) =
            (self.lookup.resolve(&names[..known]), self.lookup.choices(&names[..known]));
        let say = |advice: &str, is_slip| {
            unknown(format!("unknown node {}; {advice}", Quoted(name)), is_slip)
        };

        let bare = String::from_iter(name.chars().filter(|&c| !is_invisible(c)));
        if let Some(meant) = choices.iter().find(|own| own.eq_ignore_ascii_case(&bare)) {
            let cause = if *meant == bare { "it has a stray space" } else { "its case differs" };
            return say(&format!("did you mean {}? Here {cause}", Quoted(meant)), true);
        }
        if name.trim() != name
            && self.lookup.exists(&with_name(names, known, name.trim())[..=known])
        {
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
        let holds_roots = self.lookup.below(&names[..known]).next().is_some();
        match (near, parent.and_then(|way| way.def().format)) {
            (Some(near), _) => say(&format!("did you mean {}?", Quoted(near)), is_slip),
            _ if holds_roots => {
                say(&format!("no schema covers `{}`", to_uri(&names[..=known])), false)
            }
            (_, Some(format)) if format != Format::Node => {
                say(&format!("it is below a leaf of format {format}"), true)
            }
            _ if choices.is_empty() => say("no node can have this name", true),
            _ if choices.len() > FEW => say("the DDF has no similar name there", false),
            _ => {
                let listed = Vec::from_iter(choices.iter().map(|own| Quoted(own).to_string()));
                say(&format!("expected one of {}", listed.join(", ")), false)
            }
        }
    }

    /// Whether the name after a mended one fits too, or nearly. `Maps/Packages` is no slip for `LAPS`.
    fn leads_on(&self, names: &[String], mended: usize) -> bool {
        names.get(mended + 1).is_none_or(|next| {
            self.lookup.exists(&names[..=mended + 1])
                || nearest(next, self.lookup.choices(&names[..=mended])).is_some()
        })
    }

    /// Windows has one tree for the device and one for the user.
    fn in_other_scope(&self, names: &[String]) -> Option<Vec<String>> {
        let other = rescoped(names, &["User", "Vendor"], &["Device", "Vendor"])
            .or_else(|| rescoped(names, &["Device", "Vendor"], &["User", "Vendor"]))
            .or_else(|| rescoped(names, &["Vendor"], &["User", "Vendor"]))?;
        self.lookup.resolve(&other).map(|_| other)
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
            self.lookup.resolve(other).is_some_and(|way| {
                let mut at_gap =
                    way.defs().skip((known + 1).saturating_sub(way.top_length)).take(2);
                at_gap.all(|def| !def.name.is_empty())
            })
        })
    }

    /// The URI of the policy of this name in another area.
    fn in_other_area(&self, names: &[String]) -> Option<Vec<String>> {
        let (policy, area) = (names.last()?, names.len().checked_sub(2)?);
        self.lookup.below(&names[..area]).find_map(|(rest, root)| {
            let has_policy = is_area(root) && root.children.iter().any(|own| own.name == policy);
            (has_policy && rest.len() == 1).then(|| with_name(names, area, &rest[0]))
        })
    }
}

fn unknown(message: String, is_slip: bool) -> Unknown {
    Unknown { error: Error::new(ErrorKind::UnknownNode, message), is_slip }
}

/// White space, and what comes along unseen when a URI is copied from a web page.
fn is_invisible(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}
