use super::{Head, Trail};
use crate::error::Error;

/// Nodes in document order.
pub(crate) trait NodeSource<'a> {
    /// Puts the next node in `head` and says whether children follow it. `None` ends the children
    /// of a node.
    fn next(&mut self, head: &mut Head<'a>) -> Result<Option<bool>, Stop>;
}

/// Why reading cannot go on.
pub(crate) enum Stop {
    Fault(Error),
    /// The document has a form that takes two passes.
    Irregular,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Fault(error)
    }
}

impl Stop {
    pub(super) fn within(self, trail: &Trail<'_>) -> Self {
        match self {
            Self::Fault(error) => Self::Fault(error.within(trail)),
            Self::Irregular => Self::Irregular,
        }
    }
}

/// No nodes, for a leaf.
impl NodeSource<'_> for () {
    fn next(&mut self, _: &mut Head<'_>) -> Result<Option<bool>, Stop> {
        Ok(None)
    }
}
