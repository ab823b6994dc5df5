//! The newtype or the enum of a leaf.

use proc_macro2::{Ident, TokenStream};
use prose_mo_types::__v1::Value;
use prose_mo_types::Format;
use quote::quote;

use super::interior::deprecation;
use super::module::Emitter;
use super::sharing::LeafType;
use super::table::int;
use super::{Style, docs, ident};
use crate::schema::{Node, Values, Variant};

pub(super) fn emit(leaf: &LeafType<'_>, emitter: &Emitter<'_>) -> TokenStream {
    let (style, name, (node, place)) = (emitter.style, ident(leaf.name), &leaf.uses[0]);
    let nodes = || leaf.uses.iter().map(|&(node, _)| node);
    let doc = style.doc(|| match leaf.uses.len() {
        1 => docs::node(node, &place.uri),
        _ => docs::shared_leaf(
            node,
            nodes().all(|other| other.facts.title == node.facts.title),
            &Vec::from_iter(leaf.uses.iter().map(|(_, place)| place.uri.as_str())),
        ),
    });
    let deprecated =
        deprecation(node).filter(|_| nodes().all(|node| node.facts.deprecation.is_some()));
    let attributes = style.attributes(&derives(node), nodes());
    let def = emitter.table.name_of(node);
    let definition = match &node.values {
        Values::Listed { variants, is_open } => {
            enumeration(&name, &def, node.format, variants, *is_open, style)
        }
        _ => newtype(&name, &def, node, style),
    };
    let is_agreed = |default: &&Value<'_>| {
        nodes().all(|other| other.default.as_ref().is_some_and(|other| other.is_same(default)))
    };
    let default = node.default.as_ref().filter(is_agreed).map(|value| default(&name, node, value));
    quote!(#doc #deprecated #attributes #definition #default)
}

fn derives(node: &Node) -> Vec<&'static str> {
    let is_copy = match (&node.values, node.format) {
        (Values::Listed { is_open: false, .. }, _) => true,
        (_, format) => matches!(format, Format::Int | Format::Bool | Format::Float | Format::Null),
    };
    let holds = |derive: &&str| match *derive {
        "Copy" => is_copy,
        "Default" => node.format == Format::Null,
        "Eq" | "Ord" | "Hash" => node.format != Format::Float,
        _ => true,
    };
    ["Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"]
        .into_iter()
        .filter(holds)
        .collect()
}

fn inner_type(format: Format) -> TokenStream {
    match format {
        Format::Int => quote!(i64),
        Format::Bool => quote!(bool),
        Format::Float => quote!(f32),
        Format::Bin | Format::B64 => quote!(Vec<u8>),
        _ => quote!(String),
    }
}

fn newtype(name: &Ident, def: &Ident, node: &Node, style: &Style) -> TokenStream {
    let inner = inner_type(node.format);
    let (kind, argument) = match (node.format, &node.values) {
        (Format::Null, _) => {
            return quote!(pub struct #name; impl_node!(null #name, __table::#def););
        }
        (_, Values::Flags(_)) => ("flags", None),
        (_, Values::Range(..)) => ("checked_int", None),
        (Format::Int | Format::Bool | Format::Float, _) => ("scalar", Some(quote!(, #inner))),
        (Format::Bin | Format::B64, Values::Any) => ("bytes", None),
        (Format::Bin | Format::B64, _) => ("checked_bytes", None),
        (Format::Chr | Format::Xml, Values::Any) => ("text", None),
        _ => ("checked_text", None),
    };
    let constants = if let Values::Flags(flags) = &node.values {
        let constants = flags.iter().map(|flag| {
            let (doc, name, value) = (
                style.doc(|| docs::variant(flag)),
                ident(&flag.name.to_ascii_uppercase()),
                literal(&flag.value.value()),
            );
            quote!(#doc pub const #name: Self = Self(#value);)
        });
        Some(quote!(impl #name { #(#constants)* }))
    } else {
        None
    };
    let kind = ident(kind);
    quote! {
        pub struct #name(#inner);
        #constants
        impl_node!(#kind #name, __table::#def #argument);
    }
}

fn enumeration(
    name: &Ident,
    def: &Ident,
    format: Format,
    variants: &[Variant],
    is_open: bool,
    style: &Style,
) -> TokenStream {
    let inner = inner_type(format);
    let docs = variants.iter().map(|variant| style.doc(|| docs::variant(variant)));
    let names: Vec<_> = variants.iter().map(|variant| ident(&variant.camel_name())).collect();
    let values = variants.iter().map(|variant| literal(&variant.value.value()));
    let other_doc = style.doc(|| {
        vec![
            "A value that is not listed. `From` picks the listed variant where there is one."
                .into(),
        ]
    });
    let (other, other_arm) =
        is_open.then(|| (quote!(#other_doc Other(#inner),), quote!(; Other))).unzip();
    let head = if format == Format::Chr {
        quote!(text_enum #name, __table::#def)
    } else {
        quote!(scalar_enum #name, __table::#def, #inner)
    };
    quote! {
        pub enum #name { #(#docs #names,)* #other }
        impl_node!(#head, #(#names = #values),* #other_arm);
    }
}

fn default(name: &Ident, node: &Node, value: &Value<'_>) -> TokenStream {
    let literal = literal(value);
    let inner = if matches!(value, Value::Text(_) | Value::Bytes(_)) {
        quote!(#literal.into())
    } else {
        literal
    };
    let body = match &node.values {
        Values::Listed { variants, .. } => {
            match variants.iter().find(|variant| variant.value.value() == *value) {
                Some(variant) => {
                    let variant = ident(&variant.camel_name());
                    quote!(Self::#variant)
                }
                None => quote!(Self::Other(#inner)),
            }
        }
        _ => quote!(Self(#inner)),
    };
    quote!(impl Default for #name { fn default() -> Self { #body } })
}

fn literal(value: &Value<'_>) -> TokenStream {
    match *value {
        Value::Int(value) => int(value),
        Value::Bool(value) => quote!(#value),
        Value::Float(f32::INFINITY) => quote!(f32::INFINITY),
        Value::Float(f32::NEG_INFINITY) => quote!(f32::NEG_INFINITY),
        Value::Float(value) if value.is_nan() => quote!(f32::NAN),
        Value::Float(value) => quote!(#value),
        Value::Bytes(ref bytes) => {
            let bytes = proc_macro2::Literal::byte_string(bytes);
            quote!(#bytes)
        }
        ref text => {
            let text = text.to_string();
            quote!(#text)
        }
    }
}
