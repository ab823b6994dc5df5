//! Why an overlay is not TOML, in terms of what its author did.

use std::sync::Arc;

use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;

pub(super) fn explain(source: &Arc<Source>, error: &toml::de::Error) -> Diagnostic {
    let span = source.span(error.span().unwrap_or_default());
    let line = source.text[source.line_at(span.range.start).1].trim_ascii();
    let message = format!("the overlay is not valid TOML: {}", error.message());
    let found = Diagnostic::new(Code::Overlay, message).at(&span);
    cause(line, error.message()).into_iter().fold(found, Diagnostic::help)
}

fn cause(line: &str, message: &str) -> Option<&'static str> {
    let is_table = line.starts_with('[');
    Some(if line.starts_with("```") || line.starts_with("~~~") {
        "delete the lines of the Markdown fence"
    } else if line.contains(['“', '”', '‘', '’']) {
        "replace the curly quotes with plain ones"
    } else if line.contains(|c: char| (c.is_whitespace() && !c.is_ascii()) || c == '\u{200B}') {
        "this line has a non-breaking or invisible space; type its spaces again"
    } else if line.contains('\\') {
        "between double quotes `\\` starts an escape; write `/` in a path, or use single quotes"
    } else if is_table && message.contains("duplicate") {
        "a selector has one table; move these keys into the first"
    } else if is_table && message.contains("unquoted") {
        "put the selector in quotes, as in `[node.\"Servers/<X>\"]`"
    } else if line.starts_with('<') {
        "this looks like XML; only an overlay's name ends in `.toml`"
    } else {
        return None;
    })
}
