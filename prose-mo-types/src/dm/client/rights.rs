//! What a server may do: by the DDF's `AccessType` (405), then by the ACLs (425).

use core::cell::Cell;

use super::place::Place;
use super::refusal::{Refusal, Verdict, allow, require};
use super::shadow::Live;
use crate::Property;
use crate::dm::StatusCode;
use crate::dm::acl::{Server, check_from_server};
use crate::schema::{Access, Peer, Router};
use crate::tree::RawNode;
use crate::value::Format;

pub(super) struct Rights {
    pub(super) server: Server,
    pub(super) grants_all: bool,
    /// How many more checks the message may cost. Without a bound, each of many commands could
    /// visit each of many nodes.
    pub(super) work: Cell<usize>,
    /// How many more unknown names may be compared with all that the DDF has in their place.
    pub(super) advice: Cell<usize>,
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

    /// Whether one more failure may say what was meant.
    pub(super) fn may_advise(&self) -> bool {
        self.advice.replace(self.advice.get().saturating_sub(1)) > 0
    }

    /// Where a child of this name would be, if the DDF has it.
    pub(super) fn route<'d>(
        &self,
        parent: &Place<'d>,
        name: &str,
        router: &mut Router,
    ) -> Verdict<Place<'d>> {
        parent.route(name, router).ok_or_else(|| match self.may_advise() {
            true => parent.def.lacks_child(name).into(),
            false => Refusal::not_allowed("the DDF has no such node"),
        })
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
        node.children().try_for_each(|child| {
            self.check(command, command, child.acl())
                .and_then(|()| self.check_below(command, child))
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
        Ok(check_from_server(new)?)
    }

    /// A permanent node is there from the start, unless it comes with a new parent. Windows goes by
    /// `AccessType` alone.
    pub(super) fn check_creatable(&self, place: &Place<'_>) -> Verdict {
        let comes_with_parent =
            place.is_in_entry || (place.def.occurrence.is_mandatory() && place.may_be_added);
        let is_dynamic =
            !place.def.is_permanent || comes_with_parent || place.peer == Peer::Windows;
        allow(self.grants_all || is_dynamic, "a permanent node cannot be added")
    }

    /// Checks each node of a subtree that is to be added under `acl`, and gives its top the creator's
    /// ACL where that is due. A mandatory node below the top comes with its parent, whatever it declares.
    pub(super) fn check_add(
        &self,
        raw: &mut RawNode<'_>,
        place: &Place<'_>,
        declared: Access,
        acl: &str,
        router: &mut Router,
    ) -> Verdict {
        self.check(Access::ADD, declared, acl)?;
        let initial = place.def.initial_acl();
        let is_interior = place.def.format.unwrap_or(raw.head.apparent_format()) == Format::Node;
        let granted = (is_interior && initial.is_none() && !self.server.may(Access::REPLACE, acl))
            .then(|| self.server.creator_acl());
        let own = initial.or(granted.as_deref()).unwrap_or(acl);
        for child in &mut raw.children {
            let below = self.route(place, &child.head.name, router)?;
            let declared = if below.def.occurrence.is_mandatory() {
                Access::union(&[below.def.access, Access::ADD])
            } else {
                below.def.access_under(declared)
            };
            self.check_add(child, &below, declared, own, router)?;
        }
        match stated_acl(raw).filter(|&stated| stated != initial.unwrap_or_default()) {
            Some(stated) => self.check_acl_change(stated, is_interior, own, acl)?,
            None if granted.is_some() => {
                drop(raw.head.rare().properties.set(Property::Acl, granted))
            }
            None => {}
        }
        Ok(())
    }
}

pub(super) fn stated_acl<'a>(raw: &'a RawNode<'_>) -> Option<&'a str> {
    raw.head.properties()?.get(Property::Acl)
}
