//! From named nodes to tokens, and from tokens to a file.

mod docs;
mod interior;
mod leaf;
mod markdown;
mod module;
mod output;
mod sharing;
pub(crate) mod table;

use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::diagnostic::{Diagnostic, printable};
use crate::schema::{Node, Schema};
pub(crate) use module::module;
pub(crate) use output::{Output, SourceFile};

/// What the user has chosen for one module.
pub(crate) struct Style {
    pub(crate) runtime: TokenStream,
    pub(crate) has_docs: bool,
    /// By the address of the node.
    pub(crate) additions: HashMap<*const Node, Additions>,
}

/// What the user adds to one type.
#[derive(Clone, Default)]
pub(crate) struct Additions {
    pub(crate) derives: Vec<TokenStream>,
    pub(crate) attributes: Vec<TokenStream>,
}

impl Default for Style {
    fn default() -> Self {
        Self { runtime: quote!(::prose_mo_types), has_docs: true, additions: HashMap::new() }
    }
}

impl Style {
    /// The derives and attributes of the type that stands for `nodes`.
    fn attributes<'s>(
        &self,
        derives: &[&str],
        nodes: impl IntoIterator<Item = &'s Node>,
    ) -> TokenStream {
        let mut all = Additions {
            derives: derives.iter().map(|name| ident(name)).map(|name| quote!(#name)).collect(),
            attributes: Vec::new(),
        };
        let add = |list: &mut Vec<TokenStream>, more: &[TokenStream]| {
            for tokens in more {
                if !list.iter().any(|present| present.to_string() == tokens.to_string()) {
                    list.push(tokens.clone());
                }
            }
        };
        for additions in
            nodes.into_iter().filter_map(|node| self.additions.get(&std::ptr::from_ref(node)))
        {
            add(&mut all.derives, &additions.derives);
            add(&mut all.attributes, &additions.attributes);
        }
        let Additions { derives, attributes } = all;
        quote!(#[derive(#(#derives),*)] #(#attributes)*)
    }
}

/// The module's source, formatted.
pub(crate) fn source(schema: &Schema, style: &Style) -> Result<String, Diagnostic> {
    let mut file =
        SourceFile::new(&printable(&schema.path.file_name().unwrap_or_default().to_string_lossy()));
    module(schema, style, &mut file);
    file.finish()
}

/// `name` comes from the naming stage, so it is a valid identifier.
pub(crate) fn ident(name: &str) -> Ident {
    match name.strip_prefix("r#") {
        Some(keyword) => Ident::new_raw(keyword, Span::call_site()),
        None => Ident::new(name, Span::call_site()),
    }
}
