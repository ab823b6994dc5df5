//! The character classes of XML.

use alloc::borrow::Cow;
use alloc::format;

use crate::error::{Error, ErrorKind};

pub(crate) const fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// Whether XML 1.0 can carry the character, literally or as a reference.
pub const fn is_xml_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

#[inline]
pub(crate) fn is_trimmed(text: &str) -> bool {
    let bytes = text.as_bytes();
    !bytes.first().is_some_and(|&b| is_space(b)) && !bytes.last().is_some_and(|&b| is_space(b))
}

#[inline]
pub(crate) fn trim(text: &str) -> &str {
    if is_trimmed(text) { text } else { text.trim_matches([' ', '\t', '\n', '\r']) }
}

#[inline]
pub(crate) fn trimmed(text: Cow<'_, str>) -> Cow<'_, str> {
    match text {
        Cow::Borrowed(text) => Cow::Borrowed(trim(text)),
        Cow::Owned(text) if is_trimmed(&text) => Cow::Owned(text),
        Cow::Owned(text) => Cow::Owned(trim(&text).into()),
    }
}

/// Refuses text that XML cannot carry. WBXML and JSON could, but then could not be converted.
#[inline]
pub(crate) fn check_xml(text: &str, kind: ErrorKind) -> Result<(), Error> {
    // 0xEF starts U+FFFE and U+FFFF.
    let suspect =
        text.bytes().fold(false, |suspect, byte| suspect | (byte < 0x20) | (byte == 0xEF));
    match suspect.then(|| text.chars().find(|&c| !is_xml_char(c))).flatten() {
        None => Ok(()),
        Some(c) => Err(Error::expected(
            kind,
            "characters that XML can carry",
            format!("U+{:04X}", u32::from(c)),
        )),
    }
}
