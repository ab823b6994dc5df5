//! The modules, which nest as the nodes do.

use quote::quote;

use super::sharing::{Leaves, Place};
use super::table::Table;
use super::{Output, Style, docs, ident, interior, leaf};
use crate::names::{Group, Item};
use crate::schema::Schema;

pub(super) struct Emitter<'a> {
    pub(super) style: &'a Style,
    pub(super) leaves: Leaves<'a>,
    pub(super) table: Table<'a>,
}

/// Writes the items of a schema's module.
pub(crate) fn module(schema: &Schema, style: &Style, out: &mut dyn Output) {
    let groups = schema.named();
    let emitter =
        Emitter { style, leaves: Leaves::of(&groups), table: Table::of(schema, &schema.roots) };
    let (runtime, undocumented) =
        (&style.runtime, (!style.has_docs).then(|| quote!(missing_docs,)));
    out.items(quote!(
        #[allow(unused_imports)]
        pub use self::__generated::*;
    ));
    // The inner module keeps these lints, and the imports, out of the user's own. Clippy's are those
    // that a DDF's names and values can set off, and the groups that are a matter of taste.
    let head = quote! {
        #[rustfmt::skip]
        #[allow(dead_code, deprecated, unused_imports, #undocumented)]
        #[allow(
            clippy::approx_constant, clippy::derivable_impls, clippy::disallowed_names,
            clippy::enum_variant_names, clippy::module_inception, clippy::self_named_constructors,
            clippy::too_many_arguments, clippy::upper_case_acronyms,
            clippy::nursery, clippy::pedantic, clippy::restriction
        )]
        mod __generated
    };
    out.module(head, &mut |out| {
        out.items(quote!(use #runtime::__v1::prelude::*;));
        groups.iter().for_each(|group| emitter.group(group, out));
        for hoisted in emitter.leaves.types.iter().filter(|leaf| leaf.is_hoisted) {
            out.items(leaf::emit(hoisted, &emitter));
        }
        emitter.table.emit(runtime, out);
    });
}

impl<'a> Emitter<'a> {
    fn group(&self, group: &'a Group<'a>, out: &mut dyn Output) {
        let path = group.roots.first().map_or("", |root| &root.node.facts.path);
        self.nest(group.module.as_deref(), path, out, &mut |out| {
            if let [root] = &group.roots[..]
                && root.type_name != "Root"
            {
                let (doc, name) = (
                    self.style.doc(|| vec!["The root of the management object.".into()]),
                    ident(&root.type_name),
                );
                out.items(quote!(#doc pub type Root = #name;));
            }
            for root in &group.roots {
                self.item(root, &Place::of_root(group, root), out);
            }
        });
    }

    fn item(&self, item: &'a Item<'a>, place: &Place<'a>, out: &mut dyn Output) {
        let name = ident(&item.type_name);
        out.items(match self.leaves.type_of(item.node) {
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
            self.nest(item.module.as_deref(), &place.uri, out, &mut |out| {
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
        out: &mut dyn Output,
        fill: &mut dyn FnMut(&mut dyn Output),
    ) {
        let Some(module) = module.map(ident) else { return fill(out) };
        let (doc, runtime) = (self.style.doc(|| docs::module(uri)), &self.style.runtime);
        out.module(quote!(#doc pub mod #module), &mut |out| {
            out.items(quote!(use super::__table; use #runtime::__v1::prelude::*;));
            fill(out);
        });
    }
}
