//! The rustdoc of generated items.

use proc_macro2::TokenStream;
use quote::quote;

use super::Style;
use super::markdown::{code, inline, paragraphs};
use crate::schema::{Node, Values, Variant};

/// How many of a shared type's nodes its docs list.
const LISTED: usize = 20;

impl Style {
    pub(super) fn doc(&self, lines: impl FnOnce() -> Vec<String>) -> TokenStream {
        if !self.has_docs {
            return TokenStream::new();
        }
        let lines =
            lines().into_iter().map(|line| if line.is_empty() { line } else { format!(" {line}") });
        quote!(#(#[doc = #lines])*)
    }
}

/// All that the DDF says of a node.
pub(super) fn node(node: &Node, uri: &str) -> Vec<String> {
    let facts = &node.facts;
    let access = Some(facts.access.names().collect::<Vec<_>>().join(", "))
        .filter(|access| !access.is_empty());
    let mut items = vec![
        format!("URI: {}", code(uri)),
        format!(
            "Format: {}; occurrence: {}; access: {}",
            node.format,
            node.occurrence,
            access.as_deref().unwrap_or("none")
        ),
    ];
    items.extend(facts.is_permanent.then(|| "Scope: permanent".to_owned()));
    items.extend(node.ignores_case.then(|| "The name's case does not matter".to_owned()));
    let label = if node.is_interior() { "MO identifier" } else { "MIME type" };
    items.extend(
        Some(node.type_name())
            .filter(|name| !name.is_empty())
            .map(|name| format!("{label}: {}", code(name))),
    );
    items.extend(values(node));
    items.extend(
        node.default.iter().map(|default| format!("Default: {}", code(&default.to_string()))),
    );
    items.extend(facts.remarks.iter().map(|(label, text)| {
        if text.is_empty() { inline(label) } else { format!("{}: {}", inline(label), code(text)) }
    }));
    let is_repetition = facts.title == facts.description;
    blocks(
        [
            paragraphs(&facts.title),
            if is_repetition { Vec::new() } else { paragraphs(&facts.description) },
        ],
        || summary(node),
        items,
    )
}

/// A field's docs are a summary, since its type has the rest, unless other nodes share that type.
pub(super) fn field(child: &Node, uri: &str, is_type_shared: bool) -> Vec<String> {
    if is_type_shared {
        return node(child, uri);
    }
    let text =
        [&child.facts.title, &child.facts.description].into_iter().find(|text| !text.is_empty());
    let first: Vec<_> = text
        .map(|text| paragraphs(text))
        .unwrap_or_default()
        .into_iter()
        .take_while(|line| !line.is_empty())
        .collect();
    if first.is_empty() { vec![summary(child)] } else { first }
}

/// A leaf type that stands for several nodes, with their title if they have one in common.
pub(super) fn shared_leaf(node: &Node, has_one_title: bool, uris: &[&str]) -> Vec<String> {
    let lead = format!(
        "Each {} leaf of format {}. The fields have each node's own docs.",
        code(node.facts.label()),
        node.format
    );
    let mut items: Vec<_> = values(node)
        .into_iter()
        .chain(uris.iter().take(LISTED).map(|uri| format!("URI: {}", code(uri))))
        .collect();
    items.extend((uris.len() > LISTED).then(|| format!("and {} more", uris.len() - LISTED)));
    let title = if has_one_title { paragraphs(&node.facts.title) } else { Vec::new() };
    blocks([title, vec![lead]], String::new, items)
}

pub(super) fn variant(variant: &Variant) -> Vec<String> {
    let value = format!("The value {}.", code(&variant.value.value().to_string()));
    let description = paragraphs(&variant.description);
    if description.is_empty() {
        vec![value]
    } else {
        [description, vec![String::new(), value]].concat()
    }
}

pub(super) fn module(uri: &str) -> Vec<String> {
    vec![format!("The types below {}.", code(uri))]
}

fn summary(node: &Node) -> String {
    match (node.facts.name.as_str(), node.is_open()) {
        ("", _) => "A node that the document names.".into(),
        (name, true) => format!("The open subtree {}.", code(name)),
        (name, false) => format!("The node {}.", code(name)),
    }
}

fn values(node: &Node) -> Option<String> {
    let is_enum = matches!(node.values, Values::Listed { .. });
    node.constraint_text()
        .filter(|_| !is_enum)
        .map(|text| format!("Values: {}", inline(&text.replace('`', ""))))
}

fn blocks<const N: usize>(
    texts: [Vec<String>; N],
    fallback: impl FnOnce() -> String,
    items: Vec<String>,
) -> Vec<String> {
    let mut blocks: Vec<_> = texts.into_iter().filter(|text| !text.is_empty()).collect();
    if blocks.is_empty() {
        blocks.push(vec![fallback()]);
    }
    blocks.push(items.into_iter().map(|item| format!("- {item}")).collect());
    blocks.join(&String::new())
}
