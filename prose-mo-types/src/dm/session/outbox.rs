//! What waits to be sent, and what the last message held.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::iter;

use super::commands::{all, is_alert};
use super::ledger::{Ledger, Serial, WireId};
use super::packer::{Packer, Placed};
use super::piece::{Piece, Serials};
use crate::Error;
use crate::dm::alert::NEXT_MESSAGE;
use crate::dm::load::Load;
use crate::dm::{Command, CommandKind, Reference, StatusCode};

#[derive(Default)]
pub(super) struct Outbox {
    /// With any Alert 1225.
    statuses: VecDeque<Piece>,
    results: VecDeque<Piece>,
    commands: VecDeque<Piece>,
    /// One status only answers Alert 1222. Each message may bring another, so it is no progress.
    has_acknowledgement: bool,
    /// The results and commands of the last message, in case the peer challenges it.
    in_flight: Vec<Piece>,
    /// The chunk that ended the last message.
    last_chunk: Option<WireId>,
    /// Of the replies since there last were none.
    pub(super) load: Load,
}

/// Why a message could not be filled.
pub(super) enum Stuck {
    /// A command of the caller's cannot be sent, and was dropped.
    Command(Error),
    Reply(Error),
}

/// What a message was filled with, beside statuses.
#[derive(Clone, Copy, Default)]
pub(super) struct Filling {
    pub(super) has_results: bool,
    pub(super) has_commands: bool,
}

impl Outbox {
    pub(super) fn push_command(&mut self, command: Command, ledger: &mut Ledger) {
        let serial = ledger.open(command.clone());
        self.commands.push_back(Piece::new(command, Some(Serials::from(serial))));
    }

    /// Queues the replies to the commands of one message.
    pub(super) fn push_replies(&mut self, replies: Vec<Command>, to: &[Command]) {
        if !self.has_replies() {
            self.load = Load::default();
        }
        self.has_acknowledgement = to.iter().any(|command| is_alert(command, NEXT_MESSAGE));
        for reply in replies {
            self.load += Load::of_reply(&reply);
            let is_results = matches!(reply.kind, CommandKind::Results(_));
            let queue = if is_results { &mut self.results } else { &mut self.statuses };
            queue.push_back(Piece::new(reply, None));
        }
    }

    pub(super) fn has_replies(&self) -> bool {
        !self.statuses.is_empty() || !self.results.is_empty()
    }

    pub(super) fn drop_statuses(&mut self) {
        self.statuses.clear();
    }

    /// The first command of which something is still to be sent.
    pub(super) fn unsent(&self) -> Option<Serial> {
        self.commands.front().and_then(Piece::serial)
    }

    /// Whether some chunks of a command have gone, and others not.
    pub(super) fn is_amid_object(&self) -> bool {
        self.commands.front().is_some_and(|piece| piece.is_continuation)
    }

    /// Moves statuses, then results, then commands into a message, as far as they fit.
    pub(super) fn fill(
        &mut self,
        mut packer: Packer<'_, '_>,
        may_command: bool,
    ) -> Result<Filling, Stuck> {
        let statuses = packer.take(&mut self.statuses).map_err(Stuck::Reply)?;
        packer.has_substance = statuses.len() > usize::from(self.has_acknowledgement);
        let (mut results, mut commands) = (Vec::new(), Vec::new());
        if !self.statuses.is_empty() {
            if !packer.has_substance {
                // The first that is left is alone now, so it is divided or refused.
                packer.take(&mut self.statuses).map_err(Stuck::Reply)?;
            }
        } else if !self.is_amid_object() && !self.results.is_empty() {
            results = packer.take(&mut self.results).map_err(Stuck::Reply)?;
        } else if may_command {
            match packer.take(&mut self.commands) {
                Ok(placed) => commands = placed,
                Err(error) => {
                    statuses
                        .into_iter()
                        .rev()
                        .for_each(|(piece, _)| self.statuses.push_front(piece));
                    self.drop_command(packer.ledger, StatusCode::for_error(&error));
                    return Err(Stuck::Command(error));
                }
            }
        }
        let filling =
            Filling { has_results: !results.is_empty(), has_commands: !commands.is_empty() };
        results.append(&mut commands);
        self.note_sent(results, packer.draft.header().message_id, packer.ledger);
        Ok(filling)
    }

    /// Moves as many statuses and whole results as fit into the last message of a session.
    pub(super) fn fill_last(&mut self, mut packer: Packer<'_, '_>) {
        self.abandon_object();
        self.statuses.append(&mut self.results);
        packer.take_whole(&mut self.statuses, &mut Vec::new());
        self.statuses.clear();
    }

    fn note_sent(&mut self, placed: Vec<Placed>, message_id: u32, ledger: &mut Ledger) {
        let last_chunk = placed.last().filter(|(piece, _)| piece.has_more_data());
        self.last_chunk = last_chunk.map(|&(_, id)| (message_id, id));
        for (piece, id) in &placed {
            let Some(Serials { own, inner: first }) = piece.serials else { continue };
            let others = first..first + all(piece.command.kind.commands()).count();
            for (serial, id) in iter::once(own).chain(others).zip(*id..=u32::MAX) {
                ledger.note_sent((message_id, id), serial, piece.has_more_data());
            }
        }
        self.in_flight = placed.into_iter().map(|(piece, _)| piece).collect();
    }

    /// Drops what is left of the caller's first command.
    fn drop_command(&mut self, ledger: &mut Ledger, code: StatusCode) {
        let Some(serial) = self.unsent() else { return };
        ledger.note_own(serial, code);
        self.drop_commands_before(ledger.end_of(serial), ledger);
    }

    pub(super) fn drop_commands_before(&mut self, end: Serial, ledger: &mut Ledger) {
        while let Some(serial) = self.unsent().filter(|&serial| serial < end) {
            ledger.note_gap(serial);
            self.commands.pop_front();
        }
    }

    /// Queues the results and commands of the last message again.
    pub(super) fn repeat(&mut self) {
        self.last_chunk = None;
        while let Some(piece) = self.in_flight.pop() {
            let queue =
                if piece.serials.is_some() { &mut self.commands } else { &mut self.results };
            queue.push_front(piece);
        }
    }

    /// Gives up the rest of an object if this status refuses its last chunk, and says so.
    pub(super) fn heed(&mut self, of: &Reference, code: StatusCode) -> bool {
        let id = of.message_id.zip(of.command_id.parse().ok());
        // A server need not give Results any status, so only a failure stops them.
        let is_refusal = if self.is_amid_object() {
            code != StatusCode::CHUNK_ACCEPTED
        } else {
            !code.is_success()
        };
        id.is_some() && id == self.last_chunk && is_refusal && self.abandon_object().is_some()
    }

    /// Drops the rest of the object that is being sent, and returns its last piece.
    pub(super) fn abandon_object(&mut self) -> Option<Piece> {
        let mut last = None;
        for queue in [&mut self.results, &mut self.commands] {
            while queue.front().is_some_and(|piece| piece.is_continuation) {
                last = queue.pop_front();
            }
        }
        last
    }
}
