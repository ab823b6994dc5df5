//! From drafts to nodes: what no overlay has corrected is now a fault.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use prose_mo_types::__tools::{Quoted, names, segments};
use prose_mo_types::__v1::Occurrence;
use prose_mo_types::Format;

use super::{Facts, Node, NodeId, Origin, Values, constrain};
use crate::ddf::Draft;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

pub(crate) fn check(
    roots: Vec<Draft>,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vec<Node>, Vec<Origin>) {
    let mut checker = Checker { diagnostics, origins: Vec::new(), is_windows: false };
    (checker.siblings(roots, None), checker.origins)
}

fn is_under_microsoft(root: &Facts) -> bool {
    let way = Vec::from_iter(segments(&root.path).chain([root.name.as_str()]));
    way.windows(2)
        .any(|pair| pair[0].eq_ignore_ascii_case("Vendor") && pair[1].eq_ignore_ascii_case("MSFT"))
}

struct Checker<'a> {
    origins: Vec<Origin>,
    /// Of the root at hand.
    is_windows: bool,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Checker<'_> {
    fn siblings(&mut self, drafts: Vec<Draft>, parent_ignores_case: Option<bool>) -> Vec<Node> {
        let mut nodes: Vec<Node> = Vec::with_capacity(drafts.len());
        let mut seen = HashMap::<_, usize>::with_capacity(drafts.len());
        for draft in drafts {
            if parent_ignores_case.is_none() {
                self.is_windows = is_under_microsoft(&draft.facts);
            }
            let node = self.node(draft, parent_ignores_case.unwrap_or(false));
            // Unnamed roots are told apart by their MO identifiers.
            let identifier = (parent_ignores_case.is_none() && node.facts.name.is_empty())
                .then(|| node.facts.identifier.clone());
            match seen.entry((
                names::key(&node.facts.name, node.ignores_case).into_owned(),
                node.facts.path.clone(),
                identifier,
            )) {
                Entry::Vacant(entry) => {
                    entry.insert(nodes.len());
                    nodes.push(node);
                }
                Entry::Occupied(entry) => self.drop_repeat(&nodes[*entry.get()], &node),
            }
        }
        nodes
    }

    /// `second` is the last node that was checked, so its ids are free again.
    fn drop_repeat(&mut self, first: &Node, second: &Node) {
        let [first_origin, origin] = [first, second].map(|node| &self.origins[node.id.index()]);
        let found = repeat(first, second).at(&origin.span).related(&first_origin.span, "the first");
        if !origin.accepted.contains(&found.kind()) {
            self.diagnostics.push(found);
        }
        self.origins.truncate(second.id.index());
    }

    fn node(&mut self, draft: Draft, parent_ignores_case: bool) -> Node {
        let Draft {
            facts,
            span,
            name_span,
            nested_path: _,
            format,
            occurrence,
            ignores_case,
            default,
            initial_value,
            allowed,
            list,
            diagnostics: mut found,
            accepted,
            children,
        } = draft;
        let format = settle_format(format, !children.is_empty(), facts.label(), &span, &mut found);
        let occurrence = occurrence.map_err(|error| found.push(error)).unwrap_or(Occurrence::One);
        let ignores_case = ignores_case.unwrap_or(parent_ignores_case);
        let mut node = Node {
            id: NodeId(self.origins.len()),
            facts,
            format,
            occurrence,
            ignores_case,
            values: Values::Any,
            default: None,
            initial_value: None,
            list: None,
            is_windows: self.is_windows,
            children: Vec::new(),
        };
        found.extend(allowed.and_then(|allowed| constrain::values(&mut node, &allowed).err()));
        found.extend(
            default
                .as_deref()
                .and_then(|(text, span)| Some(constrain::default(&mut node, text).err()?.at(span))),
        );
        found.extend(initial_value.as_deref().and_then(|(text, span)| {
            Some(constrain::initial_value(&mut node, text).err()?.at(span))
        }));
        node.list = list.map(|list| *list).and_then(|(delimiter, rule)| {
            constrain::list(format, delimiter, rule.as_ref()).map(Box::new)
        });
        self.diagnostics
            .extend(found.into_iter().filter(|diagnostic| !accepted.contains(&diagnostic.kind())));
        self.origins.push(Origin { span, rust_name: name_span, accepted: accepted.into() });
        node.children = self.siblings(children, Some(ignores_case));
        node
    }
}

/// Children make a node interior, whatever it declares.
fn settle_format(
    declared: Option<Result<(Format, Span), Diagnostic>>,
    has_children: bool,
    name: &str,
    span: &Span,
    found: &mut Vec<Diagnostic>,
) -> Format {
    const HELP: &str = "make its format `<node/>`, or set `format = \"node\"` in an overlay";
    let name = Quoted(name);
    let declared = declared.unwrap_or_else(|| {
        let message = "expected a `<DFFormat>` for a node without children, found none";
        Err(Diagnostic::new(Code::UnknownFormat, message)
            .at(span)
            .help("add one, such as `<DFFormat><chr/></DFFormat>`, or set `format` in an overlay"))
    });
    found.push(match declared {
        Ok((format, _)) if format == Format::Node || !has_children => return format,
        Ok((format, span)) => Diagnostic::new(
            Code::LeafWithChildren,
            format!(
                "{name} is declared {format} but has children, so it is read as an interior node"
            ),
        )
        .at(&span)
        .help(HELP),
        Err(_) if has_children => Diagnostic::new(
            Code::MissingFormat,
            format!(
                "{name} has no clear format but has children, so it is read as an interior node"
            ),
        )
        .at(span)
        .help(HELP),
        Err(error) => {
            found.push(error);
            return Format::Chr;
        }
    });
    Format::Node
}

fn repeat(first: &Node, second: &Node) -> Diagnostic {
    let name = Quoted(second.facts.label());
    if is_same_shape(first, second) {
        return Diagnostic::new(
            Code::RepeatedNode,
            format!("{name} is declared twice in the same way, and is read once"),
        )
        .help("delete one of them");
    }
    Diagnostic::new(Code::Conflict, format!("two different nodes under one parent are both {name}"))
        .help("no document could say which it means; rename or delete one, or look for a `</Node>` that is out of place")
}

fn is_same_shape(a: &Node, b: &Node) -> bool {
    (&a.facts.name, a.facts.access, a.format, a.occurrence, &a.values)
        == (&b.facts.name, b.facts.access, b.format, b.occurrence, &b.values)
        && a.children.len() == b.children.len()
        && a.children.iter().zip(&b.children).all(|(a, b)| is_same_shape(a, b))
}
