//! What the user has chosen for one module.

use std::collections::HashMap;

use super::traits::Traits;
use crate::schema::NodeId;

/// Where generated code finds the runtime, unless the user says otherwise.
pub(crate) const RUNTIME: &str = "::prose_mo_types";

pub(crate) struct Style {
    pub(crate) runtime: String,
    pub(crate) has_docs: bool,
    pub(crate) has_serde: bool,
    pub(crate) has_default_lists: bool,
    pub(crate) additions: HashMap<NodeId, Additions>,
}

/// What the user adds to one type. The texts are source.
#[derive(Default)]
pub(crate) struct Additions {
    pub(crate) traits: Traits,
    /// Those of `traits` that the type may not go without.
    pub(crate) required: Traits,
    pub(crate) serde_derives: Vec<String>,
    pub(crate) derives: Vec<String>,
    pub(crate) attributes: Vec<String>,
}

impl Additions {
    pub(crate) fn merge(&mut self, more: &Self) {
        self.traits.extend(more.traits.iter());
        self.required.extend(more.required.iter());
        for (own, more) in [
            (&mut self.serde_derives, &more.serde_derives),
            (&mut self.derives, &more.derives),
            (&mut self.attributes, &more.attributes),
        ] {
            for text in more {
                if !own.contains(text) {
                    own.push(text.clone());
                }
            }
        }
    }
}
