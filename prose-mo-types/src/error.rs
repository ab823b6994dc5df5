use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use crate::lines::LineCounter;

/// Why a document or a value was refused: one [`Violation`] or more, in the order of the input.
///
/// `Debug` prints the same text as `Display`, so that `?` in `main` gives a readable message.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Findings>);

#[derive(Clone, PartialEq, Eq)]
struct Findings {
    /// Never empty.
    violations: Vec<Violation>,
    omitted: usize,
}

/// One fault: where it is, what was expected and what was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    kind: ErrorKind,
    uri: String,
    place: Place,
    message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    Unknown,
    Offset(usize),
    Text { line: usize, column: usize },
}

/// The rule that a [`Violation`] breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not well-formed, or is not TNDS or SyncML.
    Syntax,
    /// The input is past one of the [`Limits`](crate::Limits).
    Limit,
    /// The DDF has no such node.
    UnknownNode,
    /// A mandatory node is absent.
    MissingNode,
    /// A node has more entries than the DDF allows.
    TooMany,
    /// Two siblings have one name.
    Duplicate,
    /// A node cannot have this name.
    Name,
    /// A stated format or MO identifier contradicts the DDF.
    Format,
    /// A value is absent, is not of its format, or is outside its constraints.
    Value,
    /// The result would lack something that the document holds.
    Loss,
    /// `AccessType`, an ACL or the device forbids the command.
    Access,
    /// A name or a value that a [`Migration`](crate::Migration) gives applies to no node.
    Unused,
    /// The DDF marks the node as deprecated.
    Deprecated,
    /// The DDF requires the command to be in an Atomic.
    Atomicity,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: String) -> Self {
        let violation = Violation { kind, uri: String::new(), place: Place::Unknown, message };
        Self(Box::new(Findings { violations: alloc::vec![violation], omitted: 0 }))
    }

    #[cold]
    pub(crate) fn expected(
        kind: ErrorKind,
        expected: impl fmt::Display,
        found: impl fmt::Display,
    ) -> Self {
        Self::new(kind, format!("expected {expected}, found {found}"))
    }

    #[cold]
    pub(crate) fn syntax(
        offset: usize,
        expected: impl fmt::Display,
        found: impl fmt::Display,
    ) -> Self {
        Self::expected(ErrorKind::Syntax, expected, found).at(offset)
    }

    /// Gives the violations that have no place yet a byte offset, if there is one.
    pub(crate) fn at(self, offset: impl Into<Option<usize>>) -> Self {
        self.placed(offset.into().map_or(Place::Unknown, Place::Offset))
    }

    /// Gives the violations that have no place yet this one.
    pub(crate) fn placed(mut self, place: Place) -> Self {
        for violation in self.0.violations.iter_mut().filter(|v| v.place == Place::Unknown) {
            violation.place = place;
        }
        self
    }

    /// Gives the violations that have no URI yet this one.
    pub(crate) fn within(mut self, uri: impl fmt::Display) -> Self {
        for violation in self.0.violations.iter_mut().filter(|v| v.uri.is_empty()) {
            violation.uri = uri.to_string();
        }
        self
    }

    /// Makes the URIs, which start at a top node, whole.
    pub(crate) fn below(mut self, parent: &str) -> Self {
        for Violation { uri, .. } in &mut self.0.violations {
            *uri =
                if matches!(&**uri, "" | ".") { parent.into() } else { format!("{parent}/{uri}") };
        }
        self
    }

    /// Turns byte offsets in `text` into lines and columns, in one pass.
    pub(crate) fn located_in(mut self, text: &str) -> Self {
        crate::order::sort_by(&mut self.0.violations, |a, b| a.place.cmp(&b.place));
        let mut counter = LineCounter::new(text);
        for violation in &mut self.0.violations {
            if let Place::Offset(offset) = violation.place {
                let (line, column) = counter.advance_to(offset);
                violation.place = Place::Text { line, column };
            }
        }
        self
    }

    /// The kind of the first violation.
    pub fn kind(&self) -> ErrorKind {
        self.violations().first().map_or(ErrorKind::Syntax, Violation::kind)
    }

    /// The violations, up to [`Limits::violations`](crate::Limits::violations). Never empty.
    pub fn violations(&self) -> &[Violation] {
        &self.0.violations
    }

    /// How many more violations there were than are described.
    pub fn omitted(&self) -> usize {
        self.0.omitted
    }
}

impl Violation {
    /// The rule that is broken.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The node's names from the top node down, joined by `/`; empty outside any node.
    ///
    /// It is meant for people: very long names are cut, and control characters are escaped.
    pub fn uri(&self) -> &str {
        &self.uri
    }

    /// The line in XML input, from 1.
    pub fn line(&self) -> Option<usize> {
        match self.place {
            Place::Text { line, .. } => Some(line),
            _ => None,
        }
    }

    /// The column in XML input, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        match self.place {
            Place::Text { column, .. } => Some(column),
            _ => None,
        }
    }

    /// The byte offset in input that has no lines, such as WBXML.
    pub fn offset(&self) -> Option<usize> {
        match self.place {
            Place::Offset(offset) => Some(offset),
            _ => None,
        }
    }

    /// What was expected and what was found, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Place::Unknown => {}
            Place::Offset(offset) => write!(f, "byte {offset}: ")?,
            Place::Text { line, column } => write!(f, "line {line}, column {column}: ")?,
        }
        if !self.uri.is_empty() {
            write!(f, "{}: ", self.uri)?;
        }
        f.write_str(&self.message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 5;
        for (index, violation) in self.violations().iter().take(SHOWN).enumerate() {
            write!(f, "{}{violation}", if index == 0 { "" } else { "\n" })?;
        }
        match self.violations().len().saturating_sub(SHOWN) + self.omitted() {
            0 => Ok(()),
            more => write!(f, "\nand {more} more"),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Error {}

/// Gathers violations up to a limit, and counts the rest without wording them.
pub(crate) struct Report {
    findings: Findings,
    room: usize,
}

impl Report {
    pub(crate) fn new(room: usize) -> Self {
        Self { findings: Findings { violations: Vec::new(), omitted: 0 }, room }
    }

    #[cold]
    pub(crate) fn add(&mut self, error: impl FnOnce() -> Error) {
        if self.findings.violations.len() < self.room {
            self.absorb(error());
        } else {
            self.findings.omitted += 1;
        }
    }

    /// Adds an error whatever the limit: the one that stopped the reading must be seen.
    pub(crate) fn absorb(&mut self, error: Error) {
        self.findings.violations.extend(error.0.violations);
        self.findings.omitted += error.0.omitted;
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.findings.violations.is_empty()
    }

    pub(crate) fn finish(self) -> Result<(), Error> {
        if self.is_empty() { Ok(()) } else { Err(Error(Box::new(self.findings))) }
    }
}
