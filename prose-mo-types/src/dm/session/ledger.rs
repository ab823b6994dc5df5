//! The commands that await their answers.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use super::commands::family;
use super::{Answer, Event};
use crate::dm::load::Load;
use crate::dm::{Command, Item, Reference, StatusCode};

/// The number of a command among all that the caller has given, those inside others included.
pub(super) type Serial = usize;

/// The `MsgID` and the `CmdID` under which something was sent.
pub(super) type WireId = (u32, u32);

#[derive(Default)]
pub(super) struct Ledger {
    /// Each with the serial that follows its last inner command.
    commands: VecDeque<(Command, Serial)>,
    /// The serial of the first of `commands`.
    first: Serial,
    /// One for each serial from `first` on.
    records: VecDeque<Record>,
    /// In the order of their ids.
    sent: Vec<Sent>,
    pub(super) load: Load,
}

#[derive(Default)]
struct Record {
    statuses: Vec<(StatusCode, Option<String>)>,
    results: Vec<Item>,
    has_gap: bool,
    load: Load,
}

/// A command, or a part of one, on the wire.
struct Sent {
    id: WireId,
    serial: Serial,
    has_more_data: bool,
    is_answered: bool,
}

impl Ledger {
    pub(super) fn open(&mut self, command: Command) -> Serial {
        let serial = self.first + self.records.len();
        self.records.extend(family(&command).map(|_| Record::default()));
        self.commands.push_back((command, self.first + self.records.len()));
        serial
    }

    /// The serial that follows the caller's command of which `serial` is a part.
    pub(super) fn end_of(&self, serial: Serial) -> Serial {
        self.commands.iter().map(|&(_, end)| end).find(|&end| end > serial).unwrap_or(serial)
    }

    pub(super) fn note_sent(&mut self, id: WireId, serial: Serial, has_more_data: bool) {
        self.sent.push(Sent { id, serial, has_more_data, is_answered: false });
    }

    /// The commands of this message will be sent again, so its statuses mean nothing.
    pub(super) fn forget(&mut self, message_id: u32) {
        self.sent.retain(|sent| sent.id.0 != message_id);
    }

    /// The peer was never accepted, so its word that a command succeeded counts for nothing.
    pub(super) fn discredit(&mut self) {
        for record in &mut self.records {
            record.has_gap = true;
            record.results.clear();
        }
    }

    pub(super) fn note_gap(&mut self, serial: Serial) {
        self.amend(serial, Load::default(), |record| record.has_gap = true);
    }

    /// A status that the session gives in the peer's stead.
    pub(super) fn note_own(&mut self, serial: Serial, code: StatusCode) {
        self.add_status(serial, code, None);
    }

    pub(super) fn note_status(&mut self, of: &Reference, code: StatusCode, items: Vec<Item>) {
        let Some(sent) = self.find(of) else { return };
        sent.is_answered = true;
        let serial = sent.serial;
        let code = match code {
            StatusCode::CHUNK_ACCEPTED if sent.has_more_data => return,
            // The peer has taken a chunk for the whole, or waits for more than there is.
            StatusCode::CHUNK_ACCEPTED => StatusCode::SIZE_MISMATCH,
            _ if sent.has_more_data && code.is_success() => StatusCode::SIZE_MISMATCH,
            _ => code,
        };
        if of.targets.is_empty() {
            self.add_status(serial, code, None);
        }
        of.targets.iter().for_each(|target| self.add_status(serial, code, Some(target.clone())));
        items.into_iter().for_each(|item| self.note_result(of, Ok(item)));
    }

    /// An item of Results, or why it was not taken.
    pub(super) fn note_result(&mut self, of: &Reference, result: Result<Item, StatusCode>) {
        let Some(serial) = self.find(of).map(|sent| sent.serial) else { return };
        match result {
            Ok(item) => {
                self.amend(serial, Load::of_item(&item), |record| record.results.push(item))
            }
            Err(code) => self.note_own(serial, code),
        }
    }

    /// Gives the answers to the commands that lie wholly before `unsent`.
    pub(super) fn settle(&mut self, unsent: Option<Serial>, events: &mut Vec<Event>) {
        let is_due = |end: Serial| unsent.is_none_or(|unsent| end <= unsent);
        let due = self.commands.iter().take_while(|&&(_, end)| is_due(end));
        let (count, end) = due.fold((0, self.first), |(count, _), &(_, end)| (count + 1, end));
        for sent in mem::take(&mut self.sent) {
            if sent.serial >= end {
                self.sent.push(sent);
            } else if !sent.is_answered {
                self.note_gap(sent.serial);
            }
        }
        for (command, _) in self.commands.drain(..count).collect::<Vec<_>>() {
            events.push(Event::Answered(Box::new(self.answer(command))));
        }
    }

    fn answer(&mut self, command: Command) -> Answer {
        let record = self.records.pop_front().unwrap_or_default();
        self.first += 1;
        self.load -= record.load;
        let inner =
            command.kind.commands().iter().map(|inner| self.answer(inner.clone())).collect();
        let Record { statuses, results, has_gap, .. } = record;
        Answer { command, statuses, results, inner, is_whole: !has_gap }
    }

    /// Results may lack a `MsgRef`, and then mean the latest command of that id.
    fn find(&mut self, of: &Reference) -> Option<&mut Sent> {
        let id = of.command_id.parse().ok()?;
        let index = match of.message_id {
            Some(message) => self.sent.binary_search_by_key(&(message, id), |sent| sent.id).ok(),
            None => self.sent.iter().rposition(|sent| sent.id.1 == id),
        };
        self.sent.get_mut(index?)
    }

    fn add_status(&mut self, serial: Serial, code: StatusCode, target: Option<String>) {
        let load = Load::of_node(target.as_ref().map_or(0, String::len));
        self.amend(serial, load, |record| record.statuses.push((code, target)));
    }

    fn amend(&mut self, serial: Serial, load: Load, change: impl FnOnce(&mut Record)) {
        if let Some(record) = serial.checked_sub(self.first).and_then(|at| self.records.get_mut(at))
        {
            record.load += load;
            self.load += load;
            change(record);
        }
    }
}
