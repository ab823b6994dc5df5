//! Add and Replace with TNDS.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::mem::take;

use super::place::Place;
use super::property::{ROOT_ACL, check_property};
use super::refusal::{Refusal, Verdict, allow, require};
use super::replacement::Replacement;
use super::rights::stated_acl;
use super::run::Run;
use super::shadow::Lookup;
use super::update::{Addition, check_kind};
use crate::dm::address::{below, decoded};
use crate::dm::{Data, Item, Meta, StatusCode};
use crate::schema::{Access, Def, Router, names};
use crate::text::Excerpt;
use crate::tree::RawNode;
use crate::value::{Format, Value};
use crate::{Property, ReadOptions};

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
            self.create(&names, Access::ADD, Addition::Subtree(top))
        })
    }

    pub(super) fn replace_subtree(
        &mut self,
        place: &Place<'d>,
        tops: Vec<RawNode<'static>>,
    ) -> Verdict {
        let target = self.editor.names(place);
        let mut raw = assemble(tops, &target, place.def, self.client.limits.depth)?;
        self.vet(&mut raw, place)?;
        let old = self.live(place)?;
        check_kind(place.def.format.unwrap_or(raw.head.apparent_format()), old.node.format())?;
        allow(
            !target.is_empty() || stated_acl(&raw) != Some("") || old.own_acl().is_empty(),
            ROOT_ACL,
        )?;
        let (rights, now) = (&self.client.rights, self.now.as_deref());
        Replacement { rights, now, router: Router::default() }.node(&mut raw, old, place)?;
        self.fill(place, raw)
    }

    /// Checks what a server may state of each node, beyond what a stored document may hold.
    pub(super) fn vet(&mut self, raw: &mut RawNode<'_>, place: &Place<'_>) -> Verdict {
        let head = &mut raw.head;
        for (property, text) in head.properties().iter().flat_map(|stated| stated.iter()) {
            check_property(property, text).map_err(|error| error.within(Excerpt(place.name())))?;
        }
        let format = place.def.format.unwrap_or(head.apparent_format());
        if format != Format::Node
            && head.properties().is_some_and(|stated| stated.get(Property::Size).is_some())
            && let Ok(value) =
                head.value.borrowed().read(format, place.def.value_constraint(format))
        {
            let size = value.size().to_string();
            head.rare().properties.set(Property::Size, Some(size));
        }
        // A node that the DDF lacks is refused with the rights.
        raw.children.iter_mut().try_for_each(|child| {
            let below = place.route(&child.head.name, &mut self.editor.router);
            below.map_or(Ok(()), |below| self.vet(child, &below))
        })
    }

    pub(super) fn fill(&mut self, place: &Place<'d>, mut raw: RawNode<'static>) -> Verdict {
        self.furnish_subtree(&mut raw, place)?;
        self.editor.confirm(place);
        let limits = self.client.limits;
        let options = ReadOptions { presence: place.presence, ..ReadOptions::new() }
            .limits(limits.depth(limits.depth.saturating_sub(place.depth)).violations(1));
        Ok(self.editor.fill(place, &raw, &options)?)
    }
}

/// The target's new subtree. A top node stands for the target, or has a Path that puts it below.
fn assemble(
    tops: Vec<RawNode<'static>>,
    target: &[String],
    def: &Def,
    deepest: usize,
) -> Verdict<RawNode<'static>> {
    let (own_name, parent) =
        target.split_last().map_or((".", target), |(name, parent)| (name, parent));
    let (mut own, mut others) = (None, Vec::new());
    for mut top in tops {
        let path: Option<Vec<_>> = top.head.take_path().map(|path| decoded(&path).collect());
        let key = |name| names::key(name, def.ignores_case);
        let is_named = top.head.name.is_empty() || key(&top.head.name) == key(own_name);
        let is_child = def.children.iter().any(|child| key(child.name) == key(own_name));
        let stands_for_target = match path.as_deref() {
            None => is_named,
            Some([]) => is_named && (parent.is_empty() || top.head.name.is_empty() || !is_child),
            Some(path) => is_named && path == parent,
        };
        match path {
            _ if stands_for_target && own.is_none() => own = Some(top),
            // A Path from the root is understood too.
            Some(path) if !stands_for_target => {
                others.push((path.strip_prefix(target).unwrap_or(&path).to_vec(), top))
            }
            _ => {
                let cause =
                    "expected a top node with the target's name, or with a Path below the target";
                return Err(Refusal::not_allowed(cause));
            }
        }
    }
    let mut own = own.unwrap_or_default();
    own.head.name = "".into();
    let mut positions = Lookup::new();
    for (path, top) in others {
        require(
            path.len() < deepest,
            StatusCode::URI_TOO_LONG,
            "a Path is deeper than the limits allow",
        )?;
        graft(&mut own, &path, top, &mut positions);
    }
    Ok(own)
}

/// Puts `node` at `path` below `top`, and makes the nodes on the way. `positions` has the index of
/// each child of those that have been passed, by its path.
fn graft<'a>(top: &mut RawNode<'a>, path: &[String], node: RawNode<'a>, positions: &mut Lookup) {
    let (mut parent, mut key) = (top, String::new());
    for name in path {
        key.push('/');
        let indexed = positions.insert(key.clone(), parent.children.len()).unwrap_or(0);
        for (index, child) in parent.children.iter().enumerate().skip(indexed) {
            positions.insert(below(key.clone(), &child.head.name), index);
        }
        key = below(key, name);
        let index = positions.get(&key).copied().filter(|&index| index < parent.children.len());
        let index = index.unwrap_or_else(|| {
            parent.children.push(RawNode::new(name.clone(), Value::Absent));
            parent.children.len() - 1
        });
        parent = &mut parent.children[index];
    }
    parent.children.push(node);
}
