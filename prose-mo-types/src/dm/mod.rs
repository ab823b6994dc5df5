//! OMA DM 1.2 on a typed tree: SyncML messages, the commands in them, and access control.
//!
//! There is no I/O here. Transport, authentication and the chunking of large objects are the caller's.
//!
//! A device reads a [`Message`], has a [`Client`] apply it to its [`Document`](crate::Document), and
//! sends the reply. A server gets the commands between two documents from [`plan`].
//!
//! ```
//! use prose_mo_types::dm::{Acl, Client, Header, Message, PlanStyle, plan};
//! use prose_mo_types::{AnyNode, Document, Named};
//!
//! let tree = |mode: &str| AnyNode::Interior(vec![Named::new("Mode", mode.into())]);
//! let mut device = Document::new(tree("eco")).with_node_name("Acme");
//! let wanted = Document::new(tree("fast")).with_node_name("Acme");
//!
//! let commands = plan(&device, &wanted, PlanStyle::Leaves)?;
//! let bytes = Message::new(Header::new("server", "device"), commands).to_wbxml()?;
//!
//! let outcome = Client::new("server", Acl::open()).apply(&mut device, &Message::read(&bytes)?);
//! assert_eq!(outcome.changed, ["./Acme/Mode"]);
//! assert_eq!(device, wanted);
//! # Ok::<(), prose_mo_types::Error>(())
//! ```

mod acl;
mod address;
mod alert;
mod check;
mod client;
mod embedded;
mod learn;
mod load;
mod message;
mod plan;
mod profile;
pub mod session;
mod status;

pub use acl::*;
pub use alert::*;
pub use client::*;
pub use embedded::*;
pub use message::*;
pub use plan::*;
pub use profile::*;
pub use status::*;
