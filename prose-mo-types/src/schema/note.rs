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
    /// A listed value and what it means. Generated tables leave these out, to stay small.
    Meaning(&'a str, &'a str),
}
