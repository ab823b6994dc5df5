//! What both sides of a session do alike: headers, turns, challenges and the end.

mod receive;
mod send;

use alloc::vec::Vec;

use super::assembly::Assembly;
use super::auth::Authentication;
use super::ledger::{Ledger, Serial};
use super::outbox::Outbox;
use super::packer::Capacity;
use super::{Ending, Event, SessionOptions};
use crate::dm::{Command, Header};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Device,
    Server,
}

/// Messages alternate strictly.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Listening,
    Speaking,
    Over,
}

/// Whose package is under way. The other side only replies and asks for more.
#[derive(Clone, Copy, PartialEq)]
enum Turn {
    Ours,
    /// The peer refused an object, and learns that no more chunks come when our package ends.
    Closing,
    Theirs,
}

pub(super) struct Link {
    role: Role,
    pub(super) options: SessionOptions,
    /// Of our next message.
    pub(super) header: Header,
    pub(super) capacity: Capacity,
    pub(super) authentication: Authentication,
    phase: Phase,
    turn: Turn,
    /// Once it is set, our next message is the last.
    ending: Option<Ending>,
    last_heard: Option<u32>,
    /// The status of the peer's last header.
    verdict: Option<Command>,
    /// We refused the peer's last message.
    is_refusing: bool,
    refusals_given: u8,
    refusals_heard: u8,
    /// The server's package has commands, so the session goes on after it.
    has_commands: bool,
    outbox: Outbox,
    ledger: Ledger,
    assembly: Assembly,
}

impl Link {
    pub(super) fn new(role: Role, mut header: Header, options: SessionOptions) -> Self {
        header.meta.max_message_size = options.max_message_size;
        header.meta.max_object_size = options.max_object_size;
        let (phase, turn) = match role {
            Role::Device => (Phase::Speaking, Turn::Ours),
            Role::Server => (Phase::Listening, Turn::Theirs),
        };
        Self {
            role,
            options,
            header,
            capacity: Capacity::default(),
            authentication: Authentication::default(),
            phase,
            turn,
            ending: None,
            last_heard: None,
            verdict: None,
            is_refusing: false,
            refusals_given: 0,
            refusals_heard: 0,
            has_commands: false,
            outbox: Outbox::default(),
            ledger: Ledger::default(),
            assembly: Assembly::default(),
        }
    }

    pub(super) fn queue(&mut self, command: Command) {
        self.outbox.push_command(command, &mut self.ledger);
    }

    pub(super) fn has_heard(&self) -> bool {
        self.last_heard.is_some()
    }

    pub(super) fn is_ending(&self) -> bool {
        self.ending.is_some()
    }

    pub(super) fn ending(&self) -> Option<Ending> {
        self.ending.filter(|_| self.phase == Phase::Over)
    }

    /// Ends the session, unless it has ended, and gives the answers as far as they have come.
    pub(super) fn end(&mut self, ending: Ending, events: &mut Vec<Event>) {
        if self.ending.is_none() {
            self.ending = Some(ending);
            // A server answers every message, and a device speaks only to say why it stops.
            if self.role == Role::Device {
                let speaks =
                    matches!(ending, Ending::Aborted | Ending::OverLimit | Ending::Refused(_));
                self.phase = if speaks { Phase::Speaking } else { Phase::Over };
            }
        }
        self.outbox.drop_commands_before(Serial::MAX, &mut self.ledger);
        self.assembly = Assembly::default();
        if self.is_refusing {
            self.ledger.discredit();
        }
        self.ledger.settle(None, events);
    }
}
