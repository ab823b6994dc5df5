//! The prelude, and typed addresses.

#[path = "../support/mod.rs"]
mod support;

mod commands;
mod lists;
mod paths;
mod reading;
mod setting;

macro_rules! modules {
    ($($name:ident = $ddf:tt,)*) => {$(mod $name { prose_mo_derive::ddf!($ddf); })*};
}

modules! {
    managed = "tests/schemas/managed.xml",
    names = "tests/cases/names.xml",
    net = "tests/cases/plan/net.xml",
    shapes = "tests/cases/shapes.xml",
    shield = "tests/cases/plan/shield.xml",
    tools = "tests/typed/tools.xml",
    windows = "tests/schemas/windows.xml",
}

use prose_mo::dm::{Acl, Client, Command, DeviceTree, Header, Message};
use prose_mo::{Node, Partial, Schema};

fn tree<T: Node>(json: serde_json::Value) -> Partial {
    Partial::from_json(&Schema::of::<T>(), json.to_string()).unwrap()
}

/// The reply of a device that holds to its DDF. Both messages have been on the wire.
fn reply(device: &mut Partial, commands: impl Into<Vec<Command>>) -> Message {
    let sent = Message::new(Header::new("server", "device"), commands.into()).to_xml().unwrap();
    let mut tree = DeviceTree::new(Acl::open()).with_partial(device);
    let outcome = Client::for_server("server").apply_to(&mut tree, &Message::read(sent).unwrap());
    Message::read(outcome.reply.to_xml().unwrap()).unwrap()
}

#[track_caller]
fn run(device: &mut Partial, commands: impl Into<Vec<Command>>) {
    let reply = reply(device, commands);
    assert!(reply.statuses().all(|(code, _)| code.is_success()), "{reply:?}");
}

fn server(host: &str) -> managed::servers::Entry {
    managed::servers::Entry::new(host.into())
}
