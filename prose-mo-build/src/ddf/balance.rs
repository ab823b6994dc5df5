//! Tags that do not pair up, explained in terms of nodes. The limits are held here too, before a
//! tree is built.

use std::ops::Range;
use std::sync::Arc;

use prose_mo_types::__tools::{Excerpt, Quoted};
use prose_mo_types::Limits;

use super::tokens::{Markup, local};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Source, Span};

/// The most levels of other elements around and inside nodes.
const OTHER_LEVELS: usize = 32;

pub(super) struct Balance<'a> {
    source: &'a Arc<Source>,
    limits: &'a Limits,
    open: Vec<Open<'a>>,
    levels: usize,
    nodes: usize,
    last_closed: Option<(Open<'a>, Range<usize>)>,
    /// The first signs of damage, which is often well before the tag that does not match.
    first_misplaced: Option<(Range<usize>, String)>,
    first_misaligned: Option<(Open<'a>, Range<usize>)>,
}

#[derive(Clone)]
struct Open<'a> {
    element: &'a str,
    /// The element's name without its prefix.
    local: &'a str,
    range: Range<usize>,
    is_node: bool,
    /// For a `Node` whose `NodeName` has been seen.
    node_name: Option<&'a str>,
}

impl Open<'_> {
    fn describe(&self) -> String {
        match self.node_name {
            Some("") => "the unnamed node".into(),
            Some(name) => format!("the node {}", Quoted(name)),
            None => format!("`<{}>`", Excerpt(self.element)),
        }
    }
}

impl<'a> Balance<'a> {
    pub(super) fn new(source: &'a Arc<Source>, limits: &'a Limits) -> Self {
        Self {
            source,
            limits,
            open: Vec::new(),
            levels: 0,
            nodes: 0,
            last_closed: None,
            first_misplaced: None,
            first_misaligned: None,
        }
    }

    pub(super) fn is_in_text(&self) -> bool {
        self.open.last().is_some_and(|open| {
            matches!(open.local, "NodeName" | "Path" | "Description" | "DFTitle")
        })
    }

    pub(super) fn text(&mut self, text: &'a str) {
        if let [.., node, element] = &mut self.open[..]
            && element.local == "NodeName"
            && node.node_name == Some("")
        {
            node.node_name = Some(text.trim());
        }
    }

    pub(super) fn tag(
        &mut self,
        markup: Markup<'a>,
        range: Range<usize>,
    ) -> Result<(), Diagnostic> {
        match markup {
            Markup::Start(name) => self.start(name, range),
            Markup::Empty(name) => {
                self.start(name, range.clone()).and_then(|()| self.end(name, range))
            }
            Markup::End(name) => self.end(name, range),
            _ => Ok(()),
        }
    }

    fn start(&mut self, element: &'a str, range: Range<usize>) -> Result<(), Diagnostic> {
        // `<node/>` is a format too, and a misspelt `<Node>` only where a node can be.
        let holds_nodes =
            self.open.len() == 1 || self.open.last().is_some_and(|parent| parent.is_node);
        let local = local(element);
        let is_node = local == "Node" || (holds_nodes && local.eq_ignore_ascii_case("Node"));
        let open = Open { element, local, range, is_node, node_name: None };
        self.note_if_misplaced(&open);
        self.levels += usize::from(open.is_node);
        self.nodes += usize::from(open.is_node);
        let within =
            self.limits.check_depth(self.levels).and_then(|()| self.limits.check_nodes(self.nodes));
        let refuse = |message: String| {
            Err(Diagnostic::new(Code::Limit, message).at(&self.span(&open.range)))
        };
        if let Err(error) = within {
            return refuse(error.to_string());
        }
        if self.open.len() > self.levels + OTHER_LEVELS {
            return refuse(format!(
                "expected at most {OTHER_LEVELS} levels of elements other than `Node` (the depth limit), found more"
            ));
        }
        // The XML parser compares each attribute with every other.
        if open.range.len() > 4096 {
            return refuse(
                "expected at most 4096 bytes in a tag (the tag limit), found more".into(),
            );
        }
        self.open.push(open);
        Ok(())
    }

    fn note_if_misplaced(&mut self, open: &Open<'a>) {
        let Some(parent) = self.open.last_mut() else { return };
        let hint = match open.local {
            "NodeName" if parent.is_node && parent.node_name.is_none() => {
                return parent.node_name = Some("");
            }
            "NodeName" => "this name has no `<Node>` of its own".into(),
            "Node" if !parent.is_node && parent.local != "MgmtTree" => {
                format!("a node does not belong in {}", parent.describe())
            }
            "DFFormat" | "DFTitle" | "DFType" | "Occurrence" if parent.local != "DFProperties" => {
                format!("this does not belong in {}", parent.describe())
            }
            _ => return,
        };
        self.first_misplaced.get_or_insert((open.range.clone(), hint));
    }

    fn end(&mut self, element: &str, range: Range<usize>) -> Result<(), Diagnostic> {
        let Some(open) = self.open.pop_if(|open| open.element == element) else {
            return Err(self.mismatch(&format!("`</{}>`", Excerpt(element)), element, &range));
        };
        if open.is_node {
            self.levels -= 1;
            if let (Some(opened), Some(closed), None) =
                (self.indentation(&open.range), self.indentation(&range), &self.first_misaligned)
                && opened != closed
            {
                self.first_misaligned = Some((open.clone(), range.clone()));
            }
            self.last_closed = Some((open, range));
        }
        Ok(())
    }

    pub(super) fn finish(&self, end: usize) -> Result<(), Diagnostic> {
        let end = self.source.text[..end].trim_end().len();
        if self.open.is_empty() {
            Ok(())
        } else {
            Err(self.mismatch("the end of the DDF", "", &(end..end)))
        }
    }

    fn mismatch(&self, found: &str, element: &str, range: &Range<usize>) -> Diagnostic {
        let error = |message| Diagnostic::new(Code::Unbalanced, message).at(&self.span(range));
        let is_spare = !element.is_empty() && !self.open.iter().any(|open| open.element == element);
        let mut error = match (self.open.last(), &self.last_closed) {
            (_, Some((node, closed))) if is_spare && node.element == element => error(format!(
                "found {found} with no node open: {} was closed early",
                node.describe()
            ))
            .related(&self.span(closed), format!("{} is closed here", node.describe())),
            (Some(open), _) => {
                let is_named =
                    |node: &Open<'_>| node.node_name.is_some_and(|name| !name.is_empty());
                let node = self.open.iter().rev().find(|node| is_named(node) && !is_named(open));
                let within =
                    node.map(|node| format!(" in {}", node.describe())).unwrap_or_default();
                error(format!(
                    "{}{within} is left open: expected `</{}>`, found {found}",
                    open.describe(),
                    Excerpt(open.element)
                ))
                .related(&self.span(&open.range), "opened here")
            }
            (None, _) => error(format!("found {found} with no element open")),
        };
        if let Some((range, hint)) = &self.first_misplaced {
            error = error.related(&self.span(range), format!("the damage may start here: {hint}"));
        } else if let Some((node, closed)) = &self.first_misaligned {
            let label = format!(
                "this closes {} of line {}, which is indented differently",
                node.describe(),
                self.span(&node.range).position().0
            );
            error = error.related(&self.span(closed), label);
        }
        error.help("compare with the specification's figure, and add or remove tags; which are missing cannot be told from the file")
    }

    /// The white space before a tag that starts its line.
    fn indentation(&self, tag: &Range<usize>) -> Option<&'a str> {
        let before = &self.source.text[..tag.start];
        let line_start = before.trim_end_matches([' ', '\t', '\u{A0}']);
        line_start.ends_with(['\n', '\r']).then(|| &before[line_start.len()..])
    }

    fn span(&self, range: &Range<usize>) -> Span {
        self.source.span(range.clone())
    }
}
