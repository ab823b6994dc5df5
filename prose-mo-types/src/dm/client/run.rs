//! One pass over a message: its state, and a single item.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::Client;
use super::device_tree::ANCESTOR;
use super::editor::Editor;
use super::gaps::Trace;
use super::mount::{alias, holder};
use super::place::Place;
use super::refusal::{NO_SUCH_NODE, Refusal, Verdict, allow, require};
use super::shadow::Live;
use crate::dm::address::Address;
use crate::dm::{CommandKind, Item, Meta, StatusCode};
use crate::text::{Quoted, nearest};
use crate::{Error, ErrorKind, Format, Peer};

pub(super) struct Run<'r, 'h, 'd> {
    pub(super) client: &'r mut Client<'h>,
    pub(super) editor: &'r mut Editor<'d>,
    /// The server's `MaxObjSize`.
    pub(super) largest_object: Option<u64>,
    /// As a `TStamp`, if the caller has given a clock.
    pub(super) now: Option<String>,
    /// The turn of the item that is running.
    pub(super) turn: usize,
    pub(super) traces: Vec<Trace<'d>>,
    pub(super) changed: Vec<String>,
    /// The nodes and the bytes of the results so far.
    pub(super) sent: (usize, usize),
}

/// How far the editor, the traces and the changes had got.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    journal: usize,
    pub(super) traces: usize,
    changed: usize,
}

impl<'r, 'h, 'd> Run<'r, 'h, 'd> {
    pub(super) fn new(client: &'r mut Client<'h>, editor: &'r mut Editor<'d>) -> Self {
        let (traces, changed) = (Vec::new(), Vec::new());
        for mount in &mut editor.mounts {
            mount.peer = client.peer.unwrap_or(mount.peer);
        }
        let now = client.hooks.clock.as_mut().map(|clock| clock());
        Self { client, editor, now, largest_object: None, turn: 0, traces, changed, sent: (0, 0) }
    }

    /// Runs an item of a Get, an Add, a Replace or a Delete, and returns its results.
    pub(super) fn item(
        &mut self,
        kind: &CommandKind,
        item: &Item,
        meta: &Meta,
    ) -> Verdict<Vec<Item>> {
        let (address, mark) = (self.address(item)?, self.mark());
        let outcome = match kind {
            CommandKind::Get => return self.get(&address).map(|items| spelt_as(item, items)),
            CommandKind::Add => self.add(&address, item, meta),
            CommandKind::Replace => self.replace(&address, item, meta),
            _ => self.delete(&address),
        };
        outcome.map(|()| Vec::new()).inspect_err(|_| self.roll_back(mark))
    }

    pub(super) fn address<'a>(&self, item: &'a Item) -> Verdict<Address<'a>> {
        let lack = Refusal::new(StatusCode::INCOMPLETE, "expected a Target, found none");
        let target = item.target.as_deref().ok_or(lack)?;
        let is_short = target.len() <= self.client.longest_uri;
        require(is_short, StatusCode::URI_TOO_LONG, "the URI is longer than the device takes")?;
        let mut address = Address::parse(target).map_err(|code| {
            Refusal::new(code, "expected names in the URI, found an empty one, `.` or `..`")
        })?;
        address.names = alias(&self.editor.mounts, &address.names).unwrap_or(address.names);
        self.check_depth(&address.names).map(|()| address)
    }

    pub(super) fn check_depth(&self, names: &[String]) -> Verdict {
        let mounts = &self.editor.mounts;
        let depth = names.len() - mounts[holder(mounts, names)].location.len();
        let is_shallow = depth < self.client.limits.depth || self.editor.leads_to_document(names);
        require(is_shallow, StatusCode::URI_TOO_LONG, "the URI is deeper than the limits allow")
    }

    /// The node of a document at `names`.
    pub(super) fn existing(&mut self, names: &[String]) -> Verdict<Place<'d>> {
        let (place, rest) = self.editor.nearest(names);
        if rest.is_empty() && !is_outside(&place) {
            return Ok(place);
        }
        let exists = rest.is_empty() || self.editor.leads_to_document(names);
        allow(!exists, "a node above the documents can only be read")?;
        Err(self.absence(&place, rest))
    }

    /// 404 for the names below `place`, with the first of them that its DDF lacks.
    pub(super) fn absence(&mut self, place: &Place<'d>, missing: &[String]) -> Refusal {
        if is_outside(place) {
            return self.outside(missing);
        }
        let last = missing.iter().try_fold(place.clone(), |parent, name| {
            if parent.def.children.is_empty() {
                return Err(NO_SUCH_NODE);
            }
            self.client.rights.route(&parent, name, &mut self.editor.router)
        });
        last.err().unwrap_or(NO_SUCH_NODE).with_code(StatusCode::NOT_FOUND)
    }

    /// The missing leaf at `names` and the ACL in force there, if commands reach it all the same: Windows
    /// has what was never set, and a device has the mandatory nodes that a partial tree leaves out.
    pub(super) fn latent_leaf(&mut self, names: &[String]) -> Option<(Place<'d>, String)> {
        let (mut place, missing) = self.editor.nearest(names);
        missing.first()?;
        let mut initial_acl = None;
        let nearest = place.clone();
        for name in missing {
            place = place.route(name, &mut self.editor.router)?;
            (place.peer == Peer::Windows || place.is_implied()).then_some(())?;
            initial_acl = place.def.initial_acl().or(initial_acl);
        }
        let acl = initial_acl.unwrap_or(self.editor.live(&nearest)?.acl()).into();
        (place.def.format != Some(Format::Node)).then_some((place, acl))
    }

    /// 404 for names that lead into no document.
    pub(super) fn outside(&self, names: &[String]) -> Refusal {
        let mounts = &self.editor.mounts;
        let tried = if self.client.rights.may_advise() { names.len() } else { 0 };
        let advice = (0..tried).rev().find_map(|known| {
            let way = alias(mounts, &names[..known]).unwrap_or_else(|| names[..known].to_vec());
            let below = mounts.iter().filter(|mount| mount.is_below(&way));
            let mut next = below.map(|mount| mount.location[way.len()].as_str()).peekable();
            next.peek().is_some().then(|| nearest(&names[known], next))
        });
        let advice = advice.flatten().map(|near| format!("; did you mean {}?", Quoted(near)));
        let message =
            format!("no document of the device has this node{}", advice.unwrap_or_default());
        Refusal::from(Error::new(ErrorKind::UnknownNode, message)).with_code(StatusCode::NOT_FOUND)
    }

    pub(super) fn live(&self, place: &Place<'_>) -> Verdict<Live<'_>> {
        self.editor.live(place).ok_or(NO_SUCH_NODE)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { journal: self.editor.mark(), traces: self.traces.len(), changed: self.changed.len() }
    }

    pub(super) fn roll_back(&mut self, mark: Mark) {
        self.editor.roll_back(mark.journal);
        self.traces.truncate(mark.traces);
        self.changed.truncate(mark.changed);
    }
}

/// Gives results the one of Windows's two prefixes that was asked for.
fn spelt_as(get: &Item, mut results: Vec<Item>) -> Vec<Item> {
    const PREFIXES: [&str; 2] = ["./Vendor/MSFT", "./Device/Vendor/MSFT"];
    let target = get.target.as_deref().unwrap_or_default().trim_start_matches(['.', '/']);
    if let Some(asked) = PREFIXES.iter().find(|prefix| target.starts_with(&prefix[2..])) {
        for source in results.iter_mut().filter_map(|item| item.source.as_mut()) {
            if let Some(used) = PREFIXES.iter().find(|&prefix| source.starts_with(prefix)) {
                source.replace_range(..used.len(), asked);
            }
        }
    }
    results
}

/// Whether the place is a root that belongs to no document.
pub(super) fn is_outside(place: &Place<'_>) -> bool {
    core::ptr::eq(place.def, &ANCESTOR)
}
