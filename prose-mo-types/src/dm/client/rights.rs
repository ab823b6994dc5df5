//! What a server may do: by the DDF's `AccessType` (405), then by the ACLs (425).

use alloc::string::String;
use core::cell::Cell;

use super::editor::{Live, Rules};
use super::refusal::{Refusal, Verdict, allow, require};
use crate::dm::StatusCode;
use crate::dm::acl::{Server, check_from_server};
use crate::schema::{Access, Peer};
use crate::value::Format;

pub(super) struct Rights {
    pub(super) server: Server,
    pub(super) grants_all: bool,
    /// How many more checks the message may cost. Without a bound, each of many commands could
    /// visit each of many nodes.
    pub(super) work: Cell<usize>,
}

/// On what grounds a server has a node made.
#[derive(Clone, Copy)]
pub(super) enum Warrant {
    /// An Add or a Replace of the node itself.
    Own(Access),
    /// One of a node below it.
    Child(Access),
    /// It is in the TNDS of a node that is being added.
    NewParent,
}

impl Rights {
    pub(super) fn spend(&self, checks: usize) -> Verdict {
        self.work.set(self.work.get().saturating_sub(checks));
        let cause = "the message is more work than the limits allow";
        require(self.work.get() > 0, StatusCode::TOO_LARGE, cause)
    }

    pub(super) fn check(&self, command: Access, declared: Access, acl: &str) -> Verdict {
        self.spend(1 + acl.len() / 64)?;
        if !(self.grants_all || declared.contains(command)) {
            return Err(Refusal::by_access_type(command, declared));
        }
        if self.server.may(command, acl) { Ok(()) } else { Err(Refusal::by_acl(command)) }
    }

    /// Replace rights on the parent allow changing an ACL, and on an interior node so do its own.
    pub(super) fn check_acl_change(&self, new: &str, node: Live<'_>) -> Verdict {
        let may_replace = |acl| self.server.may(Access::REPLACE, acl);
        let may_change = may_replace(node.inherited)
            || (node.node.format() == Format::Node && may_replace(node.acl()));
        let cause =
            "changing an ACL takes Replace rights on the parent, or on an interior node itself";
        require(may_change, StatusCode::PERMISSION_DENIED, cause)?;
        Ok(check_from_server(new)?)
    }

    /// Checks a node that is to be made under `acl`. Returns the ACL that it gets if it is interior.
    pub(super) fn check_new(
        &self,
        node: &Rules<'_>,
        warrant: Warrant,
        acl: &str,
    ) -> Verdict<Option<String>> {
        let (def, is_windows) = (node.def, node.peer == Peer::Windows);
        let is_mandatory = def.occurrence.is_mandatory();
        let is_devices = node.is_implied() || (is_windows && !node.access.contains(Access::ADD));
        let declared = match warrant {
            // The rights on the node below decide.
            Warrant::Child(verb) if is_devices || verb == Access::REPLACE => {
                return self.spend(1).map(|()| None);
            }
            Warrant::Own(Access::REPLACE) => {
                let acl = def.initial_acl().unwrap_or(acl);
                return self.check(Access::REPLACE, node.access, acl).map(|()| None);
            }
            // These come with their parent, whatever they declare.
            Warrant::NewParent if is_mandatory || def.format.is_none() => Access::ADD,
            Warrant::NewParent => node.access,
            // A permanent node is there from the start, unless it comes with a new parent. Windows goes
            // by `AccessType` alone.
            Warrant::Own(_) | Warrant::Child(_) => {
                let may_be_new = node.is_in_entry || (is_mandatory && node.may_be_added);
                let is_dynamic = !def.is_permanent || may_be_new || is_windows;
                allow(self.grants_all || is_dynamic, "a permanent node cannot be added")?;
                node.access
            }
        };
        self.check(Access::ADD, declared, acl)?;
        let is_due = def.initial_acl().is_none() && !self.server.may(Access::REPLACE, acl);
        Ok(is_due.then(|| self.server.creator_acl()))
    }
}
