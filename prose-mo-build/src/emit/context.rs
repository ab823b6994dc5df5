//! What every item of a module is written with.

use super::code::{Code, Wrap};
use super::derives::{Asked, Derives};
use super::literal::Text;
use super::markdown::{self, Markdown};
use super::style::Style;
use crate::diagnostic::Diagnostic;
use crate::names::Leaves;
use crate::schema::{Node, Schema};

pub(super) struct Context<'a> {
    pub(super) style: &'a Style,
    pub(super) leaves: &'a Leaves<'a>,
    derives: Derives<'a>,
    /// By the nodes' ids.
    uris: Vec<String>,
}

impl<'a> Context<'a> {
    pub(super) fn new(schema: &Schema, leaves: &'a Leaves<'a>, style: &'a Style) -> Self {
        fn add(node: &Node, uri: String, uris: &mut Vec<String>) {
            uris.push(uri);
            for child in &node.children {
                add(child, [&uris[node.id.index()], child.facts.label()].join("/"), uris);
            }
        }
        let mut uris = Vec::new();
        schema.roots.iter().for_each(|root| add(root, crate::schema::uri(&[root]), &mut uris));
        Self { style, leaves, derives: Derives::new(&schema.roots, leaves, style), uris }
    }

    /// What is in the way of the user's derives: the warnings, or else an error.
    pub(super) fn report(&self) -> Result<Vec<String>, Diagnostic> {
        self.derives.report(|id| &self.uris[id.index()])
    }

    pub(super) fn uri(&self, node: &Node) -> &str {
        &self.uris[node.id.index()]
    }

    /// Writes the rustdoc of the next item, if the module has any.
    pub(super) fn doc(&self, code: &mut Code, write: impl FnOnce(&mut Markdown<'_>)) {
        if self.style.has_docs {
            write(&mut Markdown::new(code));
        }
    }

    /// Writes the derives and attributes of a node's type.
    pub(super) fn attributes(&self, code: &mut Code, node: &Node) {
        let additions = self.derives.asked(node).map(|asked| &asked.additions);
        let others = additions.iter().flat_map(|additions| &additions.derives);
        let others = self.serde_derives(node).iter().chain(others).map(String::as_str);
        let standard = self.derives.derived(node).iter().map(|derived| -> &str { derived.name() });
        code.list("#[derive(", standard.chain(others), ")]", Wrap::Column);
        for attribute in additions.iter().flat_map(|additions| &additions.attributes) {
            code.line(attribute);
        }
    }

    /// Serde's own derives on a node's type. Where the module has serde, it has these traits already.
    pub(super) fn serde_derives(&self, node: &Node) -> &[String] {
        let asked = self.derives.asked(node).filter(|_| !self.style.has_serde);
        asked.map_or(&[], |asked| &asked.additions.serde_derives)
    }

    /// Whether the type has serde's derives, and the user has not told them how to work.
    pub(super) fn has_plain_serde_derive(&self, node: &Node) -> bool {
        let is_plain =
            |asked: &Asked| !asked.additions.attributes.iter().any(|text| text.contains("serde"));
        !self.serde_derives(node).is_empty() && self.derives.asked(node).is_some_and(is_plain)
    }

    /// Writes the impls that the user has asked for, and that no derive gives.
    pub(super) fn impls(&self, code: &mut Code, node: &Node, name: &str) {
        for given in self.derives.asked(node).iter().flat_map(|asked| asked.by_runtime.iter()) {
            code.line(format_args!("impl_node!({} {name});", given.name()));
        }
        if self.style.has_serde {
            code.line(format_args!("impl_node!(serde {name});"));
        }
    }
}

pub(super) fn deprecation(code: &mut Code, node: &Node) {
    if let Some(note) = &node.facts.deprecation {
        // Rustdoc renders the note as Markdown.
        code.line(format_args!("#[deprecated(note = {})]", Text(&markdown::inline(note))));
    }
}
