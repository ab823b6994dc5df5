use alloc::string::String;
use alloc::vec::Vec;

use super::pattern::Pattern;
use super::rules::Rule;

/// What [`Document::migrate`](crate::Document::migrate) cannot know: which nodes were renamed, and what new ones hold.
///
/// A path is the names below the top node joined by `/`. `<X>` stands for every entry, and a leading
/// `**/` for any parents. A path that fits no node of its schema is an error. One that fits
/// the schema but applies to no node of a document is reported as [`Unused`](crate::ErrorKind::Unused).
#[derive(Clone, Debug, Default)]
pub struct Migration {
    pub(super) renames: Vec<Rule>,
    pub(super) values: Vec<Rule>,
    pub(super) allows_loss: bool,
}

impl Migration {
    /// Carries what fits, and fails on the rest.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives the nodes at a path of the old schema a new name.
    #[must_use]
    pub fn rename(mut self, old_path: &str, new_name: impl Into<String>) -> Self {
        self.renames.push((Pattern::new(old_path), new_name.into()));
        self
    }

    /// Gives a value, as TNDS spells it, to the nodes at a path of the new schema, wherever their
    /// parent exists and no value was carried. An empty value makes an interior node. Where several
    /// paths fit, the last one given wins.
    #[must_use]
    pub fn supply(mut self, new_path: &str, value: impl Into<String>) -> Self {
        self.values.push((Pattern::new(new_path), value.into()));
        self
    }

    /// Whether to go on without what cannot be carried.
    #[must_use]
    pub fn allow_loss(mut self, allow: bool) -> Self {
        self.allows_loss = allow;
        self
    }
}
