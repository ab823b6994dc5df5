//! A Replace with TNDS, as the Adds, Deletes and Replaces that it amounts to.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::place::Place;
use super::refusal::{Verdict, allow};
use super::rights::{Rights, stated_acl};
use super::shadow::{Live, Lookup};
use super::stamps::renewed;
use super::update::{FIXED_TYPE, is_fixed};
use crate::Property;
use crate::schema::{Access, Def, PLAIN_TEXT, Router, names};
use crate::tree::{Cursor, Head, RawNode};
use crate::value::Format;

pub(super) struct Replacement<'a> {
    pub(super) rights: &'a Rights,
    pub(super) now: Option<&'a str>,
    pub(super) router: Router,
}

impl Replacement<'_> {
    /// Checks a subtree that is to replace `old`, by the ACLs before it. Nodes that stay keep the
    /// properties that `raw` does not state.
    pub(super) fn node(
        &mut self,
        raw: &mut RawNode<'_>,
        old: Live<'_>,
        place: &Place<'_>,
    ) -> Verdict {
        let (rights, is_interior) = (self.rights, old.node.format() == Format::Node);
        let is_retyped = !matches!(&*raw.head.type_name, "" | PLAIN_TEXT)
            && raw.head.type_name != old.node.type_name();
        allow(!(is_retyped && is_fixed(old.node)), FIXED_TYPE)?;
        // Passing an unchanged value that the server may not read would let it test its guesses.
        let keeps_value = is_interior
            || (rights.check(Access::GET, place.access, old.acl()).is_ok()
                && has_value_of(&raw.head, old.node));
        let is_replaced = !keeps_value || changes_properties(&raw.head, old.node);
        if is_replaced {
            rights.check(Access::REPLACE, place.access, old.acl())?;
        }
        let new_acl = stated_acl(raw).filter(|&acl| acl != old.own_acl());
        if let Some(acl) = new_acl {
            rights.check_acl_change(acl, is_interior, old.acl(), old.inherited)?;
        }
        let is_changed = is_replaced || new_acl.is_some();
        keep_properties(&mut raw.head, old.node, keeps_value);
        if self.children(raw, old, place)? || is_changed {
            for (property, text) in renewed(old.node, self.now) {
                raw.head.rare().properties.set(property, text);
            }
        }
        Ok(())
    }

    /// Returns whether any child comes or goes.
    fn children(
        &mut self,
        raw: &mut RawNode<'_>,
        old: Live<'_>,
        place: &Place<'_>,
    ) -> Verdict<bool> {
        // A leaf in place of an interior node, or the reverse, is another node.
        let key = |def: &Def, name: &str, format: Format| {
            format!("{def:p} {} {}", format == Format::Node, names::key(name, def.ignores_case))
        };
        let (mut earlier, mut by_key) = (Vec::new(), Lookup::new());
        for child in old.children() {
            by_key.insert(key(child.node.def, child.node.name, child.node.format()), earlier.len());
            earlier.push(Some(child));
        }
        self.rights.spend(earlier.len())?;
        let mut is_changed = false;
        for child in &mut raw.children {
            let below = self.rights.route(place, &child.head.name, &mut self.router)?;
            let format = below.def.format.unwrap_or(child.head.apparent_format());
            let index = by_key.get(&key(below.def, &child.head.name, format));
            match index.and_then(|&index| earlier[index].take()) {
                Some(old) => self.node(child, old, &below)?,
                None => {
                    is_changed = true;
                    self.rights.check_creatable(&below)?;
                    self.rights.check_add(
                        child,
                        &below,
                        below.access,
                        old.acl(),
                        &mut self.router,
                    )?;
                }
            }
        }
        for gone in earlier.into_iter().flatten() {
            let def = gone.node.def;
            if place.leaves_to_device(def) && !def.access.contains(Access::ADD) {
                raw.children.push(self.copy(gone)?);
                continue;
            }
            is_changed = true;
            self.rights.check_delete(gone, gone.node.def.access_under(place.access))?;
        }
        Ok(is_changed)
    }

    /// A node of the device's own stays as it is, since no server could put it back.
    fn copy(&self, old: Live<'_>) -> Verdict<RawNode<'static>> {
        self.rights.spend(1)?;
        let mut raw =
            RawNode::new(String::from(old.node.name), old.node.data.mo_value().into_owned());
        raw.head.format = Some(old.node.format());
        keep_properties(&mut raw.head, old.node, true);
        raw.children = old.children().map(|child| self.copy(child)).collect::<Verdict<_>>()?;
        Ok(raw)
    }
}

fn has_value_of(head: &Head<'_>, old: Cursor<'_>) -> bool {
    let value = head.value.borrowed().read(old.format(), old.def.value_constraint(old.format()));
    let is_same_format = old.def.format.is_some() || old.format().accepts(head.apparent_format());
    is_same_format && value.is_ok_and(|value| value.is_same(&old.data.mo_value()))
}

/// The ACL aside, which has rules of its own.
fn changes_properties(head: &Head<'_>, old: Cursor<'_>) -> bool {
    let differs =
        |(property, text)| property != Property::Acl && old.property(property) != Some(text);
    let retypes = !head.type_name.is_empty() && head.type_name != old.type_name();
    retypes || head.properties().is_some_and(|stated| stated.iter().any(differs))
}

fn keep_properties(head: &mut Head<'_>, old: Cursor<'_>, keeps_value: bool) {
    for (property, text) in old.extras.iter().flat_map(|extras| extras.properties.iter()) {
        match property {
            Property::Type if head.type_name.is_empty() => {
                head.type_name = String::from(text).into()
            }
            Property::Type => {}
            Property::Size if !keeps_value => {}
            _ if head.rare().properties.get(property).is_some() => {}
            _ => drop(head.rare().properties.set(property, Some(text.into()))),
        }
    }
}
