//! Moves pieces from a queue into a message, dividing those that are too large.

use alloc::collections::VecDeque;
use alloc::format;
use alloc::vec::Vec;

use super::commands::family;
use super::draft::Draft;
use super::ledger::Ledger;
use super::piece::{Piece, largest_object};
use crate::dm::{Command, StatusCode};
use crate::text::Quoted;
use crate::{Error, ErrorKind};

/// What the peer can take.
#[derive(Clone, Copy, Default)]
pub(super) struct Capacity {
    pub(super) message: Option<u64>,
    pub(super) object: Option<u64>,
    pub(super) lacks_large_objects: bool,
}

pub(super) struct Packer<'p, 'o> {
    pub(super) draft: &'p mut Draft<'o>,
    pub(super) ledger: &'p mut Ledger,
    pub(super) capacity: Capacity,
    /// The message has something that the next will not, so that one will have more room.
    pub(super) has_substance: bool,
}

/// A piece in the message, with its `CmdID`.
pub(super) type Placed = (Piece, u32);

impl Packer<'_, '_> {
    /// Takes what fits. It is an error, and nothing is taken, if the first piece never will.
    pub(super) fn take(&mut self, queue: &mut VecDeque<Piece>) -> Result<Vec<Placed>, Error> {
        let mut placed = Vec::new();
        loop {
            self.take_whole(queue, &mut placed);
            let Some(front) = queue.front_mut().filter(|_| placed.is_empty()) else {
                return Ok(placed);
            };
            let sequence = front.serial();
            if let Some(count) = self.division(front) {
                let others = front.split_off(count);
                queue.insert(1, others);
                continue;
            }
            self.check_object(front)?;
            if self.has_substance && !front.is_being_cut() && self.draft.fits_alone(&front.command)
            {
                return Ok(placed);
            }
            if front.leave_sequence() {
                sequence.into_iter().for_each(|own| self.ledger.note_own(own, StatusCode::OK));
            } else if !front.drop_references() {
                let Some(chunk) = self.cut(front)? else { return Ok(placed) };
                if front.remaining() == 0 {
                    queue.pop_front();
                }
                self.place(chunk, &mut placed);
            }
        }
    }

    pub(super) fn take_whole(&mut self, queue: &mut VecDeque<Piece>, placed: &mut Vec<Placed>) {
        if placed.last().is_some_and(|(piece, _)| piece.ends_message()) {
            return;
        }
        let most_bytes = self.capacity.object;
        let count = self.draft.largest(queue.len(), |draft, count| {
            let pieces = || queue.iter().take(count);
            !pieces().take(count - 1).any(Piece::ends_message)
                && !pieces().any(|piece| piece.is_being_cut())
                && !pieces().any(|piece| oversize(piece, draft, most_bytes).is_some())
                && draft.fits(pieces().map(|piece| &piece.command))
        });
        queue.drain(..count).for_each(|piece| self.place(piece, placed));
    }

    /// How many parts to keep of a piece that is too large, if it has several.
    fn division(&mut self, piece: &Piece) -> Option<usize> {
        let parts = Some(piece.parts()).filter(|&parts| parts > 1)?;
        // Halving finds an object past `MaxObjSize`. It also keeps the rest, which is written again
        // for each message, from being very many messages long.
        let is_oversize = oversize(piece, self.draft, self.capacity.object).is_some();
        if is_oversize || parts > self.draft.room / 4 {
            return Some(parts / 2);
        }
        Some(self.draft.largest(parts - 1, |draft, count| draft.fits([&piece.head(count)])).max(1))
    }

    fn place(&mut self, piece: Piece, placed: &mut Vec<Placed>) {
        let id = self.draft.push(piece.command.clone());
        placed.push((piece, id));
    }

    fn check_object(&self, piece: &Piece) -> Result<(), Error> {
        oversize(piece, self.draft, self.capacity.object).map_or(Ok(()), |(size, most)| {
            let expected = format!("an object of at most {most} bytes (the peer's MaxObjSize)");
            Err(about(&piece.command, Error::expected(ErrorKind::Limit, expected, size)))
        })
    }

    /// The next chunk, or `None` if it has to wait for an emptier message.
    fn cut(&mut self, piece: &mut Piece) -> Result<Option<Piece>, Error> {
        if !piece.is_being_cut() {
            // What cannot be written is found now, and not after some of its chunks have gone.
            let size = self.draft.size_with([&piece.command]);
            let size = size.map_err(|error| about(&piece.command, error))?;
            if self.capacity.lacks_large_objects
                || !piece.begin_cutting(self.draft.options.encoding)?
            {
                return Err(too_large(&piece.command, size, self.draft.room));
            }
        }
        let mut fits = |draft: &mut Draft<'_>, most| {
            piece.chunk(most).is_some_and(|chunk| draft.fits([&chunk.command]))
        };
        // The last chunk has no `MoreData`, so it may fit where a shorter one does not.
        let remaining = piece.remaining();
        let is_last = remaining <= self.draft.room && fits(self.draft, remaining);
        let most = if is_last { remaining } else { self.draft.largest(remaining, &mut fits) };
        match piece.chunk(most).filter(|chunk| piece.advance(chunk) > 0) {
            None if !self.has_substance => {
                let size = self.draft.size_with([&piece.command])?.saturating_add(remaining);
                Err(too_large(&piece.command, size, self.draft.room))
            }
            chunk => Ok(chunk),
        }
    }
}

/// The size of an object of the caller's that is past `most`, and `most`. Results were checked
/// when they were made.
fn oversize(piece: &Piece, draft: &Draft<'_>, most: Option<u64>) -> Option<(u64, u64)> {
    let most = most.filter(|_| piece.serials.is_some())?;
    let size = largest_object(&piece.command, draft.options.encoding) as u64;
    (size > most).then_some((size, most))
}

fn too_large(command: &Command, size: usize, room: usize) -> Error {
    let found = format!("{size} with this {}, which cannot be divided", command.kind.name());
    about(command, over_message_size(room, found))
}

pub(super) fn over_message_size(room: usize, found: impl core::fmt::Display) -> Error {
    let expected = format!("a message of at most {room} bytes (the peer's MaxMsgSize)");
    Error::expected(ErrorKind::Limit, expected, found)
}

/// Places an error at the first URI of a command.
fn about(command: &Command, error: Error) -> Error {
    let mut items = family(command).flat_map(|command| &command.items);
    match items.find_map(|item| item.target.as_ref().or(item.source.as_ref())) {
        Some(uri) => error.within(Quoted(uri)),
        None => error,
    }
}
