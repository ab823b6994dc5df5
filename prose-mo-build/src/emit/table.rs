//! The static table that drives the runtime. `schema::table` builds the same at run time.

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, TokenStream};
use prose_mo_types::__v1::{Constraint, Occurrence};
use quote::{format_ident, quote};

use super::{Output, ident};
use crate::schema::Node;

#[derive(Default)]
pub(crate) struct Table<'a> {
    nodes: Vec<&'a Node>,
    numbers: HashMap<*const Node, usize>,
}

impl<'a> Table<'a> {
    pub(crate) fn of(roots: impl IntoIterator<Item = &'a Node>) -> Self {
        let mut table = Self::default();
        roots.into_iter().for_each(|root| table.add(root));
        table
    }

    fn add(&mut self, node: &'a Node) {
        self.numbers.insert(node, self.nodes.len());
        self.nodes.push(node);
        node.children.iter().for_each(|child| self.add(child));
    }

    /// The static of a node of this table.
    pub(crate) fn name_of(&self, node: &Node) -> Ident {
        format_ident!("NODE_{}", self.numbers[&std::ptr::from_ref(node)])
    }

    /// Writes the module `__table`.
    pub(crate) fn emit(&self, runtime: &TokenStream, out: &mut dyn Output) {
        out.module(quote!(mod __table), &mut |out| {
            out.items(quote!(use #runtime::__v1::table::*;));
            self.nodes.iter().for_each(|node| out.items(self.definition(node)));
        });
    }

    fn definition(&self, node: &Node) -> TokenStream {
        let (facts, name) = (&node.facts, &node.facts.name);
        let (children, format) = (
            node.children.iter().map(|child| self.name_of(child)),
            ident(&format!("{:?}", node.format)),
        );
        let mut def = match node.children[..] {
            [] if node.is_open() => quote!(Def::open(#name)),
            [] => quote!(Def::leaf(#name, Format::#format)),
            _ => quote!(Def::interior(#name, &[#(&#children),*])),
        };
        let commands: Vec<_> =
            facts.access.names().map(|name| ident(&name.to_ascii_uppercase())).collect();
        let (type_name, path) = (node.type_name(), &facts.path);
        def.extend(
            occurrence(node.occurrence).map(|occurrence| quote!(.occurs(Occurrence::#occurrence))),
        );
        def.extend((!commands.is_empty()).then(|| quote!(.allows(&[#(Access::#commands),*]))));
        def.extend(facts.is_permanent.then(|| quote!(.permanent())));
        def.extend(node.ignores_case.then(|| quote!(.ignore_case())));
        def.extend((!type_name.is_empty()).then(|| quote!(.typed(#type_name))));
        def.extend((!path.is_empty()).then(|| quote!(.under(#path))));
        def.extend(
            node.values
                .with_constraint(constraint)
                .map(|constraint| quote!(.constrained(Constraint::#constraint))),
        );
        let name = self.name_of(node);
        quote!(pub static #name: Def = #def;)
    }
}

fn occurrence(occurrence: Occurrence) -> Option<TokenStream> {
    let bounded = |name: &str, most: u32| {
        let (name, most) = (ident(name), int(most.into()));
        quote!(#name(#most))
    };
    Some(match occurrence {
        Occurrence::One => return None,
        Occurrence::ZeroOrOne => quote!(ZeroOrOne),
        Occurrence::ZeroOrMore => quote!(ZeroOrMore),
        Occurrence::OneOrMore => quote!(OneOrMore),
        Occurrence::ZeroOrN(most) => bounded("ZeroOrN", most),
        Occurrence::OneOrN(most) => bounded("OneOrN", most),
    })
}

fn constraint(constraint: Constraint<'_>) -> Option<TokenStream> {
    Some(match constraint {
        Constraint::Range(least, most) => {
            let (least, most) = (int(least), int(most));
            quote!(Range(#least, #most))
        }
        Constraint::Length(least, most, class) => {
            let (least, most) = (int(least.into()), int(most.into()));
            let class = class.iter().map(|(first, last)| quote!((#first, #last)));
            quote!(Length(#least, #most, &[#(#class),*]))
        }
        Constraint::Ints(ints) => {
            let ints = ints.iter().copied().map(int);
            quote!(Ints(&[#(#ints),*]))
        }
        Constraint::Bools(bools) => quote!(Bools(&[#(#bools),*])),
        Constraint::Texts(texts) => quote!(Texts(&[#(#texts),*])),
        _ => return None,
    })
}

pub(super) fn int(value: i64) -> TokenStream {
    let (sign, digits) =
        ((value < 0).then(|| quote!(-)), Literal::u64_unsuffixed(value.unsigned_abs()));
    quote!(#sign #digits)
}
