//! A message that is being filled up to the peer's `MaxMsgSize`.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::SessionOptions;
use super::commands::inner_mut;
use crate::Error;
use crate::dm::{Command, Header, Message};

/// Sizes are found by writing, since in WBXML that of a command depends on what precedes it.
pub(super) struct Draft<'o> {
    message: Message,
    last_id: u32,
    /// An Alert for which room is kept at the end.
    pub(super) trailer: Option<Command>,
    pub(super) options: &'o SessionOptions,
    pub(super) room: usize,
}

impl<'o> Draft<'o> {
    pub(super) fn new(header: Header, options: &'o SessionOptions, room: Option<u64>) -> Self {
        let room = room.and_then(|room| room.try_into().ok()).unwrap_or(usize::MAX);
        Self { message: Message::new(header, Vec::new()), last_id: 0, trailer: None, options, room }
    }

    pub(super) fn header(&self) -> &Header {
        &self.message.header
    }

    /// Adds a command, and returns its `CmdID`. Those inside it have the next ones.
    pub(super) fn push(&mut self, mut command: Command) -> u32 {
        let id = self.last_id.saturating_add(1);
        number(&mut command, &mut self.last_id);
        self.message.commands.push(command);
        id
    }

    /// The size that the message would have with these commands.
    pub(super) fn size_with<'c>(
        &mut self,
        commands: impl IntoIterator<Item = &'c Command>,
    ) -> Result<usize, Error> {
        let (count, last_id) = (self.message.commands.len(), self.last_id);
        for command in commands.into_iter().cloned().chain(self.trailer.clone()) {
            self.push(command);
        }
        let size = self.options.write(&self.message).map(|bytes| bytes.len());
        self.message.commands.truncate(count);
        self.last_id = last_id;
        size
    }

    pub(super) fn fits<'c>(&mut self, commands: impl IntoIterator<Item = &'c Command>) -> bool {
        self.size_with(commands).is_ok_and(|size| size <= self.room)
    }

    /// Whether the command would fit if the message had only its first, the header's status.
    pub(super) fn fits_alone(&mut self, command: &Command) -> bool {
        let others = self.message.commands.split_off(self.message.commands.len().min(1));
        let fits = self.fits([command]);
        self.message.commands.extend(others);
        fits
    }

    /// The largest count up to `most` that `fits`. The time depends on the result, not on `most`.
    pub(super) fn largest(
        &mut self,
        most: usize,
        mut fits: impl FnMut(&mut Self, usize) -> bool,
    ) -> usize {
        if most == 0 || (self.room == usize::MAX && fits(self, most)) {
            return most;
        }
        let (mut good, mut bad) = (0, None);
        loop {
            let count = bad.map_or((good * 2).clamp(1, most), |bad| usize::midpoint(good, bad));
            if count == good {
                return good;
            }
            if fits(self, count) { good = count } else { bad = Some(count) }
        }
    }

    pub(super) fn finish(mut self, is_final: bool) -> Result<Vec<u8>, Error> {
        if let Some(trailer) = self.trailer.take() {
            self.push(trailer);
        }
        self.message.is_final = is_final;
        self.options.write(&self.message)
    }
}

fn number(command: &mut Command, last: &mut u32) {
    *last = last.saturating_add(1);
    command.id = last.to_string();
    inner_mut(command).iter_mut().for_each(|inner| number(inner, last));
}
