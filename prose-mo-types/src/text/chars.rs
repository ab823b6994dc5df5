//! The character classes of XML.

use alloc::borrow::Cow;

use super::bytes;
use crate::error::{Error, ErrorKind};

#[inline]
pub(crate) const fn is_space(byte: u8) -> bool {
    (byte == b' ') | (byte == b'\t') | (byte == b'\n') | (byte == b'\r')
}

/// Whether XML 1.0 can carry the character, literally or as a reference.
pub const fn is_xml_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

#[inline]
pub(crate) fn is_trimmed(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_blank = |byte: &u8| *byte <= b' ' && is_space(*byte);
    !bytes.first().is_some_and(is_blank) && !bytes.last().is_some_and(is_blank)
}

#[inline]
pub(crate) fn trim(text: &str) -> &str {
    #[inline(never)]
    fn cut(text: &str) -> &str {
        text.trim_matches([' ', '\t', '\n', '\r'])
    }
    if is_trimmed(text) { text } else { cut(text) }
}

#[inline]
pub(crate) fn trimmed(mut text: Cow<'_, str>) -> Cow<'_, str> {
    trim_in_place(&mut text);
    text
}

#[inline]
pub(crate) fn trim_in_place(text: &mut Cow<'_, str>) {
    #[inline(never)]
    fn cut(text: &mut Cow<'_, str>) {
        match text {
            Cow::Borrowed(text) => *text = trim(text),
            Cow::Owned(text) => *text = trim(text).into(),
        }
    }
    if !is_trimmed(text) {
        cut(text);
    }
}

/// The first character that XML cannot carry.
#[inline]
pub(crate) fn foreign_char(text: &str) -> Option<char> {
    #[cold]
    fn search(text: &str) -> Option<char> {
        text.chars().find(|&c| !is_xml_char(c))
    }
    // 0xEF starts U+FFFE and U+FFFF.
    if bytes::any(text.as_bytes(), |word| word.has_below(b' ') | word.has(0xEF)) {
        search(text)
    } else {
        None
    }
}

/// Refuses text that XML cannot carry. WBXML and JSON could, but then could not be converted.
#[inline]
pub(crate) fn check_xml(text: &str, kind: ErrorKind) -> Result<(), Error> {
    #[cold]
    fn refusal(c: char, kind: ErrorKind) -> Error {
        let expected = "characters that XML can carry";
        Error::expected(kind, expected, format_args!("U+{:04X}", u32::from(c)))
    }
    foreign_char(text).map_or(Ok(()), |c| Err(refusal(c, kind)))
}
