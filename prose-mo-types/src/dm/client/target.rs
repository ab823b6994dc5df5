//! From an item's target to its node, or to why there is none.

use alloc::format;
use alloc::string::String;

use super::editor::{Place, Rules};
use super::refusal::{NO_SUCH_NODE, Refusal, Verdict, allow, require};
use super::run::Run;
use super::windows;
use crate::dm::address::Address;
use crate::dm::check::{holds_ingested, is_area, is_ingested};
use crate::dm::{Item, StatusCode};
use crate::schema::Access;
use crate::text::{Quoted, nearest};
use crate::{Error, ErrorKind, Format, Peer};

impl<'d> Run<'_, '_, 'd> {
    pub(super) fn address<'a>(&self, item: &'a Item) -> Verdict<Address<'a>> {
        let lack = (StatusCode::INCOMPLETE, "expected a Target, found none");
        let target = item.target.as_deref().ok_or(lack)?;
        let is_short = target.len() <= self.client.longest_uri;
        require(is_short, StatusCode::URI_TOO_LONG, "the URI is longer than the device takes")?;
        let mut address = Address::parse(target).map_err(|code| {
            Refusal::new(code, "expected names in the URI, found an empty one, `.` or `..`")
        })?;
        windows::respell(&self.editor.mounts, &mut address.names);
        if self.is_windows(&address.names) {
            windows::keep_slashes(&mut address.names);
        }
        self.check_depth(&address.names).map(|()| address)
    }

    pub(super) fn is_windows(&self, names: &[String]) -> bool {
        self.editor.mounts[self.editor.holder(names).0].peer == Peer::Windows
    }

    pub(super) fn check_depth(&self, names: &[String]) -> Verdict {
        let depth = names.len() - self.editor.holder(names).1;
        let is_shallow = depth < self.client.limits.depth || self.editor.leads_to_document(names);
        require(is_shallow, StatusCode::URI_TOO_LONG, "the URI is deeper than the limits allow")
    }

    /// The node of a document at `names`.
    pub(super) fn existing(&mut self, names: &[String]) -> Verdict<Place<'d>> {
        let (place, missing) = self.editor.nearest(names);
        if missing.is_empty() && !place.is_outside() {
            return Ok(place);
        }
        let exists = missing.is_empty() || self.editor.leads_to_document(names);
        allow(!exists, "a node above the documents can only be read")?;
        Err(self.absence(names))
    }

    /// What a child of this name would be, if the DDF has it.
    pub(super) fn route(&mut self, parent: &Rules<'d>, name: &str) -> Verdict<Rules<'d>> {
        self.editor.route(parent, name).ok_or_else(|| match self.may_advise() {
            true => parent.def.lacks_child(name).into(),
            false => Refusal::new(StatusCode::NOT_ALLOWED, "the DDF has no such node"),
        })
    }

    /// A misspelt policy area must not pass for an ingested one, which takes any policy.
    pub(super) fn check_area(&mut self, parent: Place<'d>, new: &Rules<'d>, name: &str) -> Verdict {
        if new.peer == Peer::Windows
            && holds_ingested(new.def)
            && !is_ingested(name)
            && parent.def.name == "Config"
            && self.editor.mounts.iter().any(|mount| is_area(mount.def))
        {
            let mut names = self.editor.names(parent);
            names.push(name.into());
            return Err(self.outside(&names));
        }
        Ok(())
    }

    /// The missing leaf at `names` and the ACL in force there, if commands reach it all the same: Windows
    /// has what was never set, and a device has the mandatory nodes that a partial tree leaves out.
    pub(super) fn latent_leaf(
        &mut self,
        names: &[String],
        may_make_entries: bool,
    ) -> Option<(Access, &str)> {
        let (nearest, missing) = self.editor.nearest(names);
        let (mut node, mut initial_acl) = (*nearest, None);
        missing.first()?;
        for name in missing {
            node = self.editor.route(&node, name)?;
            let is_unset = node.peer == Peer::Windows && (may_make_entries || !node.def.is_entry());
            (is_unset || node.is_implied()).then_some(())?;
            initial_acl = node.def.initial_acl().or(initial_acl);
        }
        let acl = initial_acl.unwrap_or(self.editor.live(nearest).acl());
        (node.def.format != Some(Format::Node)).then_some((node.access, acl))
    }

    /// 404 for `names`, with the first of them that the DDF lacks.
    pub(super) fn absence(&mut self, names: &[String]) -> Refusal {
        let (place, missing) = self.editor.nearest(names);
        if place.is_outside() {
            return self.outside(names);
        }
        let last = missing.iter().try_fold(*place, |parent, name| match parent.def.children {
            [] => Err(NO_SUCH_NODE.into()),
            _ => self.route(&parent, name),
        });
        last.err().unwrap_or_else(|| NO_SUCH_NODE.into()).with_code(StatusCode::NOT_FOUND)
    }

    /// 404 for names that lead into no document.
    pub(super) fn outside(&mut self, names: &[String]) -> Refusal {
        let mut message = String::from("no document of the device has this node");
        for known in (0..if self.may_advise() { names.len() } else { 0 }).rev() {
            let (mounts, mut way) = (&self.editor.mounts, names[..known].to_vec());
            windows::respell(mounts, &mut way);
            if self.editor.leads_to_document(&way) {
                let below = mounts.iter().filter(|mount| mount.is_below(&way));
                let next = below.map(|mount| mount.location[way.len()].as_str());
                if let Some(near) = nearest(&names[known], next) {
                    message = format!("{message}; did you mean {}?", Quoted(near));
                }
                break;
            }
        }
        Refusal::from(Error::new(ErrorKind::UnknownNode, message)).with_code(StatusCode::NOT_FOUND)
    }
}
