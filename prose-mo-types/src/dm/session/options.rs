//! How a session is held, and what it hands to the transport.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::dm::{Embedding, Message, MessageOptions};
use crate::{Error, Limits};

/// How the messages of a session are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Compact XML.
    #[default]
    Xml,
    /// WBXML.
    Wbxml,
}

impl Encoding {
    /// The `Content-Type` of a message over HTTP.
    pub fn content_type(self) -> &'static str {
        match self {
            Self::Xml => "application/vnd.syncml.dm+xml",
            Self::Wbxml => "application/vnd.syncml.dm+wbxml",
        }
    }
}

/// The options of either side of a session.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SessionOptions {
    pub(super) encoding: Encoding,
    pub(super) embedding: Embedding,
    pub(super) max_message_size: Option<u64>,
    pub(super) max_object_size: Option<u64>,
    pub(super) limits: Limits,
}

impl SessionOptions {
    /// XML, with the default [`Limits`] and no sizes announced.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how a device writes. A server answers in the encoding that it is addressed in.
    #[must_use]
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = encoding;
        self
    }

    /// Sets how TNDS is embedded.
    #[must_use]
    pub fn embedding(mut self, embedding: Embedding) -> Self {
        self.embedding = embedding;
        self
    }

    /// Announces a `MaxMsgSize`. A device also keeps to it until it has heard the server.
    #[must_use]
    pub fn max_message_size(mut self, bytes: u64) -> Self {
        self.max_message_size = Some(bytes);
        self
    }

    /// Announces a `MaxObjSize`. The chunks of a larger object get 413.
    #[must_use]
    pub fn max_object_size(mut self, bytes: u64) -> Self {
        self.max_object_size = Some(bytes);
        self
    }

    /// Sets the limits of each message that is read, and of each thing that is kept between
    /// messages: an object in chunks, the results of commands, and the replies that wait for room.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    pub(super) fn write(&self, message: &Message) -> Result<Vec<u8>, Error> {
        let options = MessageOptions::new().embedding(self.embedding);
        match self.encoding {
            Encoding::Xml => message.to_xml_with(&options).map(String::into_bytes),
            Encoding::Wbxml => message.to_wbxml_with(&options),
        }
    }
}

/// A message for the transport.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outgoing {
    /// The recipient: for a device, the URI to post to, which follows the server's `RespURI`.
    pub uri: String,
    /// The `Content-Type`.
    pub content_type: &'static str,
    /// The message.
    pub bytes: Vec<u8>,
}

/// Without the bytes, which may hold credentials.
impl fmt::Debug for Outgoing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outgoing")
            .field("uri", &self.uri)
            .field("content_type", &self.content_type)
            .field("len", &self.bytes.len())
            .finish()
    }
}
