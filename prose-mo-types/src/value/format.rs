use core::fmt;

/// The format of a node, as `DFFormat` declares it and `Format` states it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Format {
    /// An interior node.
    Node,
    /// Text.
    Chr,
    /// An integer.
    Int,
    /// `true` or `false`.
    Bool,
    /// A single-precision number.
    Float,
    /// Bytes.
    Bin,
    /// Bytes that always travel as base64.
    B64,
    /// An XML document as text.
    Xml,
    /// An ISO 8601 date.
    Date,
    /// An ISO 8601 time.
    Time,
    /// A leaf with no value.
    Null,
}

impl Format {
    #[doc(hidden)]
    pub const ALL: [Self; 11] = [
        Self::Node,
        Self::Chr,
        Self::Int,
        Self::Bool,
        Self::Float,
        Self::Bin,
        Self::B64,
        Self::Xml,
        Self::Date,
        Self::Time,
        Self::Null,
    ];

    /// The name in a DDF, such as `chr`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Node => "node",
            Self::Chr => "chr",
            Self::Int => "int",
            Self::Bool => "bool",
            Self::Float => "float",
            Self::Bin => "bin",
            Self::B64 => "b64",
            Self::Xml => "xml",
            Self::Date => "date",
            Self::Time => "time",
            Self::Null => "null",
        }
    }

    #[doc(hidden)]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.name() == name)
    }

    /// Whether a node of this format may be stated as `other`: `bin` travels as `b64` in XML.
    #[doc(hidden)]
    #[inline]
    pub fn accepts(self, other: Self) -> bool {
        self == other || (self.is_binary() && other.is_binary())
    }

    #[inline]
    pub(crate) fn is_binary(self) -> bool {
        matches!(self, Self::Bin | Self::B64)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
