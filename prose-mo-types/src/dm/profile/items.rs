//! One item: its URI, its verb and its data.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::advice::{Unknown, advise};
use super::finding::Findings;
use super::lookup::Lookup;
use super::subtrees;
use super::target::Target;
use super::values::{check_leaf, check_query};
use crate::dm::check::{forbidden, is_object};
use crate::dm::message::Part;
use crate::dm::{CommandKind, Data, Item, Meta};
use crate::error::{Error, ErrorKind};
use crate::reflect::Way;
use crate::schema::{Access, Def, Peer, Reading, names};
use crate::text::chars;
use crate::value::Value;
use crate::{Limits, Schema};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Settings {
    pub(super) is_lenient: bool,
    pub(super) grants_all: bool,
}

pub(super) struct Items<'a> {
    settings: Settings,
    schema: &'a Schema,
    /// Of the whole device: Windows holds to `AccessType` in DevDetail too, whose DDF names no vendor.
    peer: Peer,
    lookup: Lookup<'a>,
    /// How many URIs have been unknown.
    unknown: usize,
    /// By the address of the top of a management object.
    readings: BTreeMap<usize, Reading>,
    /// The last item was a chunk, so this one ends or continues its object.
    is_in_object: bool,
}

/// What an item does to its node, as far as that concerns the other items.
pub(super) struct Effect<'a> {
    /// The same for all spellings of the URI. It ends in `/`, so an ancestor's is a prefix.
    pub(super) key: String,
    pub(super) value: Option<Value<'a>>,
    pub(super) is_deletion: bool,
    /// The key of the subtree that needs an Atomic.
    pub(super) atomic_top: Option<String>,
}

impl<'a> Items<'a> {
    pub(super) fn new(settings: Settings, schema: &'a Schema) -> Self {
        let (lookup, readings) = (Lookup::new(schema), BTreeMap::new());
        Self {
            settings,
            schema,
            peer: schema.peer(),
            lookup,
            unknown: 0,
            readings,
            is_in_object: false,
        }
    }

    /// `meta` is all that holds for the item.
    pub(super) fn check(
        &mut self,
        kind: &CommandKind,
        item: &'a Item,
        meta: &Meta,
        findings: &mut Findings,
    ) -> Option<Effect<'a>> {
        let verb = match kind {
            CommandKind::Add => Access::ADD,
            CommandKind::Delete => Access::DELETE,
            CommandKind::Exec { .. } => Access::EXEC,
            CommandKind::Get => Access::GET,
            CommandKind::Replace => Access::REPLACE,
            _ => return None,
        };
        let is_chunk = core::mem::replace(&mut self.is_in_object, item.more_data) || item.more_data;
        // A device reports its DevInfo in a Replace whose items have only a source.
        let is_report = verb == Access::REPLACE && item.source.is_some();
        let target = match item.target.as_deref() {
            None if is_report || is_chunk => return None,
            None => Err(Error::expected(ErrorKind::Syntax, "a `<Target>` in the item", "none")),
            Some(uri) => Target::parse(uri),
        };
        let target = target.map_err(|error| findings.error(item.blame(Part::Name, error))).ok()?;
        if item.has_tnds(meta) && !is_chunk && matches!(verb, Access::ADD | Access::REPLACE) {
            self.check_subtrees(verb, &target.names, item, findings);
            return None;
        }
        if verb == Access::GET && self.lookup.is_above_a_root(&target.names) {
            return None;
        }
        let way = self.find(&target.names, item, findings)?;
        if let Some(query) = target.query {
            let outcome = check_query(verb, query, item);
            outcome.unwrap_or_else(|error| findings.error(item.blame(Part::Name, error)));
        }
        // Who may change an ACL is a matter of ACLs alone.
        if target.query != Some("prop=ACL") {
            self.check_verb(verb, &way, item, findings)?;
        }
        if verb == Access::GET || target.query.is_some() {
            return None;
        }
        let is_deletion = verb == Access::DELETE;
        if let Some(warning) = deprecation(&way).filter(|_| !is_deletion) {
            findings.warning(item.blame(Part::Name, warning));
        }
        let has_no_argument = verb == Access::EXEC && is_blank(&item.data);
        let value = match is_deletion || is_chunk || has_no_argument {
            true => None,
            false => check_leaf(way.def(), self.schema.peer_of(way.top), item, meta)
                .map_err(|error| findings.error(item.blame(Part::Data, error)))
                .unwrap_or_default(),
        };
        let key = |depth| self.key(&target.names, &way, depth);
        // Deleting the whole subtree is one step, which needs no Atomic to hold it together.
        let atomic_depth = way.defs().position(|def| def.needs_atomic);
        let atomic_depth = atomic_depth.filter(|&depth| !is_deletion || depth < way.steps.len());
        Some(Effect {
            key: key(way.steps.len()),
            value: value.filter(|_| verb != Access::EXEC),
            is_deletion,
            atomic_top: atomic_depth.map(key),
        })
    }

    fn find(&mut self, names: &[String], item: &Item, findings: &mut Findings) -> Option<Way<'a>> {
        let way = self.lookup.resolve(names);
        if way.is_none() {
            let Unknown { error, is_slip } = advise(&self.lookup, names, self.unknown);
            findings.add(is_slip || !self.settings.is_lenient, item.blame(Part::Name, error));
            self.unknown += 1;
        }
        way
    }

    fn check_verb(
        &mut self,
        verb: Access,
        way: &Way<'_>,
        item: &Item,
        findings: &mut Findings,
    ) -> Option<()> {
        let peer = self.peer;
        let mut reading_of = |def: &Def<'_>| {
            let address = core::ptr::from_ref(def).addr();
            *self.readings.entry(address).or_insert_with(|| Reading::of(def, peer))
        };
        let top =
            if self.settings.grants_all { Reading::Unrestricted } else { reading_of(way.top) };
        let (_, verbs) = way.defs().fold((top, Access::ALL), |(outer, inherited), def| {
            let is_own_object = is_object(def) && outer != Reading::Unrestricted;
            let reading = if is_own_object { reading_of(def) } else { outer };
            (reading, reading.verbs(def, inherited))
        });
        let is_fixed = verb == Access::DELETE && way.def().is_permanent && peer != Peer::Windows;
        let error = match verbs.contains(verb) {
            true if is_fixed => {
                Error::new(ErrorKind::Access, "a permanent node cannot be deleted".into())
            }
            true => return Some(()),
            false => forbidden(verb, verbs),
        };
        findings.error(item.blame(Part::Name, error));
        None
    }

    fn check_subtrees(
        &mut self,
        verb: Access,
        target: &[String],
        item: &Item,
        findings: &mut Findings,
    ) {
        // Its offsets are not those of the file.
        let unreadable = |error: Error| {
            let cause = error.violations().first().map(|first| first.message()).unwrap_or_default();
            Error::new(error.kind(), format!("the TNDS cannot be read: {cause}"))
        };
        let tops = match item.tnds_tops(&Limits::new()) {
            Ok(tops) => tops,
            Err(error) => return findings.error(item.blame(Part::Data, unreadable(error))),
        };
        let way = self.lookup.resolve(target);
        let ignores_case = way.is_some_and(|way| way.defs().any(|def| def.ignores_case));
        for top in &tops {
            let names = subtrees::place_of(top, verb, target, ignores_case);
            let Some(way) = self.find(&names, item, findings) else { continue };
            if self.schema.peer_of(way.top) == Peer::Windows {
                let message = "Windows takes no TNDS; send each leaf by itself".into();
                return findings
                    .error(item.blame(Part::Data, Error::new(ErrorKind::Format, message)));
            }
            if names == target || verb == Access::ADD {
                self.check_verb(verb, &way, item, findings);
            }
            subtrees::check(top, way.def(), &names, &mut |error| {
                let is_error =
                    !(self.settings.is_lenient && error.kind() == ErrorKind::UnknownNode);
                findings.add(is_error, item.blame(Part::Data, error));
            });
        }
    }

    /// The key of the node that is `depth` steps below the root.
    fn key(&self, names: &[String], way: &Way<'_>, depth: usize) -> String {
        let is_windows = self.schema.peer_of(way.top) == Peer::Windows;
        let (above, below) = names.split_at(way.top_length);
        let mut parts = Vec::from_iter(above.iter().map(|name| name.as_str().into()));
        if is_windows && above.first().is_some_and(|first| first == "Device") {
            parts.remove(0);
        }
        let steps = below.iter().zip(&way.steps).take(depth);
        parts.extend(steps.map(|(name, (_, def))| names::key(name, def.ignores_case)));
        parts.iter().flat_map(|part| [&**part, "/"]).collect()
    }
}

fn deprecation(way: &Way<'_>) -> Option<Error> {
    let def = way.defs().find(|def| def.is_deprecated())?;
    let message = format!("the DDF marks {} as deprecated", def.describe());
    Some(Error::new(ErrorKind::Deprecated, message))
}

fn is_blank(data: &Data) -> bool {
    match data {
        Data::Text(text) => chars::trim(text).is_empty(),
        _ => matches!(data, Data::None),
    }
}
