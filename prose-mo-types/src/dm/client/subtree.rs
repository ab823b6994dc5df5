//! Add and Replace with TNDS: where its top nodes go.

use alloc::borrow::Cow;
use alloc::string::String;

use super::content::check_kind;
use super::editor::Place;
use super::merge::merge;
use super::property::ROOT_ACL;
use super::refusal::{Verdict, allow, require};
use super::run::Run;
use super::sent::{Sent, Top};
use crate::Property;
use crate::dm::{Data, Item, Meta, StatusCode, Tnds};
use crate::schema::{ANY, Access};
use crate::tnds::Budget;

impl<'d> Run<'_, '_, 'd> {
    /// The item's TNDS, if it has that. Its size is checked either way.
    pub(super) fn tnds<'i>(&self, item: &'i Item, meta: &Meta) -> Verdict<Option<Cow<'i, Tnds>>> {
        let limits = &self.client.limits;
        let size = match &item.data {
            Data::Text(text) => text.len(),
            Data::Bytes(bytes) => bytes.len(),
            Data::None | Data::Tnds(_) => 0,
        };
        let fits = meta.size.unwrap_or(0).max(size as u64) <= limits.input_bytes as u64;
        require(fits, StatusCode::TOO_LARGE, "the data is larger than the limits allow")?;
        Ok(match &item.data {
            Data::Tnds(tnds) => Some(Cow::Borrowed(tnds)),
            // A caller may have put it in as text.
            data if meta.is_tnds() => {
                let (mut budget, mut room) = (Budget::new(limits), limits.input_bytes);
                Some(Cow::Owned(Tnds::parse(data, &mut budget, &mut room)?))
            }
            _ => None,
        })
    }

    pub(super) fn add_subtrees(&mut self, target: &[String], tnds: &Tnds) -> Verdict {
        for top in Top::all(tnds) {
            let (sent, mut names) = (top.sent(), target.to_vec());
            names.extend_from_slice(top.path.as_deref().unwrap_or_default());
            if !matches!(sent.name, "" | ".") {
                names.push(sent.name.into());
            }
            self.check_depth(&names)?;
            let place = self.create(&names, Access::ADD, sent.format(&ANY))?;
            merge(self, place, &sent, true)?;
        }
        Ok(())
    }

    pub(super) fn replace_subtree(&mut self, place: Place<'d>, tnds: &Tnds) -> Verdict {
        let (target, tops) = (self.editor.names(place), Top::all(tnds));
        let (sent, old) = (Sent::replacing(&target, place.def, &tops)?, self.editor.live(place));
        check_kind(sent.format(place.def), old.node.format())?;
        let empties_acl = sent.property(Property::Acl) == Some("") && !old.own_acl().is_empty();
        allow(!(target.is_empty() && empties_acl), ROOT_ACL)?;
        merge(self, place, &sent, false)
    }
}
