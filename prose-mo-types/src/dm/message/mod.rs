//! SyncML DM messages.

mod carrying;
mod elements;
mod item;
mod mend;
mod numbering;
mod origin;
mod parser;
mod read;
mod write;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::StatusCode;
use crate::markup::Tag;
use crate::value::Format;
pub use item::{Data, Item, Meta};
use numbering::number;
pub(super) use origin::{Origin, Part};
pub(super) use parser::{Parser, Stray, decoded};
pub(super) use write::{Body, Envelope};
pub use write::{Embedding, MessageOptions};

/// A SyncML message. Versions 1.1 and 1.2 are read, and 1.2 is written.
///
/// Elements that DM has no use for, such as those of data synchronisation, are passed over. What
/// people keep in files is often less than a message, and is read as a [`Script`](super::Script).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Message {
    /// `SyncHdr`.
    pub header: Header,
    /// The contents of `SyncBody`.
    pub commands: Vec<Command>,
    /// Whether the message has `Final`, and so ends its package.
    pub is_final: bool,
}

/// The `SyncHdr` of a message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// `SessionID`.
    pub session_id: String,
    /// `MsgID`.
    pub message_id: u32,
    /// The sender's `LocURI`. It is a claim, not an authenticated identity.
    pub source: String,
    /// The sender's `LocName`, which holds the user name for digest authentication.
    pub source_name: Option<String>,
    /// The recipient's `LocURI`.
    pub target: String,
    /// `RespURI`.
    pub response_uri: Option<String>,
    /// `Cred`.
    pub credentials: Option<Credentials>,
    /// `Meta`, for the largest message and object.
    pub meta: Meta,
    /// A `VerDTD` other than 1.1 and 1.2.
    foreign_dtd: Option<String>,
    /// A `VerProto` other than DM/1.1 and DM/1.2.
    foreign_protocol: Option<String>,
    pub(super) origin: Origin,
}

/// The `Cred` of a header, for the caller to check or to fill in.
#[derive(Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Credentials {
    /// The scheme, as the type, and the format.
    pub meta: Meta,
    /// The credentials as they are sent.
    pub data: String,
}

/// Without the secret, since messages end up in logs.
impl fmt::Debug for Credentials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Credentials").field("meta", &self.meta).finish_non_exhaustive()
    }
}

/// One command of a message.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Command {
    /// `CmdID`. [`Message::new`] numbers the commands that have none.
    pub id: String,
    /// Which command it is, and what only that one has.
    pub kind: CommandKind,
    /// `NoResp`: no status is wanted.
    pub no_response: bool,
    /// What holds for each item that does not say otherwise.
    pub meta: Meta,
    /// The items.
    pub items: Vec<Item>,
    pub(super) origin: Origin,
}

/// The kinds of [`Command`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum CommandKind {
    /// `Add`.
    Add,
    /// `Copy`.
    Copy,
    /// `Delete`.
    Delete,
    /// `Get`.
    Get,
    /// `Replace`.
    Replace,
    /// `Exec`.
    Exec {
        /// `Correlator`, for the alert that reports the result.
        correlator: Option<String>,
    },
    /// `Alert`.
    Alert {
        /// Such as 1201 for a session that the client starts, or 1226 for a Generic Alert.
        code: u16,
        /// The `Correlator` of the Exec that it answers.
        correlator: Option<String>,
    },
    /// `Atomic`: all of the commands, or none.
    Atomic(Vec<Command>),
    /// `Sequence`: the commands in order.
    Sequence(Vec<Command>),
    /// `Status`, which [`Command::status`] makes.
    #[non_exhaustive]
    Status {
        /// The result.
        code: StatusCode,
        /// The command that it is the result of.
        of: Reference,
        /// The `Meta` of a `Chal`.
        challenge: Option<Meta>,
    },
    /// `Results` of a Get.
    Results(Reference),
    /// A command from outside DM, such as `Sync`. It is read but cannot be written.
    #[non_exhaustive]
    Unsupported {
        /// The element's name.
        name: String,
        /// The commands inside it.
        commands: Vec<Command>,
    },
}

/// Which command a `Status` or `Results` answers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// `MsgRef`.
    pub message_id: Option<u32>,
    /// `CmdRef`; `0` is the header.
    pub command_id: String,
    /// `Cmd`, which only a `Status` has.
    pub command_name: String,
    /// Each `TargetRef`.
    pub targets: Vec<String>,
    /// Each `SourceRef`.
    pub sources: Vec<String>,
}

impl Message {
    /// A message that ends its package. A command without an id is numbered by its position, or if
    /// another has that id, by a number that none has.
    pub fn new(header: Header, mut commands: Vec<Command>) -> Self {
        number(&mut commands);
        Self { header, commands, is_final: true }
    }

    /// The code of each `Status`, with the command that it answers.
    pub fn statuses(&self) -> impl Iterator<Item = (StatusCode, &Reference)> {
        self.commands.iter().filter_map(|command| match &command.kind {
            CommandKind::Status { code, of, .. } => Some((*code, of)),
            _ => None,
        })
    }
}

impl Header {
    /// The header of message 1 in session 1.
    pub fn new(source: impl Into<String>, target: impl Into<String>) -> Self {
        Self {
            session_id: "1".into(),
            message_id: 1,
            source: source.into(),
            source_name: None,
            target: target.into(),
            response_uri: None,
            credentials: None,
            meta: Meta::default(),
            foreign_dtd: None,
            foreign_protocol: None,
            origin: Origin::default(),
        }
    }

    /// Fails with the header's status if the message is of a version that is not spoken here.
    pub(super) fn version_status(&self) -> Result<(), StatusCode> {
        match (&self.foreign_dtd, &self.foreign_protocol) {
            (Some(_), _) => Err(StatusCode::WRONG_DTD_VERSION),
            (_, Some(_)) => Err(StatusCode::WRONG_PROTOCOL_VERSION),
            _ => Ok(()),
        }
    }

    /// The header of an answer in the same session.
    #[must_use]
    pub fn reply(&self, message_id: u32) -> Self {
        Self {
            session_id: self.session_id.clone(),
            message_id,
            ..Self::new(&self.target, &self.source)
        }
    }
}

impl Command {
    /// A command without an id.
    pub fn new(kind: CommandKind, items: Vec<Item>) -> Self {
        let (meta, origin) = Default::default();
        Self { id: String::new(), kind, no_response: false, meta, items, origin }
    }

    /// The `Status` of a command of the message that has `header`, or with `None` of that header.
    pub fn status(code: StatusCode, header: &Header, command: Option<&Self>) -> Self {
        let (command_id, name) = command
            .map_or(("0", Tag::SyncHdr.name()), |command| (&command.id, command.kind.name()));
        let own = |uri: &String| command.is_none().then(|| uri.clone()).into_iter().collect();
        let of = Reference {
            message_id: Some(header.message_id),
            command_id: command_id.into(),
            command_name: name.into(),
            targets: own(&header.target),
            sources: own(&header.source),
        };
        Self::new(CommandKind::Status { code, of, challenge: None }, Vec::new())
    }
}

impl CommandKind {
    /// The commands inside this one.
    pub fn commands(&self) -> &[Command] {
        match self {
            Self::Atomic(inner) | Self::Sequence(inner) => inner,
            Self::Unsupported { commands, .. } => commands,
            _ => &[],
        }
    }

    /// Whether this is an Add of a format that has no value, so that an empty `Data` is as none.
    fn adds_no_value(&self, format: Option<Format>) -> bool {
        matches!((self, format), (Self::Add, Some(Format::Node | Format::Null)))
    }

    fn tag(&self) -> Tag {
        match self {
            Self::Add => Tag::Add,
            Self::Copy => Tag::Copy,
            Self::Delete => Tag::Delete,
            Self::Get => Tag::Get,
            Self::Replace => Tag::Replace,
            Self::Exec { .. } => Tag::Exec,
            Self::Alert { .. } => Tag::Alert,
            Self::Atomic(_) => Tag::Atomic,
            Self::Sequence(_) => Tag::Sequence,
            Self::Status { .. } => Tag::Status,
            Self::Results(_) => Tag::Results,
            Self::Unsupported { .. } => Tag::Other,
        }
    }

    /// The name of the command's element.
    pub fn name(&self) -> &str {
        match self {
            Self::Unsupported { name, .. } => name,
            known => known.tag().name(),
        }
    }
}
