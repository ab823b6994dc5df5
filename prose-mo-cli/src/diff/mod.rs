//! What changed between two schemas, and what each change breaks.

mod compare;
mod effects;
mod pairing;
mod report;
mod side;

pub use compare::changes;
pub use report::{json, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Added,
    Removed,
    /// Likely, by the names or the shapes: a DDF does not say.
    Renamed,
    Format,
    Occurrence,
    Access,
    Constraint,
    Default,
    Scope,
    Case,
    /// The MO identifier or the MIME type.
    Type,
    Path,
    Deprecation,
    RustName,
    /// Of the mandatory children, which is that of the parameters of `new`.
    Order,
}

#[derive(Clone, Debug)]
pub struct Change {
    pub kind: Kind,
    /// As overlays select it: in the new schema, or in the old one if it was removed.
    pub path: String,
    /// For a node that was renamed.
    pub old_path: Option<String>,
    pub old: Option<String>,
    pub new: Option<String>,
    /// The field, or a root's type, as code that was written for the old schema has it.
    pub rust_item: String,
    pub breaks_code: bool,
    /// Whether every document of the old schema is still valid as far as this change goes.
    pub keeps_documents: bool,
    /// Paths from the new node's parent, with values that would make the node complete.
    pub examples: Vec<(String, String)>,
}

impl Change {
    pub fn is_breaking(&self) -> bool {
        self.breaks_code || !self.keeps_documents
    }
}
