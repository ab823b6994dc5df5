//! The order of commands, Atomic and Sequence, and the reply.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec::Vec;

use super::editor::Editor;
use super::gaps::{ItemId, Trace, culprits};
use super::place::Place;
use super::shadow::Live;
use super::{Client, Outcome};
use crate::dm::address::{Address, below, to_uri};
use crate::dm::{Command, CommandKind, Item, Message, Reference, StatusCode};
use crate::schema::{Access, names};

/// Undoing commands can leave other nodes incomplete. After this many tries, nothing is changed.
const ROUNDS: usize = 16;
/// How many checks of rights a message may cost for each node that the limits allow.
const CHECKS_PER_NODE: usize = 4;

/// One message being run.
pub(super) struct Run<'r, 'h, 'd, 'm> {
    pub(super) client: &'r mut Client<'h>,
    pub(super) editor: Editor<'d>,
    /// The names from the device's root to the document's top node.
    pub(super) location: Vec<String>,
    pub(super) traces: Vec<Trace<'d>>,
    pub(super) changed: Vec<String>,
    /// The nodes and the bytes of the results so far.
    pub(super) sent: (usize, usize),
    answers: Vec<Answer<'m>>,
    /// Items that left a node incomplete in an earlier round.
    refused: BTreeSet<ItemId>,
    refuses_all: bool,
    /// The handler's answers, since it must not run twice.
    executed: BTreeMap<ItemId, StatusCode>,
    stage: Stage,
}

/// What a handler does cannot be undone, so none is called until it is known which items stand.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Rehearsal { has_exec: bool },
    Performance,
}

struct Answer<'m> {
    command: &'m Command,
    item: Option<&'m Item>,
    code: StatusCode,
    results: Vec<Item>,
}

/// How far the editor, the traces and the changes had got.
#[derive(Clone, Copy, Default)]
struct Mark(usize, usize, usize);

/// Runs the message. Where that leaves a node incomplete, it is run again without the items to blame,
/// so that the others see the tree as if those had failed at once.
pub(super) fn apply(client: &mut Client<'_>, editor: Editor<'_>, message: &Message) -> Outcome {
    let location = editor.envelope.location(editor.def);
    let mut run = Run {
        client,
        editor,
        location,
        traces: Vec::new(),
        changed: Vec::new(),
        sent: (0, 0),
        answers: Vec::new(),
        refused: BTreeSet::new(),
        refuses_all: false,
        executed: BTreeMap::new(),
        stage: Stage::Rehearsal { has_exec: false },
    };
    for round in 1.. {
        run.client.rights.work.set(run.client.limits.nodes.saturating_mul(CHECKS_PER_NODE));
        run.commands(&message.commands, &mut None);
        let mut culprits = culprits(&mut run.editor, &run.traces);
        match run.stage {
            _ if !culprits.is_empty() => run.refuses_all = round >= ROUNDS,
            Stage::Rehearsal { has_exec: true } => run.stage = Stage::Performance,
            _ => break,
        }
        run.roll_back(Mark::default());
        run.answers.clear();
        run.refused.append(&mut culprits);
        run.sent = (0, 0);
    }
    run.editor.commit();
    let mut seen = BTreeSet::new();
    run.changed.retain(|uri| seen.insert(uri.clone()));
    Outcome { reply: reply(message, run.answers), changed: run.changed }
}

impl<'d, 'm> Run<'_, '_, 'd, 'm> {
    /// `atomic` is `None` outside an Atomic, and inside one says whether it has failed.
    fn commands(&mut self, commands: &'m [Command], atomic: &mut Option<bool>) {
        for command in commands {
            let is_skipped = *atomic == Some(true);
            match &command.kind {
                CommandKind::Status { .. } | CommandKind::Results(_) => {}
                CommandKind::Atomic(inner) if atomic.is_none() => self.atomic(command, inner),
                CommandKind::Atomic(inner) => {
                    self.answer(command, None, Err(StatusCode::FAILED), atomic);
                    self.commands(inner, atomic);
                }
                CommandKind::Sequence(inner) => {
                    self.answer(command, None, Ok(Vec::new()), atomic);
                    self.commands(inner, atomic);
                }
                CommandKind::Copy | CommandKind::Alert { .. } | CommandKind::Unsupported { .. } => {
                    self.answer(command, None, Err(StatusCode::NOT_SUPPORTED), atomic)
                }
                CommandKind::Get if atomic.is_some() => {
                    self.answer(command, None, Err(StatusCode::FAILED), atomic)
                }
                _ if command.items.is_empty() || is_skipped => {
                    self.answer(command, None, Err(StatusCode::INCOMPLETE), atomic)
                }
                _ => {
                    for item in &command.items {
                        let outcome = if *atomic == Some(true) {
                            Ok(Vec::new())
                        } else {
                            self.item(command, item)
                        };
                        self.answer(command, Some(item), outcome, atomic);
                    }
                }
            }
        }
    }

    fn atomic(&mut self, command: &'m Command, inner: &'m [Command]) {
        let (mark, own, mut has_failed) = (self.mark(), self.answers.len(), Some(false));
        self.answer(command, None, Ok(Vec::new()), &mut None);
        self.commands(inner, &mut has_failed);
        let culprits = if has_failed == Some(true) {
            BTreeSet::new()
        } else {
            culprits(&mut self.editor, &self.traces[mark.1..])
        };
        if has_failed == Some(false) && culprits.is_empty() {
            return;
        }
        self.roll_back(mark);
        self.answers[own].code = StatusCode::ATOMIC_FAILED;
        for answer in self.answers[own + 1..].iter_mut().filter(|answer| answer.code.is_success()) {
            let is_culprit = answer.item.is_some_and(|item| culprits.contains(&ItemId::of(item)));
            answer.code =
                if is_culprit { StatusCode::NOT_ALLOWED } else { StatusCode::ROLLED_BACK };
        }
    }

    /// Records a status. Once an Atomic has failed, that of its later commands is 215 whatever it was.
    fn answer(
        &mut self,
        command: &'m Command,
        item: Option<&'m Item>,
        outcome: Result<Vec<Item>, StatusCode>,
        atomic: &mut Option<bool>,
    ) {
        let (code, results) = match outcome {
            _ if *atomic == Some(true) => (StatusCode::NOT_EXECUTED, Vec::new()),
            Ok(results) => (StatusCode::OK, results),
            Err(code) => (code, Vec::new()),
        };
        *atomic = atomic.map(|_| !code.is_success());
        self.answers.push(Answer { command, item, code, results });
    }

    /// The results, or the status if that is not 200.
    fn item(&mut self, command: &Command, item: &Item) -> Result<Vec<Item>, StatusCode> {
        let target = item.target.as_deref().ok_or(StatusCode::INCOMPLETE)?;
        StatusCode::URI_TOO_LONG.unless(target.len() <= self.client.longest_uri)?;
        StatusCode::NOT_SUPPORTED.unless(!item.more_data)?;
        let address = Address::parse(target)?;
        StatusCode::URI_TOO_LONG
            .unless(address.names.len() < self.location.len() + self.client.limits.depth)?;
        let (id, mark) = (ItemId::of(item), self.mark());
        let outcome = match command.kind {
            CommandKind::Get => return self.get(&address),
            CommandKind::Exec { .. } => self.exec(&address, item),
            _ if self.refuses_all || self.refused.contains(&id) => Err(StatusCode::NOT_ALLOWED),
            CommandKind::Add => self.add(&address, item, &item.meta.or(&command.meta)),
            CommandKind::Replace => self.replace(&address, item, &item.meta.or(&command.meta)),
            _ => self.delete(&address, id),
        };
        outcome.map(|()| Vec::new()).inspect_err(|_| self.roll_back(mark))
    }

    fn exec(&mut self, address: &Address<'_>, item: &Item) -> Result<(), StatusCode> {
        if let Some(&code) = self.executed.get(&ItemId::of(item)) {
            return Err(code);
        }
        StatusCode::NOT_SUPPORTED.unless(address.query.is_none())?;
        let place = self.existing(&address.names)?;
        self.client.rights.check(Access::EXEC, place.access, self.live(&place)?.acl())?;
        let uri = self.uri(&place);
        let handler = self.client.exec.as_mut().ok_or(StatusCode::NOT_SUPPORTED)?;
        if let Stage::Rehearsal { has_exec } = &mut self.stage {
            *has_exec = true;
            return Ok(());
        }
        let code = handler(&uri, item);
        self.executed.insert(ItemId::of(item), code);
        Err(code)
    }

    /// The deepest node on the way to `names`, and the names that are left.
    pub(super) fn nearest<'n>(
        &mut self,
        names: &'n [String],
    ) -> Result<(Place<'d>, &'n [String]), StatusCode> {
        let key = |name| names::key(name, self.editor.def.ignores_case);
        let (above, inside) =
            names.split_at_checked(self.location.len()).ok_or(StatusCode::NOT_FOUND)?;
        StatusCode::NOT_FOUND
            .unless(above.iter().zip(&self.location).all(|(name, own)| key(name) == key(own)))?;
        let place = self.editor.locate(inside);
        let rest = &inside[place.depth..];
        Ok((place, rest))
    }

    pub(super) fn existing(&mut self, names: &[String]) -> Result<Place<'d>, StatusCode> {
        let (place, rest) = self.nearest(names)?;
        StatusCode::NOT_FOUND.unless(rest.is_empty()).map(|()| place)
    }

    pub(super) fn live(&self, place: &Place<'d>) -> Result<Live<'_>, StatusCode> {
        self.editor
            .live(&place.steps(), self.client.rights.inherited.as_str())
            .ok_or(StatusCode::NOT_FOUND)
    }

    pub(super) fn uri(&self, place: &Place<'d>) -> String {
        place.names().into_iter().fold(to_uri(&self.location), below)
    }

    fn mark(&self) -> Mark {
        Mark(self.editor.mark(), self.traces.len(), self.changed.len())
    }

    fn roll_back(&mut self, mark: Mark) {
        self.editor.roll_back(mark.0);
        self.traces.truncate(mark.1);
        self.changed.truncate(mark.2);
    }
}

fn reply(message: &Message, answers: Vec<Answer<'_>>) -> Message {
    let header = &message.header;
    let mut commands = alloc::vec![Command::status(StatusCode::OK, header, None)];
    for Answer { command, item, code, results } in answers {
        let mut status = Command::status(code, header, Some(command));
        if let (CommandKind::Status { of, .. }, Some(item)) = (&mut status.kind, item) {
            (of.targets, of.sources) =
                (item.target.iter().cloned().collect(), item.source.iter().cloned().collect());
        }
        commands.extend((!command.no_response).then_some(status));
        if !results.is_empty() {
            let of = Reference {
                message_id: Some(header.message_id),
                command_id: command.id.clone(),
                ..Reference::default()
            };
            commands.push(Command::new(CommandKind::Results(of), results));
        }
    }
    Message::new(header.reply(header.message_id.saturating_add(1)), commands)
}
