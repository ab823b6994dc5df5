//! What the rustdoc of generated items says.

use super::markdown::{Markdown, code, inline};
use super::outline::blocks;
use crate::names::LeafType;
use crate::schema::{Facts, Node, Values, Variant};

/// How many of a shared type's nodes its docs list.
const LISTED: usize = 20;

/// All that the DDF says of a node.
pub(super) fn node(doc: &mut Markdown<'_>, node: &Node, uri: &str) {
    let facts = &node.facts;
    let title = summary_title(facts);
    doc.text(title);
    if facts.description != title {
        doc.text(&facts.description);
    }
    if doc.is_empty() {
        doc.paragraph(code(uri));
    } else {
        doc.fact(format_args!("URI: {}", code(uri)));
    }
    if title != facts.title && facts.title != facts.description {
        doc.fact(format_args!("Title: {}", inline(&facts.title)));
    }
    let access = Vec::from_iter(facts.access.names()).join(", ");
    doc.fact(format_args!(
        "Format: {}; occurrence: {}; access: {}",
        node.format,
        node.occurrence,
        if access.is_empty() { "none" } else { &access }
    ));
    if facts.is_permanent {
        doc.fact("Scope: permanent");
    }
    if node.ignores_case {
        doc.fact("The name's case does not matter");
    }
    if !node.type_name().is_empty() {
        let label = if node.is_interior() { "MO identifier" } else { "MIME type" };
        doc.fact(format_args!("{label}: {}", code(node.type_name())));
    }
    values(doc, node);
    if let Some(default) = &node.default {
        doc.fact(format_args!("Default: {}", code(&default.to_string())));
    }
    for (label, text) in &facts.remarks {
        match text.as_str() {
            "" => doc.fact(inline(label)),
            text => doc.fact(format_args!("{}: {}", inline(label), code(text))),
        }
    }
}

/// A field's docs are a summary, since its type has the rest, unless other nodes share that type.
pub(super) fn field(doc: &mut Markdown<'_>, child: &Node, uri: &str, is_type_shared: bool) {
    if is_type_shared {
        return node(doc, child, uri);
    }
    let title = summary_title(&child.facts);
    let blocks = blocks(if title.is_empty() { &child.facts.description } else { title });
    match &blocks[..] {
        [] => doc.paragraph(code(uri)),
        // A label such as "Required." is no summary, nor is what leads up to a list.
        [first, ..] if first.text.ends_with(':') || !first.text.contains(' ') => {
            blocks.iter().for_each(|block| doc.block(block));
        }
        [first, ..] => doc.block(first),
    }
}

/// A leaf type that stands for several nodes, with what they all say.
pub(super) fn shared_leaf<'a>(
    doc: &mut Markdown<'_>,
    leaf: &LeafType<'_>,
    uris: impl Iterator<Item = &'a str>,
) {
    let (node, all) = (leaf.uses[0].node, || leaf.uses.iter().map(|item| &item.node.facts));
    if all().all(|facts| summary_title(facts) == summary_title(&node.facts)) {
        doc.text(summary_title(&node.facts));
    }
    if doc.is_empty() && all().all(|facts| facts.description == node.facts.description) {
        doc.text(&node.facts.description);
    }
    doc.paragraph(format_args!(
        "The type of {} {} leaves of format {}. Their fields have each one's own docs.",
        leaf.uses.len(),
        code(node.facts.label()),
        node.format
    ));
    values(doc, node);
    uris.take(LISTED).for_each(|uri| doc.fact(format_args!("URI: {}", code(uri))));
    if leaf.uses.len() > LISTED {
        doc.fact(format_args!("and {} more", leaf.uses.len() - LISTED));
    }
}

pub(super) fn variant(doc: &mut Markdown<'_>, variant: &Variant) {
    doc.text(&variant.description);
    doc.paragraph(format_args!("Value: {}", code(&variant.value.value().to_string())));
}

pub(super) fn module(doc: &mut Markdown<'_>, uri: &str) {
    doc.paragraph(format_args!("The types below {}.", code(uri)));
}

/// The title, unless it is one word, such as `RuleName`, and a description says more.
fn summary_title(facts: &Facts) -> &str {
    let is_label = !facts.title.contains(char::is_whitespace) && !facts.description.is_empty();
    if is_label { "" } else { &facts.title }
}

fn values(doc: &mut Markdown<'_>, node: &Node) {
    if !matches!(node.values, Values::Listed { .. })
        && let Some(text) = node.constraint_text()
    {
        doc.fact(format_args!("Values: {}", inline(&text.replace('`', ""))));
    }
}
