//! Exit statuses, and the messages that go with them.

use std::fmt::Display;
use std::path::Path;

use prose_mo_build::{Diagnostic, Level};
use prose_mo_types::{Error, Violation};

use crate::messages::{message, name, printable};

/// How many diagnostics or violations of one file are shown.
pub const SHOWN: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Fine = 0,
    /// The input is invalid, or differences were found.
    Invalid = 1,
    /// Wrong usage, or a file that cannot be read or written.
    Unusable = 2,
}

/// What a command that ran to its end has found.
pub type Outcome = Result<Exit, Failure>;

/// Why a command stopped.
#[derive(Debug)]
pub struct Failure {
    exit: Exit,
    /// Safe for a terminal.
    text: String,
}

impl Failure {
    pub fn invalid(message: impl Display) -> Self {
        Self { exit: Exit::Invalid, text: labelled("error", message) }
    }

    pub fn unusable(message: impl Display) -> Self {
        Self { exit: Exit::Unusable, ..Self::invalid(message) }
    }

    pub fn io(verb: &str, path: &Path, error: impl Display) -> Self {
        Self::unusable(format_args!("cannot {verb} {}: {error}", name(path)))
    }

    /// The violations of the document in a file.
    pub fn document(path: &Path, error: &Error) -> Self {
        let lines: Vec<_> = violations(path, error).map(|line| labelled("error", line)).collect();
        Self { exit: Exit::Invalid, text: lines.join("\n") }
    }

    /// The same message, for wrong usage.
    pub fn of_usage(self) -> Self {
        Self { exit: Exit::Unusable, ..self }
    }

    pub fn help(self, help: impl Display) -> Self {
        Self { text: format!("{}\n{}", self.text, labelled("help", help)), ..self }
    }

    pub fn report(self) -> Exit {
        message(&self.text);
        self.exit
    }
}

impl From<prose_mo_build::Error> for Failure {
    fn from(error: prose_mo_build::Error) -> Self {
        let errors =
            error.diagnostics().iter().filter(|diagnostic| diagnostic.level() == Level::Error);
        let exit = if has_code(&error, "io") { Exit::Unusable } else { Exit::Invalid };
        Self { exit, text: diagnostics(errors) }
    }
}

/// Where no file is to blame.
impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self {
            exit: Exit::Invalid,
            text: Vec::from_iter(error.to_string().lines().map(|line| labelled("error", line)))
                .join("\n"),
        }
    }
}

pub fn has_code(error: &prose_mo_build::Error, code: &str) -> bool {
    error.diagnostics().iter().any(|diagnostic| diagnostic.code() == code)
}

/// In rustc's style, up to the number that is shown.
pub fn diagnostics<'a>(all: impl IntoIterator<Item = &'a Diagnostic>) -> String {
    let mut all = all.into_iter();
    let mut blocks = Vec::from_iter(all.by_ref().take(SHOWN).map(|found| found.render(true)));
    blocks
        .extend(Some(all.count()).filter(|&more| more > 0).map(|more| format!("and {more} more")));
    blocks.join("\n\n")
}

pub fn warn(text: impl Display) {
    message(&labelled("warning", text));
}

pub fn note(text: impl Display) {
    message(&labelled("note", text));
}

fn labelled(label: &str, message: impl Display) -> String {
    let style = clap::builder::styling::Style::new().bold();
    format!("{style}{label}{style:#}: {}", printable(&message.to_string()))
}

/// A line for each violation, as compilers print them.
pub fn violations(path: &Path, error: &Error) -> impl Iterator<Item = String> {
    let more = Some(error.omitted())
        .filter(|&more| more > 0)
        .map(|more| format!("{}: and {more} more", name(path)));
    error.violations().iter().map(|found| violation(path, found)).chain(more)
}

pub fn violation(path: &Path, violation: &Violation) -> String {
    labelled_violation(path, "", violation)
}

/// With `label` after the place.
pub fn labelled_violation(path: &Path, label: &str, violation: &Violation) -> String {
    let place = match (violation.line().zip(violation.column()), violation.offset()) {
        (Some((line, column)), _) => format!(":{line}:{column}"),
        (_, Some(offset)) => format!(": byte {offset}"),
        _ => String::new(),
    };
    let uri =
        if violation.uri().is_empty() { String::new() } else { format!("{}: ", violation.uri()) };
    format!("{}{place}: {label}{uri}{}", name(path), violation.message())
}
