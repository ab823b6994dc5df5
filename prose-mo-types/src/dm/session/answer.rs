//! What became of a command.

use alloc::string::String;
use alloc::vec::Vec;

use crate::dm::{Command, Item, StatusCode};

/// What became of a command that was sent, in however many messages.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The command as it was given. Its `id` is not used on the wire, so it can hold a label.
    pub command: Command,
    /// Each status, with its `TargetRef` if it has one. The session itself adds 413 to a command
    /// that is too large to send or whose results are, and 424 where chunks went astray.
    pub statuses: Vec<(StatusCode, Option<String>)>,
    /// The items of its Results, with the `Meta` that holds for each; or what the user entered.
    pub results: Vec<Item>,
    /// The answers to the commands inside an Atomic or a Sequence.
    pub inner: Vec<Answer>,
    pub(super) is_whole: bool,
}

impl Answer {
    /// The first status that is a failure, or else the first. `None` if the peer has left the command
    /// or a part of it unanswered.
    pub fn status(&self) -> Option<StatusCode> {
        let mut codes = self.statuses.iter().map(|&(code, _)| code);
        codes.clone().find(|code| !code.is_success()).or(codes.next().filter(|_| self.is_whole))
    }

    /// Whether the peer has confirmed the command, and every command inside it.
    pub fn is_success(&self) -> bool {
        self.status().is_some_and(StatusCode::is_success) && self.inner.iter().all(Self::is_success)
    }
}
