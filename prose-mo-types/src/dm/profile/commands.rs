//! The rules for commands as a whole, and for one item beside the others.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::finding::Findings;
use super::items::{Effect, Items, Settings};
use super::{Finding, Script};
use crate::Schema;
use crate::dm::message::Part;
use crate::dm::{Command, CommandKind, Item, Meta};
use crate::error::{Error, ErrorKind};
use crate::text::{Excerpt, Quoted, nearest};
use crate::value::{Format, Value};

const COMMANDS: [&str; 9] =
    ["Add", "Replace", "Delete", "Get", "Exec", "Atomic", "Sequence", "Alert", "Copy"];

pub(super) struct Walk<'a> {
    items: Items<'a>,
    findings: Findings,
    ids: BTreeMap<&'a str, &'a Command>,
    /// What has been set and not deleted since, by the key of the node.
    values: BTreeMap<String, (Value<'a>, &'a Item)>,
    /// The keys of the subtrees that have been found outside an Atomic.
    unguarded: BTreeSet<String>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(settings: Settings, schema: &'a Schema) -> Self {
        let (findings, ids, values, unguarded) = Default::default();
        Self { items: Items::new(settings, schema), findings, ids, values, unguarded }
    }

    pub(super) fn script(mut self, script: &'a Script) -> Vec<Finding> {
        let strays = script.passed_over().iter().filter(|stray| stray.kind() != ErrorKind::Loss);
        self.findings
            .0
            .extend(strays.map(|stray| Finding { is_error: true, violation: stray.clone() }));
        if let Some(header) = script.header.as_ref().filter(|own| own.version_status().is_err()) {
            let message = "expected VerDTD 1.2 and VerProto DM/1.2, or 1.1; found another version";
            let error = Error::new(ErrorKind::Syntax, message.into());
            self.findings.error(header.origin.locate(Part::Whole, error));
        }
        self.commands(&script.commands, &Meta::default(), false);
        self.findings.0
    }

    fn commands(&mut self, commands: &'a [Command], outer: &Meta, is_in_atomic: bool) {
        for command in commands {
            self.note_id(command);
            if let Some(message) = misuse(command, is_in_atomic) {
                let error = Error::new(ErrorKind::Syntax, message);
                self.findings.error(command.origin.locate(Part::Whole, error));
            }
            let meta = command.meta.or(outer);
            for item in &command.items {
                let effect =
                    self.items.check(&command.kind, item, &item.meta.or(&meta), &mut self.findings);
                effect.into_iter().for_each(|effect| self.note_effect(effect, item, is_in_atomic));
            }
            let is_atomic = matches!(command.kind, CommandKind::Atomic(_));
            self.commands(command.kind.commands(), &meta, is_in_atomic || is_atomic);
        }
    }

    fn note_id(&mut self, command: &'a Command) {
        // Such as `$CmdID$`, `{{id}}` or `xxcmdidxx`, for the server to fill in.
        let is_placeholder = command.id.starts_with(['$', '{', '%', '['])
            || command.id.to_ascii_lowercase().trim_matches(['x', '_', '#']) == "cmdid";
        if command.id.is_empty() || is_placeholder {
            return;
        }
        let first = *self.ids.entry(&command.id).or_insert(command);
        if !core::ptr::eq(first, command) {
            let earlier = first.origin.line().map(|line| format!(" on line {line}"));
            let message = format!(
                "the CmdID {} is repeated; the {}{} has it already",
                Quoted(&command.id),
                Excerpt(first.kind.name()),
                earlier.unwrap_or_default()
            );
            let error =
                command.origin.locate(Part::Name, Error::new(ErrorKind::Duplicate, message));
            self.findings.error(
                command.items.first().map_or(error.clone(), |item| item.blame(Part::Whole, error)),
            );
        }
    }

    fn note_effect(&mut self, effect: Effect<'a>, item: &'a Item, is_in_atomic: bool) {
        let Effect { key, value, is_deletion, atomic_top } = effect;
        if let Some(top) =
            atomic_top.filter(|top| !is_in_atomic && self.unguarded.insert(top.clone()))
        {
            let name = Quoted(top.trim_end_matches('/').rsplit('/').next().unwrap_or_default());
            let message = format!("the DDF requires the commands on {name} to be in an Atomic");
            self.findings
                .warning(item.blame(Part::Name, Error::new(ErrorKind::Atomicity, message)));
        }
        if is_deletion {
            let below = self.values.range(key.clone()..).map(|(own, _)| own);
            for gone in Vec::from_iter(below.take_while(|own| own.starts_with(&key)).cloned()) {
                self.values.remove(&gone);
            }
        }
        let Some(value) = value else { return };
        if let Some((old, earlier)) = self.values.insert(key, (value.clone(), item))
            && !old.is_same(&value)
        {
            let line = earlier.origin.line().map(|line| format!(" on line {line}"));
            let [old, new] = [old, value].map(|value| match value {
                Value::Bytes(_) => value.describe(Format::Bin),
                _ => Quoted(&value.to_string()).to_string(),
            });
            let message = format!(
                "the node is set twice: to {old}{}, and here to {new}",
                line.unwrap_or_default()
            );
            self.findings
                .warning(item.blame(Part::Data, Error::new(ErrorKind::Duplicate, message)));
        }
    }
}

/// What is wrong with a command, whatever its items are.
fn misuse(command: &Command, is_in_atomic: bool) -> Option<String> {
    let name = command.kind.name();
    Some(match &command.kind {
        CommandKind::Unsupported { .. } => {
            let advice = nearest(name, COMMANDS).map(|near| format!("; did you mean `<{near}>`?"));
            format!(
                "expected a DM command, found `<{}>`{}",
                Excerpt(name),
                advice.unwrap_or_default()
            )
        }
        CommandKind::Atomic(_) | CommandKind::Get if is_in_atomic => {
            format!("an Atomic cannot hold `<{name}>`")
        }
        CommandKind::Atomic(_) | CommandKind::Sequence(_) => command
            .items
            .first()
            .map(|_| format!("expected commands in `<{name}>`, found an `<Item>`"))?,
        CommandKind::Alert { .. } | CommandKind::Status { .. } | CommandKind::Results(_) => {
            return None;
        }
        _ => command
            .items
            .is_empty()
            .then(|| format!("expected an `<Item>` in `<{name}>`, found none"))?,
    })
}
