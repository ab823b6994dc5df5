//! Commands on a document.

mod editor;
mod gaps;
mod get;
mod place;
mod property;
mod rights;
mod run;
mod shadow;
mod update;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;

use super::acl::Server;
use super::{Acl, Item, Message, StatusCode};
use crate::text::uri;
use crate::{Document, Limits, Node};
use rights::Rights;

/// The device's side of a session with one server: it applies that server's messages to documents.
///
/// A document is at its [`node_uri`](Document::node_uri), so name the top node if its DDF does not. Each item
/// has a status of its own, and one that fails changes nothing. A document that was valid is valid
/// after any message: an entry may be built leaf by leaf, but the commands that have left a node
/// incomplete at the end of their Atomic, or of the message, are undone with 405.
///
/// The time for a command does not depend on the size of the document, but only on what it touches.
pub struct Client<'h> {
    rights: Rights,
    limits: Limits,
    longest_uri: usize,
    exec: Option<Box<ExecHandler<'h>>>,
}

type ExecHandler<'h> = dyn FnMut(&str, &Item) -> StatusCode + 'h;

/// What a message did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The statuses and results. Its `MsgID` is one more than the message's.
    pub reply: Message,
    /// The URI of each node or property that was added, replaced or deleted; of a subtree, its top.
    pub changed: Vec<String>,
}

impl<'h> Client<'h> {
    /// `server` is the identifier that the caller has authenticated; any `=`, `&`, `*`, `+` or white
    /// space in it is percent-encoded in ACLs. `inherited` is the ACL above the document's top node.
    pub fn new(server: &str, inherited: Acl) -> Self {
        let rights = Rights {
            server: Server::new(server),
            inherited,
            grants_all: false,
            work: Cell::new(0),
        };
        Self { rights, limits: Limits::new(), longest_uri: uri::LONGEST, exec: None }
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

    /// Has `handler` run each Exec that is allowed, once, with the node's URI and the item. Without a
    /// handler Exec gets 406. What the handler has done is not undone when its Atomic fails.
    #[must_use]
    pub fn on_exec(mut self, handler: impl FnMut(&str, &Item) -> StatusCode + 'h) -> Self {
        self.exec = Some(Box::new(handler));
        self
    }

    /// Runs the message's commands on the document.
    pub fn apply<T: Node>(&mut self, document: &mut Document<T>, message: &Message) -> Outcome {
        run::apply(
            self,
            editor::Editor::new(document.def, &mut document.envelope, &mut document.top),
            message,
        )
    }
}

impl Client<'_> {
    /// Runs the message's commands on the first top node of a partial tree.
    pub fn apply_partial(&mut self, tree: &mut crate::Partial, message: &Message) -> Outcome {
        let Some(branch) = tree.branches.first_mut() else {
            return self.apply(&mut Document::new(crate::AnyNode::Interior(Vec::new())), message);
        };
        let def = tree.schema.def(branch.root);
        run::apply(self, editor::Editor::new(def, &mut branch.envelope, &mut branch.data), message)
    }
}

impl fmt::Debug for Client<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Client").field("inherited", &self.rights.inherited).finish_non_exhaustive()
    }
}
