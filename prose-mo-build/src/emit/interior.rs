//! The struct of an interior node.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::module::Emitter;
use super::sharing::Place;
use super::{docs, ident};
use crate::names::Item;
use crate::schema::Node;

struct Field {
    attributes: TokenStream,
    name: proc_macro2::Ident,
    rust_type: TokenStream,
    /// The value in a new struct, unless the node is mandatory.
    empty: Option<TokenStream>,
    /// The type of each entry, where the field is a list of unnamed nodes.
    entry: Option<TokenStream>,
}

pub(super) fn emit<'a>(
    item: &'a Item<'a>,
    place: &Place<'a>,
    emitter: &Emitter<'a>,
) -> TokenStream {
    let (style, node, name) = (emitter.style, item.node, ident(&item.type_name));
    let mut fields: Vec<Field> = item
        .children
        .iter()
        .map(|child| field(item, child, &place.of_child(item, child), emitter))
        .collect();
    fields.extend(node.is_open().then(|| Field {
        attributes: style.doc(|| vec!["Whatever the document has here.".into()]),
        name: ident("entries"),
        rust_type: quote!(Vec<Named<AnyNode>>),
        empty: Some(quote!(Vec::new())),
        entry: Some(quote!(AnyNode)),
    }));
    let has_default = fields.iter().all(|field| field.empty.is_some());
    let derives = ["Clone", "Debug", "Default", "PartialEq"]
        .into_iter()
        .filter(|&derive| has_default || derive != "Default");
    let attributes = style.attributes(&Vec::from_iter(derives), [node]);
    let (doc, deprecated) = (style.doc(|| docs::node(node, &place.uri)), deprecation(node));
    let new_doc = style.doc(|| {
        vec![
            if has_default {
                "A node with no children."
            } else {
                "A node with only its mandatory children."
            }
            .into(),
        ]
    });

    let declarations = fields
        .iter()
        .map(|Field { attributes, name, rust_type, .. }| quote!(#attributes pub #name: #rust_type));
    let parameters = fields
        .iter()
        .filter(|field| field.empty.is_none())
        .map(|Field { name, rust_type, .. }| quote!(#name: #rust_type));
    let values = fields.iter().map(|Field { name, empty, .. }| {
        empty.as_ref().map_or_else(|| quote!(#name), |empty| quote!(#name: #empty))
    });
    let slots = fields.iter().enumerate().map(|(index, Field { name, .. })| {
        let index = Literal::usize_unsuffixed(index);
        quote!(#name[#index])
    });
    let list = match &fields[..] {
        [Field { entry: Some(entry), .. }] => Some(quote!(impl_node!(list #name, #entry);)),
        _ => None,
    };
    let def = emitter.table.name_of(node);
    quote! {
        #doc #deprecated #attributes
        pub struct #name { #(#declarations),* }

        impl #name {
            #new_doc
            pub fn new(#(#parameters),*) -> Self {
                Self { #(#values),* }
            }
        }

        impl_node!(interior #name, __table::#def, #(#slots),*);
        #list
    }
}

fn field(parent: &Item<'_>, child: &Item<'_>, place: &Place<'_>, emitter: &Emitter<'_>) -> Field {
    let node = child.node;
    let (module, name) = (parent.module.as_deref().map(ident).into_iter(), ident(&child.type_name));
    let inner = quote!(#(#module::)* #name);
    let one = if node.is_entry() { quote!(Named<#inner>) } else { inner.clone() };
    let (rust_type, empty) = match node.occurrence {
        occurrence if occurrence.repeats() => (quote!(Vec<#one>), quote!(Vec::new())),
        occurrence if occurrence.is_mandatory() => (one, quote!()),
        _ => (quote!(Option<#one>), quote!(None)),
    };
    let is_shared = emitter.leaves.type_of(node).is_some_and(|leaf| leaf.uses.len() > 1);
    let (doc, deprecated) =
        (emitter.style.doc(|| docs::field(node, &place.uri, is_shared)), deprecation(node));
    Field {
        attributes: quote!(#doc #deprecated),
        name: ident(&child.field),
        rust_type,
        empty: (!node.occurrence.is_mandatory()).then_some(empty),
        entry: (node.facts.name.is_empty() && node.occurrence.repeats()).then_some(inner),
    }
}

pub(super) fn deprecation(node: &Node) -> Option<TokenStream> {
    // Rustdoc renders the note as Markdown.
    let note = super::markdown::inline(node.facts.deprecation.as_ref()?);
    Some(quote!(#[deprecated(note = #note)]))
}
