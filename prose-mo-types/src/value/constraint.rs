use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Format, Value};
use crate::text::{Excerpt, Quoted, chars};

/// One specification calls `int` signed and another unsigned, and real files use both.
const INT_RANGE: (i64, i64) = (i32::MIN as i64, u32::MAX as i64);

/// The values that a leaf takes, out of those of its format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Constraint<'a> {
    /// All values of the format. For an `int` that is [`INT_RANGE`](Self::INT_RANGE).
    None,
    /// The least and the greatest integer.
    Range(i64, i64),
    /// The least and the most characters or bytes, and the ranges of characters if not all.
    Length(u32, u32, &'a [(char, char)]),
    /// One of these integers.
    Ints(&'a [i64]),
    /// One of these truth values.
    Bools(&'a [bool]),
    /// One of these texts.
    Texts(&'a [&'a str]),
}

impl Constraint<'_> {
    /// The range of an `int` that has no constraint.
    pub const INT_RANGE: (i64, i64) = INT_RANGE;

    #[inline]
    pub(crate) fn admits_int(&self, int: i64) -> bool {
        match *self {
            Self::None => (INT_RANGE.0..=INT_RANGE.1).contains(&int),
            Self::Range(least, most) => (least..=most).contains(&int),
            Self::Ints(listed) => listed.contains(&int),
            _ => false,
        }
    }

    #[inline]
    pub(crate) fn admits(&self, value: &Value<'_>) -> bool {
        let fits = |length: usize, least: u32, most: u32| {
            (least as usize..=most as usize).contains(&length)
        };
        match (*self, value) {
            (_, Value::Int(int)) => self.admits_int(*int),
            (Self::None, _) => true,
            (Self::Length(least, most, _), Value::Bytes(bytes)) => fits(bytes.len(), least, most),
            (Self::Length(least, most, class), Value::Text(text)) => {
                let in_class = |c: char| {
                    class.is_empty()
                        || class.iter().any(|&(first, last)| (first..=last).contains(&c))
                };
                let length =
                    text.chars().try_fold(0, |length, c| in_class(c).then_some(length + 1));
                // Constrained text is trimmed on reading, so outer spaces would not come back.
                length.is_some_and(|length| fits(length, least, most)) && chars::is_trimmed(text)
            }
            (Self::Bools(listed), Value::Bool(bool)) => listed.contains(bool),
            (Self::Texts(listed), Value::Text(text)) => listed.contains(&&**text),
            _ => false,
        }
    }

    /// What a leaf of `format` takes, such as "5 or 6 digits".
    pub fn describe(&self, format: Format) -> String {
        match (*self, format) {
            (Self::Range(i64::MIN, i64::MAX), _) => "an integer".into(),
            (Self::Range(least, most), _) if least == most => format!("the integer {least}"),
            (Self::Range(least, most), _) => format!("an integer from {least} to {most}"),
            (Self::Length(least, most, class), _) => describe_length(least, most, class, format),
            (Self::Ints(listed), _) => one_of(listed.len(), &|at| listed[at].to_string()),
            (Self::Bools(listed), _) => one_of(listed.len(), &|at| listed[at].to_string()),
            (Self::Texts(listed), _) => one_of(listed.len(), &|at| Quoted(listed[at]).to_string()),
            (Self::None, Format::Int) => Self::Range(INT_RANGE.0, INT_RANGE.1).describe(format),
            (Self::None, Format::Chr | Format::Xml) => "text".into(),
            (Self::None, Format::Bool) => "true or false".into(),
            (Self::None, Format::Float) => "a number such as 1.5, 2e3 or INF".into(),
            (Self::None, Format::Bin | Format::B64) => "bytes in base64".into(),
            (Self::None, Format::Date) => "an ISO 8601 date such as 2005-10-18".into(),
            (Self::None, Format::Time) => "an ISO 8601 time such as 11:20:35".into(),
            (Self::None, Format::Null | Format::Node) => "no value".into(),
        }
    }
}

fn describe_length(least: u32, most: u32, class: &[(char, char)], format: Format) -> String {
    let count = match (least, most) {
        (0, u32::MAX) => "any number of".into(),
        (_, u32::MAX) => format!("{least} or more"),
        _ if least == most => least.to_string(),
        _ if least.checked_add(1) == Some(most) => format!("{least} or {most}"),
        _ => format!("{least} to {most}"),
    };
    match class {
        _ if format.is_binary() => format!("{count} bytes"),
        [] => format!("{count} characters with no outer spaces"),
        [('0', '9')] => format!("{count} digits"),
        [('0', '9'), ('A', 'F'), ('a', 'f')] => format!("{count} hexadecimal digits"),
        _ => {
            let spell = |&(first, last): &(char, char)| {
                if first == last { first.into() } else { format!("{first}-{last}") }
            };
            format!(
                "{count} characters out of [{}]",
                Excerpt(&class.iter().map(spell).collect::<String>())
            )
        }
    }
}

fn one_of(count: usize, spell: &dyn Fn(usize) -> String) -> String {
    const LISTED: usize = 12;
    let listed = Vec::from_iter((0..count.min(LISTED)).map(spell)).join(", ");
    match count {
        1 => listed,
        ..=LISTED => format!("one of {listed}"),
        _ => format!("one of {listed} and {} more", count - LISTED),
    }
}
