//! The arguments of `ddf!`: a path, and then the options of `Config`.

use prose_mo_types::Limits;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, LitBool, LitInt, LitStr, Token, parenthesized};

use crate::config::Config;

pub(super) struct Arguments {
    pub(super) path: LitStr,
    pub(super) config: Config,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let path = input.parse().map_err(|error| {
            syn::Error::new(
                error.span(),
                "expected the path of a DDF or an overlay, as in `ddf!(\"ddf/device.xml\")`",
            )
        })?;
        let mut config = Config::new();
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
            each(input, |name, input| option(&mut config, name, input))?;
        }
        Ok(Self { path, config })
    }
}

/// Reads options with commas between them. `read` takes what follows the name of one.
fn each(
    input: ParseStream<'_>,
    mut read: impl FnMut(&Ident, ParseStream<'_>) -> syn::Result<()>,
) -> syn::Result<()> {
    while !input.is_empty() {
        read(&input.parse()?, input)?;
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(())
}

fn option(config: &mut Config, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
    match name.to_string().as_str() {
        "serde" => config.serde(value::<LitBool>(input)?.value),
        "docs" => config.docs(value::<LitBool>(input)?.value),
        "default_lists" => config.default_lists(value::<LitBool>(input)?.value),
        "runtime_path" => config.runtime_path(value::<LitStr>(input)?.value()),
        "derive" => two_texts(input).map(|(selector, derives)| config.derive(selector, derives))?,
        "attribute" => two_texts(input).map(|(selector, text)| config.attribute(selector, text))?,
        "limits" => config.limits(limits(input)?),
        _ => {
            let known = "`serde`, `docs`, `default_lists`, `runtime_path`, `derive`, `attribute` or `limits`";
            return Err(unknown(name, known));
        }
    };
    Ok(())
}

fn value<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

fn two_texts(input: ParseStream<'_>) -> syn::Result<(String, String)> {
    let texts;
    parenthesized!(texts in input);
    let (first, _, second): (LitStr, Token![,], LitStr) =
        (texts.parse()?, texts.parse()?, texts.parse()?);
    texts.parse::<Option<Token![,]>>()?;
    Ok((first.value(), second.value()))
}

fn limits(input: ParseStream<'_>) -> syn::Result<Limits> {
    let (list, mut limits);
    parenthesized!(list in input);
    limits = Limits::new();
    each(&list, |name, input| {
        let set = match name.to_string().as_str() {
            "input_bytes" => Limits::input_bytes,
            "depth" => Limits::depth,
            "nodes" => Limits::nodes,
            _ => return Err(unknown(name, "`input_bytes`, `depth` or `nodes`")),
        };
        limits = set(limits, value::<LitInt>(input)?.base10_parse()?);
        Ok(())
    })?;
    Ok(limits)
}

fn unknown(name: &Ident, known: &str) -> syn::Error {
    syn::Error::new(name.span(), format!("expected {known}, found `{name}`"))
}
