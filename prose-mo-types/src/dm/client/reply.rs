//! From the answers to a message to its reply.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::editor::Lookup;
use super::effects::NEXT_MESSAGE;
use super::flow::Answer;
use super::outcome::Failure;
use super::refusal::Refusal;
use crate::dm::{Command, CommandKind, Data, Header, Item, Message, Reference, StatusCode};

/// The statuses and results, without ids.
pub(super) fn commands(header: &Header, answers: Vec<Answer<'_>>) -> Vec<Command> {
    let mut commands = Vec::new();
    for answer in answers {
        let (command, mut status) = (answer.command, status(header, &answer));
        let mut items = answer.verdict.unwrap_or_default();
        if !matches!(command.kind, CommandKind::Get) {
            status.items = core::mem::take(&mut items);
        }
        commands.extend((!command.no_response).then_some(status));
        if !items.is_empty() {
            commands.push(Command::new(results(header, command), items));
        }
    }
    commands
}

fn status(header: &Header, answer: &Answer<'_>) -> Command {
    let mut status = Command::status(answer.code(), header, Some(answer.command));
    if let (CommandKind::Status { of, .. }, Some(item)) = (&mut status.kind, answer.item) {
        (of.targets, of.sources) =
            (item.target.iter().cloned().collect(), item.source.iter().cloned().collect());
    }
    status
}

fn results(header: &Header, get: &Command) -> CommandKind {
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

/// Fails each Get that has a result larger than the server's `MaxObjSize`.
pub(super) fn bound_objects(most: Option<u64>, answers: &mut [Answer<'_>]) {
    let Some(most) = most else { return };
    let size = |item: &Item| match &item.data {
        Data::None => 0,
        Data::Text(text) => text.len(),
        Data::Bytes(bytes) => bytes.len(),
        Data::Tnds(tnds) => tnds.to_xml().map_or(0, |xml| xml.len()),
    };
    for answer in answers {
        if let (CommandKind::Get, Ok(items)) = (&answer.command.kind, &answer.verdict)
            && items.iter().any(|item| size(item) as u64 > most)
        {
            let cause = "a result is larger than the server's MaxObjSize";
            answer.verdict = Err(Refusal::new(StatusCode::TOO_LARGE, cause));
        }
    }
}

/// Fails each Get whose results do not fit within the server's `MaxMsgSize` beside those before it.
pub(super) fn fit(to: &Message, answers: &mut [Answer<'_>]) {
    let Some(most) = to.header.meta.max_message_size else { return };
    // No id is longer than this one.
    let id = alloc::format!("{}", 2 * answers.len() + 1);
    let size = |mut reply: Message| {
        reply.commands.iter_mut().for_each(|command| command.id.clone_from(&id));
        reply.to_xml().map_or(0, |text| text.len() as u64)
    };
    let wanted = answers.iter().filter(|answer| !answer.command.no_response);
    let statuses = wanted.map(|answer| status(&to.header, answer)).collect();
    let mut total = size(message(to, StatusCode::OK, statuses));
    // Results are measured without the header, which may be large.
    let alone = |commands| size(Message::new(Header::new("", ""), commands));
    let (frame, mut refused) = (alone(Vec::new()), Vec::new());
    for (index, answer) in answers.iter().enumerate() {
        if let Ok(items) = &answer.verdict
            && !items.is_empty()
        {
            let own = Command::new(results(&to.header, answer.command), items.clone());
            let grown = total + alone(vec![own]).saturating_sub(frame);
            match grown > most && matches!(answer.command.kind, CommandKind::Get) {
                true => refused.push(index),
                false => total = grown,
            }
        }
    }
    for index in refused {
        let cause = "the results do not fit within the server's MaxMsgSize";
        answers[index].verdict = Err(Refusal::new(StatusCode::TOO_LARGE, cause));
    }
}

/// Why items failed. 215, 216 and the 507 of an Atomic only follow from another failure.
pub(super) fn failures(answers: &[Answer<'_>]) -> Vec<Failure> {
    let failure = |answer: &Answer<'_>| {
        let refusal = answer.verdict.as_ref().err().filter(|refusal| refusal.is_cause())?;
        let target = answer.item.and_then(|item| item.target.as_deref()).unwrap_or_default();
        let error = refusal.at(target);
        Some(Failure {
            code: refusal.code,
            command_name: name_of(answer.command),
            command_id: answer.command.id.clone(),
            atomic_id: answer.atomic.map(|atomic| atomic.id.clone()),
            cause: error.violations().first()?.clone(),
        })
    };
    answers.iter().filter_map(failure).collect()
}

fn name_of(command: &Command) -> String {
    match Command::status(StatusCode::OK, &Header::new("", ""), Some(command)).kind {
        CommandKind::Status { of, .. } => of.command_name,
        _ => String::new(),
    }
}

/// Each URI once.
pub(super) fn distinct(mut uris: Vec<String>) -> Vec<String> {
    let mut seen = Lookup::new();
    uris.retain(|uri| seen.insert(uri.clone(), 0).is_none());
    uris
}
