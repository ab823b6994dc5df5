//! What a server may do: by the DDF's `AccessType` (405), then by the ACLs (425).

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;

use super::refusal::{Refusal, Verdict, allow, require};
use super::shadow::{Live, Lookup};
use crate::Property;
use crate::dm::acl::Server;
use crate::dm::{Acl, StatusCode};
use crate::schema::{Access, Def, Router, names};
use crate::tree::{Cursor, Head, RawNode};
use crate::value::Format;

pub(super) struct Rights {
    pub(super) server: Server,
    pub(super) grants_all: bool,
    /// How many more checks the message may cost. Without a bound, each of many commands could
    /// visit each of many nodes.
    pub(super) work: Cell<usize>,
}

impl Rights {
    pub(super) fn spend(&self, checks: usize) -> Verdict {
        self.work.set(self.work.get().saturating_sub(checks));
        require(
            self.work.get() > 0,
            StatusCode::TOO_LARGE,
            "the message is more work than the limits allow",
        )
    }

    pub(super) fn check(&self, command: Access, declared: Access, acl: &str) -> Verdict {
        self.spend(1 + acl.len() / 64)?;
        if !(self.grants_all || declared.contains(command)) {
            return Err(Refusal::by_access_type(command, declared));
        }
        if self.server.may(command, acl) { Ok(()) } else { Err(Refusal::by_acl(command)) }
    }

    pub(super) fn check_delete(&self, node: Live<'_>, declared: Access) -> Verdict {
        allow(!node.node.def.is_permanent, "a permanent node cannot be deleted")?;
        self.check(Access::DELETE, declared, node.acl())?;
        self.check_below(Access::DELETE, node)
    }

    /// Deleting or renaming a node takes away those below it, so their own ACLs must allow it too.
    pub(super) fn check_below(&self, command: Access, node: Live<'_>) -> Verdict {
        node.node.extras.map_or(Ok(()), |_| {
            node.children().try_for_each(|child| {
                self.check(command, command, child.acl())
                    .and_then(|()| self.check_below(command, child))
            })
        })
    }

    /// Replace rights on the parent allow changing an ACL, and on an interior node so do its own.
    pub(super) fn check_acl_change(
        &self,
        new: &str,
        is_interior: bool,
        own: &str,
        inherited: &str,
    ) -> Verdict {
        let may_replace = |acl| self.server.may(Access::REPLACE, acl);
        let may_change = may_replace(inherited) || (is_interior && may_replace(own));
        let cause =
            "changing an ACL takes Replace rights on the parent, or on an interior node itself";
        require(may_change, StatusCode::PERMISSION_DENIED, cause)?;
        new.parse::<Acl>()?;
        Ok(())
    }

    /// Checks each node of a subtree that is to be added under `acl`, and gives its top the creator's
    /// ACL where that is due. A mandatory node below the top comes with its parent, whatever it declares.
    pub(super) fn check_add(
        &self,
        raw: &mut RawNode<'_>,
        def: &Def,
        declared: Access,
        acl: &str,
        router: &mut Router,
    ) -> Verdict {
        self.check(Access::ADD, declared, acl)?;
        let is_interior = def.format.unwrap_or(raw.head.apparent_format()) == Format::Node;
        let granted = (is_interior && !self.server.may(Access::REPLACE, acl))
            .then(|| self.server.creator_acl());
        let own = granted.as_deref().unwrap_or(acl);
        for child in &mut raw.children {
            let def = child_def(def, child, router)?;
            let declared = if def.occurrence.is_mandatory() {
                Access::union(&[def.access, Access::ADD])
            } else {
                def.access_under(declared)
            };
            self.check_add(child, def, declared, own, router)?;
        }
        match stated_acl(raw).filter(|stated| !stated.is_empty()) {
            Some(stated) => self.check_acl_change(stated, is_interior, own, acl)?,
            None if granted.is_some() => {
                drop(raw.head.rare().properties.set(Property::Acl, granted))
            }
            None => {}
        }
        Ok(())
    }

    /// Checks a subtree that is to replace `old` as the Adds, Deletes and Replaces that it amounts to,
    /// by the ACLs before it. Nodes that stay keep the properties that `raw` does not state.
    pub(super) fn check_replace(
        &self,
        raw: &mut RawNode<'_>,
        old: Live<'_>,
        declared: Access,
        router: &mut Router,
    ) -> Verdict {
        let is_interior = old.node.format() == Format::Node;
        // Passing an unchanged value that the server may not read would let it test its guesses.
        let keeps_value = is_interior
            || (self.check(Access::GET, declared, old.acl()).is_ok()
                && has_value_of(&raw.head, old.node));
        if !keeps_value || changes_properties(&raw.head, old.node) {
            self.check(Access::REPLACE, declared, old.acl())?;
        }
        if let Some(acl) = stated_acl(raw)
            .filter(|&acl| Some(acl) != old.node.property(Property::Acl).or(Some("")))
        {
            self.check_acl_change(acl, is_interior, old.acl(), old.inherited)?;
        }
        keep_properties(&mut raw.head, old.node, keeps_value);
        self.check_children(raw, old, declared, router)
    }

    fn check_children(
        &self,
        raw: &mut RawNode<'_>,
        old: Live<'_>,
        declared: Access,
        router: &mut Router,
    ) -> Verdict {
        // A leaf in place of an interior node, or the reverse, is another node.
        let key = |def: &Def, name: &str, format: Format| {
            let (def_address, name) =
                (core::ptr::from_ref(def).addr(), names::key(name, def.ignores_case));
            format!("{def_address} {} {name}", format == Format::Node)
        };
        let (mut earlier, mut by_key) = (Vec::new(), Lookup::new());
        for child in old.children() {
            by_key.insert(key(child.node.def, child.node.name, child.node.format()), earlier.len());
            earlier.push(Some(child));
        }
        self.spend(earlier.len())?;
        for child in &mut raw.children {
            let def = child_def(old.node.def, child, router)?;
            let (format, declared) =
                (def.format.unwrap_or(child.head.apparent_format()), def.access_under(declared));
            match by_key
                .get(&key(def, &child.head.name, format))
                .and_then(|&index| earlier[index].take())
            {
                Some(old) => self.check_replace(child, old, declared, router)?,
                None => self.check_add(child, def, declared, old.acl(), router)?,
            }
        }
        earlier
            .into_iter()
            .flatten()
            .try_for_each(|gone| self.check_delete(gone, gone.node.def.access_under(declared)))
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

fn child_def<'d>(
    parent: &'d Def<'d>,
    child: &RawNode<'_>,
    router: &mut Router,
) -> Verdict<&'d Def<'d>> {
    let slot = router
        .route(parent, &child.head.name, 0)
        .ok_or_else(|| parent.lacks_child(&child.head.name))?;
    Ok(parent.children[slot])
}

fn stated_acl<'a>(raw: &'a RawNode<'_>) -> Option<&'a str> {
    raw.head.properties()?.get(Property::Acl)
}
