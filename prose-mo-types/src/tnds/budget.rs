use crate::Limits;
use crate::error::Error;

/// Counts the nodes of one input against the limits.
pub(crate) struct Budget {
    pub(crate) limits: Limits,
    nodes: usize,
}

impl Budget {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self { limits: *limits, nodes: 0 }
    }

    #[inline]
    pub(crate) fn admit(&mut self, depth: usize) -> Result<(), Error> {
        self.nodes += 1;
        self.limits.check_depth(depth).and_then(|()| self.limits.check_nodes(self.nodes))
    }
}
