//! The modules, which nest as the nodes do.

use proc_macro2::TokenStream;
use quote::quote;

use super::sharing::{Leaves, Place};
use super::table::Table;
use super::{Style, docs, ident, interior, leaf};
use crate::names::{Group, Item};

pub(super) struct Emitter<'a> {
    pub(super) style: &'a Style,
    pub(super) leaves: Leaves<'a>,
    pub(super) table: Table<'a>,
}

/// The contents of the top module, and of the table's.
pub(super) fn emit<'a>(groups: &'a [Group<'a>], style: &'a Style) -> (TokenStream, TokenStream) {
    let table = Table::of(groups.iter().flat_map(|group| &group.roots).map(|root| root.node));
    let emitter = Emitter { style, leaves: Leaves::of(groups), table };
    let runtime = &style.runtime;
    let mut items = quote!(use #runtime::__v1::prelude::*;);
    for group in groups {
        emitter.group(group, &mut items);
    }
    items.extend(
        emitter
            .leaves
            .types
            .iter()
            .filter(|leaf| leaf.is_hoisted)
            .map(|hoisted| leaf::emit(hoisted, &emitter)),
    );
    (items, emitter.table.tokens())
}

impl<'a> Emitter<'a> {
    fn group(&self, group: &'a Group<'a>, out: &mut TokenStream) {
        let path = group.roots.first().map_or("", |root| &root.node.facts.path);
        self.nest(group.module.as_deref(), path, out, |out| {
            if let [root] = &group.roots[..]
                && root.type_name != "Root"
            {
                let (doc, name) = (
                    self.style.doc(|| vec!["The root of the management object.".into()]),
                    ident(&root.type_name),
                );
                out.extend(quote!(#doc pub type Root = #name;));
            }
            for root in &group.roots {
                self.item(root, &Place::of_root(group, root), out);
            }
        });
    }

    fn item(&self, item: &'a Item<'a>, place: &Place<'a>, out: &mut TokenStream) {
        let name = ident(&item.type_name);
        out.extend(match self.leaves.type_of(item.node) {
            None => interior::emit(item, place, self),
            Some(shared) if shared.home == place.modules => leaf::emit(shared, self),
            Some(shared) => {
                let common =
                    shared.home.iter().zip(&place.modules).take_while(|(a, b)| a == b).count();
                let up = place.modules[common..].iter().map(|_| quote!(super));
                let down = shared.home[common..].iter().map(|module| ident(module));
                quote!(pub use #(#up::)* #(#down::)* #name;)
            }
        });
        if !item.children.is_empty() {
            self.nest(item.module.as_deref(), &place.uri, out, |out| {
                for child in &item.children {
                    self.item(child, &place.of_child(item, child), out);
                }
            });
        }
    }

    /// Has `fill` write into a module of this name, or with no name into `out` itself.
    fn nest(
        &self,
        module: Option<&str>,
        uri: &str,
        out: &mut TokenStream,
        fill: impl FnOnce(&mut TokenStream),
    ) {
        let Some(module) = module.map(ident) else { return fill(out) };
        let mut items = TokenStream::new();
        fill(&mut items);
        let (doc, runtime) = (self.style.doc(|| docs::module(uri)), &self.style.runtime);
        out.extend(quote! {
            #doc
            pub mod #module {
                use super::__table;
                use #runtime::__v1::prelude::*;
                #items
            }
        });
    }
}
