//! The mandatory nodes that the device makes itself, and what they start with.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::gaps::Trace;
use super::place::Place;
use super::refusal::{Refusal, Verdict};
use super::run::Run;
use crate::dm::StatusCode;
use crate::schema::{Access, Constraint, Def, Peer, Presence};
use crate::text::chars;
use crate::tree::RawNode;
use crate::value::{Format, Value};

impl Place<'_> {
    /// Whether a child is the device's to make: it is mandatory, and has a default or is one that no
    /// server may add.
    pub(super) fn leaves_to_device(&self, child: &Def) -> bool {
        // Windows makes any missing parent, so there each node may be new.
        let may_be_new = self.may_be_added || self.peer == Peer::Windows;
        self.presence == Presence::Checked
            && child.occurrence.is_mandatory()
            && !child.name.is_empty()
            && (child.default_text().is_some()
                || (may_be_new && (child.is_permanent || !child.access.contains(Access::ADD))))
    }
}

impl<'d> Run<'_, '_, 'd> {
    /// Makes the device's nodes in these slots of `parent`, where they are missing. If one stays
    /// incomplete, `owner` is what cannot stand.
    pub(super) fn furnish(
        &mut self,
        parent: &Place<'d>,
        slots: core::ops::Range<usize>,
        owner: Option<&Place<'d>>,
    ) -> Verdict {
        for slot in slots {
            let def = parent.def.children[slot];
            if !parent.leaves_to_device(def) || self.editor.count(parent, slot) > 0 {
                continue;
            }
            self.client.rights.spend(1)?;
            let Some(place) = self.editor.insert(parent, slot, def.name) else { continue };
            self.editor.set_provisional(&place, true);
            let owner = owner.unwrap_or(&place);
            match def.format {
                Some(Format::Node) | None => {
                    self.furnish(&place, 0..def.children.len(), Some(owner))?
                }
                Some(format) => {
                    let value = self.first_value(&place, format)?;
                    self.editor.set_value(&place, format, value)?;
                }
            }
            self.traces.push(Trace::addition(self.turn, place.clone(), owner));
        }
        Ok(())
    }

    /// Gives a subtree from a server the nodes and the values that it has left to the device.
    pub(super) fn furnish_subtree(&mut self, raw: &mut RawNode<'_>, place: &Place<'d>) -> Verdict {
        if let Some(default) = place.def.default_text().filter(|_| raw.head.value.is_absent()) {
            raw.head.value = Value::Text(String::from(default).into());
        }
        let mut is_filled = vec![false; place.def.children.len()];
        for child in &mut raw.children {
            if let Some(below) = place.route(&child.head.name, &mut self.editor.router) {
                is_filled[below.slot()] = true;
                self.furnish_subtree(child, &below)?;
            }
        }
        for (slot, def) in place.def.children.iter().enumerate() {
            if !is_filled[slot] && place.leaves_to_device(def) {
                self.client.rights.spend(1)?;
                let below = place.child((slot, 0), def.name);
                let value = match def.format {
                    Some(Format::Node) | None => Value::Absent,
                    Some(format) => self.first_value(&below, format)?,
                };
                let mut child = RawNode::new(String::from(def.name), value);
                self.furnish_subtree(&mut child, &below)?;
                raw.children.push(child);
            }
        }
        Ok(())
    }

    /// What a leaf starts with when no server says: its default, the caller's value, or an empty one.
    pub(super) fn first_value(
        &mut self,
        place: &Place<'d>,
        format: Format,
    ) -> Verdict<Value<'static>> {
        let text = match (place.def.default_text(), &mut self.client.hooks.value) {
            (Some(default), _) => Some(String::from(default)),
            (None, Some(hook)) if format != Format::Null => hook(&self.editor.uri(place)),
            _ => None,
        };
        let value = text.map_or_else(
            || empty_value(format, &place.def.constraint),
            |text| Value::Text(text.into()),
        );
        value.read(format, &place.def.constraint).map_err(|error| {
            let error = error.within(alloc::format!(
                "the device's value for {}",
                crate::text::Quoted(place.name())
            ));
            Refusal::from(error).with_code(StatusCode::FAILED)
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
