//! The value and the type that an item gives one node.

use super::editor::Place;
use super::refusal::{Verdict, allow, require};
use super::run::Run;
use crate::Property;
use crate::dm::check::{Content, content};
use crate::dm::{Item, Meta, StatusCode};
use crate::schema::PLAIN_TEXT;
use crate::value::Format;

impl<'d> Run<'_, '_, 'd> {
    pub(super) fn put(&mut self, place: Place<'d>, item: &Item, meta: &Meta) -> Verdict {
        match content(place.def, place.peer, item, meta)? {
            Content::Ingested => return Ok(()),
            Content::Initial(format) => self.put_first_value(place, format)?,
            Content::Value(Format::Node, _) => {}
            Content::Value(format, value) => drop(self.editor.set_value(place, format, value)?),
        }
        let Some(stated) = meta.type_name.as_deref() else { return Ok(()) };
        let is_usual =
            stated.is_empty() || meta.has_type(PLAIN_TEXT) || meta.has_type(place.def.type_name);
        let own = (!is_usual).then_some(stated);
        if self.editor.live(place).node.property(Property::Type) != own {
            self.editor.set_property(place, Property::Type, own);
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
