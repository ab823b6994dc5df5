//! The order of commands: passes, Atomic and Sequence.
//!
//! A message may be passed over several times, until it is known which items stand. What cannot be
//! undone, an Exec or a prompt, happens once, and the later passes reuse its answer.

use alloc::string::String;
use alloc::vec::Vec;

use super::gaps::culprits;
use super::hooks::PromptKind;
use super::refusal::{Reason, Refusal, Verdict, allow};
use super::run::Run;
use crate::dm::{Command, CommandKind, Item, Meta, StatusCode};

/// Undoing commands can leave other nodes incomplete. After this many tries, nothing is changed.
const ROUNDS: usize = 16;

/// Gives an item a status in place of running it.
pub(super) type Preset<'p> = &'p dyn Fn(&Item) -> Option<Refusal>;

pub(super) struct Flow<'r, 'h, 'd, 'm> {
    pub(super) run: Run<'r, 'h, 'd>,
    pub(super) answers: Vec<Answer<'m>>,
    pub(super) is_aborted: bool,
    preset: Preset<'r>,
    /// By turn, what earlier passes have settled.
    settled: Vec<Option<Verdict<Vec<Item>>>>,
    next_turn: usize,
    refuses_all: bool,
    pub(super) stage: Stage,
}

/// No Exec runs until it is known which items stand.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    Rehearsal { has_exec: bool },
    Performance,
}

/// The status of one item, or of a command whose items were not reached.
pub(super) struct Answer<'m> {
    pub(super) command: &'m Command,
    pub(super) item: Option<&'m Item>,
    /// The item's, with those of the commands around it to fall back on.
    pub(super) meta: Meta,
    pub(super) atomic: Option<&'m Command>,
    /// The results of a Get or the user's response, or any status but 200.
    pub(super) verdict: Verdict<Vec<Item>>,
    pub(super) turn: usize,
    /// The URI of an Exec that is allowed and has not run yet.
    pub(super) exec: Option<String>,
}

/// What is around a command.
#[derive(Clone, Copy)]
struct Scope<'s, 'm> {
    atomic: Option<&'m Command>,
    is_sequence: bool,
    meta: &'s Meta,
}

const NOT_EXECUTED: Reason = (StatusCode::NOT_EXECUTED, "");

impl Answer<'_> {
    pub(super) fn code(&self) -> StatusCode {
        self.verdict.as_ref().map_or_else(Refusal::code, |_| StatusCode::OK)
    }

    /// Whether it has changed the tree, or may have.
    pub(super) fn is_edit(&self) -> bool {
        is_edit(&self.command.kind) && self.verdict.is_ok()
    }
}

fn is_edit(kind: &CommandKind) -> bool {
    matches!(kind, CommandKind::Add | CommandKind::Replace | CommandKind::Delete)
}

impl<'r, 'h, 'd, 'm> Flow<'r, 'h, 'd, 'm> {
    pub(super) fn new(run: Run<'r, 'h, 'd>, preset: Preset<'r>) -> Self {
        Self {
            run,
            answers: Vec::new(),
            is_aborted: false,
            preset,
            settled: Vec::new(),
            next_turn: 0,
            refuses_all: false,
            stage: Stage::Rehearsal { has_exec: false },
        }
    }

    /// Runs the lists of commands. Where that leaves a node incomplete they are run again without the
    /// items to blame, so that the others see the tree as if those had failed at once; or, if
    /// `allows_gaps`, the gaps stay and the result is `false`.
    pub(super) fn complete(&mut self, lists: &[&'m [Command]], allows_gaps: bool) -> bool {
        let scope = Scope { atomic: None, is_sequence: false, meta: &Meta::default() };
        let mut round = 0;
        loop {
            self.run.restart();
            self.answers.clear();
            (self.next_turn, self.is_aborted) = (0, false);
            for commands in lists {
                self.commands(commands, scope, false);
            }
            let culprits = culprits(self.run.editor, &self.run.traces);
            round += 1;
            match self.stage {
                _ if !culprits.is_empty() && !allows_gaps => {
                    self.refuses_all = round >= ROUNDS;
                    culprits
                        .into_iter()
                        .for_each(|(turn, refusal)| self.settle(turn, Err(refusal)));
                }
                Stage::Rehearsal { has_exec: true } => self.stage = Stage::Performance,
                _ => return culprits.is_empty(),
            }
        }
    }

    /// Once `is_stopped`, commands get 215. Returns whether that is so at the end.
    fn commands(
        &mut self,
        commands: &'m [Command],
        scope: Scope<'_, 'm>,
        mut is_stopped: bool,
    ) -> bool {
        for command in commands {
            is_stopped |= self.is_aborted;
            let meta = command.meta.or(scope.meta);
            let scope = Scope { meta: &meta, ..scope };
            let own = self.answers.len();
            let first_turn = self.next_turn;
            // An item has the same turn in every pass, whatever is passed over.
            self.next_turn += command.items.len().max(1);
            let mut answer = |verdict| {
                let (meta, atomic) = (Meta::default(), scope.atomic);
                let turn = first_turn;
                self.answers.push(Answer {
                    command,
                    item: None,
                    meta,
                    atomic,
                    verdict,
                    turn,
                    exec: None,
                });
            };
            let mut refuse = |code, cause| answer(Err(Refusal::new(code, cause)));
            match &command.kind {
                CommandKind::Status { .. } | CommandKind::Results(_) => continue,
                CommandKind::Atomic(inner) | CommandKind::Sequence(inner) if is_stopped => {
                    answer(Err(NOT_EXECUTED.into()));
                    self.commands(inner, scope, true);
                }
                _ if is_stopped => answer(Err(NOT_EXECUTED.into())),
                CommandKind::Atomic(inner) if scope.atomic.is_none() => {
                    answer(Ok(Vec::new()));
                    self.atomic(inner, Scope { atomic: Some(command), ..scope });
                }
                CommandKind::Atomic(inner) => {
                    refuse(StatusCode::FAILED, "an Atomic cannot hold an Atomic");
                    self.commands(inner, scope, true);
                }
                CommandKind::Sequence(inner) => {
                    answer(Ok(Vec::new()));
                    is_stopped = self.commands(inner, Scope { is_sequence: true, ..scope }, false)
                        && (scope.is_sequence || scope.atomic.is_some());
                }
                &CommandKind::Alert { code, .. } => {
                    answer(Ok(Vec::new()));
                    self.answers[own].verdict = self.alert(code, &command.items, first_turn);
                    let is_prompt = PromptKind::of_alert(code).is_some();
                    is_stopped =
                        scope.is_sequence && is_prompt && self.answers[own].verdict.is_err();
                }
                CommandKind::Get if scope.atomic.is_some() => {
                    refuse(StatusCode::FAILED, "an Atomic cannot hold a Get")
                }
                CommandKind::Copy | CommandKind::Unsupported { .. } => {
                    refuse(StatusCode::NOT_SUPPORTED, "the device does not have this command")
                }
                _ if command.items.is_empty() => {
                    refuse(StatusCode::INCOMPLETE, "expected an Item, found none")
                }
                _ => is_stopped = self.items(command, scope, first_turn),
            }
            is_stopped |= scope.atomic.is_some() && !self.answers[own].code().is_success();
        }
        is_stopped || self.is_aborted
    }

    /// Returns whether an item has failed its Atomic.
    fn items(&mut self, command: &'m Command, scope: Scope<'_, 'm>, first_turn: usize) -> bool {
        let mut is_stopped = false;
        for (item, turn) in command.items.iter().zip(first_turn..) {
            let (meta, mut exec) = (item.meta.or(scope.meta), None);
            self.run.turn = turn;
            let verdict = if is_stopped {
                Err(NOT_EXECUTED.into())
            } else if let Some(verdict) =
                (self.preset)(item).map(Err).or_else(|| self.earlier(turn))
            {
                verdict
            } else if let CommandKind::Exec { .. } = command.kind {
                self.run.executable(item).map(|uri| exec = Some(uri)).map(|()| Vec::new())
            } else {
                let cause =
                    "the message leaves too many nodes incomplete to tell its commands apart";
                allow(!(self.refuses_all && is_edit(&command.kind)), cause)
                    .and_then(|()| self.run.item(&command.kind, item, &meta))
            };
            let atomic = scope.atomic;
            let answer = Answer { command, item: Some(item), meta, atomic, verdict, turn, exec };
            is_stopped = atomic.is_some() && !answer.code().is_success();
            self.answers.push(answer);
            if atomic.is_none() {
                self.execute(self.answers.len() - 1);
            }
        }
        is_stopped
    }

    /// Runs the commands of the Atomic whose answer is the last. Its Execs wait until all else stands.
    fn atomic(&mut self, commands: &'m [Command], scope: Scope<'_, 'm>) {
        let (mark, first) = (self.run.mark(), self.answers.len());
        if !self.commands(commands, scope, false) {
            let culprits = culprits(self.run.editor, &self.run.traces[mark.traces..]);
            if culprits.is_empty() && (first..self.answers.len()).all(|index| self.execute(index)) {
                return;
            }
            for (turn, refusal) in culprits {
                let index = self.answers.partition_point(|answer| answer.turn < turn);
                self.answers[index].verdict = Err(refusal);
            }
        }
        self.run.roll_back(mark);
        self.answers[first - 1].verdict = Err(Refusal::new(StatusCode::ATOMIC_FAILED, ""));
        for answer in &mut self.answers[first..] {
            if answer.exec.take().is_some() {
                answer.verdict = Err(NOT_EXECUTED.into());
            } else if is_edit(&answer.command.kind) && answer.code().is_success() {
                answer.verdict = Err(Refusal::new(StatusCode::ROLLED_BACK, ""));
            }
        }
    }

    pub(super) fn earlier(&self, turn: usize) -> Option<Verdict<Vec<Item>>> {
        self.settled.get(turn)?.clone()
    }

    pub(super) fn settle(&mut self, turn: usize, verdict: Verdict<Vec<Item>>) {
        self.settled.resize(self.settled.len().max(turn + 1), None);
        self.settled[turn] = Some(verdict);
    }
}
