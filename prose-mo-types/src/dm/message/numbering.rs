//! Ids for the commands that have none.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::{Command, CommandKind};

pub(super) fn number(commands: &mut [Command]) {
    let mut count = 0;
    each(commands, &mut |_| count += 1);
    // There are never more ids than commands, so twice as many numbers have a free one for each.
    let mut is_taken: Vec<bool> = alloc::vec![false; 2 * count + 1];
    each(commands, &mut |command| {
        if let Some(taken) = command.id.parse().ok().and_then(|id: usize| is_taken.get_mut(id)) {
            *taken = true;
        }
    });
    let mut spare = (count + 1..is_taken.len()).filter(|&id| !is_taken[id]);
    let mut position = 0;
    each(commands, &mut |command| {
        position += 1;
        if command.id.is_empty() {
            let id = if is_taken[position] { spare.next() } else { None };
            command.id = id.unwrap_or(position).to_string();
        }
    });
}

fn each(commands: &mut [Command], visit: &mut dyn FnMut(&mut Command)) {
    for command in commands {
        visit(command);
        if let CommandKind::Atomic(inner) | CommandKind::Sequence(inner) = &mut command.kind {
            each(inner, visit);
        }
    }
}
