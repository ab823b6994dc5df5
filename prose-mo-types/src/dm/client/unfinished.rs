//! Messages of a session, in which a node may stay incomplete until a later one.
//!
//! A document never holds such a node. The items that it depends on are kept here, and run again
//! before each message, so that the server sees what it has built.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::allowance::Allowance;
use super::editor::Editor;
use super::flow::{Answer, Flow};
use super::refusal::Refusal;
use super::run::Run;
use super::{Client, DeviceTree, Failure, Outcome, reply, sizes};
use crate::Limits;
use crate::dm::load::Load;
use crate::dm::{Command, CommandKind, Item, Message, StatusCode};

/// What a client remembers between the messages of one session.
#[derive(Default)]
pub(in crate::dm) struct Unfinished {
    /// Items that got 200 and are in no document yet: each in a command of its own, or in its Atomic.
    held: Vec<Command>,
    /// The names of the nodes that the device has made, and that the server may still add instead.
    provisional: Vec<Vec<String>>,
    /// The server's last `MaxObjSize`.
    largest_object: Option<u64>,
}

impl Unfinished {
    fn recall(&self, editor: &mut Editor<'_>) {
        for names in &self.provisional {
            if let (place, []) = editor.nearest(names) {
                editor.offer(place);
            }
        }
    }

    fn note(&mut self, editor: &Editor<'_>, limits: &Limits) {
        let mut room = Allowance::of(limits);
        let all = editor.provisional().map(|place| editor.names(place));
        self.provisional = all
            .take_while(|names| room.take(names.iter().map(String::len).sum()).is_ok())
            .collect();
    }
}

impl Client<'_> {
    /// Runs a message of a session. The reply has only the commands' statuses and results, without ids.
    /// An item for which `preset` has a status gets that and does not run.
    pub(in crate::dm) fn apply_in_session(
        &mut self,
        tree: &mut DeviceTree<'_>,
        message: &Message,
        unfinished: &mut Unfinished,
        preset: &dyn Fn(&Item) -> Option<StatusCode>,
    ) -> Outcome {
        let preset =
            |item: &Item| Some(Refusal::new(preset(item)?, "the chunks do not make an object"));
        let earlier = core::mem::take(&mut unfinished.held);
        unfinished.largest_object =
            message.header.meta.max_object_size.or(unfinished.largest_object);
        let mut outcome = Outcome::empty(message);
        tree.edit(self.peer, &mut |editor| {
            unfinished.recall(editor);
            let mut held = load(&earlier, 0);
            held += load(&message.commands, 0);
            let allows_gaps = !held.exceeds(&self.limits);
            let mut flow = Flow::new(Run::new(self, editor), &preset);
            let is_whole = flow.complete(&[&earlier, &message.commands], allows_gaps);
            let Flow { mut run, mut answers, is_aborted, .. } = flow;
            sizes::bound_objects(&message.header, unfinished.largest_object, &mut answers);
            if !is_whole {
                run.restart();
                (run.changed, unfinished.held) =
                    keep_what_stands(run.client, run.editor, edits(&answers));
            }
            (outcome.changed, outcome.is_aborted) = (reply::distinct(run.changed), is_aborted);
            unfinished.note(run.editor, &run.client.limits);
            outcome.failures = reply::failures(&answers);
            let is_own = |answer: &Answer<'_>| {
                message.commands.as_ptr_range().contains(&core::ptr::from_ref(answer.command))
            };
            let own = answers.split_off(answers.iter().position(is_own).unwrap_or(answers.len()));
            outcome.reply.commands = reply::commands(&message.header, own);
        });
        outcome
    }

    /// Ends a session: of the items that are held, keeps those that leave no node incomplete. Returns
    /// what changed, and what was dropped.
    pub(in crate::dm) fn finish(
        &mut self,
        tree: &mut DeviceTree<'_>,
        unfinished: Unfinished,
    ) -> (Vec<String>, Vec<Failure>) {
        let mut ending = (Vec::new(), Vec::new());
        tree.edit(self.peer, &mut |editor| {
            unfinished.recall(editor);
            let mut flow = Flow::new(Run::new(self, editor), &|_| None);
            flow.complete(&[&unfinished.held], false);
            ending = (reply::distinct(flow.run.changed), reply::failures(&flow.answers));
        });
        ending
    }
}

/// The items that changed the tree, as commands that need nothing around them.
fn edits(answers: &[Answer<'_>]) -> Vec<Command> {
    let (mut edits, mut last_atomic) = (Vec::<Command>::new(), None);
    for answer in answers.iter().filter(|answer| answer.is_edit()) {
        let mut item = answer.item.cloned().unwrap_or_default();
        item.meta = answer.meta.clone();
        let mut edit = Command::new(answer.command.kind.clone(), vec![item]);
        edit.id.clone_from(&answer.command.id);
        let atomic = answer.atomic.map(core::ptr::from_ref);
        match (edits.last_mut().map(|last| &mut last.kind), answer.atomic) {
            (_, None) => edits.push(edit),
            (Some(CommandKind::Atomic(inner)), _) if atomic == last_atomic => inner.push(edit),
            (_, Some(atomic)) => {
                let mut wrapper = Command::new(CommandKind::Atomic(vec![edit]), Vec::new());
                wrapper.id.clone_from(&atomic.id);
                edits.push(wrapper);
            }
        }
        last_atomic = atomic;
    }
    edits
}

/// Makes those of the edits that leave no node incomplete. Returns what changed, and the others.
fn keep_what_stands(
    client: &mut Client<'_>,
    editor: &mut Editor<'_>,
    mut edits: Vec<Command>,
) -> (Vec<String>, Vec<Command>) {
    let mut end = edits.len();
    let (changed, standing) = loop {
        let mut flow = Flow::new(Run::new(client, editor), &|_| None);
        flow.complete(&[&edits[..end]], false);
        let outermost = flow.answers.iter().filter(|answer| answer.atomic.is_none());
        let standing: Vec<_> = outermost.map(|answer| answer.verdict.is_ok()).collect();
        let first_held = standing.iter().position(|stands| !stands).unwrap_or(end);
        if !(first_held..end).any(|index| standing[index] && must_keep_its_turn(&edits[index])) {
            break (flow.run.changed, standing);
        }
        flow.run.restart();
        end = if end == edits.len() { first_held } else { 0 };
    };
    let mut standing = standing.into_iter();
    edits.retain(|_| standing.next() != Some(true));
    (changed, edits)
}

/// Whether an edit may not overtake one that is held, since it could take away that one's node, its
/// name or its rights.
fn must_keep_its_turn(edit: &Command) -> bool {
    match &edit.kind {
        CommandKind::Atomic(inner) => inner.iter().any(must_keep_its_turn),
        CommandKind::Replace => edit.items.iter().any(|item| {
            item.has_tnds(&item.meta)
                || item.target.as_ref().is_some_and(|target| target.contains('?'))
        }),
        kind => matches!(kind, CommandKind::Delete),
    }
}

/// What the device keeps if it has to hold these commands. `shared` is the size of a Type that each
/// item gets a copy of.
fn load(commands: &[Command], shared: usize) -> Load {
    let mut total = Load::default();
    for command in commands {
        let shared = shared.max(command.meta.type_name.as_ref().map_or(0, String::len));
        total += load(command.kind.commands(), shared);
        for item in &command.items {
            total += Load::of_item(item);
            total += Load::of_node(shared + command.id.len());
        }
    }
    total
}
