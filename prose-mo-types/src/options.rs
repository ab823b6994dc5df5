use crate::Limits;
use crate::schema::Presence;

/// How a document is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub(crate) lenient: bool,
    pub(crate) trim: bool,
    pub(crate) limits: Limits,
    pub(crate) presence: Presence,
    pub(crate) is_complete: bool,
}

impl ReadOptions {
    /// Strict reading that keeps text exactly, within the default [`Limits`].
    pub const fn new() -> Self {
        Self {
            lenient: false,
            trim: false,
            limits: Limits::new(),
            presence: Presence::Checked,
            is_complete: false,
        }
    }

    /// Keeps nodes that the DDF does not know, instead of refusing them. They are listed by
    /// [`Document::unknown_nodes`](crate::Document::unknown_nodes) and are written back.
    #[must_use]
    pub const fn lenient(mut self, lenient: bool) -> Self {
        self.lenient = lenient;
        self
    }

    /// Trims white space around `chr` and `xml` values. All other values are always trimmed.
    #[must_use]
    pub const fn trim(mut self, trim: bool) -> Self {
        self.trim = trim;
        self
    }

    /// Has a [`Partial`](crate::Partial) hold every mandatory node, as a
    /// [`Document`](crate::Document) always does. It is then also checked for them when it is
    /// written, migrated or changed by commands.
    #[must_use]
    pub const fn complete(mut self, complete: bool) -> Self {
        self.is_complete = complete;
        self
    }

    /// Sets the limits.
    #[must_use]
    pub const fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }
}

/// The form of TNDS that is written. No single one suits every peer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Profile {
    /// Nested, with `Format` and `Type` on every node: for the specification, and for Android's DM
    /// engine, which takes a node without `Format` for an interior one.
    #[default]
    Standard,
    /// Nested, with a `Type` on the top node and no other property, `Path`, `Man` or `Mod`: for
    /// Android's Passpoint parser and hostap.
    Plain,
    /// Every node at the top level, with its `Path`: for peers that bound nesting.
    Flat,
}

/// How `bin` and `b64` leaves are labelled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BinaryLabel {
    /// `<b64/>`, except for a `bin` leaf in WBXML, which is `<bin/>`.
    #[default]
    Auto,
    /// `<b64/>` with base64 text, in WBXML too.
    B64,
    /// `<bin/>`, with base64 text in XML and raw bytes in WBXML.
    Bin,
}

/// How a document is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WriteOptions {
    pub(crate) profile: Profile,
    pub(crate) indent: bool,
    pub(crate) binary_label: BinaryLabel,
    pub(crate) string_table: bool,
    pub(crate) drop_properties: bool,
}

impl WriteOptions {
    /// The standard profile, compact.
    pub const fn new() -> Self {
        Self {
            profile: Profile::Standard,
            indent: false,
            binary_label: BinaryLabel::Auto,
            string_table: true,
            drop_properties: false,
        }
    }

    /// Sets the profile.
    #[must_use]
    pub const fn profile(mut self, profile: Profile) -> Self {
        self.profile = profile;
        self
    }

    /// Indents XML, for people to read.
    #[must_use]
    pub const fn indent(mut self, indent: bool) -> Self {
        self.indent = indent;
        self
    }

    /// Sets the label of binary leaves.
    #[must_use]
    pub const fn binary_label(mut self, label: BinaryLabel) -> Self {
        self.binary_label = label;
        self
    }

    /// Whether WBXML puts names and types that recur into its string table, as it does by default.
    #[must_use]
    pub const fn string_table(mut self, string_table: bool) -> Self {
        self.string_table = string_table;
        self
    }

    /// Lets [`Profile::Plain`] leave out what it has no room for. By default a document with an ACL,
    /// another property, a `Path`, a `Man` or a `Mod` is an error in that profile.
    #[must_use]
    pub const fn drop_properties(mut self, drop: bool) -> Self {
        self.drop_properties = drop;
        self
    }
}

impl Default for WriteOptions {
    fn default() -> Self {
        Self::new()
    }
}
