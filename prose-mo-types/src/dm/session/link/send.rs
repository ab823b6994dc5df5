//! Making the next message.

use alloc::format;
use alloc::vec::Vec;

use super::{Link, Phase, Role, Turn};
use crate::Error;
use crate::dm::alert::{ABORT, NEXT_MESSAGE, alert};
use crate::dm::session::draft::Draft;
use crate::dm::session::outbox::{Filling, Stuck};
use crate::dm::session::packer::{Packer, over_message_size};
use crate::dm::session::{Ending, Outgoing, SessionOptions};

impl Link {
    pub(in crate::dm::session) fn next_message(&mut self) -> Result<Option<Outgoing>, Error> {
        if self.phase != Phase::Speaking {
            return Ok(None);
        }
        let bytes = self.compose().map_err(|stuck| match stuck {
            Stuck::Command(error) => error,
            Stuck::Reply(error) => {
                self.ending.get_or_insert(Ending::OverLimit);
                error
            }
        })?;
        self.phase = if self.is_ending() { Phase::Over } else { Phase::Listening };
        self.header.message_id = self.header.message_id.saturating_add(1);
        self.verdict = None;
        let content_type = self.options.encoding.content_type();
        Ok(Some(Outgoing { uri: self.header.target.clone(), content_type, bytes }))
    }

    fn compose(&mut self) -> Result<Vec<u8>, Stuck> {
        let options = self.options.clone();
        let mut draft = self.begin(&options).map_err(|error| {
            self.phase = Phase::Over;
            Stuck::Reply(error)
        })?;
        let may_command = self.turn == Turn::Ours
            && !self.is_ending()
            && !(self.is_refusing && self.role == Role::Server);
        let (ledger, capacity) = (&mut self.ledger, self.capacity);
        let packer = Packer { draft: &mut draft, ledger, capacity, has_substance: false };
        let filling = if self.ending.is_some() {
            self.outbox.fill_last(packer);
            Filling::default()
        } else {
            self.outbox.fill(packer, may_command)?
        };
        if self.is_refusing {
            // The peer will send it all again, so the statuses that found no room can go.
            self.outbox.drop_statuses();
        }
        if filling.has_results {
            draft.trailer = None;
        }
        self.has_commands |= self.role == Role::Server && filling.has_commands;
        let is_final = self.is_ending() || self.is_package_done(may_command, filling);
        if is_final {
            self.close_package();
        }
        draft.finish(is_final).map_err(Stuck::Reply)
    }

    /// What a message has in any case.
    fn begin<'o>(&self, options: &'o SessionOptions) -> Result<Draft<'o>, Error> {
        let mut header = self.header.clone();
        self.authentication.sign(&mut header);
        let room = if self.has_heard() { self.capacity.message } else { options.max_message_size };
        let mut draft = Draft::new(header, options, room);
        if let Some(verdict) = &self.verdict {
            draft.push(verdict.clone());
        }
        draft.trailer = match self.ending {
            Some(Ending::Aborted | Ending::OverLimit) => Some(alert(ABORT, Vec::new())),
            None if self.turn == Turn::Theirs => Some(alert(NEXT_MESSAGE, Vec::new())),
            _ => None,
        };
        match draft.size_with([])? {
            size if size <= draft.room => Ok(draft),
            size => Err(over_message_size(draft.room, format!("{size} before any command"))),
        }
    }

    /// A device's package holds all that it has to say. A server's ends with each message of
    /// commands, since it may send no more until those are answered.
    fn is_package_done(&self, may_command: bool, filling: Filling) -> bool {
        let is_drained = self.outbox.unsent().is_none();
        let may_pause = !may_command || (filling.has_commands && !self.outbox.is_amid_object());
        self.turn != Turn::Theirs
            && !self.outbox.has_replies()
            && (is_drained || (self.role == Role::Server && may_pause))
    }

    fn close_package(&mut self) {
        self.turn = Turn::Theirs;
        match self.role {
            Role::Device => self.has_commands = false,
            Role::Server if self.has_commands || self.is_refusing => {}
            Role::Server => _ = self.ending.get_or_insert(Ending::Completed),
        }
    }
}
