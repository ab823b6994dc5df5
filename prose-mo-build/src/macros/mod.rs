//! What the macros of `prose-mo-derive` expand to.

mod derive;
mod field;

use proc_macro2::TokenStream;
use prose_mo_types::Limits;
use quote::quote;
use syn::LitStr;

use crate::Config;
use crate::load::Loader;
use crate::schema::Schema;
pub use derive::derive_node;

/// Expands `ddf!("path")`.
pub fn ddf(input: TokenStream) -> TokenStream {
    let expand = || {
        let path = syn::parse2::<LitStr>(input).map_err(|error| {
            syn::Error::new(
                error.span(),
                "expected the path of a DDF or an overlay, as in `ddf!(\"ddf/device.xml\")`",
            )
        })?;
        let (schema, mut tokens) = load(&path)?;
        // A macro has no stable way to warn, but cargo shows what it prints.
        for warning in crate::cargo::warnings(&schema) {
            eprintln!("warning: {warning}");
        }
        let source = Config::new().generate(&schema);
        tokens.extend(lex(&source.map_err(|error| syn::Error::new(path.span(), error))?)?);
        Ok(tokens)
    };
    expand().unwrap_or_else(syn::Error::into_compile_error)
}

/// Loads a schema, with the items that make cargo rebuild the crate when one of its files changes.
fn load(path: &LitStr) -> syn::Result<(Schema, TokenStream)> {
    const SHOWN: usize = 20;
    let mut loader =
        Loader::new(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default(), Limits::new());
    let schema = loader.load(path.value().as_ref()).map_err(|error| {
        let errors = error
            .errors()
            .take(SHOWN)
            .map(|diagnostic| syn::Error::new(path.span(), diagnostic.summary()));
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
