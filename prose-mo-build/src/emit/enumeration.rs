//! The enum of a leaf with listed values. Its casts and its order follow the values, so that the
//! order of the DDF means nothing.

use prose_mo_types::Format;

use super::code::{Code, Wrap};
use super::context::Context;
use super::docs;
use super::literal::{Literal, inner_type};
use super::table::DefPath;
use crate::names::{Item, VariantName};
use crate::schema;

pub(super) fn emit(code: &mut Code, item: &Item<'_>, is_open: bool, context: &Context<'_>) {
    let name = &item.type_name;
    let variants = Vec::from_iter(item.variants.iter().map(|named| (named, named.camel())));
    let discriminants = if is_open { Vec::new() } else { discriminants(&item.variants) };
    // Without this a discriminant is an `isize`, which firmware has in 32 bits.
    if discriminants.iter().any(|&number| i32::try_from(number).is_err()) {
        code.line("#[repr(i64)]");
    }
    code.block(format_args!("pub enum {name}"), |code| {
        for (index, (named, variant)) in variants.iter().enumerate() {
            context.doc(code, |doc| docs::variant(doc, named.variant));
            match discriminants.get(index) {
                Some(number) => code.line(format_args!("{variant} = {number},")),
                None => code.line(format_args!("{variant},")),
            }
        }
        if is_open {
            context.doc(code, |doc| {
                doc.paragraph(
                    "A value that is not listed. `From` picks the listed variant where there is one.",
                );
            });
            code.line(format_args!("Other({}),", inner_type(item.node.format)));
        }
    });
    glue(code, item, &variants, is_open);
    if variants.iter().any(|(named, _)| named.former_camel().is_some()) {
        code.gap();
        code.line("#[allow(non_upper_case_globals)]");
        code.block(format_args!("impl {name}"), |code| {
            for (named, variant) in &variants {
                if let Some(former) = named.former_camel() {
                    former_name(code, &former, variant, context);
                }
            }
        });
    }
}

/// Keeps the name that a variant or a flag had in an earlier release.
pub(super) fn former_name(code: &mut Code, former: &str, name: &str, context: &Context<'_>) {
    code.gap();
    context.doc(code, |doc| doc.paragraph(format_args!("The same as [`Self::{name}`].")));
    code.line(format_args!("#[deprecated(note = \"this name is misleading; use `{name}`\")]"));
    code.line(format_args!("pub const {former}: Self = Self::{name};"));
}

/// The values if all are numbers, which Windows has in text leaves too, and else their ranks.
fn discriminants(variants: &[VariantName<'_>]) -> Vec<i64> {
    let values = || variants.iter().map(|named| &named.variant.value);
    let number = |value: &schema::Literal| match value {
        schema::Literal::Int(int) => Some(*int),
        schema::Literal::Bool(bool) => Some(i64::from(*bool)),
        // Neither `01` nor `+1`, which would be `1` a second time.
        schema::Literal::Text(text) => {
            text.parse().ok().filter(|int: &i64| int.to_string() == *text)
        }
    };
    values().map(number).collect::<Option<_>>().unwrap_or_else(|| {
        let texts = Vec::from_iter(values().map(|value| value.value().to_string()));
        let mut sorted = Vec::from_iter(&texts);
        sorted.sort_unstable();
        texts.iter().map(|text| sorted.partition_point(|other| *other < text) as i64).collect()
    })
}

fn glue(code: &mut Code, item: &Item<'_>, variants: &[(&VariantName<'_>, String)], is_open: bool) {
    let (name, def, format) = (&item.type_name, DefPath(item.node), item.node.format);
    let (head, accessor) = match format {
        Format::Chr => (format!("text_enum {name}, {def}"), "as_str"),
        _ => (format!("scalar_enum {name}, {def}, {}", inner_type(format)), "get"),
    };
    let values = variants.iter().enumerate().map(|(index, (named, variant))| {
        let other = if is_open && index + 1 == variants.len() { "; Other" } else { "" };
        format!("{variant} = {}{other}", Literal(named.variant.value.value()))
    });
    code.list("impl_node!(", [head].into_iter().chain(values), ");", Wrap::Fill);
    if is_open {
        code.line(format_args!("impl_node!(ordered {name}, {accessor});"));
    }
}
