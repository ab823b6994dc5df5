//! Schemas at run time.

mod node;
mod schema;
mod table;
mod way;

pub use node::SchemaNode;
pub use schema::{Schema, schema_of};
pub use table::OwnedTable;
pub(crate) use way::{Way, names_in, prefix_length, to_uri};
