use core::fmt;

/// How many times a node occurs under its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occurrence {
    /// Exactly once.
    One,
    /// Once or not at all.
    ZeroOrOne,
    /// Any number of times.
    ZeroOrMore,
    /// At least once.
    OneOrMore,
    /// Up to this many times.
    ZeroOrN(u32),
    /// At least once, and up to this many times.
    OneOrN(u32),
}

impl Occurrence {
    /// Whether a whole tree has the node wherever it has its parent.
    #[inline]
    pub const fn is_mandatory(self) -> bool {
        matches!(self, Self::One | Self::OneOrMore | Self::OneOrN(_))
    }

    /// Whether the node is the entry of a list.
    #[inline]
    pub const fn repeats(self) -> bool {
        !matches!(self, Self::One | Self::ZeroOrOne)
    }

    /// The most times, or `usize::MAX`.
    #[inline]
    pub const fn most(self) -> usize {
        match self {
            Self::One | Self::ZeroOrOne => 1,
            Self::ZeroOrMore | Self::OneOrMore => usize::MAX,
            Self::ZeroOrN(most) | Self::OneOrN(most) => most as usize,
        }
    }

    /// Whether a whole tree may have the node this many times.
    #[inline]
    pub const fn admits(self, count: usize) -> bool {
        count >= self.is_mandatory() as usize && count <= self.most()
    }
}

impl fmt::Display for Occurrence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// Whether a tree must have its mandatory nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Presence {
    #[default]
    Checked,
    Free,
}
