//! What every item of a module is written with.

use super::code::{Code, Wrap};
use super::literal::Text;
use super::markdown::{self, Markdown};
use super::style::Style;
use crate::names::Leaves;
use crate::schema::{Node, Schema};

pub(super) struct Context<'a> {
    pub(super) style: &'a Style,
    pub(super) leaves: Leaves<'a>,
    /// By the nodes' ids.
    uris: Vec<String>,
}

impl<'a> Context<'a> {
    pub(super) fn new(schema: &Schema, leaves: Leaves<'a>, style: &'a Style) -> Self {
        fn add(node: &Node, uri: String, uris: &mut Vec<String>) {
            uris.push(uri);
            for child in &node.children {
                add(child, [&uris[node.id.index()], child.facts.label()].join("/"), uris);
            }
        }
        let mut uris = Vec::new();
        schema.roots.iter().for_each(|root| add(root, crate::schema::uri(&[root]), &mut uris));
        Self { style, leaves, uris }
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

    /// Writes the derives and attributes of the type that stands for `nodes`.
    pub(super) fn attributes<'n>(
        &self,
        code: &mut Code,
        derives: impl IntoIterator<Item = &'static str>,
        nodes: impl IntoIterator<Item = &'n Node>,
    ) {
        fn add<'t>(list: &mut Vec<&'t str>, more: &'t [String]) {
            for text in more {
                if !list.contains(&text.as_str()) {
                    list.push(text);
                }
            }
        }
        let (mut derives, mut attributes): (Vec<&str>, _) =
            (derives.into_iter().collect(), Vec::new());
        for additions in nodes.into_iter().filter_map(|node| self.style.additions.get(&node.id)) {
            add(&mut derives, &additions.derives);
            add(&mut attributes, &additions.attributes);
        }
        code.list("#[derive(", &derives, ")]", Wrap::Column);
        attributes.iter().for_each(|attribute| code.line(attribute));
    }

    /// Writes the impls that the user has asked for, and that no derive gives.
    pub(super) fn impls(&self, code: &mut Code, name: &str) {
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
