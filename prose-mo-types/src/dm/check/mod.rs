//! What a schema says of one item, whatever the device holds: its verb, its format and its value.
//!
//! The client, the planner and the checker of profiles all ask here.

mod areas;
mod content;
mod verbs;

pub(super) use areas::{holds_ingested, is_area, is_ingested};
pub(super) use content::{Content, check_type, content, not_listed, value};
pub(super) use verbs::{forbidden, is_object};
