use alloc::format;

use crate::error::{Error, ErrorKind};

/// The deepest tree that is read or written whatever the limits say, since both recurse.
pub(crate) const DEPTH_CEILING: usize = 256;

/// How much input is read before it is refused.
///
/// The limits also bound what a WBXML string table expands to, and the nodes that a `Path` or a
/// URI implies.
///
/// ```
/// use prose_mo_types::{Limits, ReadOptions};
///
/// let options = ReadOptions::new().limits(Limits::new().input_bytes(64 * 1024).depth(16));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) input_bytes: usize,
    pub(crate) depth: usize,
    pub(crate) nodes: usize,
    pub(crate) violations: usize,
}

impl Limits {
    /// For trees that are in memory already.
    pub(crate) const WIDEST: Self =
        Self::new().input_bytes(usize::MAX).depth(DEPTH_CEILING).nodes(usize::MAX);

    /// The defaults: 64 MiB of input, 64 levels, 1,000,000 nodes and 100 violations.
    pub const fn new() -> Self {
        Self { input_bytes: 64 << 20, depth: 64, nodes: 1_000_000, violations: 100 }
    }

    /// Sets the largest input.
    #[must_use]
    pub const fn input_bytes(mut self, bytes: usize) -> Self {
        self.input_bytes = bytes;
        self
    }

    /// Sets the most levels of `Node`. More than 256 counts as 256, to protect the stack.
    #[must_use]
    pub const fn depth(mut self, levels: usize) -> Self {
        self.depth = if levels < DEPTH_CEILING { levels } else { DEPTH_CEILING };
        self
    }

    /// Sets the most nodes.
    #[must_use]
    pub const fn nodes(mut self, nodes: usize) -> Self {
        self.nodes = nodes;
        self
    }

    /// Sets how many violations an [`Error`] describes, at least one. The rest are counted.
    #[must_use]
    pub const fn violations(mut self, violations: usize) -> Self {
        self.violations = if violations == 0 { 1 } else { violations };
        self
    }

    /// The largest input, for a caller that must know when to stop reading a stream.
    pub const fn max_input_bytes(&self) -> usize {
        self.input_bytes
    }

    /// Refuses input of this size if it is past the limit, as reading it would.
    pub fn check_input(&self, bytes: usize) -> Result<(), Error> {
        within(bytes, self.input_bytes, "bytes of input", "input size")
    }

    #[doc(hidden)]
    #[inline]
    pub fn check_depth(&self, levels: usize) -> Result<(), Error> {
        within(levels, self.depth, "levels of nodes", "depth")
    }

    #[doc(hidden)]
    #[inline]
    pub fn check_nodes(&self, nodes: usize) -> Result<(), Error> {
        within(nodes, self.nodes, "nodes", "node count")
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

#[inline]
pub(crate) fn within(found: usize, most: usize, unit: &str, limit: &str) -> Result<(), Error> {
    #[cold]
    fn exceeded(most: usize, unit: &str, limit: &str) -> Error {
        let message = format!("expected at most {most} {unit} (the {limit} limit), found more");
        Error::new(ErrorKind::Limit, message)
    }
    if found <= most { Ok(()) } else { Err(exceeded(most, unit, limit)) }
}
