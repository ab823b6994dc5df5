//! What a session tells its caller.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::Answer;
use crate::dm::{Command, Failure, Item, StatusCode};

/// Something that a message from the peer brought about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event {
    /// The peer has proved that it has this name.
    Accepted(String),
    /// The nonce for our next digest. Store it for the next session.
    OwnNonce(Vec<u8>),
    /// The nonce for the peer's next digest. Store it in place of the last, which is spent.
    PeerNonce(Vec<u8>),
    /// On a device: the node or property at this URI was added, replaced or deleted.
    Changed(String),
    /// On a device: a command failed, or was dropped at the end for leaving a node incomplete.
    Failed(Failure),
    /// On a server: leaves of the device's `DevInfo`, each with its URI as the source.
    DevInfo(Vec<Item>),
    /// On a server: an Alert, such as 1201 at the start or a Generic Alert.
    Alert(Box<Command>),
    /// The peer has said all that it will about a command. Answers come in the order of sending.
    Answered(Box<Answer>),
}

/// Why a session is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// The server had nothing more to ask. Single commands may have failed.
    Completed,
    /// We aborted it.
    Aborted,
    /// The peer sent Alert 1223.
    AbortedByPeer,
    /// We refused the peer's credentials or version with this status.
    Refused(StatusCode),
    /// The peer gave our header this status, and we have nothing better to offer.
    RefusedByPeer(StatusCode),
    /// We aborted it, since the peer would have us keep more than the [`Limits`](crate::Limits)
    /// allow, or its `MaxMsgSize` leaves no room for a reply.
    OverLimit,
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (who, code) = match self {
            Self::Completed => return f.write_str("completed"),
            Self::Aborted => return f.write_str("aborted"),
            Self::AbortedByPeer => return f.write_str("aborted by the peer"),
            Self::OverLimit => return f.write_str("aborted at a limit"),
            Self::Refused(code) => ("refused the peer", code),
            Self::RefusedByPeer(code) => ("refused by the peer", code),
        };
        write!(f, "{who} with {code}")?;
        code.name().map_or(Ok(()), |name| write!(f, " ({name})"))
    }
}
