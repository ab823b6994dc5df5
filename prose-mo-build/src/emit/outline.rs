//! The paragraphs and lists of a description, which a DDF has as plain lines.

use std::ops::Range;

pub(super) struct Block<'a> {
    pub(super) marker: Marker,
    /// Without the marker, and never blank. Its line ends are soft.
    pub(super) text: &'a str,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marker {
    None,
    Bullet,
    Number(u16),
}

/// A block, by its place in the description.
struct Span {
    marker: Marker,
    lines: Range<usize>,
    marker_length: usize,
    follows_blank_line: bool,
}

pub(super) fn blocks(text: &str) -> Vec<Block<'_>> {
    let (mut spans, mut previous, mut offset) = (Vec::<Span>::new(), "", 0);
    for whole in text.split_inclusive('\n') {
        let (line, start) = (whole.trim(), offset + whole.len() - whole.trim_start().len());
        let (marker, rest) = split_marker(line);
        let lines = start..start + line.len();
        match spans.last_mut() {
            _ if line.is_empty() => {}
            Some(span) if marker == Marker::None && runs_on(previous, line) => {
                span.lines.end = lines.end;
            }
            _ => spans.push(Span {
                marker,
                lines,
                marker_length: line.len() - rest.len(),
                follows_blank_line: previous.is_empty(),
            }),
        }
        (previous, offset) = (line, offset + whole.len());
    }
    keep_numbers(&mut spans);
    mark_announced_lists(&mut spans, text);
    let block = |span: Span| Block {
        marker: span.marker,
        text: &text[span.lines.start + span.marker_length..span.lines.end],
    };
    spans.into_iter().map(block).collect()
}

/// Whether the line end between the two is only that of a text wrapped to a width.
fn runs_on(previous: &str, line: &str) -> bool {
    const FULL_LINE: usize = 60;
    let is_unfinished = !previous.trim_end_matches(['"', '”']).ends_with(['.', ':', '!', '?']);
    !previous.is_empty()
        && is_unfinished
        && (previous.len() >= FULL_LINE || line.starts_with(char::is_lowercase))
}

fn split_marker(line: &str) -> (Marker, &str) {
    let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let number = first.strip_suffix(['.', ')']).filter(|digits| !digits.starts_with('+'));
    match number.and_then(|digits| digits.parse().ok()) {
        _ if rest.is_empty() && !first.contains('=') => (Marker::None, line),
        Some(number) => (Marker::Number(number), rest),
        None if matches!(first, "-" | "*" | "•" | "–") => (Marker::Bullet, rest),
        None if explains_value(line) => (Marker::Bullet, line),
        None => (Marker::None, line),
    }
}

/// As `0 - Block`, `1=On` and `true = Allow` do.
fn explains_value(line: &str) -> bool {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let is_number = line.starts_with(|c: char| c.is_ascii_digit());
    let is_dash = ["- ", "– ", ": "].iter().any(|dash| rest.trim_start().starts_with(dash));
    rest.starts_with(" = ") || (is_number && (is_dash || rest.starts_with('=')))
}

/// Several lines in a row after one such as "Valid tokens include:" are a list, though they have no
/// markers.
fn mark_announced_lists(spans: &mut [Span], text: &str) {
    let announces =
        |span: &Span| span.marker == Marker::None && text[span.lines.clone()].ends_with(':');
    for start in 1..spans.len() {
        if !announces(&spans[start - 1]) {
            continue;
        }
        let is_item = |&(index, span): &(usize, &Span)| {
            span.marker == Marker::None
                && !announces(span)
                && (index == 0 || !span.follows_blank_line)
        };
        let count = spans[start..].iter().enumerate().take_while(is_item).count();
        if count > 1 {
            spans[start..][..count].iter_mut().for_each(|span| span.marker = Marker::Bullet);
        }
    }
}

/// Markdown counts on from a list's first number. Where the text does not, its numbers stay text.
fn keep_numbers(spans: &mut [Span]) {
    let number = |span: &Span| match span.marker {
        Marker::Number(number) => Some(u32::from(number)),
        _ => None,
    };
    for list in spans.chunk_by_mut(|a, b| number(a).is_some() && number(b).is_some()) {
        if list.windows(2).any(|pair| number(&pair[0]).map(|first| first + 1) != number(&pair[1])) {
            for span in list {
                (span.marker, span.marker_length) = (Marker::Bullet, 0);
            }
        }
    }
}
