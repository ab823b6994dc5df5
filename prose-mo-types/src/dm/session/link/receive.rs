//! Taking in a message.

use alloc::format;
use alloc::vec::Vec;
use core::mem;

use super::{Link, Phase, Role, Turn};
use crate::dm::alert::{ABORT, NO_END_OF_DATA};
use crate::dm::session::assembly::Verdicts;
use crate::dm::session::commands::{all, is_alert, is_reply, is_signal};
use crate::dm::session::{Encoding, Ending, Event};
use crate::dm::{Command, CommandKind, Header, Item, Message, Meta, StatusCode};
use crate::input::Source;
use crate::text::Quoted;
use crate::{Error, ErrorKind};

/// How often a side may be refused: for no credentials, for a stale nonce, and once more.
const ATTEMPTS: u8 = 3;

impl Link {
    /// Takes in a message. If its sender is accepted, `run` gets it with its objects made whole, and
    /// returns the replies to its commands. After an error the session is as it was.
    pub(in crate::dm::session) fn receive(
        &mut self,
        bytes: &[u8],
        run: impl FnOnce(&Message, &Verdicts, &mut Vec<Event>) -> Vec<Command>,
    ) -> Result<Vec<Event>, Error> {
        let mut events = Vec::new();
        if self.phase == Phase::Over {
            return Ok(events);
        }
        let mut message = Message::read_with(bytes, &self.options.limits)?;
        self.check_place(&message.header)?;
        self.note_header(&message.header, bytes);
        let code = self.judge(&message.header, &mut events);
        if self.is_ending() {
            return Ok(events);
        }
        let reception = self.note_statuses(&mut message, &mut events);
        let has_commands = !message.commands.iter().all(|c| is_signal(c) || is_reply(c));
        let mut ending = reception.err().map(Ending::RefusedByPeer);
        if self.is_refusing {
            let goes_on = has_commands || reception != Ok(Reception::Taken);
            ending = ending.or(self.refuse(&message, code, goes_on));
        } else if self.is_swamped(&message, has_commands) {
            ending = Some(Ending::OverLimit);
        } else if self.role == Role::Device && ending.is_some() {
            // Nothing runs, since a device that is turned away could not say what came of it.
        } else {
            let verdicts =
                self.assembly.absorb(&mut message.commands, message.is_final, &self.options);
            let mut replies = run(&message, &verdicts, &mut events);
            self.note_results(&mut message, verdicts, &mut replies);
            self.outbox.push_replies(replies, &message.commands);
        }
        let limits = &self.options.limits;
        if self.ledger.load.exceeds(limits) || self.assembly.load.exceeds(limits) {
            ending = Some(Ending::OverLimit);
        }
        if message.commands.iter().any(|command| is_alert(command, ABORT)) {
            ending = Some(Ending::AbortedByPeer);
        }
        let is_repeating = reception == Ok(Reception::Challenged);
        match ending.or_else(|| self.pass_turn(&message, has_commands, is_repeating)) {
            Some(ending) => {
                self.end(ending, &mut events);
                if self.role == Role::Device && self.is_refusing && !has_commands {
                    // The server has ended the session, and must not be challenged now.
                    self.phase = Phase::Over;
                }
            }
            None if message.is_final && !self.is_refusing => {
                self.ledger.settle(self.outbox.unsent(), &mut events);
            }
            None => {}
        }
        Ok(events)
    }

    /// Whether the message calls for more replies while too many wait. One that only asks for the
    /// next message takes away more than it adds.
    fn is_swamped(&self, message: &Message, has_commands: bool) -> bool {
        let is_status = |command: &&Command| matches!(command.kind, CommandKind::Status { .. });
        let others = message.commands.len() - message.commands.iter().filter(is_status).count();
        (has_commands || others > 1) && self.outbox.load.exceeds(&self.options.limits)
    }

    /// Whether this is the next message of this session.
    fn check_place(&self, header: &Header) -> Result<(), Error> {
        let fault = |expected: &str, own: &str, found: &str| {
            let expected = format!("{expected} {}", Quoted(own));
            Err(Error::expected(ErrorKind::Syntax, expected, Quoted(found)))
        };
        let is_known = self.role == Role::Device || self.has_heard();
        if self.phase == Phase::Speaking {
            Err(Error::expected(ErrorKind::Syntax, "our next message", "another from the peer"))
        } else if is_known && header.session_id != self.header.session_id {
            fault("the SessionID", &self.header.session_id, &header.session_id)
        } else if is_known && self.role == Role::Server && header.source != self.header.target {
            fault("a message from", &self.header.target, &header.source)
        } else if let Some(last) = self.last_heard.filter(|&last| header.message_id <= last) {
            Err(Error::expected(
                ErrorKind::Syntax,
                format!("a MsgID above {last}"),
                header.message_id,
            ))
        } else {
            Ok(())
        }
    }

    fn note_header(&mut self, header: &Header, bytes: &[u8]) {
        let is_wbxml = matches!(Source::detect(bytes), Source::Wbxml(_));
        match self.role {
            Role::Device => {
                header.response_uri.iter().for_each(|uri| self.header.target.clone_from(uri));
            }
            Role::Server => {
                self.header.session_id.clone_from(&header.session_id);
                self.header.target.clone_from(&header.source);
                self.options.encoding = if is_wbxml { Encoding::Wbxml } else { Encoding::Xml };
            }
        }
        // A size holds until another is announced. Nothing has the size 0, so that means none.
        let stated = |size: Option<u64>| size.filter(|&size| size > 0);
        self.capacity.message = stated(header.meta.max_message_size).or(self.capacity.message);
        self.capacity.object = stated(header.meta.max_object_size).or(self.capacity.object);
        (self.last_heard, self.phase) = (Some(header.message_id), Phase::Speaking);
    }

    /// Gives the header its status.
    fn judge(&mut self, header: &Header, events: &mut Vec<Event>) -> StatusCode {
        let (code, challenge) = match header.version_status() {
            Ok(()) => self.authentication.check(header, events),
            Err(code) => (code, None),
        };
        let mut status = Command::status(code, header, None);
        if let CommandKind::Status { challenge: own, .. } = &mut status.kind {
            *own = challenge;
        }
        (self.verdict, self.is_refusing) = (Some(status), !code.is_success());
        code
    }

    /// Notes the statuses in a message. It fails with that of our header if the peer will not have us.
    fn note_statuses(
        &mut self,
        message: &mut Message,
        events: &mut Vec<Event>,
    ) -> Result<Reception, StatusCode> {
        let of_header = message.commands.iter().find_map(|command| match &command.kind {
            CommandKind::Status { code, of, challenge } if of.command_id == "0" => {
                Some((*code, challenge.as_ref()))
            }
            _ => None,
        });
        let reception = of_header
            .map_or(Ok(Reception::Taken), |(code, challenge)| self.hear(code, challenge, events));
        for command in &mut message.commands {
            if let CommandKind::Status { code, of, .. } = &command.kind {
                self.ledger.note_status(of, *code, mem::take(&mut command.items));
                if self.outbox.heed(of, *code) && self.role == Role::Server {
                    self.turn = Turn::Closing;
                }
            } else if is_alert(command, NO_END_OF_DATA)
                && let Some(serial) = self.outbox.abandon_object().and_then(|piece| piece.serial())
            {
                self.ledger.note_own(serial, StatusCode::SIZE_MISMATCH);
            }
        }
        reception
    }

    fn hear(
        &mut self,
        code: StatusCode,
        challenge: Option<&Meta>,
        events: &mut Vec<Event>,
    ) -> Result<Reception, StatusCode> {
        let can_retry = self.authentication.hear(code, challenge, events);
        if code.is_success() {
            self.refusals_heard = 0;
            return Ok(Reception::Taken);
        }
        self.refusals_heard += 1;
        if !is_challenge(code) || !can_retry || self.refusals_heard >= ATTEMPTS {
            return Err(code);
        }
        self.ledger.forget(self.header.message_id.saturating_sub(1));
        self.outbox.repeat();
        Ok(Reception::Challenged)
    }

    /// Gives every command the header's status. `goes_on` is whether the sender awaits an answer.
    fn refuse(&mut self, message: &Message, code: StatusCode, goes_on: bool) -> Option<Ending> {
        let commands = all(&message.commands).filter(|c| !is_reply(c) && !c.no_response);
        let statuses =
            commands.map(|command| Command::status(code, &message.header, Some(command)));
        self.outbox.push_replies(statuses.collect(), &[]);
        self.assembly.refuse(&message.commands, code);
        self.refusals_given += 1;
        let goes_on =
            goes_on || !message.is_final || self.turn != Turn::Theirs || self.role == Role::Server;
        (!is_challenge(code) || !goes_on || self.refusals_given >= ATTEMPTS)
            .then_some(Ending::Refused(code))
    }

    /// Hands Results to the commands that asked for them. Only their chunks get a status.
    fn note_results(
        &mut self,
        message: &mut Message,
        verdicts: Verdicts,
        replies: &mut Vec<Command>,
    ) {
        for command in &mut message.commands {
            let CommandKind::Results(of) = &command.kind else { continue };
            let mut status = None;
            for item in &mut command.items {
                let verdict = verdicts.of(item);
                status = verdict.or(status);
                match verdict {
                    Some(StatusCode::CHUNK_ACCEPTED) => {}
                    Some(code) => self.ledger.note_result(of, Err(code)),
                    None => {
                        let meta = item.meta.or(&command.meta);
                        self.ledger.note_result(of, Ok(Item { meta, ..mem::take(item) }));
                    }
                }
            }
            replies
                .extend(status.map(|code| Command::status(code, &message.header, Some(command))));
        }
        for of in &verdicts.lost {
            self.ledger.note_result(of, Err(StatusCode::SIZE_MISMATCH));
        }
        replies.extend(verdicts.alerts);
    }

    /// Decides whose package comes next, or that none does.
    fn pass_turn(
        &mut self,
        message: &Message,
        has_commands: bool,
        is_repeating: bool,
    ) -> Option<Ending> {
        if self.role == Role::Server {
            if message.is_final || self.is_refusing {
                self.has_commands &= self.outbox.is_amid_object();
                self.turn = Turn::Ours;
            }
            return None;
        }
        self.has_commands |= has_commands;
        if self.is_refusing || is_repeating {
            self.turn = Turn::Ours;
        } else if message.is_final {
            if self.turn == Turn::Theirs && !self.has_commands && !self.outbox.has_replies() {
                return Some(Ending::Completed);
            }
            self.turn = Turn::Ours;
        } else if has_commands {
            self.turn = Turn::Theirs;
        }
        None
    }
}

fn is_challenge(code: StatusCode) -> bool {
    matches!(code, StatusCode::UNAUTHORIZED | StatusCode::CREDENTIALS_MISSING)
}

/// What the peer made of our last message.
#[derive(Clone, Copy, PartialEq)]
enum Reception {
    Taken,
    /// It is to be sent again with other credentials.
    Challenged,
}
