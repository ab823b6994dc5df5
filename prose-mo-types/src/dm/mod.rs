//! OMA DM 1.2 without I/O: SyncML messages, the commands in them, and access control.
//!
//! | To | Use |
//! |---|---|
//! | Make the commands that give a device some nodes | [`Planner`], or a typed [`address`](crate::address) |
//! | Run a [`Message`] on a device's documents | [`Client`] |
//! | Read and check SyncML that a person wrote | [`Script`], [`Checker`] |
//! | Hold a whole session, on either side | [`session`] |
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
mod selection;
pub mod session;
mod status;

pub use acl::Acl;
pub use alert::DevInfo;
pub use client::{Client, DeviceTree, Execution, Failure, Outcome, Prompt, PromptKind, Response};
pub use embedded::Tnds;
pub(crate) use learn::references;
pub use message::{
    Command, CommandKind, Credentials, Data, Embedding, Header, Item, Message, MessageOptions,
    Meta, Reference,
};
pub use plan::{Plan, PlanStyle, Planner, plan};
pub(crate) use plan::{subtree_item, value_item};
pub use profile::{AdmxValue, Checker, Finding, Script};
pub use status::StatusCode;
