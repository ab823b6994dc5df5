//! The traits of the standard library that can be derived.

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Trait {
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
}

/// A set, in the order in which derives are written.
#[derive(Clone, Copy, Default)]
pub(crate) struct Traits(u16);

const NAMES: [(Trait, &str); 9] = [
    (Trait::Clone, "Clone"),
    (Trait::Copy, "Copy"),
    (Trait::Debug, "Debug"),
    (Trait::Default, "Default"),
    (Trait::PartialEq, "PartialEq"),
    (Trait::Eq, "Eq"),
    (Trait::PartialOrd, "PartialOrd"),
    (Trait::Ord, "Ord"),
    (Trait::Hash, "Hash"),
];

impl Trait {
    pub(super) fn all() -> impl Iterator<Item = Self> + Clone {
        NAMES.iter().map(|&(known, _)| known)
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::all().find(|known| known.name() == name)
    }

    pub(super) fn name(self) -> &'static str {
        NAMES[self as usize].1
    }
}

impl Traits {
    pub(crate) fn insert(&mut self, member: Trait) {
        self.0 |= 1 << member as u16;
    }

    pub(super) fn contains(self, member: Trait) -> bool {
        self.0 >> member as u16 & 1 == 1
    }

    pub(super) fn iter(self) -> impl Iterator<Item = Trait> + Clone {
        Trait::all().filter(move |&member| self.contains(member))
    }
}

impl Extend<Trait> for Traits {
    fn extend<I: IntoIterator<Item = Trait>>(&mut self, members: I) {
        members.into_iter().for_each(|member| self.insert(member));
    }
}
