//! Commands on a device's documents.

mod allowance;
mod branches;
mod content;
mod device_tree;
mod editor;
mod effects;
mod flow;
mod gaps;
mod get;
mod hooks;
mod made;
mod merge;
mod outcome;
mod property;
mod refusal;
mod reply;
mod rights;
mod run;
mod sent;
mod sizes;
mod stamps;
mod subtree;
mod tail;
mod target;
mod unfinished;
mod update;
mod windows;

use alloc::boxed::Box;
use alloc::string::String;
use core::cell::Cell;
use core::fmt;

use super::acl::Server;
use super::{Acl, Item, Message, StatusCode};
use crate::text::uri;
use crate::{Document, Limits, Node, Peer};
pub use device_tree::DeviceTree;
use flow::Flow;
use hooks::Hooks;
pub use hooks::{Execution, Prompt, PromptKind, Response};
pub use outcome::{Failure, Outcome};
use rights::Rights;
use run::Run;
use tail::Tail;
pub(super) use unfinished::Unfinished;

/// The device's side of commands: it applies one server's messages to documents.
///
/// A document is at its [`node_uri`](Document::node_uri), so name the top node if its DDF does not. Each item
/// has a status of its own, and one that fails changes nothing. A document that was valid is valid
/// after any message: an entry may be built leaf by leaf, but the commands that have left a node
/// incomplete at the end of their Atomic, or of the message, are undone with 405.
///
/// The time for a command does not depend on the size of the document, but only on what it touches.
pub struct Client<'h> {
    rights: Rights,
    inherited: Acl,
    pub(super) limits: Limits,
    longest_uri: usize,
    peer: Option<Peer>,
    hooks: Hooks<'h>,
    tail: Tail,
}

impl<'h> Client<'h> {
    /// `server` is the identifier that the caller has authenticated; any `=`, `&`, `*`, `+` or white
    /// space in it is percent-encoded in ACLs. `inherited` is the ACL above the top node of a
    /// document that is given to [`apply`](Self::apply).
    pub fn new(server: &str, inherited: Acl) -> Self {
        Self {
            rights: Rights { server: Server::new(server), grants_all: false, work: Cell::new(0) },
            inherited,
            limits: Limits::new(),
            longest_uri: uri::LONGEST,
            peer: None,
            hooks: Hooks::default(),
            tail: Tail::default(),
        }
    }

    /// A client for a [`DeviceTree`], which has its own ACL. A lone document inherits
    /// [`Acl::device_root`].
    pub fn for_server(server: &str) -> Self {
        Self::new(server, Acl::device_root())
    }

    pub(super) fn set_server(&mut self, accepted: &str) {
        self.rights.server = Server::new(accepted);
    }

    /// Allows every command on every node, whatever the DDF's `AccessType` says. ACLs still apply.
    #[must_use]
    pub fn grant_all(mut self, grant: bool) -> Self {
        self.rights.grants_all = grant;
        self
    }

    /// Sets the limits. They bound the depth of the tree and the size of an item's data; and for each
    /// message, the nodes that it visits and the size of its results. They do not bound how far
    /// several messages grow the document.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Sets the length in bytes past which a URI gets 414. The default is 4096.
    #[must_use]
    pub fn longest_uri(mut self, bytes: usize) -> Self {
        self.longest_uri = bytes;
        self
    }

    /// Has `handler` run each Exec that is allowed, once. Without a handler Exec gets 406.
    ///
    /// In an Atomic, Execs run last, and only if all else has succeeded. If one then fails, so does
    /// the Atomic; those that have run keep their status, since they cannot be undone.
    #[must_use]
    pub fn on_execution(mut self, handler: impl FnMut(&Execution<'_>) -> StatusCode + 'h) -> Self {
        self.hooks.exec = Some(Box::new(handler));
        self
    }

    /// [`on_execution`](Self::on_execution) for a handler that needs only the node's URI and the item.
    #[must_use]
    pub fn on_exec(self, mut handler: impl FnMut(&str, &Item) -> StatusCode + 'h) -> Self {
        self.on_execution(move |execution| handler(execution.uri, execution.item))
    }

    /// Has `handler` put the alerts 1100 to 1104 to the user, once each. Without a handler they get 406.
    ///
    /// Unless one gets 200, the rest of its Sequence gets 215 and its Atomic fails.
    #[must_use]
    pub fn on_prompt(mut self, handler: impl FnMut(&Prompt<'_>) -> Response + 'h) -> Self {
        self.hooks.prompt = Some(Box::new(handler));
        self
    }

    /// Behaves as this kind of device, whatever the DDFs imply.
    #[must_use]
    pub fn peer(mut self, peer: Peer) -> Self {
        self.peer = Some(peer);
        self
    }

    /// Has `source` give the value, as TNDS spells it, of each leaf without a default that the device
    /// makes itself. It gets the leaf's URI, and may be asked more than once.
    ///
    /// With `None`, or without a source, the leaf is empty: no text or bytes, 0, `false`, `1970-01-01` or
    /// `00:00:00`; or else the nearest number, the shortest text or the first listed value that it takes.
    /// A value that the leaf does not take fails the command with 500.
    #[must_use]
    pub fn device_values(mut self, source: impl FnMut(&str) -> Option<String> + 'h) -> Self {
        self.hooks.value = Some(Box::new(source));
        self
    }

    /// Has `clock` tell the time, in seconds since 1970 in UTC. When a node with a `TStamp` changes it
    /// gets that time; without a clock it loses its `TStamp`.
    #[must_use]
    pub fn clock(mut self, mut clock: impl FnMut() -> u64 + 'h) -> Self {
        self.hooks.clock = Some(Box::new(move || stamps::time_stamp(clock())));
        self
    }

    /// Runs the message's commands on the document.
    pub fn apply<T: Node>(&mut self, document: &mut Document<T>, message: &Message) -> Outcome {
        self.apply_to(&mut DeviceTree::around(document, self.inherited.clone()), message)
    }

    /// Runs the message's commands on all the documents of a device.
    pub fn apply_to(&mut self, tree: &mut DeviceTree<'_>, message: &Message) -> Outcome {
        let header = &message.header;
        if let Err(code) = header.version_status() {
            return reply::refusal(message, code);
        }
        let mut outcome = Outcome::empty(message);
        let chunks = self.tail.follow(message);
        let preset = |item: &Item| chunks.refusal(item);
        tree.edit(self.peer, &mut |editor| {
            let mut flow = Flow::new(Run::new(self, editor), &preset);
            flow.complete(&[&message.commands], false);
            sizes::bound_objects(header, header.meta.max_object_size, &mut flow.answers);
            sizes::bound_message(message, &mut flow.answers);
            outcome = Outcome {
                failures: reply::failures(&flow.answers),
                reply: reply::message(
                    message,
                    StatusCode::OK,
                    reply::commands(header, flow.answers),
                ),
                changed: reply::distinct(flow.run.changed),
                is_aborted: flow.is_aborted,
            };
        });
        outcome
    }
}

impl fmt::Debug for Client<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Client").field("inherited", &self.inherited).finish_non_exhaustive()
    }
}
