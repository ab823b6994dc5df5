//! Add and Replace with TNDS.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use super::place::Place;
use super::refusal::{Refusal, Verdict, allow, require};
use super::run::Run;
use super::update::{Addition, check_kind};
use crate::ReadOptions;
use crate::dm::address::decoded;
use crate::dm::{Data, Item, Meta, StatusCode};
use crate::schema::{Def, Router, names};
use crate::tree::RawNode;

impl<'d> Run<'_, '_, 'd> {
    /// The top nodes of the item's TNDS, if it has that. Its size is checked either way.
    pub(super) fn subtrees(
        &self,
        item: &Item,
        meta: &Meta,
    ) -> Verdict<Option<Vec<RawNode<'static>>>> {
        let size = match &item.data {
            Data::Text(text) => text.len(),
            Data::Bytes(bytes) => bytes.len(),
            Data::None | Data::Tnds(_) => 0,
        };
        let fits = meta.size.unwrap_or(0).max(size as u64) <= self.client.limits.input_bytes as u64;
        require(fits, StatusCode::TOO_LARGE, "the data is larger than the limits allow")?;
        let is_tnds = meta.is_tnds() || matches!(item.data, Data::Tnds(_));
        Ok(is_tnds.then(|| item.tnds_tops(&self.client.limits)).transpose()?)
    }

    pub(super) fn add_subtrees(
        &mut self,
        target: &[String],
        tops: Vec<RawNode<'static>>,
    ) -> Verdict {
        tops.into_iter().try_for_each(|mut top| {
            let mut names = target.to_vec();
            names.extend(decoded(&top.head.take_path().unwrap_or_default()));
            let name = String::from(take(&mut top.head.name));
            names.extend(Some(name).filter(|name| !matches!(name.as_str(), "" | ".")));
            self.check_depth(&names)?;
            self.add_at(&names, Addition::Subtree(top))
        })
    }

    pub(super) fn replace_subtree(
        &mut self,
        place: &Place<'d>,
        tops: Vec<RawNode<'static>>,
    ) -> Verdict {
        let mut raw = only_top_for(tops, &self.editor.names(place), place.def)?;
        let old = self.live(place)?;
        check_kind(place.def.format.unwrap_or(raw.head.apparent_format()), old.node.format())?;
        self.client.rights.check_replace(&mut raw, old, place.access, &mut Router::default())?;
        self.fill(place, raw)
    }

    pub(super) fn fill(&mut self, place: &Place<'d>, raw: RawNode<'static>) -> Verdict {
        let limits = self.client.limits;
        let options = ReadOptions::new()
            .limits(limits.depth(limits.depth.saturating_sub(place.depth)).violations(1));
        Ok(self.editor.fill(place, &raw, &options)?)
    }
}

/// The one top node of a Replace, which stands for the target and must not say otherwise.
fn only_top_for(
    tops: Vec<RawNode<'static>>,
    target: &[String],
    def: &Def,
) -> Verdict<RawNode<'static>> {
    const ELSEWHERE: &str = "expected TNDS for the target, found a node that is elsewhere";
    let [mut top] = <[_; 1]>::try_from(tops).map_err(|_| Refusal::not_allowed(ELSEWHERE))?;
    let (name, path) = (take(&mut top.head.name), top.head.take_path().unwrap_or_default());
    let (own_name, parent) =
        target.split_last().map_or((".", target), |(name, parent)| (name, parent));
    let is_named = name.is_empty()
        || names::key(&name, def.ignores_case) == names::key(own_name, def.ignores_case);
    let is_there = decoded(&path).next().is_none() || decoded(&path).eq(parent.iter().cloned());
    allow(is_named && is_there, ELSEWHERE).map(|()| top)
}
