//! OMA DM on `tests/schemas/managed.xml`.

mod access;
mod commands;
mod flow;
mod messages;
mod properties;
mod reply;
mod tree;

use prose_mo::dm::{Acl, Client, Command, CommandKind, Data, Header, Item, Message, Outcome};
use prose_mo::{AnyNode, Document, Format};
use serde_json::{Value, json};

use crate::{from_json, managed};

type Device = Document<managed::Root>;

const BOX: &str = "./Vendor/Box";

fn state() -> Value {
    json!({"Box": {
        "Serial": "S1", "Label": "old", "Secret": "hush", "Reboot": {}, "Fixed": {"Level": 1},
        "Servers": {"a": {"Host": "a.example", "Port": 1}},
    }})
}

fn device() -> Device {
    from_json(state())
}

fn uri(path: &str) -> String {
    if path.is_empty() || path.starts_with('?') {
        format!("{BOX}{path}")
    } else {
        format!("{BOX}/{path}")
    }
}

fn command(kind: CommandKind, item: Item) -> Command {
    Command::new(kind, vec![item])
}

fn get(path: &str) -> Command {
    command(CommandKind::Get, Item::new(uri(path)))
}

fn delete(path: &str) -> Command {
    command(CommandKind::Delete, Item::new(uri(path)))
}

fn exec(path: &str) -> Command {
    command(CommandKind::Exec { correlator: None }, Item::new(uri(path)))
}

fn add(path: &str, format: Format, text: &str) -> Command {
    command(CommandKind::Add, Item::with_text(uri(path), format, text))
}

fn replace(path: &str, format: Format, text: &str) -> Command {
    command(CommandKind::Replace, Item::with_text(uri(path), format, text))
}

/// A command that carries the tree of this JSON as TNDS.
fn with_tnds(kind: CommandKind, path: &str, tree: Value) -> Command {
    command(kind, Item::with_document(uri(path), &from_json::<AnyNode>(tree)).unwrap())
}

fn atomic(commands: Vec<Command>) -> Command {
    Command::new(CommandKind::Atomic(commands), Vec::new())
}

fn sequence(commands: Vec<Command>) -> Command {
    Command::new(CommandKind::Sequence(commands), Vec::new())
}

fn message(commands: Vec<Command>) -> Message {
    Message::new(Header::new("server", "device"), commands)
}

fn client() -> Client<'static> {
    Client::new("me", Acl::open())
}

/// Runs the commands after a trip through XML.
fn run(mut client: Client<'_>, device: &mut Device, commands: Vec<Command>) -> Outcome {
    let outcome =
        client.apply(device, &Message::read(message(commands).to_xml().unwrap()).unwrap());
    device.validate().unwrap();
    outcome
}

/// Without that of the header.
fn codes(outcome: &Outcome) -> Vec<u16> {
    outcome.reply.statuses().skip(1).map(|(code, _)| code.0).collect()
}

fn results(outcome: &Outcome) -> Vec<&Item> {
    outcome.reply.commands.iter().flat_map(|command| &command.items).collect()
}

fn text(item: &Item) -> &str {
    if let Data::Text(text) = &item.data { text } else { "" }
}
