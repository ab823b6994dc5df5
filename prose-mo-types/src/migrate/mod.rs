//! Carrying a document from one schema to another.

mod carry;
mod pattern;

use alloc::string::String;
use alloc::vec::Vec;

use crate::document::{Envelope, Top};
use crate::error::{Error, Report, Violation};
use crate::glue::Slot;
use crate::schema::Def;
use crate::{Document, Limits, Node, ReadOptions};
use pattern::Pattern;

/// What [`Document::migrate`] cannot know: which nodes were renamed, and what new ones hold.
///
/// A path is the names below the top node joined by `/`. `<X>` stands for every entry, and a leading
/// `**/` for any parents. A path that fits no node of its schema is an error.
#[derive(Clone, Debug, Default)]
pub struct Migration {
    renames: Vec<(Pattern, String)>,
    values: Vec<(Pattern, String)>,
    allows_loss: bool,
}

/// The result of [`Document::migrate`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Migrated<T> {
    /// The document, valid for the new schema.
    pub document: Document<T>,
    /// What was left behind. It is empty unless the loss was allowed.
    pub lost: Vec<Violation>,
}

impl Migration {
    /// Carries what fits, and fails on the rest.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives the nodes at a path of the old schema a new name.
    #[must_use]
    pub fn rename(mut self, old_path: &str, new_name: impl Into<String>) -> Self {
        self.renames.push((Pattern::new(old_path), new_name.into()));
        self
    }

    /// Gives a value, as TNDS spells it, to the nodes at a path of the new schema, wherever their
    /// parent exists and no value was carried. An empty value makes an interior node. Where several
    /// paths fit, the last one given wins.
    #[must_use]
    pub fn supply(mut self, new_path: &str, value: impl Into<String>) -> Self {
        self.values.push((Pattern::new(new_path), value.into()));
        self
    }

    /// Whether to go on without what cannot be carried.
    #[must_use]
    pub fn allow_loss(mut self, allow: bool) -> Self {
        self.allows_loss = allow;
        self
    }

    pub(crate) fn run(
        &self,
        old: Top<'_>,
        def: &Def,
        top: &mut dyn Slot,
    ) -> Result<(Envelope, Vec<Violation>), Error> {
        self.renames.iter().try_for_each(|(pattern, _)| pattern.check(old.def))?;
        self.values.iter().try_for_each(|(pattern, _)| pattern.check(def))?;
        let (raw, losses) = carry::carry(self, old.to_raw()?, old.def, def);
        let options = ReadOptions::new().limits(Limits::WIDEST.violations(usize::MAX));
        let (mut report, mut lost) = (Report::new(usize::MAX), Vec::new());
        match losses {
            Err(losses) if self.allows_loss => lost = losses.violations().to_vec(),
            Err(losses) => report.absorb(losses),
            Ok(()) => {}
        }
        let envelope = Envelope::from_raw(&raw, &old.envelope.device, def, top, &options)
            .unwrap_or_else(|error| {
                report.absorb(error);
                Envelope::new(def)
            });
        report.finish().map(|()| (envelope, lost))
    }
}

impl<T: Node> Document<T> {
    /// The document as one of another schema, with its properties.
    ///
    /// Nodes are matched by name, and a value is carried if its text is valid for the new leaf, though
    /// never between text and bytes. The
    /// error lists by URI all that cannot be carried and all that is missing.
    pub fn migrate<U: Node>(&self, migration: &Migration) -> Result<Migrated<U>, Error> {
        let mut top = U::blank();
        let (envelope, lost) = migration.run(self.view(), U::DEF, &mut top)?;
        Ok(Migrated { document: Document { def: U::DEF, envelope, top }, lost })
    }
}
