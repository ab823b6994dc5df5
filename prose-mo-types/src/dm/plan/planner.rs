use alloc::format;
use alloc::vec::Vec;

use super::walk::{Before, Knowledge, PlanStyle, Settings, Walk};
use crate::dm::Command;
use crate::document::Top;
use crate::reflect::to_uri;
use crate::schema::Presence;
use crate::text::Quoted;
use crate::{Document, Error, ErrorKind, Node, Partial, Peer, Violation};

/// Makes the commands that give a device some nodes.
///
/// Each command is one that its node's `AccessType` lists, and a node that no server may write is
/// [left out](Plan::left_out). A DDF that has writable nodes and lists Add nowhere, as is usual for
/// 3GPP, is taken to allow Add and Delete too. Commands that depend on their order are in a Sequence,
/// and those of an `AtomicRequired` subtree in an Atomic. Changes of ACL come last, so that they
/// cannot lock the others out.
///
/// It is an error if the whole URI of a top node is not known.
///
/// ```
/// use prose_mo_types::dm::{CommandKind, Planner};
/// use prose_mo_types::{AnyNode, Partial, Schema};
///
/// let mut wanted = Partial::new(&Schema::of::<AnyNode>());
/// wanted.set("./Acme/Mode", "eco")?;
/// let plan = Planner::new().send(&wanted)?;
/// assert_eq!(plan.commands[0].kind, CommandKind::Add);
/// assert_eq!(plan.commands[0].items[0].target.as_deref(), Some("./Acme/Mode"));
/// # Ok::<(), prose_mo_types::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Planner {
    settings: Settings,
}

/// What a [`Planner`] makes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The commands, for [`Message::new`](crate::dm::Message::new).
    pub commands: Vec<Command>,
    /// Each node for which the DDF allows no command that would do, with the reason.
    pub left_out: Vec<Violation>,
}

impl Planner {
    /// A planner that does what the DDF implies.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how a new subtree is sent. The default is leaf by leaf for Windows, and else as TNDS.
    #[must_use]
    pub fn style(mut self, style: PlanStyle) -> Self {
        self.settings.style = Some(style);
        self
    }

    /// Plans for this kind of device, whatever the DDF implies.
    #[must_use]
    pub fn peer(mut self, peer: Peer) -> Self {
        self.settings.peer = Some(peer);
        self
    }

    /// Uses any command on any node, for a device that grants more than its DDF says.
    #[must_use]
    pub fn grant_all(mut self, grant: bool) -> Self {
        self.settings.grants_all = grant;
        self
    }

    /// Puts all commands in one Atomic.
    #[must_use]
    pub fn atomic(mut self, atomic: bool) -> Self {
        self.settings.is_atomic = atomic;
        self
    }

    /// Sends every leaf of `wanted`, also one that holds its default, to a device of which nothing is
    /// known. Where a leaf allows both, it is added if it is in an entry, and else replaced.
    pub fn send(&self, wanted: &Partial) -> Result<Plan, Error> {
        self.update(&Partial::new(wanted.schema()), wanted)
    }

    /// Sends the leaves of `wanted` that differ from what is `known` of the device. Nothing is
    /// deleted, so the device ends up with the [merge](Partial::merge) of the two.
    ///
    /// A node that `known` lacks is taken to be absent if `known` was read as
    /// [complete](crate::ReadOptions::complete), and is else sent as by [`send`](Self::send).
    pub fn update(&self, known: &Partial, wanted: &Partial) -> Result<Plan, Error> {
        let is_whole =
            known.views().next().is_some_and(|top| top.envelope.presence == Presence::Checked);
        self.between(known, wanted, if is_whole { Knowledge::Whole } else { Knowledge::Part })
    }

    /// Turns a device that has exactly `old` into one that has `new`, deleting what `new` lacks.
    ///
    /// The order of entries, which a DM tree does not have, and properties other than ACL and Title,
    /// which are the device's, are not compared. It is an error if `new` lacks a top node of `old`, if
    /// a permanent node would be deleted, or if their unknown nodes differ.
    pub fn change(&self, old: &Partial, new: &Partial) -> Result<Plan, Error> {
        for top in old.views() {
            if let Some(other) =
                new.views().next().filter(|_| new.cursor(&top.location()).is_none())
            {
                return Err(elsewhere(top, other));
            }
        }
        self.between(old, new, Knowledge::Exact)
    }

    fn between(&self, old: &Partial, new: &Partial, knowledge: Knowledge) -> Result<Plan, Error> {
        let mut walk = Walk::new(self.settings, knowledge);
        for top in new.views() {
            let before = old.cursor(&top.location()).map_or(knowledge.of_missing(), Before::Known);
            walk.top(before, top, new.schema().peer_of(top.def))?;
        }
        let (commands, left_out) = walk.finish();
        Ok(Plan { commands, left_out })
    }
}

/// The Delete, Replace and Add commands that turn `old` into `new`, for [`Message::new`](crate::dm::Message::new).
///
/// This is [`Planner::change`] for two documents, which also tells what no server may write and is
/// therefore left out.
pub fn plan<T: Node>(
    old: &Document<T>,
    new: &Document<T>,
    style: PlanStyle,
) -> Result<Vec<Command>, Error> {
    between_documents(old.view(), new.view(), style)
}

fn between_documents(old: Top<'_>, new: Top<'_>, style: PlanStyle) -> Result<Vec<Command>, Error> {
    old.walk(&mut ())?;
    if old.location() != new.location() {
        return Err(elsewhere(old, new));
    }
    let mut walk = Walk::new(Planner::new().style(style).settings, Knowledge::Exact);
    walk.top(Before::Known(old.cursor()), new, new.def.peer)?;
    Ok(walk.finish().0)
}

fn elsewhere(old: Top<'_>, new: Top<'_>) -> Error {
    let [old, new] = [old, new].map(|top| to_uri(&top.location()));
    Error::expected(ErrorKind::Name, format!("both documents at {}", Quoted(&old)), Quoted(&new))
}
