//! From the answers to a message to its reply.

use alloc::string::String;
use alloc::vec::Vec;

use super::editor::Lookup;
use super::flow::Answer;
use super::outcome::{Failure, Outcome};
use crate::dm::alert::NEXT_MESSAGE;
use crate::dm::message::Part;
use crate::dm::{Command, CommandKind, Header, Message, Reference, StatusCode};
use crate::{Error, ErrorKind, Violation};

/// The statuses and results, without ids.
pub(super) fn commands(header: &Header, answers: Vec<Answer<'_>>) -> Vec<Command> {
    let mut commands = Vec::new();
    for answer in answers {
        let command = answer.command;
        if !command.no_response {
            commands.push(status(header, &answer));
        }
        if let (CommandKind::Get, Ok(items)) = (&command.kind, answer.verdict) {
            commands.push(Command::new(results(header, command), items));
        }
    }
    commands
}

pub(super) fn status(header: &Header, answer: &Answer<'_>) -> Command {
    let mut status = Command::status(answer.code(), header, Some(answer.command));
    if let (CommandKind::Status { of, .. }, Some(item)) = (&mut status.kind, answer.item) {
        (of.targets, of.sources) =
            (item.target.iter().cloned().collect(), item.source.iter().cloned().collect());
    }
    // The user's response.
    if let (CommandKind::Alert { .. }, Ok(items)) = (&answer.command.kind, &answer.verdict) {
        status.items = items.clone();
    }
    status
}

pub(super) fn results(header: &Header, get: &Command) -> CommandKind {
    CommandKind::Results(Reference {
        message_id: Some(header.message_id),
        command_id: get.id.clone(),
        ..Reference::default()
    })
}

/// The reply that has the header's status and then `commands`.
pub(super) fn message(to: &Message, code: StatusCode, mut commands: Vec<Command>) -> Message {
    if !to.is_final && commands.is_empty() && code.is_success() {
        let alert = CommandKind::Alert { code: NEXT_MESSAGE, correlator: None };
        commands.push(Command::new(alert, Vec::new()));
    }
    commands.insert(0, Command::status(code, &to.header, None));
    let mut reply = Message::new(to.header.reply(to.header.message_id.saturating_add(1)), commands);
    // A package is not answered before it has ended, unless the answer is that nothing will run.
    reply.is_final = to.is_final || !code.is_success();
    reply
}

/// The outcome of a message whose version is not spoken here.
pub(super) fn refusal(to: &Message, code: StatusCode) -> Outcome {
    let cause = match code {
        StatusCode::WRONG_DTD_VERSION => "expected the VerDTD 1.1 or 1.2, found another",
        _ => "expected the VerProto DM/1.1 or DM/1.2, found another",
    };
    let error = to.header.origin.locate(Part::Whole, Error::new(ErrorKind::Syntax, cause.into()));
    let failure = |cause: &Violation| Failure {
        code,
        command_name: "SyncHdr".into(),
        command_id: "0".into(),
        atomic_id: None,
        cause: cause.clone(),
    };
    let failures = error.violations().iter().map(failure).collect();
    // A data-sync server also learns that its commands are not of DM, in whatever version.
    let foreign = to.commands.iter().filter(|command| {
        matches!(command.kind, CommandKind::Unsupported { .. }) && !command.no_response
    });
    let unsupported = |of| Command::status(StatusCode::NOT_SUPPORTED, &to.header, Some(of));
    Outcome {
        reply: message(to, code, foreign.map(unsupported).collect()),
        failures,
        changed: Vec::new(),
        is_aborted: false,
    }
}

/// Why items failed. 215, 216 and the 507 of an Atomic only follow from another failure.
pub(super) fn failures(answers: &[Answer<'_>]) -> Vec<Failure> {
    let failure = |answer: &Answer<'_>| {
        let refusal = answer.verdict.as_ref().err().filter(|refusal| refusal.is_cause())?;
        // What is wrong with a value is in its data, and all else is about the target.
        let part = if refusal.code() == StatusCode::WRONG_FORMAT { Part::Data } else { Part::Name };
        let error = match answer.item {
            Some(item) => item.blame(part, refusal.told_of(item.target.as_deref())),
            None => answer.command.origin.locate(Part::Whole, refusal.told_of(None)),
        };
        Some(Failure {
            code: refusal.code(),
            command_name: answer.command.kind.name().into(),
            command_id: answer.command.id.clone(),
            atomic_id: answer.atomic.map(|atomic| atomic.id.clone()),
            cause: error.violations().first()?.clone(),
        })
    };
    answers.iter().filter_map(failure).collect()
}

/// Each URI once.
pub(super) fn distinct(mut uris: Vec<String>) -> Vec<String> {
    let mut seen = Lookup::new();
    uris.retain(|uri| seen.insert(uri.clone(), 0).is_none());
    uris
}
