use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use crate::properties::Properties;
use crate::{AnyNode, Named};

/// What a node has that its struct has no room for. It is found by name, so it stays with its node
/// however the typed tree is edited.
#[derive(Clone, Debug, Default)]
pub(crate) struct Extras {
    pub(crate) properties: Properties,
    /// Children that the DDF does not know.
    pub(crate) unknown: Vec<Named<AnyNode>>,
    pub(crate) children: BTreeMap<String, Extras>,
}

impl Extras {
    pub(crate) fn is_empty(&self) -> bool {
        self.properties.is_empty()
            && self.unknown.is_empty()
            && self.children.values().all(Self::is_empty)
    }

    pub(crate) fn descend<'a>(&mut self, names: impl IntoIterator<Item = &'a str>) -> &mut Self {
        names.into_iter().fold(self, |extras, name| extras.children.entry(name.into()).or_default())
    }
}
