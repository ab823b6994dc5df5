/// How much a [`Diagnostic`](crate::Diagnostic) matters, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// An oddity whose meaning is plain. Only `lint` shows it.
    Note,
    /// A fault that leaves the types as they would be without it. Only `lint` shows it.
    Warning,
    /// A fault that shapes the types, so a build shows it too.
    TypeWarning,
    /// No module is generated.
    Error,
}

macro_rules! codes {
    ($($level:ident { $($code:ident = $name:literal,)* })*) => {
        /// The kind of a diagnostic. Overlays accept warnings by these names, so they never change.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Code {
            $($($code,)*)*
        }

        impl Code {
            pub(crate) const ALL: &[Self] = &[$($(Self::$code,)*)*];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $($(Self::$code => $name,)*)*
                }
            }

            pub(crate) fn level(self) -> Level {
                match self {
                    $($(Self::$code => Level::$level,)*)*
                }
            }
        }
    };
}

codes! {
    Error {
        Io = "io",
        Limit = "limit",
        Encoding = "encoding",
        NoDdf = "no-ddf",
        SeveralDdfs = "several-ddfs",
        Entity = "entity",
        Malformed = "malformed-xml",
        Unbalanced = "unbalanced",
        MisplacedNode = "misplaced-node",
        BadName = "bad-name",
        UnknownFormat = "unknown-format",
        UnknownOccurrence = "unknown-occurrence",
        Conflict = "conflict",
        Overlay = "overlay",
        StaleSelector = "stale-selector",
        Config = "config",
    }
    TypeWarning {
        LeafWithChildren = "leaf-with-children",
        MissingFormat = "missing-format",
        LooseIdentifier = "loose-identifier",
        BadCount = "bad-count",
        InvalidDefault = "invalid-default",
        PastedName = "pasted-name",
        DetachedRoot = "detached-root",
        IgnoredPath = "ignored-path",
        RepeatedNode = "repeated-node",
        UnknownElement = "unknown-element",
        NumberedName = "numbered-name",
        TakenName = "taken-name",
        TooDeep = "too-deep",
    }
    Warning {
        WrongEncoding = "wrong-encoding",
        PastedText = "pasted-text",
        Unescaped = "unescaped",
        Spelling = "spelling",
        StrayText = "stray-text",
    }
    Note {
        PropertyOrder = "property-order",
        MissingProperty = "missing-property",
        MisplacedProperty = "misplaced-property",
        TypeMismatch = "type-mismatch",
        PaddedName = "padded-name",
        Extension = "extension",
        InvalidValue = "invalid-value",
        NotEnforced = "not-enforced",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_is_in_the_manual() {
        let manual =
            std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/diagnostics.md"))
                .unwrap();
        for code in Code::ALL {
            assert!(manual.contains(&format!("| `{}` |", code.name())), "{}", code.name());
        }
    }
}
