//! Carrying a document from one schema to another.

mod carry;
mod migration;
mod pattern;
mod rules;
mod run;

use alloc::vec::Vec;

use crate::error::{Error, Violation};
use crate::schema::Presence;
use crate::{Document, Node};
pub use migration::Migration;
pub(crate) use run::{Remarks, Run};

/// The result of [`Document::migrate`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Migrated<T> {
    /// The document, valid for the new schema.
    pub document: Document<T>,
    /// What was left behind. It is empty unless the loss was allowed.
    pub lost: Vec<Violation>,
    /// Each name or value of the migration that applied to no node, with its path as the URI.
    pub unused: Vec<Violation>,
}

impl<T: Node> Document<T> {
    /// The document as one of another schema, with its properties.
    ///
    /// Nodes are matched by name, and a value is carried if its text is valid for the new leaf, though
    /// never between text and bytes. The error lists by URI all that cannot be carried and all that is
    /// missing, and then what would be [`unused`](Migrated::unused).
    pub fn migrate<U: Node>(&self, migration: &Migration) -> Result<Migrated<U>, Error> {
        let (mut run, mut top) = (Run::start(migration, &[self.def], &[U::DEF])?, U::blank());
        let envelope = run.carry(self.view(), U::DEF, &mut top, Presence::Checked)?;
        let Remarks { lost, unused } = run.finish()?;
        Ok(Migrated { document: Document { def: U::DEF, envelope, top }, lost, unused })
    }
}
