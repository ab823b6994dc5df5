//! One use of a migration, on all the top nodes of a tree.

use alloc::vec::Vec;

use super::carry::Carrier;
use super::migration::Migration;
use super::rules::Rule;
use crate::document::{Envelope, Top};
use crate::error::{Error, Report, Violation};
use crate::glue::Slot;
use crate::schema::{Def, Presence};
use crate::{Limits, ReadOptions};

pub(crate) struct Run<'m> {
    carrier: Carrier<'m>,
    allows_loss: bool,
    faults: Report,
    lost: Vec<Violation>,
}

/// What the user is to know of a migration that has succeeded.
pub(crate) struct Remarks {
    pub(crate) lost: Vec<Violation>,
    pub(crate) unused: Vec<Violation>,
}

impl<'m> Run<'m> {
    /// Checks that each path fits a node under one of the roots of its schema.
    pub(crate) fn start(
        migration: &'m Migration,
        old_roots: &[&Def],
        new_roots: &[&Def],
    ) -> Result<Self, Error> {
        let check = |rules: &[Rule], roots: &[&Def]| {
            rules.iter().try_for_each(|(pattern, _)| {
                let outcomes = roots.iter().map(|root| pattern.check(root));
                outcomes.min_by_key(Result::is_err).unwrap_or(Ok(()))
            })
        };
        check(&migration.renames, old_roots)?;
        check(&migration.values, new_roots)?;
        Ok(Self {
            carrier: Carrier::new(&migration.renames, &migration.values),
            allows_loss: migration.allows_loss,
            faults: Report::new(usize::MAX),
            lost: Vec::new(),
        })
    }

    /// Fills `new` from `old`. It is of use only if [`finish`](Self::finish) then succeeds.
    pub(crate) fn carry(
        &mut self,
        old: Top<'_>,
        def: &Def,
        new: &mut dyn Slot,
        presence: Presence,
    ) -> Result<Envelope, Error> {
        let mut raw = old.to_raw()?;
        match self.carrier.carry(&mut raw, old.def, def) {
            Err(losses) if self.allows_loss => self.lost.extend_from_slice(losses.violations()),
            Err(losses) => self.faults.absorb(losses),
            Ok(()) => {}
        }
        let limits = Limits::WIDEST.violations(usize::MAX);
        let options = ReadOptions { presence, ..ReadOptions::new().limits(limits) };
        let envelope = Envelope::from_raw(&raw, &old.envelope.device, def, new, &options);
        Ok(envelope.unwrap_or_else(|error| {
            self.faults.absorb(error);
            Envelope::new(def)
        }))
    }

    /// An error ends with the rules that applied nowhere, since one may be its cause.
    pub(crate) fn finish(mut self) -> Result<Remarks, Error> {
        let unused = Vec::from_iter(self.carrier.unused());
        let remarks = Remarks {
            lost: self.lost,
            unused: unused.iter().flat_map(Error::violations).cloned().collect(),
        };
        if !self.faults.is_empty() {
            unused.into_iter().for_each(|rule| self.faults.absorb(rule));
        }
        self.faults.finish().map(|()| remarks)
    }
}
