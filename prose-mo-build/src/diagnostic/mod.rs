//! What is wrong with a schema, where, and how to mend it.

mod code;
mod render;

use std::borrow::Cow;

use prose_mo_types::__tools::{Quoted, nearest};

use crate::source::Span;
pub(crate) use code::Code;
pub use code::Level;
pub(crate) use render::{printable, render_all};

/// One fault or oddity of a DDF or an overlay. `Display` puts it on one line, with its place.
#[derive(Clone)]
pub struct Diagnostic(Box<Parts>);

/// A DDF can have the same notes on every node, so fixed words are not copied.
type Text = Cow<'static, str>;

#[derive(Clone)]
struct Parts {
    code: Code,
    message: Text,
    span: Option<Span>,
    related: Box<[(Span, String)]>,
    help: Option<Text>,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, message: impl Into<Text>) -> Self {
        Self(Box::new(Parts {
            code,
            message: message.into(),
            span: None,
            related: Box::default(),
            help: None,
        }))
    }

    /// Places the diagnostic, unless it has a place.
    pub(crate) fn at(mut self, span: &Span) -> Self {
        self.0.span.get_or_insert_with(|| span.clone());
        self
    }

    pub(crate) fn related(mut self, span: &Span, label: impl Into<String>) -> Self {
        self.0.related = [&self.0.related[..], &[(span.clone(), label.into())]].concat().into();
        self
    }

    pub(crate) fn help(mut self, help: impl Into<Text>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Helps with the candidate that `found` is a slip for, or else with all of them.
    pub(crate) fn suggest<'a>(
        self,
        found: &str,
        candidates: impl IntoIterator<Item = &'a str> + Clone,
    ) -> Self {
        self.help(suggestion(found, candidates))
    }

    pub(crate) fn kind(&self) -> Code {
        self.0.code
    }

    /// How much it matters.
    pub fn level(&self) -> Level {
        self.0.code.level()
    }

    /// The name of its kind, such as `unbalanced`, or `io` for a file that cannot be read or
    /// written. Codes never change.
    pub fn code(&self) -> &'static str {
        self.0.code.name()
    }
}

pub(crate) fn suggestion<'a>(
    found: &str,
    candidates: impl IntoIterator<Item = &'a str> + Clone,
) -> String {
    const LISTED: usize = 16;
    match nearest(found, candidates.clone()) {
        Some(near) => format!("did you mean {}?", Quoted(near)),
        None => {
            let listed: Vec<_> = candidates
                .into_iter()
                .take(LISTED + 1)
                .map(|name| Quoted(name).to_string())
                .collect();
            let rest = if listed.len() > LISTED { ", …" } else { "" };
            format!("expected one of {}{rest}", listed[..listed.len().min(LISTED)].join(", "))
        }
    }
}

/// Puts diagnostics in the order of their files' text.
pub(crate) fn sort(diagnostics: &mut [Diagnostic]) {
    fn place(diagnostic: &Diagnostic) -> Option<(&std::path::Path, usize)> {
        diagnostic.0.span.as_ref().map(|span| (span.source.path.as_path(), span.range.start))
    }
    diagnostics.sort_by(|a, b| place(a).cmp(&place(b)));
}
