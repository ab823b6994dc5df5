//! What the user has chosen for one module.

use std::collections::HashMap;

use crate::schema::NodeId;

/// Where generated code finds the runtime, unless the user says otherwise.
pub(crate) const RUNTIME: &str = "::prose_mo_types";

pub(crate) struct Style {
    pub(crate) runtime: String,
    pub(crate) has_docs: bool,
    pub(crate) has_serde: bool,
    pub(crate) additions: HashMap<NodeId, Additions>,
}

/// What the user adds to one type, as source.
#[derive(Clone, Default)]
pub(crate) struct Additions {
    pub(crate) derives: Vec<String>,
    pub(crate) attributes: Vec<String>,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            runtime: RUNTIME.into(),
            has_docs: true,
            has_serde: false,
            additions: HashMap::new(),
        }
    }
}
