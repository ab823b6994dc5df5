//! Sessions: each side against fixed messages, and the two against each other.

#[path = "../support/mod.rs"]
mod support;

mod authentication;
mod device;
mod exchange;
mod properties;
mod server;
mod splitting;
mod written;

mod accounts {
    prose_mo_derive::ddf!("tests/device/cases/default-value/ddf.xml");
}
mod boxed {
    prose_mo_derive::ddf!("tests/device/cases/box.xml");
}

use prose_mo::dm::session::{
    Answer, DeviceSession, Encoding, Ending, Event, ServerSession, SessionOptions,
};
use prose_mo::dm::{
    Acl, Client, Command, CommandKind, Data, DevInfo, DeviceTree, Header, Item, Message, StatusCode,
};
use prose_mo::{Document, Format, Limits, Node};
use serde_json::{Value, json};
use support::assert_has;

const ENCODINGS: [Encoding; 2] = [Encoding::Xml, Encoding::Wbxml];

fn from_json<T: Node>(json: Value) -> Document<T> {
    serde_json::from_value(json).unwrap()
}

fn to_json<T: Node>(document: &Document<T>) -> Value {
    serde_json::to_value(document).unwrap()
}

fn a_box() -> Document<boxed::Root> {
    from_json(json!({"Box": {"Label": "old", "Port": 1, "Ext": {}, "Sub": {"A": "a"}}}))
}

fn label(document: &Document<boxed::Root>) -> String {
    to_json(document)["Box"]["Label"].as_str().unwrap().to_owned()
}

fn tree<T: Node>(document: &mut Document<T>) -> DeviceTree<'_> {
    DeviceTree::new(Acl::open()).with(document).with_dev_info("dev", &DevInfo::new("A", "B", "en"))
}

fn device<T: Node>(document: &mut Document<T>, options: SessionOptions) -> DeviceSession<'static> {
    let client = Client::for_server("srv").grant_all(true);
    DeviceSession::new(client, &mut tree(document), Header::new("dev", "srv"), options)
}

fn server(options: SessionOptions) -> ServerSession {
    ServerSession::new("srv", options)
}

fn sized(bytes: u64) -> SessionOptions {
    SessionOptions::new().max_message_size(bytes)
}

fn get(uri: &str) -> Command {
    Command::new(CommandKind::Get, vec![Item::new(uri)])
}

fn set(kind: CommandKind, uri: &str, text: &str) -> Command {
    Command::new(kind, vec![Item::with_text(uri, Format::Chr, text)])
}

fn set_label(text: &str) -> Command {
    set(CommandKind::Replace, "./Box/Label", text)
}

fn answers(events: &[Event]) -> Vec<&Answer> {
    let answers = events.iter().filter_map(|event| match event {
        Event::Answered(answer) => Some(&**answer),
        _ => None,
    });
    answers.collect()
}

fn statuses(events: &[Event]) -> Vec<Option<u16>> {
    answers(events).iter().map(|answer| answer.status().map(|code| code.0)).collect()
}
