use alloc::format;
use alloc::string::{String, ToString};

use super::{Access, Constraint, Note, Occurrence, Peer, names};
use crate::error::{Error, ErrorKind};
use crate::text::{Quoted, nearest};
use crate::value::Format;

/// One node of a DDF.
///
/// Generated code builds it through the `const fn`s alone, so that fields can be added.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Def<'a> {
    /// Empty for `<X>`.
    pub name: &'a str,
    /// `None` inside an open subtree, where each node states its own.
    pub format: Option<Format>,
    pub occurrence: Occurrence,
    pub access: Access,
    pub is_permanent: bool,
    pub ignores_case: bool,
    /// The node is, or is inside, one whose commands must be in one Atomic.
    pub needs_atomic: bool,
    pub peer: Peer,
    /// The MO identifier of an interior node or the MIME type of a leaf; empty if there is none.
    pub type_name: &'a str,
    /// The URI of the parent, with [`UNNAMED`] for each entry on the way. It is empty if the DDF
    /// does not say, and for a leaf below the top, whose Rust type may stand at several places.
    pub path: &'a str,
    pub constraint: Constraint<'a>,
    pub children: &'a [&'a Def<'a>],
    pub notes: &'a [Note<'a>],
}

/// Every node of an open subtree.
pub static ANY: Def =
    Def { format: None, ..Def::interior("", &ANY_CHILDREN).occurs(Occurrence::ZeroOrMore) };
static ANY_CHILDREN: [&Def; 1] = [&ANY];

/// What stands for an entry's name in [`Def::path`]. A real name would be percent-encoded.
pub const UNNAMED: &str = "<X>";

pub(crate) const PLAIN_TEXT: &str = "text/plain";

impl<'a> Def<'a> {
    pub const fn leaf(name: &'a str, format: Format) -> Self {
        Self {
            name,
            format: Some(format),
            occurrence: Occurrence::One,
            access: Access::NONE,
            is_permanent: false,
            ignores_case: false,
            needs_atomic: false,
            peer: Peer::Oma,
            type_name: "",
            path: "",
            constraint: Constraint::None,
            children: &[],
            notes: &[],
        }
    }

    pub const fn interior(name: &'a str, children: &'a [&'a Def<'a>]) -> Self {
        Self { children, ..Self::leaf(name, Format::Node) }
    }

    pub const fn open(name: &'a str) -> Self {
        Self::interior(name, &ANY_CHILDREN)
    }

    pub const fn occurs(self, occurrence: Occurrence) -> Self {
        Self { occurrence, ..self }
    }

    pub const fn allows(self, commands: &[Access]) -> Self {
        Self { access: Access::union(commands), ..self }
    }

    pub const fn permanent(self) -> Self {
        Self { is_permanent: true, ..self }
    }

    pub const fn ignore_case(self) -> Self {
        Self { ignores_case: true, ..self }
    }

    pub const fn atomic(self) -> Self {
        Self { needs_atomic: true, ..self }
    }

    pub const fn windows(self) -> Self {
        Self { peer: Peer::Windows, ..self }
    }

    pub const fn noting(self, notes: &'a [Note<'a>]) -> Self {
        Self { notes, ..self }
    }

    pub const fn typed(self, type_name: &'a str) -> Self {
        Self { type_name, ..self }
    }

    pub const fn under(self, path: &'a str) -> Self {
        Self { path, ..self }
    }

    pub const fn constrained(self, constraint: Constraint<'a>) -> Self {
        Self { constraint, ..self }
    }

    /// Whether the document, and not the DDF, gives the node its name.
    #[inline]
    pub const fn is_entry(&self) -> bool {
        self.name.is_empty() || self.occurrence.repeats()
    }

    /// Whether the DDF leaves all that is below this node to the document.
    pub fn is_open(&self) -> bool {
        matches!(self.children, [only] if only.format.is_none())
    }

    /// The `Type` of a node of this format that states none.
    #[inline]
    pub(crate) fn default_type(&self, format: Format) -> &'a str {
        if self.type_name.is_empty() && format != Format::Node {
            PLAIN_TEXT
        } else {
            self.type_name
        }
    }

    /// The commands on this node. Inside an open subtree, those of the parent hold.
    pub(crate) fn access_under(&self, parent: Access) -> Access {
        if self.format.is_some() { self.access } else { parent }
    }

    /// The constraint on a value. An open subtree keeps integers of any size.
    #[inline]
    pub(crate) fn value_constraint(&self, format: Format) -> &Constraint<'a> {
        match (self.format, format) {
            (None, Format::Int) => &Constraint::Range(i64::MIN, i64::MAX),
            _ => &self.constraint,
        }
    }

    /// Checks the MO identifier that an interior node states.
    pub(crate) fn check_identifier(&self, stated: &str) -> Result<(), Error> {
        if self.type_name.is_empty() || self.type_name == stated {
            return Ok(());
        }
        Err(Error::expected(
            ErrorKind::Format,
            format!("the MO identifier {}", Quoted(self.type_name)),
            Quoted(stated),
        ))
    }

    /// How a message names the node.
    pub(crate) fn describe(&self) -> String {
        match (self.name, self.is_entry()) {
            ("", _) => "an entry".into(),
            (name, true) => format!("a name that starts with {}", Quoted(name)),
            (name, false) => Quoted(name).to_string(),
        }
    }

    /// The error for `count` of these, which the occurrence does not admit.
    #[cold]
    pub(crate) fn miscounted(&self, count: usize) -> Error {
        let (one, many) = match self.name {
            "" => ("entry".into(), "entries".into()),
            name => (Quoted(name).to_string(), format!("{} nodes", Quoted(name))),
        };
        match (count, self.occurrence) {
            (0, Occurrence::One) if !self.name.is_empty() => {
                Error::expected(ErrorKind::MissingNode, format!("the mandatory node {one}"), "none")
            }
            (0, Occurrence::One) => Error::expected(ErrorKind::MissingNode, "one entry", "none"),
            (0, _) => {
                Error::expected(ErrorKind::MissingNode, format!("at least one {one}"), "none")
            }
            (_, occurrence) => match occurrence.most() {
                1 => Error::expected(ErrorKind::TooMany, format!("at most one {one}"), count),
                most => {
                    Error::expected(ErrorKind::TooMany, format!("at most {most} {many}"), count)
                }
            },
        }
    }

    /// Checks the name of a document's top node, which may be left to the command's target.
    pub(crate) fn check_top_name(&self, name: &str) -> Result<(), Error> {
        match name {
            "" => Ok(()),
            "." if matches!(self.name, "" | ".") => Ok(()),
            _ if self.takes(name) => names::check(name),
            _ => Err(Error::expected(
                ErrorKind::Name,
                format!("{} for the top node", self.describe()),
                Quoted(name),
            )),
        }
    }

    /// Whether a node of this name can be this one, whatever its siblings take.
    pub(crate) fn takes(&self, name: &str) -> bool {
        let (own, name) =
            (names::key(self.name, self.ignores_case), names::key(name, self.ignores_case));
        if self.is_entry() { name.starts_with(&*own) } else { name == own }
    }

    /// The error for a child of this node that the DDF lacks.
    #[cold]
    pub(crate) fn lacks_child(&self, name: &str) -> Error {
        const LISTED: usize = 6;
        if self.children.iter().any(|child| child.takes(name)) {
            return Error::new(
                ErrorKind::UnknownNode,
                format!("the Rust type has no field for {}", Quoted(name)),
            );
        }
        let names = self.children.iter().map(|child| child.name);
        let advice = match nearest(name, names.clone()) {
            Some(near) => format!("did you mean {}?", Quoted(near)),
            None => {
                let listed: alloc::vec::Vec<_> =
                    names.take(LISTED).map(|name| Quoted(name).to_string()).collect();
                let rest = if self.children.len() > LISTED { ", …" } else { "" };
                format!("expected one of {}{rest}", listed.join(", "))
            }
        };
        Error::new(ErrorKind::UnknownNode, format!("unknown node {}; {advice}", Quoted(name)))
    }
}

macro_rules! texts {
    ($def:expr, $note:path) => {
        $def.notes.iter().filter_map(|note| if let $note(text) = note { Some(*text) } else { None })
    };
}

/// The notes.
impl<'a> Def<'a> {
    pub fn default_text(&self) -> Option<&'a str> {
        texts!(self, Note::Default).next()
    }

    pub fn initial_acl(&self) -> Option<&'a str> {
        texts!(self, Note::Acl).next()
    }

    pub fn other_mime_types(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        texts!(self, Note::Mime)
    }

    pub fn delimiter(&self) -> Option<&'a str> {
        texts!(self, Note::List).next()
    }

    pub fn is_admx(&self) -> bool {
        self.notes.iter().any(|note| matches!(note, Note::Admx))
    }

    pub fn is_deprecated(&self) -> bool {
        self.notes.iter().any(|note| matches!(note, Note::Deprecated))
    }

    pub fn meanings(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        self.notes.iter().filter_map(|note| match *note {
            Note::Meaning(value, meaning) => Some((value, meaning)),
            _ => None,
        })
    }
}
