//! Bytes to text, by the byte-order mark or the XML declaration.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use super::Quoted;
use crate::error::Error;

/// The text of an XML document, without its byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=255, 0, 1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=255, 0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ if is_meant_as_utf8(bytes) => utf8(bytes),
        _ => labelled(bytes, declared_encoding(bytes).unwrap_or_default()),
    }
}

/// Whether bytes without a byte-order mark declare no other encoding. A declaration of UTF-16 that
/// is legible as ASCII is left over from a re-save.
pub fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let labels = ["utf-8", "utf8", "us-ascii", "ascii", "utf-16", "utf-16le", "utf-16be"];
    declared_encoding(bytes)
        .is_none_or(|declared| labels.iter().any(|label| label.eq_ignore_ascii_case(declared)))
}

fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let head = bytes.get(..256).unwrap_or(bytes).trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = &head[..super::bytes::find_byte(head, b'>')?];
    let rest = &declaration[declaration.windows(8).position(|word| word == b"encoding")?..];
    core::str::from_utf8(rest.split(|byte| matches!(byte, b'"' | b'\'')).nth(1)?).ok()
}

fn labelled<'a>(bytes: &'a [u8], label: &str) -> Result<Cow<'a, str>, Error> {
    match label.to_ascii_lowercase().as_str() {
        "iso-8859-1" | "latin1" | "windows-1252" | "cp1252" => Ok(windows_1252(bytes).into()),
        _ => legacy(bytes, label),
    }
}

#[cfg(feature = "encodings")]
fn legacy<'a>(bytes: &'a [u8], label: &str) -> Result<Cow<'a, str>, Error> {
    let Some(encoding) = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()) else {
        return Err(after("", "a known encoding", Quoted(label)));
    };
    match encoding.decode_without_bom_handling(bytes) {
        (text, false) => Ok(text),
        (text, true) => {
            let valid = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
            Err(after(valid, &format!("{} as declared", encoding.name()), "other bytes"))
        }
    }
}

#[cfg(not(feature = "encodings"))]
fn legacy<'a>(_: &'a [u8], label: &str) -> Result<Cow<'a, str>, Error> {
    let expected = "UTF-8, UTF-16 or Windows-1252 (other encodings need the feature `encodings`)";
    Err(after("", expected, Quoted(label)))
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    core::str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let byte = rest.first().copied().unwrap_or_default();
        let found = format!(
            "the byte 0x{byte:02X}; save the file as UTF-8, or in XML declare its encoding"
        );
        after(&String::from_utf8_lossy(valid), "UTF-8", found)
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>, Error> {
    let (units, rest) = bytes.as_chunks();
    collect(char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok), rest, "UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'_, str>, Error> {
    let (units, rest) = bytes.as_chunks();
    collect(units.iter().copied().map(unit).map(char::from_u32), rest, "UTF-32")
}

fn collect(
    chars: impl Iterator<Item = Option<char>>,
    rest: &[u8],
    encoding: &str,
) -> Result<Cow<'static, str>, Error> {
    let mut text = String::new();
    for c in chars.chain(rest.first().map(|_| None)) {
        text.push(c.ok_or_else(|| after(&text, encoding, "a broken character"))?);
    }
    Ok(text.into())
}

/// Decodes Windows-1252, which is also what most files that declare ISO-8859-1 hold.
pub fn windows_1252(bytes: &[u8]) -> String {
    const FROM_0X80: [char; 32] = [
        '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž',
        '\u{8F}', '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}',
        'ž', 'Ÿ',
    ];
    let decode = |&byte: &u8| {
        FROM_0X80.get(usize::from(byte.wrapping_sub(0x80))).copied().unwrap_or(char::from(byte))
    };
    bytes.iter().map(decode).collect()
}

fn after(valid: &str, expected: &str, found: impl core::fmt::Display) -> Error {
    Error::syntax(valid.len(), expected, found).located_in(valid)
}
