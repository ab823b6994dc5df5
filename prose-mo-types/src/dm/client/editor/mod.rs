//! A device's documents while a message runs on them: read and changed in place, with undo.
//!
//! A struct cannot lack a mandatory field, and removing from a list would move the rest. So the editor
//! numbers the nodes that the message reaches, and one that is deleted, or not added yet, stays where it
//! is and is only marked absent until the message ends.

mod journal;
mod live;
mod mount;
mod rules;
mod table;

use alloc::collections::BTreeMap;
use alloc::string::String;

pub(super) use journal::Editor;
pub(super) use live::Live;
pub(super) use mount::{ANCESTOR, Mount, Mountable};
pub(super) use rules::Rules;
pub(super) use table::Place;

/// Numbers by text. Whatever the client looks up goes through this one type, to keep its code small.
pub(super) type Lookup = BTreeMap<String, usize>;
