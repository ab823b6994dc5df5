//! JSON as people keep it: with comments and trailing commas, or as the one code block of a note.

use alloc::string::String;
use alloc::vec::Vec;

/// The text with spaces for all that, so that every byte keeps its offset.
pub(crate) fn bare_json(text: &str) -> Option<String> {
    let mut bytes = Vec::from(text);
    if let [open, close] = &fences(text)[..] {
        blank(&mut bytes[..open.end]);
        blank(&mut bytes[close.start..]);
    }
    let (mut index, mut comma, mut last) = (0, None, b',');
    while let Some(rest @ [first, ..]) = bytes.get(index..) {
        let first = *first;
        if let Some(length) = comment_length(rest) {
            blank(&mut bytes[index..index + length]);
            continue;
        }
        let length = if first == b'"' { string_length(rest) } else { 1 };
        if !first.is_ascii_whitespace() {
            if let (Some(comma), b'}') = (comma, first) {
                bytes[comma] = b' ';
            }
            comma = (first == b',' && !matches!(last, b',' | b'{')).then_some(index);
            last = first;
        }
        index += length;
    }
    String::from_utf8(bytes).ok()
}

/// The first three lines that open or close a block of Markdown.
fn fences(text: &str) -> Vec<core::ops::Range<usize>> {
    let is_fence = |line: &&str| ["```", "~~~"].iter().any(|fence| line.trim().starts_with(fence));
    let range = |line: &str| {
        let start = line.as_ptr().addr() - text.as_ptr().addr();
        start..start + line.len()
    };
    text.split(['\n', '\r']).filter(is_fence).map(range).take(3).collect()
}

fn comment_length(text: &[u8]) -> Option<usize> {
    match text {
        [b'/', b'/', ..] | [b'#', ..] => {
            Some(text.iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count())
        }
        // One that is never closed takes the rest, and the JSON then ends too early.
        [b'/', b'*', rest @ ..] => {
            Some(rest.windows(2).position(|end| end == b"*/").map_or(text.len(), |end| end + 4))
        }
        _ => None,
    }
}

fn string_length(text: &[u8]) -> usize {
    let mut length = 1;
    while let Some(&byte) = text.get(length).filter(|&&byte| byte != b'"') {
        length += if byte == b'\\' { 2 } else { 1 };
    }
    length + 1
}

fn blank(bytes: &mut [u8]) {
    bytes.iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
}
