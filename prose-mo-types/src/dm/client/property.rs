//! `?prop=`.

use alloc::string::{String, ToString};

use super::editor::{Live, Place};
use super::refusal::{EXISTS, Reason, UNKNOWN, Verdict, allow};
use super::run::Run;
use crate::dm::{Data, Item, Meta, StatusCode};
use crate::schema::{Access, Constraint, names};
use crate::text::{Quoted, chars};
use crate::value::{Format, Value};
use crate::{Error, ErrorKind, Property};

pub(super) const ROOT_ACL: &str = "the root must have an ACL";
pub(super) const NO_SUCH_QUERY: Reason =
    (StatusCode::NOT_SUPPORTED, "the node has no such list or property");

pub(super) fn get_property(live: Live<'_>, name: &str) -> Verdict<String> {
    let node = live.node;
    let text = match Property::from_name(name) {
        None => (name == "Format").then(|| node.format().to_string()),
        Some(Property::Name) => Some(node.name.into()),
        Some(Property::Type) => Some(node.type_name().into()),
        Some(Property::Size) => {
            (node.format() != Format::Node).then(|| node.data.mo_value().size().to_string())
        }
        Some(Property::Acl) => Some(live.own_acl().into()),
        Some(Property::Title) => Some(node.property(Property::Title).unwrap_or_default().into()),
        Some(property @ (Property::TStamp | Property::VerNo)) => {
            node.property(property).map(String::from)
        }
    };
    Ok(text.ok_or(NO_SUCH_QUERY)?)
}

/// Checks the text of a property that a server sets. An ACL is checked with the right to set it.
pub(super) fn check_property(property: Property, text: &str) -> Result<(), Error> {
    let is_of = |format, text| Value::text(text).read(format, &Constraint::None).is_ok();
    let trimmed = chars::trim(text);
    let is_number = |most: u32| trimmed.parse().is_ok_and(|number: u64| number <= most.into());
    let (is_valid, expected) = match property {
        Property::Title => (text.len() <= 255, "a Title of at most 255 bytes"),
        Property::Size => (is_number(u32::MAX), "a Size in bytes"),
        Property::VerNo => (is_number(u16::MAX.into()), "a VerNo from 0 to 65535"),
        Property::TStamp => (
            trimmed
                .split_once('T')
                .is_some_and(|(date, time)| is_of(Format::Date, date) && is_of(Format::Time, time)),
            "a TStamp such as 20010711T163817Z",
        ),
        _ => (true, ""),
    };
    // Peers write the elements of properties that a node does not have.
    if !is_valid && !trimmed.is_empty() {
        return Err(Error::expected(ErrorKind::Value, expected, Quoted(text)));
    }
    chars::check_xml(text, ErrorKind::Value)
}

impl<'d> Run<'_, '_, 'd> {
    pub(super) fn replace_property(
        &mut self,
        names: &[String],
        query: &str,
        item: &Item,
        meta: &Meta,
    ) -> Verdict {
        let place = match names {
            [] if query == "prop=ACL" && self.editor.keeps_root_acl => self.editor.nearest(names).0,
            _ => self.existing(names)?,
        };
        allow(!place.is_unknown, UNKNOWN)?;
        let name = query.strip_prefix("prop=").ok_or(NO_SUCH_QUERY)?;
        let property = match Property::from_name(name) {
            Some(property @ (Property::Acl | Property::Name | Property::Title)) => property,
            None if name != "Format" => return Err(NO_SUCH_QUERY.into()),
            _ => return allow(false, "only the properties ACL, Name and Title can be replaced"),
        };
        let not_text = (StatusCode::WRONG_FORMAT, "a property has the format chr");
        let text = match &item.data {
            Data::None => "",
            Data::Text(text) if property == Property::Title => text,
            Data::Text(text) => chars::trim(text),
            _ => return Err(not_text.into()),
        };
        let (node, rights) = (self.editor.live(place), &self.client.rights);
        match property {
            Property::Acl => {
                rights.check_acl_change(text, node)?;
                allow(!(names.is_empty() && text.is_empty()), ROOT_ACL)?;
            }
            _ => rights.check(Access::REPLACE, place.access, node.acl())?,
        }
        if meta.format.is_some_and(|format| format != Format::Chr) || meta.unknown_format.is_some()
        {
            return Err(not_text.into());
        }
        check_property(property, text)?;
        // Only an empty ACL that is stored keeps the DDF's from holding again.
        let is_stored =
            !text.is_empty() || (property == Property::Acl && place.def.initial_acl().is_some());
        if property != Property::Name || node.node.property(property).is_some() {
            self.editor.set_property(place, property, is_stored.then_some(text));
        }
        self.touch(place);
        if property == Property::Name {
            return self.rename(place, text);
        }
        self.changed.push(self.editor.uri(place) + "?" + query);
        Ok(())
    }

    /// Only an entry can be renamed, and only to a name that is free and keeps it what it is.
    fn rename(&mut self, place: Place<'d>, name: &str) -> Verdict {
        let is_entry = place.def.is_entry() && !place.def.is_permanent;
        let Some(parent) = self.editor.parent(place).filter(|_| is_entry) else {
            return allow(false, "only a dynamic entry can be renamed");
        };
        names::check(name)?;
        let is_alike = self.editor.route(&parent, name).is_some_and(|new| new.slot == place.slot);
        allow(is_alike, "the new name would make it another node of the DDF")?;
        self.check_below(Access::REPLACE, place)?;
        let mut names = self.editor.names(place);
        self.check_movable(&names)?;
        names.pop();
        names.push(name.into());
        if matches!(self.editor.nearest(&names), (found, []) if found.id != place.id) {
            return Err(EXISTS.into());
        }
        self.changed.push(self.editor.uri(place));
        self.editor.rename(place, name);
        self.touch(parent);
        self.changed.push(self.editor.uri(place));
        Ok(())
    }
}
