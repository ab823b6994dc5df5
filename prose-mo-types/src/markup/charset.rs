//! The character set of a WBXML document's strings.

use alloc::borrow::Cow;
use alloc::string::String;

use super::token;
use crate::text::{bytes, windows_1252};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Charset {
    Utf8,
    Latin1,
    Windows1252,
    /// A string's byte-order mark overrides the order.
    Utf16 {
        is_little_endian: bool,
    },
    #[cfg(feature = "encodings")]
    Legacy(&'static encoding_rs::Encoding),
}

impl Charset {
    pub(super) const KNOWN: &str = if cfg!(feature = "encodings") {
        "a known character set, such as UTF-8 (106)"
    } else {
        "UTF-8, UTF-16, ISO-8859-1 or Windows-1252 (others need the feature `encodings`)"
    };

    /// By IANA's number. 0 leaves it open, and 3 is US-ASCII.
    pub(super) fn numbered(number: usize) -> Option<Self> {
        match number {
            0 | 3 | token::UTF_8 => Some(Self::Utf8),
            4 => Some(Self::Latin1),
            2252 => Some(Self::Windows1252),
            1000 | 1013..=1015 => Some(Self::Utf16 { is_little_endian: number == 1014 }),
            _ => legacy(number),
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Latin1 => "ISO-8859-1",
            Self::Windows1252 => "Windows-1252",
            Self::Utf16 { .. } => "UTF-16",
            #[cfg(feature = "encodings")]
            Self::Legacy(encoding) => encoding.name(),
        }
    }

    /// The string that `bytes` start with, and its length with the zero that ends it.
    pub(super) fn terminated(self, bytes: &[u8]) -> Option<(&[u8], usize)> {
        let (length, zero) = match self {
            Self::Utf16 { .. } => {
                (2 * bytes.as_chunks().0.iter().position(|unit| *unit == [0; 2])?, 2)
            }
            _ => (bytes::find_byte(bytes, 0)?, 1),
        };
        Some((bytes.get(..length)?, length + zero))
    }

    pub(super) fn decode(self, string: &[u8]) -> Option<Cow<'_, str>> {
        match self {
            Self::Utf8 => str::from_utf8(string).ok().map(Cow::Borrowed),
            Self::Latin1 => Some(string.iter().copied().map(char::from).collect()),
            Self::Windows1252 => Some(windows_1252(string).into()),
            Self::Utf16 { is_little_endian } => {
                let (is_little_endian, units) = match string {
                    [0xFF, 0xFE, rest @ ..] => (true, rest),
                    [0xFE, 0xFF, rest @ ..] => (false, rest),
                    _ => (is_little_endian, string),
                };
                let unit = if is_little_endian { u16::from_le_bytes } else { u16::from_be_bytes };
                let mut text = String::new();
                for c in char::decode_utf16(units.as_chunks().0.iter().copied().map(unit)) {
                    text.push(c.ok()?);
                }
                Some(text.into())
            }
            #[cfg(feature = "encodings")]
            Self::Legacy(encoding) => {
                encoding.decode_without_bom_handling_and_without_replacement(string)
            }
        }
    }
}

#[cfg(feature = "encodings")]
fn legacy(number: usize) -> Option<Charset> {
    let label: Cow<'_, str> = match number {
        5..=13 => alloc::format!("iso-8859-{}", number - 3).into(),
        109..=112 => alloc::format!("iso-8859-{}", number - 96).into(),
        2250..=2258 => alloc::format!("windows-{}", number - 1000).into(),
        17 | 2024 => "shift_jis".into(),
        18 => "euc-jp".into(),
        36 | 38 => "euc-kr".into(),
        113 | 114 | 2025 => "gb18030".into(),
        2026 => "big5".into(),
        2084 => "koi8-r".into(),
        _ => return None,
    };
    encoding_rs::Encoding::for_label(label.as_bytes()).map(Charset::Legacy)
}

#[cfg(not(feature = "encodings"))]
fn legacy(_: usize) -> Option<Charset> {
    None
}
