//! A `Path` inside another node may repeat where the node is, but does not move it.

use prose_mo_types::__tools::{Quoted, segments};

use super::Draft;
use crate::diagnostic::{Code, Diagnostic};

/// Warns of each nested `Path` that leads elsewhere than to its node's parent.
pub(super) fn check(root: &mut Draft) {
    let Draft { facts, children, .. } = root;
    let mut uri = Vec::from_iter(segments(&facts.path).chain(segments(facts.label())));
    check_children(children, &mut uri);
}

fn check_children<'a>(children: &'a mut [Draft], uri: &mut Vec<&'a str>) {
    for Draft { facts, nested_path, diagnostics, children, .. } in children {
        if let Some((path, span)) =
            nested_path.take().map(|written| *written).filter(|(path, _)| !leads_to(path, uri))
        {
            let message = format!(
                "the Path {} is ignored: {} stays in the node that it is written in, {}",
                Quoted(&path),
                Quoted(facts.label()),
                Quoted(uri.last().unwrap_or(&".")),
            );
            diagnostics.push(Diagnostic::new(Code::IgnoredPath, message).at(&span).help(
                "delete the Path, or move the node into the parent that it names or to the top level",
            ));
        }
        uri.push(facts.label());
        check_children(children, uri);
        uri.pop();
    }
}

/// One of the two may start higher up, since a root often has no `Path`. An entry's name is free.
fn leads_to(path: &str, uri: &[&str]) -> bool {
    let mut pairs = segments(path).rev().zip(uri.iter().rev()).peekable();
    (pairs.peek().is_some() || uri.is_empty())
        && pairs.all(|(written, name)| *name == "<X>" || written.eq_ignore_ascii_case(name))
}
