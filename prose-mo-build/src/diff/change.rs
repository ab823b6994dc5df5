//! One change of a DDF, and the Rust items that it hits.

use crate::schema::NodeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Added,
    Removed,
    /// Likely, by the names or the shapes: a DDF does not say.
    Renamed,
    Format,
    Occurrence,
    Access,
    Constraint,
    /// A listed value has the description that another had.
    Meaning,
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
pub(super) struct Change {
    pub(super) kind: Kind,
    /// As overlays select it: in the new schema, or in the old one if it was removed.
    pub(super) path: String,
    /// For a node that was renamed.
    pub(super) old_path: Option<String>,
    pub(super) old: Option<String>,
    pub(super) new: Option<String>,
    pub(super) nodes: Nodes,
    /// The node's field, or a root's type.
    pub(super) own_item: String,
    pub(super) hits: Vec<Hit>,
    /// It is reported only if it hits something.
    pub(super) is_latent: bool,
    /// Whether every document of the old schema is still valid as far as this change goes.
    pub(super) keeps_documents: bool,
    /// Paths from the new node's parent, with values that would make the node complete.
    pub(super) examples: Vec<(String, String)>,
}

/// The node that changed, in each schema that has it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Nodes {
    pub(super) old: Option<NodeId>,
    pub(super) new: Option<NodeId>,
    pub(super) old_parent: Option<NodeId>,
}

/// What happens to the code that uses one item of the old module.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Hit {
    pub(super) item: String,
    pub(super) verdict: Verdict,
    /// Completes a sentence that starts with the item.
    pub(super) reason: String,
    /// It is felt wherever the node's field is used.
    pub(super) is_of_field: bool,
}

/// From the harmless to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Verdict {
    Compiles,
    Breaks,
    ChangesMeaning,
}

impl Change {
    pub(super) fn verdict(&self) -> Verdict {
        self.hits.iter().map(|hit| hit.verdict).max().unwrap_or(Verdict::Compiles)
    }

    pub(super) fn has(&self, verdict: Verdict) -> bool {
        self.hits.iter().any(|hit| hit.verdict == verdict)
    }

    /// The item that the verdict is about.
    pub(super) fn rust_item(&self) -> &str {
        let verdict = self.verdict();
        match self.hits.iter().find(|hit| hit.verdict == verdict) {
            Some(hit) if !hit.is_of_field || self.kind == Kind::Order => &hit.item,
            _ => &self.own_item,
        }
    }

    pub(super) fn is_breaking(&self) -> bool {
        !self.hits.is_empty() || !self.keeps_documents
    }
}
