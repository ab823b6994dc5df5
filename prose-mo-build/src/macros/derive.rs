//! `#[derive(Node)]`: binds a hand-written struct to a node of a DDF.

use proc_macro2::{Literal, TokenStream};
use prose_mo_types::__tools::Quoted;
use prose_mo_types::Limits;
use quote::quote;
use syn::{Data, DataStruct, DeriveInput, Fields, Ident, LitStr};

use super::field::{Child, bind};
use super::{combine, lex, load};
use crate::emit::table::{self, DefPath};
use crate::emit::{Code, RUNTIME};
use crate::names::Item;
use crate::schema::{Node, Schema};
use crate::snippet::runtime_path;

struct Options {
    ddf: LitStr,
    at: LitStr,
}

/// Expands `#[derive(Node)]`.
pub fn derive_node(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut runtime = RUNTIME.to_owned();
    let expansion =
        options(&input, &mut runtime).and_then(|options| expand(&input, &options, &runtime));
    expansion.unwrap_or_else(|error| {
        [error.into_compile_error(), fallback(&input, &lex(&runtime).unwrap_or_default())]
            .into_iter()
            .collect()
    })
}

fn options(input: &DeriveInput, runtime: &mut String) -> syn::Result<Options> {
    let (mut ddf, mut at) = (None::<LitStr>, None);
    for attribute in input.attrs.iter().filter(|attribute| attribute.path().is_ident("mo")) {
        attribute.parse_nested_meta(|meta| {
            match meta.path.get_ident().map(Ident::to_string).as_deref() {
                Some("ddf") => ddf = Some(meta.value()?.parse()?),
                Some("at") => at = Some(meta.value()?.parse()?),
                Some("runtime") => {
                    *runtime = runtime_path(&meta.value()?.parse::<LitStr>()?.value())
                        .map_err(|message| meta.error(message))?
                }
                _ => return Err(meta.error("expected `ddf`, `at` or `runtime`")),
            }
            Ok(())
        })?;
    }
    let ddf = ddf.ok_or_else(|| {
        syn::Error::new(
            input.ident.span(),
            "expected `#[mo(ddf = \"…\", at = \"…\")]` on this struct",
        )
    })?;
    Ok(Options { at: at.unwrap_or_else(|| LitStr::new(".", ddf.span())), ddf })
}

fn expand(input: &DeriveInput, options: &Options, runtime: &str) -> syn::Result<TokenStream> {
    let name = &input.ident;
    let Data::Struct(DataStruct { fields: Fields::Named(fields), .. }) = &input.data else {
        return Err(syn::Error::new(name.span(), "expected a struct with named fields"));
    };
    if !input.generics.params.is_empty() {
        return Err(syn::Error::new_spanned(&input.generics, "a node's struct cannot be generic"));
    }
    let (schema, mut items) = load(&options.ddf, Limits::new())?;
    let node = schema
        .select_one(&options.at.value())
        .map_err(|message| syn::Error::new(options.at.span(), message))?;
    if !node.is_interior() {
        return Err(syn::Error::new(
            options.at.span(),
            format!("expected an interior node, found a leaf of format {}", node.format),
        ));
    }
    let mut code = Code::default();
    table::emit(&mut code, &schema, std::slice::from_ref(node), runtime);
    items.extend(lex(&code.finish())?);
    let (children, runtime) = (children(&schema, node), &lex(runtime)?);
    let (mut is_bound, mut slots, mut checks, mut errors) =
        (vec![false; children.len()], Vec::new(), Vec::new(), Vec::new());
    for field in &fields.named {
        match bind(field, &children, &mut is_bound, runtime) {
            Ok((index, check)) => {
                let (index, field) = (Literal::usize_unsuffixed(index), &field.ident);
                slots.push(quote!(#field[#index]));
                checks.push(check);
            }
            Err(error) => errors.push(error),
        }
    }
    for (child, _) in children
        .iter()
        .zip(is_bound)
        .filter(|(child, is_bound)| child.occurrence.is_mandatory() && !is_bound)
    {
        let message = format!(
            "the mandatory node {} has no field; add `{}: {}`",
            Quoted(&child.name),
            child.field,
            child.plain_type()
        );
        errors.push(syn::Error::new(name.span(), message));
    }
    if let Some(error) = combine(errors) {
        return Err(error);
    }
    let def = lex(&DefPath(node).to_string())?;
    Ok(quote! {
        const _: () = {
            #items
            #runtime::__v1::prelude::impl_node!(interior #name, #def, #(#slots),*);
            #(#checks)*
        };
    })
}

/// The children of `node`, with the names that the generator gives their fields.
fn children(schema: &Schema, node: &Node) -> Vec<Child> {
    fn find<'a, 's>(items: &'a [Item<'s>], node: &Node) -> Option<&'a Item<'s>> {
        items.iter().find_map(|item| {
            if item.node.id == node.id { Some(item) } else { find(&item.children, node) }
        })
    }
    if node.is_open() {
        return vec![Child::any()];
    }
    let groups = schema.named();
    let items =
        groups.iter().filter_map(|group| find(&group.roots, node)).flat_map(|item| &item.children);
    items.map(Child::of).collect()
}

/// Makes the type a `Node` after an error, so that its uses do not add errors of their own.
fn fallback(input: &DeriveInput, runtime: &TokenStream) -> TokenStream {
    let name = &input.ident;
    if !input.generics.params.is_empty() {
        return TokenStream::new();
    }
    quote! {
        impl #runtime::__v1::Data for #name {}
        impl #runtime::__v1::Blank for #name {
            fn blank() -> Self { ::core::unreachable!() }
        }
        impl #runtime::__v1::Table for #name {
            const DEF: &'static #runtime::__v1::Def = &#runtime::__v1::UNBOUND;
        }
        impl #runtime::Node for #name {}
    }
}
