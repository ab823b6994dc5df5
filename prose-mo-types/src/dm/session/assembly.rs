//! Follows the chunks of large objects through the messages of a session.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::{mem, ptr};

use super::SessionOptions;
use super::commands::{all, inner_mut, is_signal};
use super::object::{Object, bytes};
use crate::dm::alert::{NO_END_OF_DATA, alert};
use crate::dm::load::Load;
use crate::dm::{Command, CommandKind, Item, Meta, Reference, StatusCode};

#[derive(Default)]
pub(super) struct Assembly {
    open: Option<(Key, Object)>,
    /// Objects that were refused or interrupted, whose last chunk must not pass for a whole value.
    broken: BTreeMap<Key, StatusCode>,
    /// Of `broken`.
    pub(super) load: Load,
}

/// What the chunks of one object have in common.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    command: String,
    /// For Results, the Get.
    reference: Option<(Option<u32>, String)>,
    uri: Option<String>,
}

/// What the chunks in one message came to.
#[derive(Default)]
pub(super) struct Verdicts {
    /// By the address of the item.
    codes: BTreeMap<usize, StatusCode>,
    /// Alert 1225 for each object that was interrupted.
    pub(super) alerts: Vec<Command>,
    /// The Gets whose Results were interrupted.
    pub(super) lost: Vec<Reference>,
}

impl Key {
    fn load(&self) -> Load {
        let get = self.reference.as_ref().map_or(0, |(_, id)| id.len());
        Load::of_node(self.command.len() + get + self.uri.as_ref().map_or(0, String::len))
    }
}

impl Verdicts {
    /// The status of an item that must have no effect.
    pub(super) fn of(&self, item: &Item) -> Option<StatusCode> {
        self.codes.get(&ptr::from_ref(item).addr()).copied()
    }
}

impl Assembly {
    /// Keeps the chunks of a message, and puts each whole object in the place of its last chunk.
    pub(super) fn absorb(
        &mut self,
        commands: &mut [Command],
        is_final: bool,
        options: &SessionOptions,
    ) -> Verdicts {
        let mut verdicts = Verdicts::default();
        if is_final && commands.iter().all(is_signal) {
            // The sender has closed its package, so it has given up what it had begun.
            (self.broken, self.load) = Default::default();
            self.interrupt(&mut verdicts);
        }
        self.commands(commands, false, options, &mut verdicts);
        verdicts
    }

    /// Notes the objects that a refused message begins.
    pub(super) fn refuse(&mut self, commands: &[Command], code: StatusCode) {
        for command in all(commands) {
            for item in command.items.iter().filter(|item| item.more_data) {
                self.note_broken(self.key(&command.kind, item), code);
            }
        }
    }

    fn commands(
        &mut self,
        commands: &mut [Command],
        is_nested: bool,
        options: &SessionOptions,
        verdicts: &mut Verdicts,
    ) {
        for command in commands.iter_mut().filter(|command| !is_signal(command)) {
            if command.items.is_empty() {
                self.interrupt(verdicts);
            }
            for item in &mut command.items {
                if self.open.is_none() && self.broken.is_empty() && !item.more_data {
                    continue;
                }
                let key = self.key(&command.kind, item);
                if self.open.as_ref().is_some_and(|(open, _)| *open != key) {
                    self.interrupt(verdicts);
                }
                let Err(code) = self.item(&key, item, &command.meta, is_nested, options) else {
                    continue;
                };
                verdicts.codes.insert(ptr::from_ref(item).addr(), code);
                if item.more_data && code != StatusCode::CHUNK_ACCEPTED {
                    self.note_broken(key, code);
                }
            }
            self.commands(inner_mut(command), true, options, verdicts);
        }
    }

    /// A later chunk need not repeat the URI.
    fn key(&self, kind: &CommandKind, item: &Item) -> Key {
        let uri = item.target.as_deref().or(item.source.as_deref());
        let uri = uri.map(|uri| uri.strip_prefix("./").unwrap_or(uri).into());
        let reference = match kind {
            CommandKind::Results(of) => Some((of.message_id, of.command_id.clone())),
            _ => None,
        };
        let uri = uri.or_else(|| self.open.as_ref()?.0.uri.clone());
        Key { command: kind.name().into(), reference, uri }
    }

    /// Succeeds if the item now holds a whole value.
    fn item(
        &mut self,
        key: &Key,
        item: &mut Item,
        outer: &Meta,
        is_nested: bool,
        options: &SessionOptions,
    ) -> Result<(), StatusCode> {
        let meta = item.meta.or(outer);
        let mut object = match self.open.take() {
            Some((_, object)) => object,
            None => {
                // A `Size` that holds shows that the sender has begun again.
                let is_fresh = meta.size.is_some_and(|size| {
                    item.more_data || bytes(&item.data).is_none_or(|data| data.len() as u64 == size)
                });
                match self.broken.remove(key).inspect(|_| self.load -= key.load()) {
                    Some(code) if !is_fresh => return Err(code),
                    _ if !item.more_data => return Ok(()),
                    // An Atomic or a Sequence must lie wholly in one message.
                    _ if is_nested => return Err(StatusCode::NOT_SUPPORTED),
                    _ => Object::begin(item, meta, options)?,
                }
            }
        };
        object.extend(&mem::take(&mut item.data), options)?;
        if item.more_data {
            self.open = Some((key.clone(), object));
            return Err(StatusCode::CHUNK_ACCEPTED);
        }
        object.finish(options).map(|whole| *item = whole)
    }

    fn interrupt(&mut self, verdicts: &mut Verdicts) {
        let Some((key, object)) = self.open.take() else { return };
        verdicts.alerts.push(alert(NO_END_OF_DATA, alloc::vec![object.into_place()]));
        verdicts.lost.extend(key.reference.clone().map(|(message_id, command_id)| Reference {
            message_id,
            command_id,
            ..Reference::default()
        }));
        self.note_broken(key, StatusCode::SIZE_MISMATCH);
    }

    fn note_broken(&mut self, key: Key, code: StatusCode) {
        let load = key.load();
        if self.broken.insert(key, code).is_none() {
            self.load += load;
        }
    }
}
