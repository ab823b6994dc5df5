//! References and line ends in XML text.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::error::Error;
use crate::text::bytes::{self, Word};
use crate::text::{Quoted, chars};

/// The text that `raw`, at `offset` in the document, stands for.
pub(crate) fn unescape(raw: &str, offset: usize) -> Result<Cow<'_, str>, Error> {
    if !bytes::any(raw.as_bytes(), |word| word.has(b'&')) {
        return Ok(normalise_lines(raw));
    }
    let mut text = String::with_capacity(raw.len());
    let mut rest = raw;
    while let Some(ampersand) = rest.find('&') {
        let (before, reference) = rest.split_at(ampersand);
        text.push_str(&normalise_lines(before));
        let resolved =
            reference[1..].split_once(';').and_then(|(name, after)| Some((resolve(name)?, after)));
        let Some((c, after)) = resolved else {
            let expected =
                "a character reference or one of XML's five entities (`&` is written `&amp;`)";
            return Err(Error::syntax(
                offset + raw.len() - reference.len(),
                expected,
                Quoted(reference),
            ));
        };
        text.push(c);
        rest = after;
    }
    text.push_str(&normalise_lines(rest));
    Ok(text.into())
}

fn resolve(name: &str) -> Option<char> {
    let code = match name.as_bytes() {
        b"lt" => return Some('<'),
        b"gt" => return Some('>'),
        b"amp" => return Some('&'),
        b"quot" => return Some('"'),
        b"apos" => return Some('\''),
        [b'#', b'x', first, ..] if first.is_ascii_hexdigit() => u32::from_str_radix(&name[2..], 16),
        [b'#', b'0'..=b'9', ..] => name[1..].parse(),
        _ => return None,
    };
    char::from_u32(code.ok()?).filter(|&c| chars::is_xml_char(c))
}

#[inline]
pub(super) fn normalise_lines(raw: &str) -> Cow<'_, str> {
    #[cold]
    fn normalised(raw: &str) -> String {
        let mut lines = raw.split('\r');
        let mut text = String::from(lines.next().unwrap_or_default());
        for line in lines {
            text.push('\n');
            text.push_str(line.strip_prefix('\n').unwrap_or(line));
        }
        text
    }
    if bytes::any(raw.as_bytes(), |word| word.has(b'\r')) {
        normalised(raw).into()
    } else {
        raw.into()
    }
}

/// Appends text so that it comes back exactly: a literal carriage return would not.
#[inline]
pub(super) fn push_escaped(out: &mut String, text: &str) {
    let is_special =
        |word: Word| word.has(b'<') | word.has(b'>') | word.has(b'&') | word.has(b'\r');
    if bytes::any(text.as_bytes(), is_special) {
        push_references(out, text)
    } else {
        out.push_str(text)
    }
}

#[inline(never)]
fn push_references(out: &mut String, text: &str) {
    for c in text.chars() {
        match c {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            '\r' => out.push_str("&#13;"),
            _ => out.push(c),
        }
    }
}
