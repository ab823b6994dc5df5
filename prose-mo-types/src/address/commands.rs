//! The commands that carry a value.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::place::Place;
use crate::dm::{Command, CommandKind, Item, Planner, subtree_item, value_item};
use crate::error::{Error, ErrorKind};
use crate::glue::Data;
use crate::reflect::names_in;
use crate::schema::{Access, Def, Peer, Presence};
use crate::text::uri;
use crate::tree::Cursor;
use crate::value::Format;

/// One command whose item is the value, or a subtree as TNDS.
pub(super) fn carrying(
    kind: CommandKind,
    place: &Place,
    data: &dyn Data,
) -> Result<Command, Error> {
    let item = place.with_top(data, Presence::Checked, |top| match top.cursor() {
        node if node.format() == Format::Node => subtree_item(node, place.uri()),
        leaf => top.walk(&mut ()).map(|()| value_item(leaf, place.uri())),
    })?;
    Ok(Command::new(kind, vec![item]))
}

/// A subtree is added as a plan would add it to a device that has only its parent.
pub(super) fn add(place: &Place, data: &dyn Data, grants_all: bool) -> Result<Command, Error> {
    if !is_interior(place, data) {
        return carrying(CommandKind::Add, place, data);
    }
    place.with_top(data, Presence::Checked, |top| top.walk(&mut ()))?;
    let mut after = place.tree();
    place.set(&mut after, data)?;
    let mut before = after.clone();
    before.remove(place.uri());
    let plan = Planner::new().grant_all(grants_all).change(&before, &after)?;
    for node in &plan.left_out {
        if after.def_at(&names_in(node.uri())?).is_none_or(takes_values) {
            return Err(Error::new(ErrorKind::Access, node.message().into()).within(node.uri()));
        }
    }
    as_one(plan.commands, place)
}

/// Whether a server may give a value to the node or to one below it. If not, it is the device's own.
fn takes_values(def: &Def<'_>) -> bool {
    def.access.contains(Access::ADD)
        || def.access.contains(Access::REPLACE)
        || (!def.is_open() && def.children.iter().any(|child| takes_values(child)))
}

pub(super) fn replace(place: &Place, data: &dyn Data, grants_all: bool) -> Result<Command, Error> {
    let is_windows = place.defs().any(|def| def.peer == Peer::Windows);
    if !(is_windows && is_interior(place, data)) {
        return carrying(CommandKind::Replace, place, data);
    }
    let mut leaves = Leaves { grants_all, commands: Vec::new(), needs_atomic: false };
    let access = place.defs().fold(Access::ALL, |above, def| def.access_under(above));
    place.with_top(data, Presence::Checked, |top| {
        top.walk(&mut ()).map(|()| leaves.gather(top.cursor(), access, place.uri()))
    })?;
    if leaves.needs_atomic {
        return Ok(Command::new(CommandKind::Atomic(leaves.commands), Vec::new()));
    }
    as_one(leaves.commands, place)
}

/// What stands for the Replace of a subtree on Windows, which has no TNDS.
struct Leaves {
    grants_all: bool,
    commands: Vec<Command>,
    needs_atomic: bool,
}

impl Leaves {
    fn gather(&mut self, node: Cursor<'_>, access: Access, uri: &str) {
        for (_, child) in node.children() {
            let (access, mut uri) = (child.def.access_under(access), String::from(uri));
            uri::push_segment(&mut uri, child.name);
            let kind = match child.format() {
                Format::Node => {
                    self.gather(child, access, &uri);
                    continue;
                }
                _ if self.grants_all || access.contains(Access::REPLACE) => CommandKind::Replace,
                _ if access.contains(Access::ADD) => CommandKind::Add,
                _ => continue,
            };
            self.needs_atomic |= child.def.needs_atomic || node.def.needs_atomic;
            self.commands.push(Command::new(kind, vec![value_item(child, &uri)]));
        }
    }
}

fn is_interior(place: &Place, data: &dyn Data) -> bool {
    place.def().format.unwrap_or_else(|| data.mo_format()) == Format::Node
}

fn as_one(commands: Vec<Command>, place: &Place) -> Result<Command, Error> {
    match <[_; 1]>::try_from(commands) {
        Ok([only]) => Ok(only),
        Err(none) if none.is_empty() => {
            let expected = "a node that a server may write";
            Err(Error::expected(ErrorKind::Access, expected, "none").within(place.uri()))
        }
        Err(several) => Ok(Command::new(CommandKind::Sequence(several), Vec::new())),
    }
}

/// A command with only a target.
pub(super) fn bare(kind: CommandKind, target: &str) -> Command {
    Command::new(kind, vec![Item::new(target)])
}
