//! The newtype or the enum of a leaf.

use prose_mo_types::__v1::Value;
use prose_mo_types::Format;

use super::code::Code;
use super::context::{Context, deprecation};
use super::literal::{Literal, inner_type};
use super::table::DefPath;
use super::{docs, enumeration};
use crate::names::{Item, LeafType};
use crate::schema::Values;

pub(super) fn emit(code: &mut Code, leaf: &LeafType<'_>, context: &Context<'_>) {
    let (item, nodes) = (leaf.uses[0], || leaf.uses.iter().map(|item| item.node));
    code.gap();
    context.doc(code, |doc| match leaf.uses.len() {
        1 => docs::node(doc, item.node, context.uri(item.node)),
        _ => docs::shared_leaf(doc, leaf, nodes().map(|node| context.uri(node))),
    });
    if nodes().all(|node| node.facts.deprecation.is_some()) {
        deprecation(code, item.node);
    }
    context.attributes(code, item.node);
    match item.node.values {
        Values::Listed { is_open, .. } => enumeration::emit(code, item, is_open, context),
        _ => newtype(code, item, context),
    }
    context.impls(code, item.node, &item.type_name);
    if let Some(value) = leaf.default() {
        default(code, item, value);
    }
}

fn newtype(code: &mut Code, item: &Item<'_>, context: &Context<'_>) {
    let (node, name) = (item.node, &item.type_name);
    let (def, inner) = (DefPath(node), inner_type(node.format));
    let kind = match (node.format, &node.values) {
        (Format::Null, _) => "null",
        (_, Values::Flags(_)) => "flags",
        (_, Values::Range(..)) => "checked_int",
        (Format::Int | Format::Bool | Format::Float, _) => "scalar",
        (Format::Bin | Format::B64, Values::Any) => "bytes",
        (Format::Bin | Format::B64, _) => "checked_bytes",
        (Format::Chr | Format::Xml, Values::Any) => "text",
        _ => "checked_text",
    };
    // A derive would otherwise fill the newtype past its check.
    if kind.starts_with("checked") && context.has_plain_serde_derive(node) {
        code.line(format_args!("#[serde(try_from = \"{inner}\")]"));
    }
    match node.format {
        Format::Null => code.line(format_args!("pub struct {name};")),
        _ => code.line(format_args!("pub struct {name}({inner});")),
    }
    let argument = if kind == "scalar" { format!(", {inner}") } else { String::new() };
    code.line(format_args!("impl_node!({kind} {name}, {def}{argument});"));
    if !item.variants.is_empty() {
        code.gap();
        code.block(format_args!("impl {name}"), |code| {
            for flag in &item.variants {
                let value = Literal(flag.variant.value.value());
                code.gap();
                context.doc(code, |doc| docs::variant(doc, flag.variant));
                code.line(format_args!("pub const {}: Self = Self({value});", flag.constant()));
                if let Some(former) = flag.former_constant() {
                    enumeration::former_name(code, &former, &flag.constant(), context);
                }
            }
        });
    }
}

fn default(code: &mut Code, item: &Item<'_>, value: &Value<'_>) {
    let conversion = if matches!(value, Value::Text(_) | Value::Bytes(_)) { ".into()" } else { "" };
    let inner = format!("{}{conversion}", Literal(value.clone()));
    let listed = item.variants.iter().find(|named| named.variant.value.value() == *value);
    let body = match (&item.node.values, listed) {
        (Values::Listed { .. }, Some(named)) => format!("Self::{}", named.camel()),
        (Values::Listed { .. }, None) => format!("Self::Other({inner})"),
        _ => format!("Self({inner})"),
    };
    code.gap();
    code.block(format_args!("impl Default for {}", item.type_name), |code| {
        code.block("fn default() -> Self", |code| code.line(body));
    });
}
