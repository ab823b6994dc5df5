//! The value and the type that an item gives one node.

use super::editor::Place;
use super::refusal::{Verdict, allow, require};
use super::run::Run;
use crate::dm::{Data, Item, Meta, StatusCode};
use crate::schema::{PLAIN_TEXT, Peer};
use crate::text::chars;
use crate::value::{Format, Value};
use crate::{ErrorKind, Property};

impl<'d> Run<'_, '_, 'd> {
    pub(super) fn put(&mut self, place: Place<'d>, item: &Item, meta: &Meta) -> Verdict {
        let is_bare = matches!(item.data, Data::None) && meta.format.is_none();
        let stated = match place.def.format {
            _ if matches!(item.data, Data::Bytes(_)) => Format::Bin,
            Some(own)
                if is_bare
                    && (place.peer == Peer::Windows || place.def.default_text().is_some()) =>
            {
                own
            }
            _ => meta.format.unwrap_or(Format::Chr),
        };
        let format = place.def.format.unwrap_or(stated);
        if place.peer == Peer::Windows && format == Format::Null && place.def.name.is_empty() {
            return Ok(());
        }
        let type_name = meta
            .type_name
            .as_deref()
            .filter(|name| !matches!(*name, "" | PLAIN_TEXT) && *name != place.def.type_name);
        let takes_any_type = place.def.type_name.is_empty()
            && place.def.format.is_none_or(|format| format == Format::Node);
        chars::check_xml(type_name.unwrap_or_default(), ErrorKind::Value)?;
        let is_own_format = meta.unknown_format.is_none() && format.accepts(stated);
        require(is_own_format, StatusCode::WRONG_FORMAT, "the Format is not the node's")?;
        let is_own_type = type_name.is_none() || takes_any_type;
        require(is_own_type, StatusCode::WRONG_FORMAT, "the Type is not the node's")?;
        let value = match &item.data {
            Data::Text(text) => Value::text(text),
            Data::Bytes(bytes) => Value::Bytes(bytes.into()),
            _ if place.def.format.is_none() && format != Format::Chr => Value::Absent,
            _ if place.def.default_text().is_some()
                || (is_bare && place.peer == Peer::Windows && format != Format::Node) =>
            {
                return self.put_first_value(place, format);
            }
            _ => Value::text(""),
        };
        match format {
            Format::Node => require(
                value.is_blank(),
                StatusCode::WRONG_FORMAT,
                "an interior node has no value",
            )?,
            _ => drop(self.editor.set_value(place, format, value)?),
        }
        if takes_any_type
            && meta.type_name.is_some()
            && self.editor.live(place).node.property(Property::Type) != type_name
        {
            self.editor.set_property(place, Property::Type, type_name);
        }
        Ok(())
    }
}

/// A Replace cannot make a leaf of an interior node, or the reverse.
pub(super) fn check_kind(new: Format, old: Format) -> Verdict {
    let cause = match old {
        Format::Node => "expected the format node, found that of a leaf",
        _ => "expected the format of a leaf, found node",
    };
    require((new == Format::Node) == (old == Format::Node), StatusCode::WRONG_FORMAT, cause)
}

pub(super) fn check_retyping(place: Place<'_>) -> Verdict {
    let is_fixed = place.def.is_permanent && place.def.format == Some(Format::Node);
    allow(!is_fixed, "the type of a permanent node cannot be replaced")
}
