//! Schemas at run time, partial trees and plans.

#[path = "../support/mod.rs"]
mod support;

mod corpus;
mod learning;
mod partial;
mod plans;
mod schema;

mod managed {
    prose_mo_derive::ddf!("tests/schemas/managed.xml");
}

use prose_mo::dm::{Acl, Client, Command, CommandKind, DeviceTree, Header, Message, Outcome};
use prose_mo::{Partial, Schema};

/// `./Vendor/Box`, from the DDF at run time.
fn the_box() -> Schema {
    support::schema_at("tests/schemas/managed.xml")
}

fn json(schema: &Schema, json: serde_json::Value) -> Partial {
    Partial::from_json(schema, json.to_string()).unwrap()
}

/// The commands in a line, such as `Sequence(Add ./A, Replace ./A/B)`.
fn outline(commands: &[Command]) -> String {
    let one = |command: &Command| match &command.kind {
        CommandKind::Atomic(inner) => format!("Atomic({})", outline(inner)),
        CommandKind::Sequence(inner) => format!("Sequence({})", outline(inner)),
        kind => format!("{kind:?} {}", command.items[0].target.as_ref().unwrap()),
    };
    Vec::from_iter(commands.iter().map(one)).join(", ")
}

fn flat(commands: &[Command]) -> Vec<&Command> {
    let groups = commands.iter().map(|command| match &command.kind {
        CommandKind::Atomic(inner) | CommandKind::Sequence(inner) => flat(inner),
        _ => vec![command],
    });
    groups.flatten().collect()
}

/// Runs the commands on a device that holds to its DDF, as they come off the wire.
fn run(device: &mut Partial, commands: Vec<Command>) -> Outcome {
    let sent = Message::new(Header::new("server", "device"), commands).to_wbxml().unwrap();
    let mut tree = DeviceTree::new(Acl::open()).with_partial(device);
    Client::for_server("server").apply_to(&mut tree, &Message::read(sent).unwrap())
}

fn refusals(outcome: &Outcome) -> Vec<String> {
    outcome
        .failures
        .iter()
        .map(|failure| format!("{} {}", failure.code(), failure.cause()))
        .collect()
}
