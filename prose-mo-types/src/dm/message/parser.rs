//! The state of reading SyncML, for messages from the wire and for people's files.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::mend::mended;
use crate::Limits;
use crate::error::{Error, Place};
use crate::input::Source;
use crate::lines::LineCounter;
use crate::markup::{Event, Reader, Tag};
use crate::text;
use crate::tnds::Budget;

/// Ids, names and types are repeated for every item, in the reply too, so their size is bounded.
pub(super) const LONGEST_LABEL: usize = 256;

pub(in crate::dm) struct Parser<'a> {
    pub(in crate::dm) reader: Reader<'a>,
    pub(super) budget: Budget,
    /// What embedded WBXML may still expand to.
    pub(super) room: usize,
    /// Only for a person's file, whose commands also need no `CmdID`.
    pub(super) notes: Option<Notes<'a>>,
}

pub(super) struct Notes<'a> {
    /// WBXML has no lines.
    lines: Option<LineCounter<'a>>,
    strays: Vec<Stray>,
}

/// An element that was passed over.
pub(in crate::dm) struct Stray {
    pub(in crate::dm) name: String,
    pub(in crate::dm) parent: Tag,
    pub(in crate::dm) place: Place,
}

/// The text of XML, or `None` for WBXML.
pub(in crate::dm) fn decoded<'a>(
    source: Source<'a>,
    limits: &Limits,
) -> Result<Option<Cow<'a, str>>, Error> {
    Ok(match source {
        Source::Xml(bytes) if matches!(Source::detect(bytes), Source::Xml(_)) => {
            limits.check_input(bytes.len())?;
            Some(text::decode(bytes)?)
        }
        Source::Text(text) => Some(text.strip_prefix('\u{FEFF}').unwrap_or(text).into()),
        _ => None,
    })
}

impl<'a> Parser<'a> {
    /// Runs `read` on XML or WBXML.
    pub(in crate::dm) fn over<R>(
        source: Source<'_>,
        limits: &Limits,
        read: impl FnOnce(Parser<'_>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let decoded = decoded(source, limits)?;
        let text = decoded.as_deref().map(mended);
        let source = match (&text, source) {
            (Some(text), _) => Source::Text(text),
            (None, Source::Xml(bytes)) => Source::Wbxml(bytes),
            (None, source) => source,
        };
        Reader::over(source, limits, |start| {
            let (budget, room) = (Budget::new(limits), limits.input_bytes);
            read(Parser { reader: start()?, budget, room, notes: None })
        })
    }

    /// Reads on as from a person's file.
    pub(in crate::dm) fn take_notes(&mut self) {
        let lines = self.reader.xml_position().map(|(text, _)| LineCounter::new(text));
        self.notes = Some(Notes { lines, strays: Vec::new() });
    }

    pub(in crate::dm) fn into_strays(self) -> Vec<Stray> {
        self.notes.map(|notes| notes.strays).unwrap_or_default()
    }

    /// The place of the element that has just started, if notes are taken.
    pub(super) fn here(&mut self) -> Place {
        self.place_of(self.reader.offset())
    }

    /// Offsets must be asked for in ascending order.
    pub(in crate::dm) fn place_of(&mut self, offset: usize) -> Place {
        match self.notes.as_mut().map(|notes| notes.lines.as_mut()) {
            None => Place::Unknown,
            Some(None) => Place::Offset(offset),
            Some(Some(lines)) => {
                let (line, column) = lines.advance_to(offset);
                Place::Text { line, column }
            }
        }
    }

    /// The name of the element that has just started.
    pub(super) fn name(&self) -> String {
        self.reader.element_name().chars().take(LONGEST_LABEL).collect()
    }

    /// Passes over the element that has just started inside `parent`.
    pub(super) fn pass_over(&mut self, parent: Tag) -> Result<(), Error> {
        let stray = Stray { place: self.here(), name: self.name(), parent };
        if let Some(notes) = &mut self.notes {
            notes.strays.push(stray);
            self.admit(1)?;
        }
        skip(&mut self.reader)
    }

    /// Fills `field` from the element that has just started, which may occur only once.
    pub(super) fn once<T>(
        &mut self,
        field: &mut Option<T>,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<(), Error> {
        if field.is_some() {
            return Err(self.reader.repeated());
        }
        read(self).map(|value| *field = Some(value))
    }

    pub(in crate::dm) fn admit(&mut self, depth: usize) -> Result<(), Error> {
        self.budget.admit(depth).map_err(|error| error.at(self.reader.offset()))
    }

    pub(super) fn required<T>(&self, value: Option<T>, tag: Tag) -> Result<T, Error> {
        value.ok_or_else(|| self.lacks(tag))
    }

    #[cold]
    fn lacks(&self, tag: Tag) -> Error {
        let expected = format!("a `<{}>`", tag.name());
        Error::syntax(self.reader.offset(), expected, "the end of its parent")
    }
}

/// Passes over the rest of the current element.
pub(super) fn skip(reader: &mut Reader<'_>) -> Result<(), Error> {
    let mut open = 1usize;
    while open > 0 {
        match reader.next()? {
            Event::Start(_) => open += 1,
            Event::End => open -= 1,
            Event::Text(_) | Event::Opaque(_) => {}
        }
    }
    Ok(())
}
