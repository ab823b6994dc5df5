//! OMA DM sessions without I/O: bytes in; bytes, events and the URI to post to out.
//!
//! A [`DeviceSession`] and a [`ServerSession`] number the messages, keep to each other's
//! `MaxMsgSize`, and send large objects in chunks. With the feature `auth` they also prove and check
//! basic and MD5 credentials.
//!
//! TLS and the `x-syncml-hmac` header are the transport's. So is keeping strangers out of a session
//! that is under way: credentials are checked once, and do not cover the rest of a message.

mod answer;
mod assembly;
#[cfg_attr(not(feature = "auth"), path = "no_auth.rs")]
mod auth;
mod commands;
mod device;
mod draft;
mod event;
mod ledger;
mod link;
mod object;
mod options;
mod outbox;
mod packer;
mod piece;
mod server;

pub use answer::Answer;
#[cfg(feature = "auth")]
pub use auth::Account;
pub use device::DeviceSession;
pub use event::{Ending, Event};
pub use options::{Encoding, Outgoing, SessionOptions};
pub use server::ServerSession;
