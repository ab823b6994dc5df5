//! The names or the values that a migration gives, and what has become of each.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::pattern::Pattern;
use crate::error::{Error, ErrorKind};
use crate::text::Quoted;

pub(super) type Rule = (Pattern, String);

pub(super) struct Rules<'m> {
    pub(super) all: &'m [Rule],
    fates: Vec<Fate>,
}

/// The nearest that a rule has come to applying.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Unmatched,
    /// The node had a value that was carried.
    Needless,
    Overruled,
    Applied,
}

impl<'m> Rules<'m> {
    pub(super) fn new(all: &'m [Rule]) -> Self {
        Self { all, fates: alloc::vec![Fate::Unmatched; all.len()] }
    }

    /// The text of the last rule for the node at `path`.
    pub(super) fn apply(&mut self, path: &[String]) -> Option<&'m str> {
        let last = self.all.iter().rposition(|(pattern, _)| pattern.matches(path))?;
        self.note(path, Fate::Overruled);
        self.fates[last] = Fate::Applied;
        Some(&self.all[last].1)
    }

    /// Notes that the node at `path` needs no rule.
    pub(super) fn pass_over(&mut self, path: &[String]) {
        self.note(path, Fate::Needless);
    }

    fn note(&mut self, path: &[String], fate: Fate) {
        for ((pattern, _), own) in self.all.iter().zip(&mut self.fates) {
            if *own < fate && pattern.matches(path) {
                *own = fate;
            }
        }
    }

    /// A finding for each rule that has applied nowhere. `what` is what such a rule gives, and
    /// `unmatched` says why its pattern may have met no node.
    pub(super) fn unused(
        &self,
        what: &'static str,
        unmatched: fn(&Pattern) -> &'static str,
    ) -> impl Iterator<Item = Error> {
        self.all.iter().zip(&self.fates).filter_map(move |((pattern, text), fate)| {
            let reason = match fate {
                Fate::Unmatched => unmatched(pattern),
                Fate::Needless => "each such node is carried over, and keeps what it holds",
                Fate::Overruled => "a later path that also fits wins",
                Fate::Applied => return None,
            };
            let rule = match text.as_str() {
                "" => format!("the empty {what}"),
                text => format!("the {what} {}", Quoted(text)),
            };
            let message = format!("{rule} applies nowhere: {reason}");
            Some(Error::new(ErrorKind::Unused, message).within(pattern))
        })
    }
}
