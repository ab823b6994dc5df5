//! The commands of a plan so far, and the groups that they need.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use crate::dm::{Command, CommandKind, Item};
use crate::schema::Access;
use crate::{Error, ErrorKind, Violation};

#[derive(Default)]
pub(super) struct Output {
    pub(super) commands: Vec<Command>,
    /// Children first, since a node's new ACL may take away the right to change theirs.
    acls: Vec<Command>,
    /// A command needs an earlier one to have run.
    pub(super) is_ordered: bool,
    pub(super) is_in_atomic: bool,
    left_out: Vec<Violation>,
}

/// What was there before an Atomic was begun.
pub(super) struct Outside(usize, usize, bool);

impl Output {
    pub(super) fn push(&mut self, kind: CommandKind, item: Item) {
        self.commands.push(Command::new(kind, vec![item]));
    }

    pub(super) fn push_acl(&mut self, item: Item) {
        self.acls.push(Command::new(CommandKind::Replace, vec![item]));
    }

    pub(super) fn leave_out(&mut self, uri: &str, wanted: &str, listed: Access) {
        let message = format!("left out: it needs {wanted}, and the DDF allows {listed}");
        self.left_out
            .extend_from_slice(Error::new(ErrorKind::Loss, message).within(uri).violations());
    }

    pub(super) fn begin_atomic(&mut self) -> Outside {
        self.is_in_atomic = true;
        Outside(self.commands.len(), self.acls.len(), self.is_ordered)
    }

    /// An Atomic keeps its order, so what is inside needs no Sequence.
    pub(super) fn end_atomic(&mut self, Outside(commands, acls, was_ordered): Outside) {
        let mut inner = self.commands.split_off(commands);
        inner.extend(self.acls.drain(acls..));
        (self.is_in_atomic, self.is_ordered) = (false, was_ordered);
        if !inner.is_empty() {
            self.commands.push(Command::new(CommandKind::Atomic(inner), Vec::new()));
        }
    }

    /// Moves the Replaces since `first` behind the other commands, which make their nodes.
    pub(super) fn replace_last(&mut self, first: usize) {
        let later = self.commands.split_off(first);
        let (replaces, others): (Vec<_>, Vec<_>) =
            later.into_iter().partition(|command| command.kind == CommandKind::Replace);
        self.is_ordered |= !replaces.is_empty() && !others.is_empty();
        self.commands.extend(others.into_iter().chain(replaces));
    }

    pub(super) fn finish(mut self) -> (Vec<Command>, Vec<Violation>) {
        let is_ordered = self.is_ordered || !self.acls.is_empty();
        self.commands.append(&mut self.acls);
        if is_ordered && self.commands.len() > 1 {
            self.commands = vec![Command::new(CommandKind::Sequence(self.commands), Vec::new())];
        }
        (self.commands, self.left_out)
    }
}
