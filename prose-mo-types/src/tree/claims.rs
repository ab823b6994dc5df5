//! What one node says of itself, against its definition.

use alloc::format;
use core::mem::take;

use super::Head;
use crate::error::{Error, ErrorKind};
use crate::schema::{Def, PLAIN_TEXT};
use crate::value::{Format, Value};

/// Peers leave out an empty `Value`. A leaf that does not even state its format has lost its value,
/// and one that no DDF describes is kept as it came.
#[inline]
pub(super) fn stated_value<'a>(def: &Def, head: &mut Head<'a>) -> Value<'a> {
    match (take(&mut head.value), head.format) {
        (Value::Absent, Some(Format::Chr | Format::Xml | Format::Bin | Format::B64))
            if def.format.is_some() =>
        {
            Value::text("")
        }
        (value, _) => value,
    }
}

/// Whether the node states a type. Some peers put `text/plain` on interior nodes too.
#[inline]
pub(super) fn is_typed(head: &Head<'_>, format: Format) -> bool {
    !(head.type_name.is_empty() || (format == Format::Node && head.type_name == PLAIN_TEXT))
}

/// Checks what a node says of itself against the format that it must have.
#[inline]
pub(crate) fn check_claims(
    def: &Def,
    format: Format,
    head: &Head<'_>,
    has_children: bool,
) -> Result<(), Error> {
    let is_interior = format == Format::Node;
    let is_bare = if is_interior {
        head.value.is_absent() && head.type_name.is_empty()
    } else {
        !has_children
    };
    if is_bare && head.format.is_none_or(|stated| stated == format) {
        return Ok(());
    }
    check_each_claim(def, format, head, has_children)
}

#[inline(never)]
fn check_each_claim(
    def: &Def,
    format: Format,
    head: &Head<'_>,
    has_children: bool,
) -> Result<(), Error> {
    match head.format {
        Some(stated) if !format.accepts(stated) => {
            Err(Error::expected(ErrorKind::Format, format!("the format {format}"), stated))
        }
        _ if format != Format::Node && has_children => Err(Error::expected(
            ErrorKind::Format,
            format!("a leaf of format {format}"),
            "child nodes",
        )),
        _ if format != Format::Node => Ok(()),
        _ if !head.value.is_blank() => Err(Error::expected(
            ErrorKind::Format,
            "an interior node",
            format!("the value {}", head.value.describe(format)),
        )),
        _ if is_typed(head, format) => def.check_identifier(&head.type_name),
        _ => Ok(()),
    }
}
