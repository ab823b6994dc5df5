use core::fmt;

/// A set of the commands that a DDF's `AccessType` lists. It prints as `Get, Replace`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Access(u8);

impl Access {
    /// No command.
    pub const NONE: Self = Self(0);
    /// Add.
    pub const ADD: Self = Self(1);
    /// Copy.
    pub const COPY: Self = Self(2);
    /// Delete.
    pub const DELETE: Self = Self(4);
    /// Exec.
    pub const EXEC: Self = Self(8);
    /// Get.
    pub const GET: Self = Self(16);
    /// Replace.
    pub const REPLACE: Self = Self(32);
    /// Every command.
    pub const ALL: Self = Self(63);

    #[doc(hidden)]
    pub const NAMED: [(&'static str, Self); 6] = [
        ("Add", Self::ADD),
        ("Copy", Self::COPY),
        ("Delete", Self::DELETE),
        ("Exec", Self::EXEC),
        ("Get", Self::GET),
        ("Replace", Self::REPLACE),
    ];

    /// The commands that are in any of the sets.
    pub const fn union(mut sets: &[Self]) -> Self {
        let mut bits = 0;
        while let [first, rest @ ..] = sets {
            bits |= first.0;
            sets = rest;
        }
        Self(bits)
    }

    /// Whether every command of `other` is in this set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// The names of the commands, in the order of the alphabet.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        Self::NAMED
            .into_iter()
            .filter(move |&(_, command)| self.contains(command))
            .map(|(name, _)| name)
    }
}

impl fmt::Display for Access {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names = self.names();
        f.write_str(names.next().unwrap_or("no command"))?;
        names.try_for_each(|name| write!(f, ", {name}"))
    }
}
