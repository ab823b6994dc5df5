//! The static table that drives the runtime: the definitions of `schema::table`, as code.

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, TokenStream};
use prose_mo_types::__tools::Def;
use prose_mo_types::__v1::Note;
use prose_mo_types::{Constraint, Format, Occurrence, Peer};
use quote::{format_ident, quote};

use super::{Output, ident};
use crate::schema::{Above, Node, NodeId, Purpose, Schema};

pub(crate) struct Table<'a> {
    tops: Vec<(&'a Node, Above)>,
    numbers: HashMap<NodeId, usize>,
}

impl<'a> Table<'a> {
    pub(crate) fn of(schema: &Schema, tops: impl IntoIterator<Item = &'a Node>) -> Self {
        fn number(node: &Node, numbers: &mut HashMap<NodeId, usize>) {
            numbers.insert(node.id, numbers.len());
            node.children.iter().for_each(|child| number(child, numbers));
        }
        let tops = Vec::from_iter(tops.into_iter().map(|top| (top, schema.above(top))));
        let mut numbers = HashMap::new();
        tops.iter().for_each(|(top, _)| number(top, &mut numbers));
        Self { tops, numbers }
    }

    /// The static of a node of this table.
    pub(crate) fn name_of(&self, node: &Node) -> Ident {
        format_ident!("NODE_{}", self.numbers[&node.id])
    }

    /// Writes the module `__table`.
    pub(crate) fn emit(&self, runtime: &TokenStream, out: &mut dyn Output) {
        out.module(quote!(mod __table), &mut |out| {
            out.items(quote!(use #runtime::__v1::table::*;));
            self.tops.iter().for_each(|(top, above)| self.emit_subtree(top, above, out));
        });
    }

    fn emit_subtree(&self, node: &Node, above: &Above, out: &mut dyn Output) {
        let (name, children) =
            (self.name_of(node), node.children.iter().map(|child| self.name_of(child)));
        let def = node.with_def(above, Purpose::Generated, |def| definition(def, children));
        out.items(quote!(pub static #name: Def = #def;));
        if !node.children.is_empty() {
            let below = above.below(node);
            node.children.iter().for_each(|child| self.emit_subtree(child, &below, out));
        }
    }
}

fn definition(def: &Def<'_>, children: impl Iterator<Item = Ident>) -> TokenStream {
    let Def { name, type_name, path, .. } = def;
    let mut code = match def.format {
        _ if def.is_open() => quote!(Def::open(#name)),
        Some(Format::Node) | None => quote!(Def::interior(#name, &[#(&#children),*])),
        Some(format) => {
            let format = ident(&format!("{format:?}"));
            quote!(Def::leaf(#name, Format::#format))
        }
    };
    let commands = Vec::from_iter(def.access.names().map(|name| ident(&name.to_ascii_uppercase())));
    let notes = Vec::from_iter(def.notes.iter().filter_map(note));
    code.extend(
        occurrence(def.occurrence).map(|occurrence| quote!(.occurs(Occurrence::#occurrence))),
    );
    code.extend((!commands.is_empty()).then(|| quote!(.allows(&[#(Access::#commands),*]))));
    code.extend(def.is_permanent.then(|| quote!(.permanent())));
    code.extend(def.ignores_case.then(|| quote!(.ignore_case())));
    code.extend(def.needs_atomic.then(|| quote!(.atomic())));
    code.extend((def.peer == Peer::Windows).then(|| quote!(.windows())));
    code.extend((!type_name.is_empty()).then(|| quote!(.typed(#type_name))));
    code.extend((!path.is_empty()).then(|| quote!(.under(#path))));
    code.extend(
        constraint(def.constraint).map(|constraint| quote!(.constrained(Constraint::#constraint))),
    );
    code.extend((!notes.is_empty()).then(|| quote!(.noting(&[#(Note::#notes),*]))));
    code
}

fn note(note: &Note<'_>) -> Option<TokenStream> {
    Some(match note {
        Note::Default(text) => quote!(Default(#text)),
        Note::Acl(text) => quote!(Acl(#text)),
        Note::Mime(text) => quote!(Mime(#text)),
        Note::Admx => quote!(Admx),
        Note::List(text) => quote!(List(#text)),
        Note::Deprecated => quote!(Deprecated),
        _ => return None,
    })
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
