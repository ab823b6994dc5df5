//! Values as Rust literals.

use std::fmt::{self, Display};

use prose_mo_types::__v1::Value;
use prose_mo_types::Format;

pub(super) struct Text<'a>(pub(super) &'a str);

pub(super) struct Literal<'a>(pub(super) Value<'a>);

/// The Rust type of a leaf's values.
pub(crate) fn inner_type(format: Format) -> &'static str {
    match format {
        Format::Int => "i64",
        Format::Bool => "bool",
        Format::Float => "f32",
        Format::Bin | Format::B64 => "Vec<u8>",
        _ => "String",
    }
}

impl Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0)
    }
}

impl Display for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Value::Int(int) => int.fmt(f),
            Value::Bool(bool) => bool.fmt(f),
            Value::Float(f32::INFINITY) => f.write_str("f32::INFINITY"),
            Value::Float(f32::NEG_INFINITY) => f.write_str("f32::NEG_INFINITY"),
            Value::Float(float) if float.is_nan() => f.write_str("f32::NAN"),
            Value::Float(float) => write!(f, "{float:?}"),
            Value::Bytes(bytes) => write!(f, "b\"{}\"", bytes.escape_ascii()),
            text => Text(&text.to_string()).fmt(f),
        }
    }
}
