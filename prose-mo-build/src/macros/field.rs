//! One field of a derived struct, checked against the child that it stands for.

use proc_macro2::TokenStream;
use prose_mo_types::__tools::Quoted;
use prose_mo_types::__v1::Occurrence;
use prose_mo_types::Format;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Field, GenericArgument, LitStr, PathArguments, Type};

use crate::diagnostic::suggestion;
use crate::emit::table::DefPath;
use crate::names::Item;

pub(super) struct Child {
    /// The name in the DDF, or `<X>`.
    pub(super) name: String,
    pub(super) field: String,
    pub(super) occurrence: Occurrence,
    is_entry: bool,
    format: Option<Format>,
    def: Option<String>,
}

impl Child {
    pub(super) fn of(item: &Item<'_>) -> Self {
        let node = item.node;
        let (name, field) = (node.facts.label().into(), item.field.clone());
        Self {
            name,
            field,
            occurrence: node.occurrence,
            is_entry: node.is_entry(),
            format: Some(node.format),
            def: Some(DefPath(node).to_string()),
        }
    }

    /// The contents of an open subtree.
    pub(super) fn any() -> Self {
        Self {
            name: "<X>".into(),
            field: "entries".into(),
            occurrence: Occurrence::ZeroOrMore,
            is_entry: true,
            format: None,
            def: None,
        }
    }

    /// From the outside in.
    fn wrappers(&self) -> Vec<&'static str> {
        let outer = if self.occurrence.repeats() {
            Some("Vec")
        } else {
            (!self.occurrence.is_mandatory()).then_some("Option")
        };
        outer.into_iter().chain(self.is_entry.then_some("Named")).collect()
    }

    fn wrap(&self, inner: &str) -> String {
        self.wrappers()
            .iter()
            .rev()
            .fold(inner.to_owned(), |inner, wrapper| format!("{wrapper}<{inner}>"))
    }

    fn plain_leaf(&self) -> &'static str {
        match self.format {
            None => "AnyNode",
            Some(Format::Node) => "…",
            Some(Format::Int) => "i64",
            Some(Format::Bool) => "bool",
            Some(Format::Float) => "f32",
            Some(Format::Bin | Format::B64) => "Vec<u8>",
            Some(Format::Null) => "()",
            Some(_) => "String",
        }
    }

    pub(super) fn plain_type(&self) -> String {
        self.wrap(self.plain_leaf())
    }
}

/// The index of the field's child, and the check of its innermost type, which only rustc can make.
pub(super) fn bind(
    field: &Field,
    children: &[Child],
    is_bound: &mut [bool],
    runtime: &TokenStream,
) -> syn::Result<(usize, TokenStream)> {
    let index = find_child(field, children)?;
    let (child, name) = (&children[index], Quoted(&children[index].name));
    if std::mem::replace(&mut is_bound[index], true) {
        return Err(syn::Error::new(
            field.ident.span(),
            format!("an earlier field stands for {name} already"),
        ));
    }
    let (wrappers, inner) = unwrap(&field.ty);
    if wrappers != child.wrappers() {
        let expected = if child.wrappers().is_empty() {
            "no `Option`, `Vec` or `Named`".into()
        } else {
            format!("`{}`", child.wrap("_"))
        };
        let message =
            format!("{name} has the occurrence {}, so expected {expected}", child.occurrence);
        return Err(syn::Error::new_spanned(&field.ty, message));
    }
    let message = match child.format {
        None => "an open subtree holds `AnyNode`".to_owned(),
        Some(Format::Node) => format!(
            "{name} is an interior node: expected a generated or derived struct for that node"
        ),
        Some(format) => format!(
            "{name} has the format {format}: expected `{}`, or the generated type of that leaf",
            child.plain_leaf()
        ),
    };
    let def = match &child.def {
        Some(path) => path.parse()?,
        None => quote!(#runtime::__v1::ANY),
    };
    let check = quote_spanned! {inner.span()=>
        const _: () = ::core::assert!(<#inner as #runtime::__v1::FieldType>::STANDS_FOR.fits(&#def), "{}", #message);
    };
    Ok((index, check))
}

fn find_child(field: &Field, children: &[Child]) -> syn::Result<usize> {
    let mut node = None::<LitStr>;
    for attribute in field.attrs.iter().filter(|attribute| attribute.path().is_ident("mo")) {
        attribute.parse_nested_meta(|meta| {
            node = Some(if meta.path.is_ident("node") {
                meta.value()?.parse()?
            } else {
                return Err(meta.error("expected `node`"));
            });
            Ok(())
        })?;
    }
    let (wanted, span, known): (_, _, Vec<&str>) = match node {
        Some(node) => {
            (node.value(), node.span(), children.iter().map(|child| child.name.as_str()).collect())
        }
        None => {
            let name =
                field.ident.as_ref().map(|name| name.unraw().to_string()).unwrap_or_default();
            (
                name,
                field.ident.span(),
                children.iter().map(|child| child.field.trim_start_matches("r#")).collect(),
            )
        }
    };
    known.iter().position(|name| *name == wanted).ok_or_else(|| {
        syn::Error::new(
            span,
            format!(
                "the DDF has no child {} here; {}",
                Quoted(&wanted),
                suggestion(&wanted, known.iter().copied())
            ),
        )
    })
}

/// The `Option`, `Vec` and `Named` around a type, and what is inside them.
fn unwrap(mut rust_type: &Type) -> (Vec<&'static str>, &Type) {
    let mut wrappers = Vec::new();
    while let Some((wrapper, inner)) = wrapper(rust_type) {
        wrappers.push(wrapper);
        rust_type = inner;
    }
    (wrappers, rust_type)
}

fn wrapper(rust_type: &Type) -> Option<(&'static str, &Type)> {
    let segment = match rust_type {
        Type::Group(group) => return wrapper(&group.elem),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    let GenericArgument::Type(inner) = arguments.args.first()? else { return None };
    let wrapper =
        ["Option", "Vec", "Named"].into_iter().find(|wrapper| segment.ident == wrapper)?;
    let is_bytes = wrapper == "Vec" && quote!(#inner).to_string() == "u8";
    (!is_bytes).then_some((wrapper, inner))
}
