/// What few nodes have, and only commands need. Values are spelt as in TNDS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note<'a> {
    /// The leaf's `DefaultValue`, or else the `Value` that the DDF gives it.
    Default(&'a str),
    /// The ACL that the DDF gives the node.
    Acl(&'a str),
    /// A MIME type that the leaf takes beside its `type_name`.
    Mime(&'a str),
    /// The value is an ADMX payload.
    Admx,
    /// The value is a list with this delimiter.
    List(&'a str),
    Deprecated,
    /// The listed values are bits to combine. Generated tables leave this out.
    Flags,
    /// A listed value and what it means. Generated tables leave these out, to stay small.
    Meaning(&'a str, &'a str),
}

impl Note<'_> {
    pub(crate) fn map_texts<'b>(self, mut map: impl FnMut(&str) -> &'b str) -> Note<'b> {
        match self {
            Self::Default(text) => Note::Default(map(text)),
            Self::Acl(text) => Note::Acl(map(text)),
            Self::Mime(text) => Note::Mime(map(text)),
            Self::Admx => Note::Admx,
            Self::List(text) => Note::List(map(text)),
            Self::Deprecated => Note::Deprecated,
            Self::Flags => Note::Flags,
            Self::Meaning(value, meaning) => Note::Meaning(map(value), map(meaning)),
        }
    }
}
