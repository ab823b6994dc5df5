//! The alerts that steer a session, and walks through commands.

use crate::dm::alert::{ABORT, NEXT_MESSAGE, NO_END_OF_DATA};
use crate::dm::{Command, CommandKind};

pub(super) fn is_alert(command: &Command, wanted: u16) -> bool {
    matches!(command.kind, CommandKind::Alert { code, .. } if code == wanted)
}

pub(super) fn is_reply(command: &Command) -> bool {
    matches!(command.kind, CommandKind::Status { .. } | CommandKind::Results(_))
}

/// Whether it is about the exchange of messages, and so may come between the chunks of an object.
pub(super) fn is_signal(command: &Command) -> bool {
    matches!(
        command.kind,
        CommandKind::Status { .. }
            | CommandKind::Alert { code: NEXT_MESSAGE | ABORT | NO_END_OF_DATA, .. }
    )
}

pub(super) fn inner_mut(command: &mut Command) -> &mut [Command] {
    match &mut command.kind {
        CommandKind::Atomic(inner) | CommandKind::Sequence(inner) => inner,
        _ => &mut [],
    }
}

/// The commands and those inside them, in the order in which they are written.
pub(super) fn all(commands: &[Command]) -> impl Iterator<Item = &Command> {
    let mut levels = alloc::vec![commands.iter()];
    core::iter::from_fn(move || {
        loop {
            if let Some(command) = levels.last_mut()?.next() {
                levels.push(command.kind.commands().iter());
                return Some(command);
            }
            levels.pop();
        }
    })
}

/// The command and those inside it.
pub(super) fn family(command: &Command) -> impl Iterator<Item = &Command> {
    all(core::slice::from_ref(command))
}
