//! The runtime of the Rust types that prose-mo generates from an OMA DM DDF.
//!
//! [`Document`] reads and writes a generated type as TNDS, in XML or WBXML, and checks it against
//! the DDF in both directions. [`Partial`] is any part of a tree, checked against a [`Schema`] that is
//! generated or loaded at run time. The crate is `no_std` and needs `alloc`.
//!
//! | Feature | Adds |
//! |---|---|
//! | `dm` | The modules `dm` and `address`: SyncML, plans, sessions, and typed addresses in generated modules |
//! | `auth` | Basic and MD5 authentication in sessions |
//! | `json` | [`Partial`] from and to JSON |
//! | `serde` | `Serialize` and `Deserialize` for [`Document`], and for generated types that ask for them |
//! | `encodings` | Declared encodings other than Unicode and Windows-1252 |
//! | `std` | Writing to `std::io::Write` |

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "dm")]
pub mod address;
mod any_node;
#[cfg(feature = "dm")]
pub mod dm;
mod document;
mod error;
#[allow(missing_docs, reason = "public only for generated code")]
mod glue;
mod input;
mod limits;
mod lines;
pub mod lookup;
#[cfg_attr(not(feature = "dm"), allow(dead_code, reason = "SyncML uses the rest"))]
mod markup;
mod migrate;
mod named;
mod options;
mod order;
mod partial;
pub mod prelude;
mod properties;
mod reflect;
#[allow(missing_docs, reason = "public only for generated code")]
mod schema;
#[cfg(feature = "serde")]
mod serde_impl;
mod text;
mod tnds;
mod tree;
mod value;

pub use any_node::AnyNode;
pub use document::Document;
pub use error::{Error, ErrorKind, Violation};
pub use input::Input;
pub use limits::Limits;
pub use migrate::{Migrated, Migration};
pub use named::Named;
pub use options::{BinaryLabel, Profile, ReadOptions, WriteOptions};
pub use partial::{Partial, PartialNode};
pub use properties::Property;
pub use reflect::{Schema, SchemaNode};
pub use schema::{Access, Constraint, Occurrence, Peer};
pub use value::Format;

/// A type that stands for a node of a DDF, and so can be the top of a [`Document`].
///
/// The generator and `#[derive(Node)]` implement it. It is not to be implemented by hand.
pub trait Node: glue::Table {}

/// Includes the module that a build script generated, by its name: the schema's file name up to
/// the last dot.
///
/// Write it inside a module of its own: `pub mod device { prose_mo_types::include_mo!("device"); }`.
#[macro_export]
macro_rules! include_mo {
    ($name:literal) => {
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", $name, ".rs"));
    };
}

/// What the generator shares with the runtime. It requires this exact version, so nothing here is
/// promised to anyone else.
#[doc(hidden)]
pub mod __tools {
    pub use crate::reflect::{OwnedTable, schema_of};
    pub use crate::schema::{Def, Reading, UNNAMED, names};
    pub use crate::text::chars::is_xml_char;
    pub use crate::text::uri::{push_segment, segments};
    pub use crate::text::{
        Excerpt, Quoted, decode, distance, is_meant_as_utf8, is_unprintable, nearest, windows_1252,
    };
    pub use crate::value::parse_int;
}

#[doc(hidden)]
pub mod __v1;
