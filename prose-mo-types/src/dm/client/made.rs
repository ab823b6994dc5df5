//! The mandatory nodes that the device makes itself, and what they start with.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::editor::Place;
use super::gaps::Trace;
use super::refusal::{Refusal, Verdict, shown};
use super::run::Run;
use crate::dm::StatusCode;
use crate::schema::Constraint;
use crate::text::chars;
use crate::value::{Format, Value};

impl<'d> Run<'_, '_, 'd> {
    /// Makes the device's nodes in these slots of `parent`, where they are missing. If one stays
    /// incomplete, `owner` is what cannot stand.
    pub(super) fn furnish(
        &mut self,
        parent: Place<'d>,
        slots: Range<usize>,
        owner: Option<Place<'d>>,
    ) -> Verdict {
        for slot in slots {
            if !parent.leaves_to_device(slot) || self.editor.count(parent, slot) > 0 {
                continue;
            }
            self.client.rights.spend(1)?;
            let def = parent.def.children[slot];
            let Some(place) = self.editor.insert(parent, slot, def.name) else { continue };
            self.editor.offer(place);
            let owner = owner.unwrap_or(place);
            match def.format {
                Some(Format::Node) | None => {
                    self.furnish(place, 0..def.children.len(), Some(owner))?
                }
                Some(format) => self.put_first_value(place, format)?,
            }
            self.traces.push(Trace::addition(self.turn, place, owner));
        }
        Ok(())
    }

    /// Gives a leaf what it starts with when no server says: its default, the caller's value, or an
    /// empty one.
    pub(super) fn put_first_value(&mut self, place: Place<'d>, format: Format) -> Verdict {
        let given;
        let text = match (place.def.default_text(), &mut self.client.hooks.value) {
            (None, Some(hook)) if format != Format::Null => {
                given = hook(&self.editor.uri(place));
                given.as_deref()
            }
            (default, _) => default,
        };
        let value = text.map_or_else(|| empty_value(format, &place.def.constraint), Value::text);
        self.editor.set_value(place, format, value).map(drop).map_err(|error| {
            let node = format!("the device's value for {}", shown(&self.editor.uri(place)));
            Refusal::from(error.within(node)).with_code(StatusCode::FAILED)
        })
    }
}

/// Nothing, zero or false; or else what is nearest to that among the values that the leaf takes.
fn empty_value(format: Format, constraint: &Constraint<'_>) -> Value<'static> {
    let empty = match format {
        Format::Chr | Format::Xml => Value::text(""),
        Format::Int => Value::Int(0),
        Format::Bool => Value::Bool(false),
        Format::Float => Value::Float(0.0),
        Format::Bin | Format::B64 => Value::Bytes(Vec::new().into()),
        Format::Date => Value::text("1970-01-01"),
        Format::Time => Value::text("00:00:00"),
        Format::Node | Format::Null => Value::Absent,
    };
    match *constraint {
        _ if constraint.admits(&empty) => empty,
        Constraint::Range(least, most) => Value::Int(0.max(least).min(most)),
        Constraint::Length(least, ..) if format.is_binary() => {
            Value::Bytes(vec![0; least as usize].into())
        }
        Constraint::Length(least, _, class) => {
            let mut allowed = class.iter().flat_map(|&(first, last)| first..=last);
            let filler = allowed.find(|&c| c > ' ' && chars::is_xml_char(c)).unwrap_or('0');
            Value::Text(core::iter::repeat_n(filler, least as usize).collect())
        }
        Constraint::Ints(&[first, ..]) => Value::Int(first),
        Constraint::Bools(&[first, ..]) => Value::Bool(first),
        Constraint::Texts(&[first, ..]) => Value::Text(String::from(first).into()),
        _ => empty,
    }
}
