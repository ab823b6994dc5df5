use prose_mo_types::__v1::Occurrence;
use prose_mo_types::Format;

use super::facts::Facts;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

/// A node as its DDF declares it, for an overlay to correct.
#[derive(Clone)]
pub(crate) struct Draft {
    pub(crate) facts: Facts,
    pub(crate) span: Span,
    /// Where an overlay gives it a Rust name.
    pub(crate) name_span: Option<Box<Span>>,
    /// The `Path` of a node that is not at the top level, until it has been checked.
    pub(crate) nested_path: Option<Written>,
    /// A fault here stands only if no overlay gives the value.
    pub(crate) format: Option<Result<(Format, Span), Diagnostic>>,
    pub(crate) occurrence: Result<Occurrence, Diagnostic>,
    pub(crate) ignores_case: Option<bool>,
    pub(crate) default: Option<Written>,
    pub(crate) initial_value: Option<Written>,
    pub(crate) allowed: Option<Allowed>,
    /// The delimiter of a value that is a list, and the rule for its items.
    pub(crate) list: Option<Box<(String, Option<Rule>)>>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) accepted: Vec<Code>,
    pub(crate) children: Vec<Draft>,
}

/// A text and its place. It is boxed, since most nodes have none.
pub(crate) type Written = Box<(String, Span)>;

/// A constraint as it was written, before it has met the leaf's format.
#[derive(Clone)]
pub(crate) struct Allowed {
    pub(crate) rule: Rule,
    pub(crate) span: Span,
    /// An overlay's misfit is its author's to mend; a DDF's is only not enforced.
    pub(crate) is_from_overlay: bool,
}

#[derive(Clone)]
pub(crate) enum Rule {
    Range(i64, i64),
    Length(u32, u32, Vec<(char, char)>),
    Listed { choices: Vec<Choice>, is_open: bool },
    Flags(Vec<Choice>),
}

#[derive(Clone)]
pub(crate) struct Choice {
    pub(crate) value: String,
    pub(crate) name: Option<String>,
    pub(crate) description: String,
}

impl Draft {
    pub(super) fn new(span: Span) -> Self {
        Self {
            facts: Facts::default(),
            span,
            name_span: None,
            nested_path: None,
            format: None,
            occurrence: Ok(Occurrence::One),
            ignores_case: None,
            default: None,
            initial_value: None,
            allowed: None,
            list: None,
            diagnostics: Vec::new(),
            accepted: Vec::new(),
            children: Vec::new(),
        }
    }

    /// The format, if it is declared and is a leaf's, and no child says otherwise.
    pub(crate) fn leaf_format(&self) -> Option<Format> {
        let &(format, _) = self.format.as_ref()?.as_ref().ok()?;
        (format != Format::Node && self.children.is_empty()).then_some(format)
    }

    pub(super) fn non_ascii(&self) -> Option<&Self> {
        Some(self)
            .filter(|node| !node.facts.name.is_ascii())
            .or_else(|| self.children.iter().find_map(Self::non_ascii))
    }

    /// The number of nodes and of levels in the subtree.
    pub(crate) fn extent(&self) -> (usize, usize) {
        self.children
            .iter()
            .map(Self::extent)
            .fold((1, 1), |(nodes, levels), child| (nodes + child.0, levels.max(child.1 + 1)))
    }
}
