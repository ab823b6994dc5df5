//! What goes to standard error, and how files are named there.

use std::io::Write;
use std::path::Path;

/// Text that cannot control a terminal, start a new line or turn the one that it is in.
pub fn printable(text: &str) -> String {
    let is_unfit = |c: char| match c {
        '\u{2028}'..='\u{202E}'
        | '\u{2066}'..='\u{2069}'
        | '\u{FEFF}'
        | '\u{FFFE}'
        | '\u{FFFF}' => true,
        _ => c.is_control() && c != '\t',
    };
    text.replace(is_unfit, "\u{FFFD}")
}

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
