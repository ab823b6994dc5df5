//! What the macros of `prose-mo-derive` expand to.

mod derive;
mod field;
mod options;

use proc_macro2::TokenStream;
use prose_mo_types::Limits;
use quote::quote;
use syn::LitStr;

use crate::load::Loader;
use crate::schema::Schema;
pub use derive::derive_node;
use options::Arguments;

/// Expands `ddf!("path", options…)`.
pub fn ddf(input: TokenStream) -> TokenStream {
    let expand = || {
        let Arguments { path, config } = syn::parse2(input)?;
        let (schema, mut tokens) = load(&path, config.limits)?;
        let module = config.module(&schema);
        let module = module.map_err(|error| syn::Error::new(path.span(), error))?;
        // A macro has no stable way to warn, but cargo shows what it prints.
        for warning in crate::cargo::warnings(&schema).iter().chain(&module.warnings) {
            eprintln!("warning: {warning}");
        }
        tokens.extend(lex(&module.source)?);
        Ok(tokens)
    };
    expand().unwrap_or_else(syn::Error::into_compile_error)
}

/// Loads a schema, with the items that make cargo rebuild the crate when one of its files changes.
fn load(path: &LitStr, limits: Limits) -> syn::Result<(Schema, TokenStream)> {
    const SHOWN: usize = 20;
    let mut loader =
        Loader::new(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default(), limits);
    let schema = loader.load(path.value().as_ref()).map_err(|error| {
        let errors = error
            .errors()
            .take(SHOWN)
            .map(|diagnostic| syn::Error::new(path.span(), diagnostic.to_string()));
        combine(errors).unwrap_or_else(|| syn::Error::new(path.span(), error))
    })?;
    let files = loader
        .files
        .iter()
        .filter_map(|file| std::path::absolute(file).ok()?.into_os_string().into_string().ok());
    Ok((schema, quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*)))
}

fn lex(source: &str) -> syn::Result<TokenStream> {
    Ok(source.parse()?)
}

fn combine(errors: impl IntoIterator<Item = syn::Error>) -> Option<syn::Error> {
    errors.into_iter().reduce(|mut all, error| {
        all.combine(error);
        all
    })
}
