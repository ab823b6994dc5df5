//! The value of a leaf, and the one place that reads and checks it.

mod constraint;
mod float;
mod format;
mod iso8601;
mod number;

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use base64::Engine;
use base64::display::Base64Display;
use base64::engine::general_purpose::{STANDARD, STANDARD_PAD_INDIFFERENT};

use crate::error::{Error, ErrorKind};
use crate::text::{Quoted, chars};
pub use constraint::Constraint;
pub use format::Format;
pub(crate) use number::Digits;
pub use number::parse_int;

/// A leaf's value, either as it arrived or as its format holds it.
#[derive(Clone, Debug, Default, PartialEq)]
#[doc(hidden)]
pub enum Value<'a> {
    #[default]
    Absent,
    Text(Cow<'a, str>),
    Bytes(Cow<'a, [u8]>),
    Int(i64),
    Bool(bool),
    Float(f32),
}

impl<'a> Value<'a> {
    pub fn text(text: &'a str) -> Self {
        Self::Text(Cow::Borrowed(text))
    }

    pub fn into_owned(self) -> Value<'static> {
        match self {
            Self::Absent => Value::Absent,
            Self::Text(text) => Value::Text(text.into_owned().into()),
            Self::Bytes(bytes) => Value::Bytes(bytes.into_owned().into()),
            Self::Int(int) => Value::Int(int),
            Self::Bool(bool) => Value::Bool(bool),
            Self::Float(float) => Value::Float(float),
        }
    }

    pub fn borrowed(&self) -> Value<'_> {
        match self {
            Self::Text(text) => Value::Text(Cow::Borrowed(text)),
            Self::Bytes(bytes) => Value::Bytes(Cow::Borrowed(bytes)),
            other => other.clone(),
        }
    }

    /// Equality under which a value that was copied is unchanged, even if it is NaN.
    pub fn is_same(&self, other: &Value<'_>) -> bool {
        match (self, other) {
            (Self::Float(a), Value::Float(b)) => {
                a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan())
            }
            _ => self == other,
        }
    }

    #[inline]
    pub(crate) fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }

    #[inline]
    pub(crate) fn is_blank(&self) -> bool {
        match self {
            Self::Absent => true,
            Self::Text(text) => chars::trim(text).is_empty(),
            Self::Bytes(bytes) => bytes.is_empty(),
            _ => false,
        }
    }

    /// The format of a node that states none and that no DDF describes.
    pub(crate) fn natural_format(&self) -> Format {
        match self {
            Self::Absent => Format::Node,
            Self::Text(_) => Format::Chr,
            Self::Bytes(_) => Format::Bin,
            Self::Int(_) => Format::Int,
            Self::Bool(_) => Format::Bool,
            Self::Float(_) => Format::Float,
        }
    }

    /// The value's `Size` property.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Bytes(bytes) => bytes.len(),
            other => other.to_string().len(),
        }
    }

    /// Converts a value as it arrived into what `format` holds, and checks it.
    pub fn read(mut self, format: Format, constraint: &Constraint<'_>) -> Result<Self, Error> {
        self.convert(format, constraint).map(|()| self)
    }

    /// Does that in place. Text that is not of the format stays text, for `check` to describe.
    #[inline]
    pub(crate) fn convert(
        &mut self,
        format: Format,
        constraint: &Constraint<'_>,
    ) -> Result<(), Error> {
        match (format, &mut *self) {
            (Format::Chr | Format::Xml, Self::Text(_))
                if matches!(constraint, Constraint::None) => {}
            (Format::Chr | Format::Xml | Format::Date | Format::Time, Self::Text(text)) => {
                chars::trim_in_place(text)
            }
            (Format::Int, Self::Text(text)) => match parse_int(chars::trim(text)) {
                Some(int) => *self = Self::Int(int),
                None => chars::trim_in_place(text),
            },
            (Format::Int, Self::Int(_)) | (Format::Bin | Format::B64, Self::Bytes(_)) => {}
            _ => return self.convert_other(format, constraint),
        }
        self.check(format, constraint)
    }

    #[inline(never)]
    fn convert_other(&mut self, format: Format, constraint: &Constraint<'_>) -> Result<(), Error> {
        *self = match (format, core::mem::take(self)) {
            (Format::Null, value) if value.is_blank() => Self::Absent,
            (_, Self::Bytes(bytes)) => {
                *self = Self::Text(utf8(bytes)?);
                return self.convert(format, constraint);
            }
            (_, Self::Text(text)) => {
                let text = chars::trimmed(text);
                let parsed = match format {
                    Format::Bool => number::parse_bool(&text).map(Self::Bool),
                    Format::Float => float::parse(&text).map(Self::Float),
                    Format::Bin | Format::B64 => {
                        decode_base64(&text).map(|bytes| Self::Bytes(bytes.into()))
                    }
                    _ => None,
                };
                parsed.unwrap_or(Self::Text(text))
            }
            (Format::Float, Self::Int(int)) => Self::Float(int as f32),
            // Spreadsheets write 2 as 2.0. Below 2^24, an `f32` has not rounded it.
            (Format::Int, Self::Float(float))
                if float.abs() < 16_777_216.0 && float == float as i32 as f32 =>
            {
                Self::Int(float as i64)
            }
            (_, value) => value,
        };
        self.check(format, constraint)
    }

    /// Checks that a leaf of this format and constraint may hold the value.
    #[inline]
    pub fn check(&self, format: Format, constraint: &Constraint<'_>) -> Result<(), Error> {
        match (format, self) {
            (Format::Int, Self::Int(int)) if constraint.admits_int(*int) => Ok(()),
            (Format::Chr, Self::Text(text)) if matches!(constraint, Constraint::None) => {
                chars::check_xml(text, ErrorKind::Value)
            }
            _ => self.check_other(format, constraint),
        }
    }

    fn check_other(&self, format: Format, constraint: &Constraint<'_>) -> Result<(), Error> {
        let of_format = match (format, self) {
            (Format::Chr | Format::Xml, Self::Text(text)) => {
                chars::check_xml(text, ErrorKind::Value)?;
                true
            }
            (Format::Date, Self::Text(text)) => iso8601::is_date(text),
            (Format::Time, Self::Text(text)) => iso8601::is_time(text),
            (Format::Bin | Format::B64, Self::Bytes(_))
            | (Format::Int, Self::Int(_))
            | (Format::Bool, Self::Bool(_))
            | (Format::Float, Self::Float(_))
            | (Format::Null | Format::Node, Self::Absent) => true,
            _ => false,
        };
        if of_format && constraint.admits(self) {
            Ok(())
        } else {
            Err(self.refusal(format, constraint))
        }
    }

    #[cold]
    fn refusal(&self, format: Format, constraint: &Constraint<'_>) -> Error {
        let expected = match (format, self) {
            (Format::Bin | Format::B64, Self::Text(_)) => Constraint::None.describe(format),
            _ => constraint.describe(format),
        };
        Error::expected(ErrorKind::Value, expected, self.describe(format))
    }

    /// The value in a message about a leaf of `format`.
    pub fn describe(&self, format: Format) -> String {
        match self {
            Self::Absent => "no value".into(),
            Self::Text(text) => Quoted(text).to_string(),
            Self::Bytes(bytes) => alloc::format!("{} bytes", bytes.len()),
            _ if self.natural_format() == format => self.to_string(),
            _ => alloc::format!("the {} {self}", self.natural_format()),
        }
    }
}

/// The value as TNDS spells it in XML.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Absent => Ok(()),
            Self::Text(ref text) => text.fmt(f),
            Self::Bytes(ref bytes) => Base64Display::new(bytes, &STANDARD).fmt(f),
            Self::Int(int) => int.fmt(f),
            Self::Bool(bool) => bool.fmt(f),
            Self::Float(float) => float::write(float, f),
        }
    }
}

pub(crate) fn utf8(bytes: Cow<'_, [u8]>) -> Result<Cow<'_, str>, Error> {
    let text = match bytes {
        Cow::Borrowed(bytes) => core::str::from_utf8(bytes).ok().map(Cow::Borrowed),
        Cow::Owned(bytes) => String::from_utf8(bytes).ok().map(Cow::Owned),
    };
    text.ok_or_else(|| Error::expected(ErrorKind::Value, "text", "bytes that are not UTF-8"))
}

pub(crate) fn decode_base64(text: &str) -> Option<Vec<u8>> {
    STANDARD_PAD_INDIFFERENT.decode(text).ok().or_else(|| {
        let dense: Vec<u8> = text.bytes().filter(|&byte| !chars::is_space(byte)).collect();
        STANDARD_PAD_INDIFFERENT.decode(dense).ok()
    })
}

pub(crate) fn push_base64(out: &mut String, bytes: &[u8]) {
    STANDARD.encode_string(bytes, out);
}
