//! A message as one line for each command or status, or for each of its items.

use prose_mo_types::dm::{
    AdmxValue, Command, CommandKind, Data, Header, Item, Meta, Reference, Script, Tnds,
};
use prose_mo_types::{AnyNode, Format, Partial, ReadOptions};

use crate::failure::Failure;
use crate::list::{self, MASK, is_secret};
use crate::messages::printable;

pub fn lines(script: &Script) -> Result<String, Failure> {
    let mut out = String::new();
    if let Some(header) = &script.header {
        push_line(&mut out, 0, &describe_header(header, script.is_final));
    }
    script.commands.iter().try_for_each(|command| push_command(&mut out, 0, command, None))?;
    Ok(out)
}

fn push_line(out: &mut String, depth: usize, line: &str) {
    out.extend([&"  ".repeat(depth), &printable(line), "\n"]);
}

/// `format` is the one that the commands around state.
fn push_command(
    out: &mut String,
    depth: usize,
    command: &Command,
    format: Option<Format>,
) -> Result<(), Failure> {
    let (heading, format) = (heading(command), command.meta.format.or(format));
    if command.items.is_empty() {
        push_line(out, depth, &heading);
    }
    for item in &command.items {
        push_line(out, depth, &format!("{heading}{}", describe_item(item, format)));
        if let Data::Tnds(tnds) = &item.data {
            nodes(tnds)?.lines().for_each(|line| push_line(out, depth + 1, line));
        }
    }
    let mut inner = command.kind.commands().iter();
    inner.try_for_each(|command| push_command(out, depth + 1, command, format))
}

fn describe_header(header: &Header, is_final: bool) -> String {
    let Header { session_id, message_id, source, target, .. } = header;
    let mut line =
        format!("SyncHdr: session {session_id}, message {message_id}, from {source} to {target}");
    line.extend(header.response_uri.iter().map(|uri| format!(", answer to {uri}")));
    line.extend(header.credentials.iter().map(|own| format!(", credentials{}", masked(&own.meta))));
    line.extend(header.meta.max_message_size.map(|size| format!(", MaxMsgSize {size}")));
    line.extend(header.meta.max_object_size.map(|size| format!(", MaxObjSize {size}")));
    line + if is_final { ", final" } else { "" }
}

/// The scheme of credentials or of a challenge.
fn masked(meta: &Meta) -> String {
    format!("{} {MASK}", spaced(meta.type_name.as_deref().unwrap_or_default()))
}

fn heading(command: &Command) -> String {
    let own = format!("{}{}", command.kind.name(), spaced(&command.id));
    match &command.kind {
        CommandKind::Status { code, of, challenge, .. } => {
            let challenge = challenge.as_ref().map(|meta| format!(", challenge{}", masked(meta)));
            let meaning = spaced(code.name().unwrap_or_default());
            format!("{own} for {}: {code}{meaning}{}", answered(of), challenge.unwrap_or_default())
        }
        CommandKind::Results(of) => format!("{own} for {}:", answered(of)),
        CommandKind::Alert { code, .. } => format!("{own}: {code}{}", spaced(alert_name(*code))),
        _ => own,
    }
}

fn answered(of: &Reference) -> String {
    let name = if of.command_name.is_empty() { "command" } else { &of.command_name };
    let mut text = format!("{name}{}", spaced(&of.command_id));
    text.extend(of.message_id.map(|id| format!(" of message {id}")));
    if of.command_name != "SyncHdr" {
        text.extend(of.targets.iter().chain(&of.sources).map(|uri| format!(", {uri}")));
    }
    text
}

fn describe_item(item: &Item, format: Option<Format>) -> String {
    let uri = item.target.as_deref().or(item.source.as_deref()).unwrap_or_default();
    let mut text = match (&item.target, &item.source) {
        (Some(_), Some(source)) => format!(" {uri} from {source}"),
        _ => spaced(uri),
    };
    let format = item.meta.format.or(format);
    let type_name = item.meta.type_name.as_deref().filter(|&name| name != "text/plain");
    let labels = Vec::from_iter(format.map(Format::name).into_iter().chain(type_name));
    if !labels.is_empty() {
        text += &format!(" ({})", labels.join(", "));
    }
    let name = uri.rsplit('/').next().unwrap_or_default();
    let hides = is_secret(name, format.unwrap_or(Format::Chr));
    text += &match (&item.data, format) {
        (Data::Text(value), _) if hides && value.parse::<AdmxValue>().is_err() => {
            format!(" = {MASK}")
        }
        (Data::Text(value), Some(Format::Int | Format::Bool | Format::Float)) => {
            format!(" = {}", value.trim())
        }
        (Data::Text(value), _) => format!(" = {value:?}"),
        (Data::Bytes(bytes), _) => format!(" = {} bytes", bytes.len()),
        _ => String::new(),
    };
    text + if item.more_data { ", to be continued" } else { "" }
}

/// A tree with several top nodes is no document, and is not spelt out.
fn nodes(tnds: &Tnds) -> Result<String, Failure> {
    let document = tnds.to_document::<AnyNode>(&ReadOptions::new());
    match document.and_then(|document| Partial::from_document(&document)) {
        Ok(tree) => list::masked_lines(&tree),
        Err(_) => Ok("…".into()),
    }
}

fn spaced(word: &str) -> String {
    if word.is_empty() { String::new() } else { format!(" {word}") }
}

fn alert_name(code: u16) -> &'static str {
    match code {
        1100 => "display",
        1101 => "confirmation",
        1102 => "text input",
        1103 => "single choice",
        1104 => "multiple choice",
        1200 => "server-initiated session",
        1201 => "client-initiated session",
        1222 => "next message",
        1223 => "session abort",
        1224 => "client event",
        1225 => "no end of data",
        1226 => "generic alert",
        _ => "",
    }
}
