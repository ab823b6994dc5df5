use core::fmt;

/// How many times a node occurs under its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occurrence {
    One,
    ZeroOrOne,
    ZeroOrMore,
    OneOrMore,
    ZeroOrN(u32),
    OneOrN(u32),
}

impl Occurrence {
    #[inline]
    pub const fn is_mandatory(self) -> bool {
        matches!(self, Self::One | Self::OneOrMore | Self::OneOrN(_))
    }

    #[inline]
    pub const fn repeats(self) -> bool {
        !matches!(self, Self::One | Self::ZeroOrOne)
    }

    #[inline]
    pub const fn most(self) -> usize {
        match self {
            Self::One | Self::ZeroOrOne => 1,
            Self::ZeroOrMore | Self::OneOrMore => usize::MAX,
            Self::ZeroOrN(most) | Self::OneOrN(most) => most as usize,
        }
    }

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
