//! One pass over a message: its state, and a single item.

use alloc::string::String;
use alloc::vec::Vec;

use super::allowance::Allowance;
use super::editor::{Editor, Place};
use super::gaps::Trace;
use super::refusal::Verdict;
use super::{Client, windows};
use crate::dm::{CommandKind, Item, Meta};
use crate::schema::Access;

/// How many checks of rights a pass may cost for each node that the limits allow.
const CHECKS_PER_NODE: usize = 4;

pub(super) struct Run<'r, 'h, 'd> {
    pub(super) client: &'r mut Client<'h>,
    pub(super) editor: &'r mut Editor<'d>,
    /// As a `TStamp`, if the caller has given a clock.
    pub(super) now: Option<String>,
    /// The turn of the item that is running.
    pub(super) turn: usize,
    pub(super) traces: Vec<Trace<'d>>,
    pub(super) changed: Vec<String>,
    /// For results.
    pub(super) allowance: Allowance,
    /// How many more unknown names may be compared with all that the DDF has in their place.
    advice: usize,
    start: Mark,
}

/// How far the editor, the traces and the changes had got.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    journal: usize,
    pub(super) traces: usize,
    changed: usize,
}

impl<'r, 'h, 'd> Run<'r, 'h, 'd> {
    pub(super) fn new(client: &'r mut Client<'h>, editor: &'r mut Editor<'d>) -> Self {
        Self {
            now: client.hooks.clock.as_mut().map(|clock| clock()),
            turn: 0,
            traces: Vec::new(),
            changed: Vec::new(),
            allowance: Allowance::of(&client.limits),
            advice: 0,
            start: Mark { journal: editor.mark(), traces: 0, changed: 0 },
            client,
            editor,
        }
    }

    /// Undoes all, and makes ready for a pass.
    pub(super) fn restart(&mut self) {
        self.roll_back(self.start);
        let limits = &self.client.limits;
        self.client.rights.work.set(limits.nodes.saturating_mul(CHECKS_PER_NODE));
        (self.allowance, self.advice) = (Allowance::of(limits), limits.violations);
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { journal: self.editor.mark(), traces: self.traces.len(), changed: self.changed.len() }
    }

    pub(super) fn roll_back(&mut self, mark: Mark) {
        self.editor.roll_back(mark.journal);
        self.traces.truncate(mark.traces);
        self.changed.truncate(mark.changed);
    }

    /// Runs an item of a Get, an Add, a Replace or a Delete, and returns its results.
    pub(super) fn item(
        &mut self,
        kind: &CommandKind,
        item: &Item,
        meta: &Meta,
    ) -> Verdict<Vec<Item>> {
        let (address, mark, mut results) = (self.address(item)?, self.mark(), Vec::new());
        let outcome = match kind {
            CommandKind::Get => self.get(&address).map(|items| results = items),
            CommandKind::Add => self.add(&address, item, meta),
            CommandKind::Replace => self.replace(&address, item, meta),
            _ => self.delete(&address),
        };
        outcome.inspect_err(|_| self.roll_back(mark))?;
        windows::spell_as(item, &mut results);
        if !results.is_empty() && self.is_windows(&address.names) {
            windows::restore_slashes(&mut results);
        }
        Ok(results)
    }

    /// Whether the server may give this command on the node.
    pub(super) fn check(&self, command: Access, place: Place<'d>) -> Verdict {
        self.client.rights.check(command, place.access, self.editor.live(place).acl())
    }

    /// Whether one more failure may say what was meant.
    pub(super) fn may_advise(&mut self) -> bool {
        let may = self.advice > 0;
        self.advice -= usize::from(may);
        may
    }
}
