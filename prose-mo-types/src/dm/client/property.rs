//! `?prop=`.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::place::Place;
use super::run::Run;
use crate::dm::{Data, Item, Meta, StatusCode};
use crate::schema::{Access, names};
use crate::text::chars;
use crate::tree::Cursor;
use crate::value::Format;
use crate::{ErrorKind, Property};

pub(super) fn get_property(node: Cursor<'_>, name: &str) -> Result<String, StatusCode> {
    let text = match Property::from_name(name) {
        None => (name == "Format").then(|| node.format().to_string()),
        Some(Property::Name) => Some(node.name.into()),
        Some(Property::Type) => Some(node.type_name().into()),
        Some(Property::Size) => {
            (node.format() != Format::Node).then(|| node.data.mo_value().size().to_string())
        }
        Some(property @ (Property::Acl | Property::Title)) => {
            Some(node.property(property).unwrap_or_default().into())
        }
        Some(property @ (Property::TStamp | Property::VerNo)) => {
            node.property(property).map(String::from)
        }
    };
    text.ok_or(StatusCode::NOT_SUPPORTED)
}

impl<'d> Run<'_, '_, 'd, '_> {
    pub(super) fn replace_property(
        &mut self,
        place: &Place<'d>,
        query: &str,
        item: &Item,
        meta: &Meta,
    ) -> Result<(), StatusCode> {
        let name = query.strip_prefix("prop=").ok_or(StatusCode::NOT_SUPPORTED)?;
        let property = match Property::from_name(name) {
            Some(property @ (Property::Acl | Property::Name | Property::Title)) => property,
            None if name != "Format" => return Err(StatusCode::NOT_SUPPORTED),
            _ => return Err(StatusCode::NOT_ALLOWED),
        };
        let text = match &item.data {
            Data::None => "",
            Data::Text(text) if property == Property::Title => text,
            Data::Text(text) => chars::trim(text),
            _ => return Err(StatusCode::WRONG_FORMAT),
        };
        let (node, rights) = (self.live(place)?, &self.client.rights);
        match property {
            Property::Acl => rights.check_acl_change(
                text,
                node.node.format() == Format::Node,
                node.acl(),
                node.inherited,
            )?,
            _ => rights.check(Access::REPLACE, place.access, node.acl())?,
        }
        let is_text =
            meta.format.is_none_or(|format| format == Format::Chr) && meta.unknown_format.is_none();
        StatusCode::WRONG_FORMAT
            .unless(is_text && chars::check_xml(text, ErrorKind::Value).is_ok())?;
        if property != Property::Name || node.node.property(property).is_some() {
            self.editor.set_property(place, property, Some(text));
        }
        if property == Property::Name {
            return self.rename(place, text);
        }
        self.changed.push(format!("{}?{query}", self.uri(place)));
        Ok(())
    }

    /// Only an entry can be renamed, and only to a name that is free and keeps it what it is.
    fn rename(&mut self, place: &Place<'d>, name: &str) -> Result<(), StatusCode> {
        let (parent, (slot, _)) = place.parent().ok_or(StatusCode::NOT_ALLOWED)?;
        let is_entry =
            place.def.is_entry() && !place.def.is_permanent && names::check(name).is_ok();
        StatusCode::NOT_ALLOWED
            .unless(is_entry && self.editor.router.route(parent.def, name, 0) == Some(slot))?;
        self.client.rights.check_below(Access::REPLACE, self.live(place)?)?;
        let renamed: Vec<String> =
            parent.names().into_iter().chain([name]).map(String::from).collect();
        let found = self.editor.locate(&renamed);
        StatusCode::ALREADY_EXISTS
            .unless(found.depth == parent.depth || found.steps() == place.steps())?;
        self.editor.rename(place, name);
        let renamed = self.editor.locate(&renamed);
        self.changed.extend([self.uri(place), self.uri(&renamed)]);
        Ok(())
    }
}
