use std::fmt;
use std::path::Path;

use crate::diagnostic::{Code, Diagnostic, Level, render_all};

/// Why a schema was not loaded, or its module not generated.
///
/// `Display` and `Debug` both print the faults in rustc's style, so a build script can return it
/// from `main`.
pub struct Error {
    /// At least one is an error.
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(crate) fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.level() == Level::Error)
    }

    /// The errors, and whatever else was found on the way.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

pub(crate) fn io_error(verb: &str, path: &Path, error: &std::io::Error) -> Diagnostic {
    Diagnostic::new(Code::Io, format!("cannot {verb} {}: {error}", path.display()))
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&render_all(self.errors(), 50))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // This follows the `Error: ` that a failed `main` prints.
        write!(f, "prose-mo could not generate the module\n\n{self}")
    }
}

impl std::error::Error for Error {}
