//! A command that waits to be sent, and the ways to make it smaller.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use super::Encoding;
use super::commands::all;
use super::ledger::Serial;
use crate::Error;
use crate::dm::alert::GENERIC;
use crate::dm::embedded::{TNDS_WBXML, TNDS_XML};
use crate::dm::{Command, CommandKind, Data, Item};
use crate::value::{Format, push_base64};

/// A command, or a part of one.
pub(super) struct Piece {
    pub(super) command: Command,
    /// `None` for what the caller awaits no answer to.
    pub(super) serials: Option<Serials>,
    /// What follows must run later, which only another message ensures.
    is_barrier: bool,
    /// It goes on with an object that an earlier piece began.
    pub(super) is_continuation: bool,
    /// The data of its one item, once that is being cut into chunks.
    object: Option<Payload>,
}

#[derive(Clone, Copy)]
pub(super) struct Serials {
    pub(super) own: Serial,
    /// Of the first command inside; the others follow.
    pub(super) inner: Serial,
}

struct Payload {
    data: Data,
    sent: usize,
}

impl Serials {
    pub(super) fn from(own: Serial) -> Self {
        Self { own, inner: own + 1 }
    }
}

impl Piece {
    pub(super) fn new(command: Command, serials: Option<Serials>) -> Self {
        Self { command, serials, is_barrier: false, is_continuation: false, object: None }
    }

    /// The first serial that it has a part of, not counting a Sequence around it.
    pub(super) fn serial(&self) -> Option<Serial> {
        self.serials.map(|serials| serials.own)
    }

    pub(super) fn has_more_data(&self) -> bool {
        self.command.items.last().is_some_and(|item| item.more_data)
    }

    pub(super) fn ends_message(&self) -> bool {
        self.is_barrier || self.has_more_data()
    }

    pub(super) fn is_being_cut(&self) -> bool {
        self.object.is_some()
    }

    /// How many items, or commands of a Sequence, could each go in a piece of their own.
    pub(super) fn parts(&self) -> usize {
        match &self.command.kind {
            CommandKind::Sequence(inner) if !asks_user(inner) => inner.len(),
            _ if self.has_loose_items() => self.command.items.len(),
            _ => 1,
        }
    }

    /// The command with only its first `count` parts.
    pub(super) fn head(&self, count: usize) -> Command {
        match &self.command.kind {
            CommandKind::Sequence(inner) => {
                let inner = inner.iter().take(count).cloned().collect();
                self.sibling(CommandKind::Sequence(inner), Vec::new())
            }
            kind => {
                let items = self.command.items.iter().take(count).cloned().collect();
                self.sibling(kind.clone(), items)
            }
        }
    }

    /// Keeps the first `count` parts, which are fewer than all, and returns the others.
    pub(super) fn split_off(&mut self, count: usize) -> Self {
        let (mut serials, is_barrier) = (self.serials, self.is_barrier);
        self.is_barrier = matches!(self.command.kind, CommandKind::Sequence(_));
        let (kind, items) = match &mut self.command.kind {
            CommandKind::Sequence(inner) => {
                let others = inner.split_off(count);
                serials.iter_mut().for_each(|serials| serials.inner += all(inner).count());
                (CommandKind::Sequence(others), Vec::new())
            }
            kind => (kind.clone(), self.command.items.split_off(count)),
        };
        Self { is_barrier, ..Self::new(self.sibling(kind, items), serials) }
    }

    fn sibling(&self, kind: CommandKind, items: Vec<Item>) -> Command {
        let (meta, no_response) = (self.command.meta.clone(), self.command.no_response);
        Command { meta, no_response, ..Command::new(kind, items) }
    }

    /// Becomes the only command of its Sequence, since nothing inside one can be cut into chunks.
    pub(super) fn leave_sequence(&mut self) -> bool {
        let CommandKind::Sequence(inner) = &mut self.command.kind else { return false };
        let Some(mut only) = (inner.len() == 1).then(|| inner.remove(0)) else { return false };
        only.meta = only.meta.or(&self.command.meta);
        self.command = only;
        self.serials = self.serials.map(|serials| Serials::from(serials.inner));
        true
    }

    /// A Status says the same without the URIs that it repeats.
    pub(super) fn drop_references(&mut self) -> bool {
        let CommandKind::Status { of, .. } = &mut self.command.kind else { return false };
        mem::take(&mut of.targets).len() + mem::take(&mut of.sources).len() > 0
    }

    /// Gets ready to be cut into chunks, if it is one item with data.
    pub(super) fn begin_cutting(&mut self, encoding: Encoding) -> Result<bool, Error> {
        let can_be_cut = self.has_loose_items() && !self.is_being_cut();
        if let [item] = &mut self.command.items[..]
            && can_be_cut
            && !matches!(item.data, Data::None)
        {
            let data = flatten(item, encoding)?;
            if !self.is_continuation && !item.more_data {
                item.meta.size = Some(data.length() as u64);
            }
            self.object = Some(Payload { data, sent: 0 });
        }
        Ok(self.is_being_cut())
    }

    /// The bytes of its object that are not yet sent.
    pub(super) fn remaining(&self) -> usize {
        self.object.as_ref().map_or(0, |object| object.data.length() - object.sent)
    }

    /// The next chunk, of at most `most` bytes. Characters and groups of base64 stay whole.
    pub(super) fn chunk(&self, most: usize) -> Option<Self> {
        let (Payload { data, sent }, mut command) = (self.object.as_ref()?, self.command.clone());
        let is_last = most >= self.remaining();
        let item = command.items.first_mut()?;
        let is_base64 = item.meta.or(&command.meta).format == Some(Format::B64);
        let most =
            if is_last { self.remaining() } else { most - most % if is_base64 { 4 } else { 1 } };
        item.data = match data {
            Data::Text(text) => {
                let end = (*sent..=sent + most).rfind(|&end| text.is_char_boundary(end))?;
                Data::Text(text.get(*sent..end)?.into())
            }
            Data::Bytes(bytes) => Data::Bytes(bytes.get(*sent..sent + most)?.into()),
            _ => return None,
        };
        item.more_data |= !is_last;
        Some(Self { command, object: None, ..*self })
    }

    /// Moves on past a chunk that is sent, and says how many bytes that had.
    pub(super) fn advance(&mut self, chunk: &Self) -> usize {
        let bytes = chunk.command.items.first().map_or(0, |item| item.data.length());
        if let Some(object) = self.object.as_mut().filter(|_| bytes > 0) {
            object.sent += bytes;
            self.is_continuation = true;
            self.command.meta.size = None;
            self.command.items.iter_mut().for_each(|item| item.meta.size = None);
        }
        bytes
    }

    /// Whether each item stands for itself, unlike the choices of an Alert.
    fn has_loose_items(&self) -> bool {
        use CommandKind::{Add, Alert, Copy, Delete, Exec, Get, Replace, Results};
        matches!(
            self.command.kind,
            Add | Copy
                | Delete
                | Get
                | Replace
                | Exec { .. }
                | Results(_)
                | Alert { code: GENERIC, .. }
        )
    }
}

/// A "no" from the user stops the rest of one Sequence, and would not stop a second.
fn asks_user(commands: &[Command]) -> bool {
    all(commands).any(|command| matches!(command.kind, CommandKind::Alert { .. }))
}

/// The size on the wire of the largest object in a command.
pub(super) fn largest_object(command: &Command, encoding: Encoding) -> usize {
    let own = command.items.iter().map(|item| match &item.data {
        Data::Text(text) => text.len(),
        _ => flatten(&mut item.clone(), encoding).map_or(0, |data| data.length()),
    });
    let inner = command.kind.commands().iter().map(|inner| largest_object(inner, encoding));
    own.chain(inner).max().unwrap_or(0)
}

/// Takes an item's data as the text or the bytes that travel, and labels the item to match.
fn flatten(item: &mut Item, encoding: Encoding) -> Result<Data, Error> {
    let (data, format, type_name) = match (&item.data, encoding) {
        (Data::Tnds(tnds), Encoding::Xml) => {
            (Data::Text(tnds.to_xml()?), Format::Xml, Some(TNDS_XML))
        }
        (Data::Tnds(tnds), Encoding::Wbxml) => {
            (Data::Bytes(tnds.to_wbxml()?), Format::Bin, Some(TNDS_WBXML))
        }
        (Data::Bytes(bytes), Encoding::Xml) => {
            let mut text = String::new();
            push_base64(&mut text, bytes);
            (Data::Text(text), Format::B64, None)
        }
        _ => return Ok(mem::take(&mut item.data)),
    };
    item.data = Data::None;
    item.meta.format = Some(format);
    item.meta.type_name = type_name.map(String::from).or(item.meta.type_name.take());
    Ok(data)
}
