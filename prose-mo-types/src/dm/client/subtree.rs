//! Add and Replace with TNDS: where its top nodes go.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::content::check_kind;
use super::editor::{Lookup, Place};
use super::merge::merge;
use super::property::ROOT_ACL;
use super::refusal::{Verdict, allow, require};
use super::run::Run;
use super::sent::{Sent, Top};
use crate::Property;
use crate::dm::address::{below, to_uri};
use crate::dm::{Data, Item, Meta, StatusCode, Tnds};
use crate::schema::{ANY, Access};
use crate::tnds::Budget;

impl<'d> Run<'_, '_, 'd> {
    /// The item's TNDS, if it has that. Its size is checked either way.
    pub(super) fn tnds<'i>(&self, item: &'i Item, meta: &Meta) -> Verdict<Option<Cow<'i, Tnds>>> {
        let limits = &self.client.limits;
        let size = item.data.length();
        let fits = meta.size.unwrap_or(0).max(size as u64) <= limits.input_bytes as u64;
        require(fits, StatusCode::TOO_LARGE, "the data is larger than the limits allow")?;
        Ok(match &item.data {
            Data::Tnds(tnds) => Some(Cow::Borrowed(tnds)),
            // A caller may have put it in as text.
            data if meta.is_tnds() => {
                let (mut budget, mut room) = (Budget::new(limits), limits.input_bytes);
                Some(Cow::Owned(data.parse_tnds(&mut budget, &mut room)?))
            }
            _ => None,
        })
    }

    pub(super) fn add_subtrees(&mut self, target: &[String], tnds: &Tnds) -> Verdict {
        let tops = Top::all(tnds);
        for (top, sent) in tops.iter().zip(self.joined(target, &tops)) {
            let (Some(sent), names) = (sent, top.below(target)) else { continue };
            self.check_depth(&names)?;
            let place = self.create(&names, Access::ADD, sent.format(&ANY))?;
            merge(self, place, &sent, true)?;
        }
        Ok(())
    }

    /// Each top node, or `None` for one that continues another. Reading has joined all those whose
    /// `Path` has the other's spelling, but only the DDF tells where case does not count.
    fn joined<'a>(&mut self, target: &[String], tops: &'a [Top<'a>]) -> Vec<Option<Sent<'a>>> {
        let (mut joined, mut indices) = (Vec::new(), Lookup::new());
        for (index, top) in tops.iter().enumerate() {
            joined.push(Some(top.sent()));
            if tops.len() > 1 {
                indices.insert(to_uri(&self.editor.keys(&top.below(target))), index);
            }
        }
        for (index, top) in tops.iter().enumerate().filter(|_| tops.len() > 1) {
            let keys = self.editor.keys(&top.below(target));
            let (start, steps) = keys.split_at(target.len());
            // A node without a name is the end of its `Path` itself, and stays apart.
            let path = steps.split_last().map_or(&[][..], |(_, path)| path);
            let is_named = path.len() == top.path.as_ref().map_or(0, Vec::len);
            let mut uri = to_uri(start);
            for (depth, key) in path.iter().enumerate().filter(|_| is_named) {
                uri = below(uri, key);
                if let Some(Some(owner)) = indices.get(&uri).map(|&owner| &mut joined[owner]) {
                    owner.adopt(top, depth + 1);
                    joined[index] = None;
                    break;
                }
            }
        }
        joined
    }

    pub(super) fn replace_subtree(&mut self, place: Place<'d>, tnds: &Tnds) -> Verdict {
        let (target, tops) = (self.editor.names(place), Top::all(tnds));
        let keys = self.editor.keys(&target);
        let is_target = &mut |names: &[String]| self.editor.keys(names) == keys;
        let sent = Sent::replacing(&target, &place, &tops, is_target)?;
        let old = self.editor.live(place);
        check_kind(sent.format(place.def), old.node.format())?;
        let empties_acl = sent.property(Property::Acl) == Some("") && !old.own_acl().is_empty();
        allow(!(target.is_empty() && empties_acl), ROOT_ACL)?;
        merge(self, place, &sent, false)
    }
}
