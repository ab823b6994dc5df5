//! The struct of an interior node.

use super::code::{Code, Wrap};
use super::context::{Context, deprecation};
use super::field::Field;
use super::literal::Text;
use super::table::DefPath;
use super::{builder, docs};
use crate::names::Item;

pub(super) fn emit(code: &mut Code, item: &Item<'_>, context: &Context<'_>) {
    let (node, name, fields) = (item.node, &item.type_name, Field::all_of(item));
    code.gap();
    context.doc(code, |doc| docs::node(doc, node, context.uri(node)));
    deprecation(code, node);
    context.attributes(code, node);
    let derives_serde = !context.serde_derives(node).is_empty();
    code.block(format_args!("pub struct {name}"), |code| {
        for field in &fields {
            describe(code, field, context);
            if derives_serde && field.is_entry() {
                let default = if field.is_mandatory() { "" } else { "default, " };
                let with = format!("{}::__v1::serde::entries", context.style.runtime);
                code.line(format_args!("#[serde({default}with = {})]", Text(&with)));
            }
            code.line(format_args!("pub {field},"));
        }
    });
    code.gap();
    code.block(format_args!("impl {name}"), |code| constructor(code, &fields, context));

    let head = [format!("interior {name}"), DefPath(node).to_string()];
    let slots = fields.iter().enumerate().map(|(index, field)| format!("{}[{index}]", field.name));
    code.list("impl_node!(", head.into_iter().chain(slots), ");", Wrap::Fill);
    builder::emit(code, name, &fields);
    if let [only] = &fields[..]
        && only.is_list()
    {
        code.line(format_args!("impl_node!(list {name}, {});", only.inner));
    } else if let Some(index) = node.listed_child() {
        let Field { name: field, inner, .. } = &fields[index];
        let may_be_empty = !fields.iter().any(|other| other.name != *field && other.is_mandatory());
        let empty = if may_be_empty { ", EmptyList" } else { "" };
        code.line(format_args!("impl_node!(entries {name}, {inner}, {field}[{index}]{empty});"));
    }
    context.impls(code, node, name);
}

fn describe(code: &mut Code, field: &Field<'_>, context: &Context<'_>) {
    match field.node {
        Some(node) => {
            let is_shared = context.leaves.type_of(node).is_some_and(|leaf| leaf.uses.len() > 1);
            context.doc(code, |doc| docs::field(doc, node, context.uri(node), is_shared));
            deprecation(code, node);
        }
        None => context.doc(code, |doc| doc.paragraph("Whatever the document has here.")),
    }
}

fn constructor(code: &mut Code, fields: &[Field<'_>], context: &Context<'_>) {
    let mandatory = fields.iter().filter(|field| field.is_mandatory());
    context.doc(code, |doc| {
        doc.paragraph(match mandatory.clone().next() {
            None => "A node with no children.",
            Some(_) => "A node with only its mandatory children, in the order of the DDF. `builder` takes them by name.",
        });
    });
    code.line("#[inline]");
    code.list("pub fn new(", mandatory, ") -> Self {", Wrap::Column);
    let values = fields.iter().map(|field| match field.name {
        name if field.is_mandatory() => name.to_owned(),
        name if field.occurrence.repeats() => format!("{name}: Vec::new()"),
        name => format!("{name}: None"),
    });
    code.indented(|code| code.list("Self { ", values, " }", Wrap::Column));
    code.line("}");
}
