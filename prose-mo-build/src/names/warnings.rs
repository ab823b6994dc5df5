//! Names that the next DDF could move to another node or value, with the lines that pin them.

use std::fmt::Write;

use prose_mo_types::__tools::{Quoted, is_unprintable};

use super::Item;
use crate::diagnostic::{self, Code, Diagnostic};
use crate::schema::{Literal, Node, Schema, Values, uri};

impl Schema {
    /// The schema's diagnostics, with those of its Rust names.
    pub fn findings(&self) -> Vec<Diagnostic> {
        let mut found = self.diagnostics.clone();
        for root in self.named().iter().flat_map(|group| &group.roots) {
            self.warn(root, &mut Vec::new(), &mut found);
        }
        found.extend(self.too_deep());
        diagnostic::sort(&mut found);
        found
    }

    fn warn<'s>(&self, item: &Item<'s>, lineage: &mut Vec<&'s Node>, found: &mut Vec<Diagnostic>) {
        lineage.push(item.node);
        let origin = &self.origins[item.node.id.index()];
        let of_name = item.rival.and_then(|rival| self.numbered_node(item, rival, lineage));
        let warnings = of_name.into_iter().chain(self.numbered_value(item, lineage));
        found.extend(
            warnings
                .filter(|warning| !origin.accepted.contains(&warning.kind()))
                .map(|warning| warning.at(&origin.span)),
        );
        item.children.iter().for_each(|child| self.warn(child, lineage, found));
        lineage.pop();
    }

    fn numbered_node(
        &self,
        item: &Item<'_>,
        rival: &Node,
        lineage: &[&Node],
    ) -> Option<Diagnostic> {
        let [own, theirs] = [item.node, rival].map(|node| &self.origins[node.id.index()]);
        let [label, rival] = [item.node, rival].map(|node| Quoted(node.facts.label()));
        let name = item.module.as_deref()?;
        let pin = format!("{}.name = \"{name}\"", self.key(lineage));
        match (&theirs.rust_name, &own.rust_name) {
            (Some(_), None) if theirs.accepted.contains(&Code::TakenName) => None,
            (Some(given), None) => {
                let message = format!(
                    "this gives {rival} the Rust name of its sibling {label}, which becomes `{name}`"
                );
                let warning = Diagnostic::new(Code::TakenName, message).at(given);
                Some(
                    warning
                        .related(&own.span, "the sibling")
                        .help(format!("choose another name, or name the sibling too: `{pin}`")),
                )
            }
            (_, given) => {
                let message = format!(
                    "{label} is `{name}` in Rust, since {rival} has the plain name; \
                     the number can move when siblings come or go"
                );
                let warning = Diagnostic::new(Code::NumberedName, message);
                Some(match given {
                    Some(given) => warning.at(given).help("give each of them a name of its own"),
                    None => warning.help(format!("pin it below the `ddf` of an overlay: `{pin}`")),
                })
            }
        }
    }

    fn numbered_value(&self, item: &Item<'_>, lineage: &[&Node]) -> Option<Diagnostic> {
        let numbered = item.variants.iter().find(|name| name.is_numbered)?;
        let message = format!(
            "the value {} of {} is `{}` in Rust, since another has the plain name; \
             the number can move when values come or go",
            Quoted(&numbered.variant.value.value().to_string()),
            Quoted(item.node.facts.label()),
            numbered.camel()
        );
        let warning = Diagnostic::new(Code::NumberedName, message);
        let Values::Listed { is_open, .. } = item.node.values else {
            return Some(warning.help("tell the flags apart in their descriptions"));
        };
        let pairs = item.variants.iter().map(|name| match &name.variant.value {
            Literal::Text(text) => format!("{} = {}", name.snake(), toml_string(text)),
            other => format!("{} = {}", name.snake(), other.value()),
        });
        Some(warning.help(format!(
            "pin it below the `ddf` of an overlay: `{} = {{ values = {{ {} }}{} }}`",
            self.key(lineage),
            Vec::from_iter(pairs).join(", "),
            if is_open { ", open = true" } else { "" }
        )))
    }

    /// The key of the node's table in an overlay.
    fn key(&self, lineage: &[&Node]) -> String {
        let selector = match (&self.roots[..], lineage) {
            ([_], [_]) => ".".to_owned(),
            ([_], [_, below @ ..]) => uri(below),
            _ => uri(lineage),
        };
        format!("node.{}", toml_string(&selector))
    }
}

fn toml_string(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            _ if is_unprintable(c) => drop(write!(quoted, "\\U{:08X}", u32::from(c))),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
