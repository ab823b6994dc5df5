//! What goes to standard error, and how files are named there.

use std::io::Write;
use std::path::Path;

use prose_mo_build::__tools::printable;

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// How messages name an input.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { printable(&path.display().to_string()) }
}

pub fn message(text: &str) {
    // There is nowhere left to report that a message could not be written.
    let _ = writeln!(anstream::stderr(), "{text}");
}
