//! What an overlay does to the nodes of its DDF.

use std::collections::HashMap;

use prose_mo_types::__tools::{Quoted, parse_int};
use prose_mo_types::Format;

use super::{Edit, Index, Patch, Tree};
use crate::ddf::{Allowed, Choice, Draft, Facts, Rule};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

impl Tree for Draft {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn children(&self) -> &[Self] {
        &self.children
    }
}

/// For each patch, the ways to the nodes that it is for.
pub(crate) fn select(
    patches: &[Patch],
    roots: &[Draft],
) -> Vec<Result<Vec<Vec<usize>>, Diagnostic>> {
    // Finding the nearest path reads every node.
    const HELPED: usize = 20;
    let (index, mut stale) = (Index::new(roots), 0);
    let select = |patch: &Patch| {
        let ways = patch.selector.find(&index);
        if !ways.is_empty() {
            return Ok(ways);
        }
        stale += 1;
        let error =
            Diagnostic::new(Code::StaleSelector, patch.selector.unmatched()).at(&patch.span);
        Err(if stale <= HELPED { error.help(patch.selector.nearest(&index)) } else { error })
    };
    patches.iter().map(select).collect()
}

pub(crate) fn edit(node: &mut Draft, edit: &Edit, span: &Span) -> Result<(), Diagnostic> {
    let refuse = |message: String| {
        Err(Diagnostic::new(Code::Overlay, message).at(span).related(&node.span, "the node"))
    };
    let (length, class) = match node.allowed.as_ref().map(|allowed| &allowed.rule) {
        Some(Rule::Length(least, most, class)) => ((*least, *most), class.clone()),
        _ => ((0, u32::MAX), Vec::new()),
    };
    let listed = match node.allowed.as_ref().map(|allowed| &allowed.rule) {
        Some(Rule::Listed { choices, .. }) if matches!(edit, Edit::Values(_)) => choices.clone(),
        _ => Vec::new(),
    };
    let mut constrain =
        |rule| node.allowed = Some(Allowed { rule, span: span.clone(), is_from_overlay: true });
    match edit {
        Edit::Range(least, most) => constrain(Rule::Range(*least, *most)),
        Edit::Length(least, most) => constrain(Rule::Length(*least, *most, class)),
        Edit::Chars(class) => constrain(Rule::Length(length.0, length.1, class.clone())),
        Edit::Values(choices) => {
            constrain(Rule::Listed { choices: described(choices, &listed), is_open: false })
        }
        Edit::Open(open) => match node.allowed.as_mut().map(|allowed| &mut allowed.rule) {
            Some(Rule::Listed { is_open, .. }) => *is_open = *open,
            _ => {
                return refuse(format!(
                    "`open` needs listed values, and {} has none",
                    Quoted(node.facts.label())
                ));
            }
        },
        Edit::Format(format) if *format != Format::Node && !node.children.is_empty() => {
            return refuse(format!(
                "{} has children, so it cannot be {format}",
                Quoted(node.facts.label())
            ));
        }
        Edit::Format(format) => node.format = Some(Ok((*format, span.clone()))),
        Edit::Occurrence(occurrence) => {
            node.occurrence = Ok(*occurrence);
            node.accepted.push(Code::BadCount);
        }
        Edit::Access(access) => node.facts.access = *access,
        Edit::Name(name) => {
            (node.facts.rust_name, node.name_span) = (Some(name.clone()), Some(span.clone().into()))
        }
        Edit::Doc(text) => {
            node.facts.description =
                format!("{}\n\n{text}", node.facts.description).trim().to_owned()
        }
        Edit::Accept(codes) => node.accepted.extend(codes),
    }
    Ok(())
}

/// A value that an overlay only names keeps the DDF's description, so that `diff` sees that change.
fn described(choices: &[Choice], listed: &[Choice]) -> Vec<Choice> {
    let key = |choice: &Choice| {
        let value = choice.value.trim();
        parse_int(value).map_or_else(|| value.to_owned(), |int| int.to_string())
    };
    let descriptions: HashMap<_, _> =
        listed.iter().rev().map(|choice| (key(choice), &choice.description)).collect();
    let describe = |choice: &Choice| match (&choice.name, descriptions.get(&key(choice))) {
        (Some(_), Some(&description)) => {
            Choice { description: description.clone(), ..choice.clone() }
        }
        _ => choice.clone(),
    };
    choices.iter().map(describe).collect()
}

/// Makes `roots` children of `node`. A root of the node's own name is that node, so its children are.
pub(crate) fn graft(node: &mut Draft, roots: &[Draft], span: &Span) -> Result<(), Diagnostic> {
    if let Some(format) = node.leaf_format() {
        let message = format!(
            "expected an interior node to graft at, found the {format} leaf {}",
            Quoted(node.facts.label())
        );
        return Err(Diagnostic::new(Code::Overlay, message)
            .at(span)
            .help("add `format = \"node\"` if the DDF is wrong"));
    }
    for mut root in roots.iter().cloned() {
        root.facts.path.clear();
        if root.facts.name == "."
            || (root.facts.name == node.facts.name && !root.facts.name.is_empty())
        {
            node.diagnostics.extend(
                root.diagnostics
                    .into_iter()
                    .filter(|diagnostic| !root.accepted.contains(&diagnostic.kind())),
            );
            node.children.extend(root.children.into_iter().map(grafted));
        } else {
            node.children.push(grafted(root));
        }
    }
    Ok(())
}

fn grafted(mut node: Draft) -> Draft {
    node.facts.is_grafted = true;
    node
}
