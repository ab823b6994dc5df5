use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::Violation;
use crate::dm::{Message, StatusCode};
use crate::text::Excerpt;

/// What a message did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The statuses and results. Its `MsgID` is one more than the message's.
    pub reply: Message,
    /// The URI of each node or property that was added, replaced or deleted; of a subtree, its top.
    pub changed: Vec<String>,
    /// Why items failed, in their order. Those that were only undone or passed over are not among them.
    pub failures: Vec<Failure>,
    /// Whether the server has ended the session with Alert 1223. The reply need not be sent then.
    pub is_aborted: bool,
}

/// An item, a command or a header that failed, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub(super) code: StatusCode,
    pub(super) command_name: String,
    pub(super) command_id: String,
    pub(super) atomic_id: Option<String>,
    pub(super) cause: Violation,
}

impl Outcome {
    /// Of a message that has done nothing, with a reply that says nothing.
    pub(super) fn empty(message: &Message) -> Self {
        let header = message.header.reply(message.header.message_id.saturating_add(1));
        let reply = Message::new(header, Vec::new());
        Self { reply, changed: Vec::new(), failures: Vec::new(), is_aborted: false }
    }
}

impl Failure {
    /// The code of its `Status`.
    pub fn code(&self) -> StatusCode {
        self.code
    }

    /// The command's element, such as `Add`, or `SyncHdr`.
    pub fn command_name(&self) -> &str {
        &self.command_name
    }

    /// The command's `CmdID`; `0` is the header.
    pub fn command_id(&self) -> &str {
        &self.command_id
    }

    /// The `CmdID` of the Atomic that failed because of it.
    pub fn atomic_id(&self) -> Option<&str> {
        self.atomic_id.as_deref()
    }

    /// What is wrong, with the item's target and its place in the message that was read.
    pub fn cause(&self) -> &Violation {
        &self.cause
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, id) = (Excerpt(&self.command_name), Excerpt(&self.command_id));
        write!(f, "{name} {id} gets {}", self.code)?;
        if let Some(atomic) = &self.atomic_id {
            write!(f, " and fails Atomic {}", Excerpt(atomic))?;
        }
        write!(f, ": {}", self.cause)
    }
}
