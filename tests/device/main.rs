//! The device's side of commands, on schemas that are loaded at run time.
//!
//! A folder in `cases` has a DDF, a state and a message; where it lacks one of the first two,
//! `box.xml` or `box.json` stands in.

#[path = "../support/mod.rs"]
mod support;

mod made;
mod meta;
mod partial;
mod properties;
mod random;
mod subtrees;
mod windows;

use prose_mo::dm::{
    Acl, Client, Command, CommandKind, Data, DeviceTree, Header, Item, Message, Outcome,
};
use prose_mo::{Format, Partial, ReadOptions, Schema};
use serde_json::{Value, json};

struct Device {
    case: &'static str,
    tree: Partial,
    client: Client<'static>,
    outcome: Option<Outcome>,
}

fn file(case: &str, name: &str, otherwise: &str) -> String {
    let own = format!("tests/device/cases/{case}/{name}");
    if support::repository(&own).exists() { own } else { format!("tests/device/cases/{otherwise}") }
}

fn schema(case: &str) -> Schema {
    support::schema_at(file(case, "ddf.xml", "box.xml"))
}

impl Device {
    fn of(case: &'static str) -> Self {
        let state = support::read(&file(case, "state.json", "box.json"));
        Self::holding(case, serde_json::from_str(&state).unwrap())
    }

    fn holding(case: &'static str, state: Value) -> Self {
        let options = ReadOptions::new().complete(true);
        Self::on(case, Partial::from_json_with(&schema(case), state.to_string(), &options).unwrap())
    }

    fn on(case: &'static str, tree: Partial) -> Self {
        Self { case, tree, client: Client::for_server("srv"), outcome: None }
    }

    fn with(self, configure: impl FnOnce(Client<'static>) -> Client<'static>) -> Self {
        Self { client: configure(self.client), ..self }
    }

    /// The codes for one of the case's messages.
    fn play(&mut self, name: &str) -> Vec<u16> {
        self.apply(&Message::read(support::read(&file(self.case, name, name))).unwrap())
    }

    fn send(&mut self, commands: impl Into<Vec<Command>>) -> Vec<u16> {
        self.apply(&Message::new(Header::new("srv", "dev"), commands.into()))
    }

    fn apply(&mut self, message: &Message) -> Vec<u16> {
        let mut tree = DeviceTree::new(Acl::open()).with_partial(&mut self.tree);
        let outcome = self.outcome.insert(self.client.apply_to(&mut tree, message));
        outcome.reply.statuses().skip(1).map(|(code, _)| code.0).collect()
    }

    fn outcome(&self) -> &Outcome {
        self.outcome.as_ref().unwrap()
    }

    /// The texts of the last results.
    fn results(&self) -> Vec<&str> {
        let items = self.outcome().reply.commands.iter().flat_map(|command| &command.items);
        items.map(|item| if let Data::Text(text) = &item.data { text } else { "" }).collect()
    }

    /// Writing also checks that the tree is still valid.
    fn state(&self) -> Value {
        serde_json::to_value(&self.tree).unwrap()
    }
}

fn bare(kind: CommandKind, uri: &str) -> Command {
    Command::new(kind, vec![Item::new(uri)])
}

fn get(uri: &str) -> Command {
    bare(CommandKind::Get, uri)
}

fn delete(uri: &str) -> Command {
    bare(CommandKind::Delete, uri)
}

fn add(uri: &str, format: Format, text: &str) -> Command {
    Command::new(CommandKind::Add, vec![Item::with_text(uri, format, text)])
}

fn replace(uri: &str, format: Format, text: &str) -> Command {
    Command::new(CommandKind::Replace, vec![Item::with_text(uri, format, text)])
}

/// A command with the tree of this JSON as TNDS.
fn with_tnds(kind: CommandKind, uri: &str, tree: Value) -> Command {
    let document: prose_mo::Document<prose_mo::AnyNode> = serde_json::from_value(tree).unwrap();
    Command::new(kind, vec![Item::with_document(uri, &document).unwrap()])
}
