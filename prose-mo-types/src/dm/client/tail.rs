//! Large objects outside a session, which are refused in all their chunks.

use alloc::format;
use alloc::string::String;

use super::editor::Lookup;
use super::refusal::Refusal;
use crate::dm::{Command, CommandKind, Item, Message, StatusCode};

/// The object whose last chunk is still to come. Nothing in that chunk says that it is only a part.
#[derive(Default)]
pub(super) struct Tail {
    session_id: String,
    target: Option<String>,
}

/// The items of one message that are last chunks, by their addresses.
pub(super) struct Chunks(Lookup);

impl Tail {
    /// Finds the last chunks in the message, and notes whether it leaves an object open.
    pub(super) fn follow(&mut self, message: &Message) -> Chunks {
        if self.session_id != message.header.session_id {
            *self = Self { session_id: message.header.session_id.clone(), target: None };
        }
        let mut last_chunks = Lookup::new();
        each_sent_item(&message.commands, &mut |item| {
            if item.more_data {
                self.target.clone_from(&item.target);
            } else if self.target.take_if(|target| item.target.as_ref() == Some(target)).is_some() {
                last_chunks.insert(format!("{item:p}"), 0);
            }
        });
        Chunks(last_chunks)
    }
}

impl Chunks {
    pub(super) fn refusal(&self, item: &Item) -> Option<Refusal> {
        let is_chunk =
            item.more_data || (!self.0.is_empty() && self.0.contains_key(&format!("{item:p}")));
        let cause = "only a session takes an object in chunks";
        is_chunk.then(|| Refusal::new(StatusCode::NOT_SUPPORTED, cause))
    }
}

fn each_sent_item(commands: &[Command], visit: &mut dyn FnMut(&Item)) {
    for command in commands {
        match &command.kind {
            CommandKind::Atomic(inner) | CommandKind::Sequence(inner) => {
                each_sent_item(inner, visit)
            }
            CommandKind::Add | CommandKind::Replace | CommandKind::Exec { .. } => {
                command.items.iter().for_each(&mut *visit)
            }
            _ => {}
        }
    }
}
