//! What the generator and the command share with the runtime. They require this exact version, so
//! nothing here is promised to anyone else.

mod dynamic;
mod files;
#[cfg(feature = "serde")]
mod serde;

pub use crate::reflect::{OwnedTable, schema_of};
pub use crate::schema::{Def, UNNAMED, names};
pub use crate::text::chars::is_xml_char;
pub use crate::text::uri::{check_uri_length, segments};
pub use crate::text::{
    Excerpt, Quoted, decode, distance, is_meant_as_utf8, is_unprintable, nearest, windows_1252,
};
pub use crate::tree::{Head, RawNode};
pub use crate::value::parse_int;
pub use dynamic::Dynamic;
pub use files::{def_of, from_raw, migrate, read_all, to_raw, write_all_wbxml, write_all_xml};
#[cfg(feature = "serde")]
pub use serde::{deserialize_all, serialize_all};
