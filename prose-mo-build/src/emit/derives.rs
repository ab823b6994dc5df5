//! Which traits each type has: its own, and those that the user asks for where they can hold.
//!
//! Users may have written impls on generated types. So a type gets no trait that was not asked of
//! it, and goes without one only where no impl of theirs could make the derive compile.

use std::collections::{BTreeMap, HashMap};

use prose_mo_types::__v1::Value;
use prose_mo_types::Format;

use super::style::{Additions, Style};
use super::traits::{Trait, Traits};
use crate::diagnostic::{Code, Diagnostic, printable};
use crate::names::{LeafType, Leaves};
use crate::schema::{Node, NodeId, Values};

pub(super) struct Derives<'a> {
    leaves: &'a Leaves<'a>,
    has_default_lists: bool,
    /// By the first node of each type.
    asked: HashMap<NodeId, Asked>,
    /// What is worth saying of a node, and of which traits.
    remarks: BTreeMap<(NodeId, Reason, Outcome), Traits>,
}

/// A type that the user adds to.
#[derive(Default)]
pub(super) struct Asked {
    pub(super) additions: Additions,
    pub(super) derived: Traits,
    /// The runtime gives these, since a child's type lacks what the derive needs.
    pub(super) by_runtime: Traits,
}

/// Whether a type has a trait.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Has,
    /// It could, but was not asked to.
    Unasked(NodeId),
    /// Only an impl of the user's could give it, because of this node.
    Lacks(NodeId, Reason),
    /// It was asked to, and this node prevents it.
    Refused(NodeId, Reason),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    Float,
    Heap,
    Open,
    NoDefault,
    NoName,
    InvalidDefault,
    Unasked,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Error,
    LeftOut,
    NeedsImpl,
    Derived,
}

impl<'a> Derives<'a> {
    pub(super) fn new(roots: &[Node], leaves: &'a Leaves<'a>, style: &Style) -> Self {
        let (asked, remarks) = Default::default();
        let mut derives =
            Self { leaves, has_default_lists: style.has_default_lists, asked, remarks };
        if !style.additions.is_empty() {
            roots.iter().for_each(|root| derives.gather(root, style));
            for wanted in Trait::all() {
                for root in roots {
                    derives.judge(root, wanted);
                }
            }
        }
        derives
    }

    pub(super) fn asked(&self, node: &Node) -> Option<&Asked> {
        self.asked.get(&self.leaves.type_id(node))
    }

    /// What goes into the type's `#[derive]`.
    pub(super) fn derived(&self, node: &Node) -> Traits {
        let mut traits = self.asked(node).map(|asked| asked.derived).unwrap_or_default();
        let leaf = self.leaves.type_of(node);
        let is_written = |own| match (own, &node.values) {
            (Trait::Default, _) => leaf.is_some() && node.format != Format::Null,
            (Trait::PartialOrd | Trait::Ord, Values::Listed { is_open, .. }) => *is_open,
            _ => false,
        };
        traits.extend(Trait::all().filter(|&own| !is_written(own) && self.has_anyway(node, own)));
        traits
    }

    /// The warnings, a line each, or else the first error.
    pub(super) fn report<'u>(
        &self,
        uri: impl Fn(NodeId) -> &'u str,
    ) -> Result<Vec<String>, Diagnostic> {
        const SHOWN: usize = 10;
        let word = |(&(node, reason, outcome), traits): (&(NodeId, Reason, Outcome), &Traits)| {
            let names = Vec::from_iter(traits.iter().map(|one| format!("`{}`", one.name())));
            let (names, node, reason) = (names.join(", "), printable(uri(node)), reason.text());
            match outcome {
                Outcome::Error => format!("cannot derive {names}, since `{node}` {reason}"),
                Outcome::LeftOut => {
                    format!(
                        "`{node}` {reason}, so it and the types that need it go without {names}"
                    )
                }
                Outcome::NeedsImpl => {
                    format!(
                        "`{node}` {reason}, so deriving {names} above it needs an impl of yours"
                    )
                }
                Outcome::Derived => format!("`{node}` {reason}"),
            }
        };
        if let Some(error) =
            self.remarks.iter().find(|((.., outcome), _)| *outcome == Outcome::Error)
        {
            return Err(Diagnostic::new(Code::Config, word(error))
                .help("select other nodes, or use a `*`, which passes over such types"));
        }
        let mut lines = Vec::from_iter(self.remarks.iter().take(SHOWN).map(word));
        let more = self.remarks.len() - lines.len();
        lines.extend(
            (more > 0).then(|| format!("and {more} more nodes are in the way of a derive")),
        );
        Ok(lines)
    }

    fn gather(&mut self, node: &Node, style: &Style) {
        if let Some(additions) = style.additions.get(&node.id) {
            self.asked.entry(self.leaves.type_id(node)).or_default().additions.merge(additions);
        }
        node.children.iter().for_each(|child| self.gather(child, style));
    }

    fn has_anyway(&self, node: &Node, wanted: Trait) -> bool {
        let is_empty_at_first = |child: &Node| {
            !child.occurrence.is_mandatory()
                || (self.has_default_lists && child.occurrence.repeats())
        };
        match (wanted, self.leaves.type_of(node)) {
            (Trait::Clone | Trait::Debug | Trait::PartialEq, _) => true,
            (Trait::Default, None) => node.children.iter().all(is_empty_at_first),
            (_, None) => false,
            (_, Some(leaf)) => leaf_obstacle(leaf, wanted).is_none(),
        }
    }

    /// Decides for the whole subtree, from the leaves up.
    fn judge(&mut self, node: &Node, wanted: Trait) -> Verdict {
        let of_fields = self.judge_fields(node, wanted);
        if self.has_anyway(node, wanted) {
            return Verdict::Has;
        }
        let (key, leaf) = (self.leaves.type_id(node), self.leaves.type_of(node));
        let verdict = match leaf.and_then(|leaf| leaf_obstacle(leaf, wanted)) {
            // The derive gives a newtype zero, or nothing.
            Some(Reason::NoDefault) if !matches!(node.values, Values::Listed { .. }) => {
                Verdict::Has
            }
            Some(reason) => Verdict::Refused(key, reason),
            None => of_fields,
        };
        let asked =
            self.asked.get_mut(&key).filter(|asked| asked.additions.traits.contains(wanted));
        let Some(asked) = asked else {
            return match verdict {
                Verdict::Has | Verdict::Unasked(_) => Verdict::Unasked(key),
                Verdict::Lacks(at, why) | Verdict::Refused(at, why) => Verdict::Lacks(at, why),
            };
        };
        let mut remark =
            |at, why, outcome| self.remarks.entry((at, why, outcome)).or_default().insert(wanted);
        match verdict {
            Verdict::Refused(at, why) => {
                let is_required = asked.additions.required.contains(wanted);
                remark(at, why, if is_required { Outcome::Error } else { Outcome::LeftOut });
                return verdict;
            }
            Verdict::Unasked(_) if matches!(wanted, Trait::Eq | Trait::Hash) => {
                asked.by_runtime.insert(wanted);
                return Verdict::Has;
            }
            Verdict::Unasked(at) => remark(at, Reason::Unasked, Outcome::NeedsImpl),
            Verdict::Lacks(at, why) => remark(at, why, Outcome::NeedsImpl),
            Verdict::Has if leaf.is_some() && !takes_nothing(node) => {
                remark(key, Reason::InvalidDefault, Outcome::Derived);
            }
            Verdict::Has => {}
        }
        asked.derived.insert(wanted);
        Verdict::Has
    }

    /// The worst of the fields' types.
    fn judge_fields(&mut self, node: &Node, wanted: Trait) -> Verdict {
        let open = match wanted {
            Trait::Copy | Trait::PartialOrd | Trait::Ord if node.is_open() => {
                Verdict::Refused(node.id, Reason::Open)
            }
            _ => Verdict::Has,
        };
        let of_field = |child: &Node| match (wanted, self.judge(child, wanted)) {
            (Trait::Default, _)
                if !child.occurrence.is_mandatory() || child.occurrence.repeats() =>
            {
                Verdict::Has
            }
            (Trait::Default | Trait::Copy, _) if child.is_entry() => {
                Verdict::Refused(child.id, Reason::NoName)
            }
            (_, verdict) => verdict,
        };
        node.children.iter().map(of_field).fold(open, Verdict::max)
    }
}

/// Why a leaf's type does not have a trait unasked.
fn leaf_obstacle(leaf: &LeafType<'_>, wanted: Trait) -> Option<Reason> {
    let Node { format, values, .. } = leaf.uses[0].node;
    let is_small = matches!(values, Values::Listed { is_open: false, .. })
        || matches!(format, Format::Int | Format::Bool | Format::Float | Format::Null);
    match wanted {
        Trait::Copy if !is_small => Some(Reason::Heap),
        Trait::Eq | Trait::Ord | Trait::Hash if *format == Format::Float => Some(Reason::Float),
        Trait::Default if *format != Format::Null && leaf.default().is_none() => {
            Some(Reason::NoDefault)
        }
        _ => None,
    }
}

/// Whether the leaf may hold what a derived `Default` gives it.
fn takes_nothing(leaf: &Node) -> bool {
    let is_scalar = matches!(leaf.format, Format::Int | Format::Bool | Format::Float);
    let nothing = Value::text(if is_scalar { "0" } else { "" });
    leaf.values.with_constraint(|constraint| nothing.read(leaf.format, &constraint).is_ok())
}

impl Reason {
    fn text(self) -> &'static str {
        match self {
            Self::Float => "is a float",
            Self::Heap => "holds text or bytes",
            Self::Open => "is an open subtree",
            Self::NoDefault => "has listed values and no default",
            Self::NoName => "has a name that the document gives",
            Self::InvalidDefault => {
                "may not hold its derived `Default`, so writing that is an error"
            }
            Self::Unasked => "is not selected",
        }
    }
}
