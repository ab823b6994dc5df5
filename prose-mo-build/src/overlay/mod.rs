//! Overlays: TOML files that correct and narrow a DDF, so that the DDF stays as it was published.

mod apply;
mod index;
mod parse;
mod selector;
mod syntax;
mod values;

use prose_mo_types::__v1::{Access, Occurrence};
use prose_mo_types::Format;

use crate::ddf::Choice;
use crate::diagnostic::Code;
use crate::source::Span;
pub(crate) use apply::{edit, graft, select};
pub(crate) use index::{Index, Tree};
pub(crate) use parse::{parse, text};
pub(crate) use selector::Selector;

pub(crate) struct Overlay {
    /// The DDF, or another overlay, relative to this file.
    pub(crate) base: (String, Span),
    pub(crate) words: Vec<String>,
    pub(crate) accepted: Vec<Code>,
    /// In the order of the file, so that a later one wins.
    pub(crate) patches: Vec<Patch>,
}

pub(crate) struct Patch {
    pub(crate) selector: Selector,
    pub(crate) span: Span,
    pub(crate) edits: Vec<(Edit, Span)>,
    pub(crate) graft: Option<(String, Span)>,
}

pub(crate) enum Edit {
    Format(Format),
    Occurrence(Occurrence),
    Access(Access),
    Name(String),
    Doc(String),
    Range(i64, i64),
    Length(u32, u32),
    Chars(Vec<(char, char)>),
    Values(Vec<Choice>),
    Open(bool),
    Accept(Vec<Code>),
}
