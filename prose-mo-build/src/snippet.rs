//! The Rust that users give as text in their options: derives, attributes and the runtime's path.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::punctuated::Punctuated;

use crate::diagnostic::{Code, Diagnostic};
use crate::emit::{Additions, Trait};

/// `is_pattern` says that the selector has a wildcard.
pub(crate) fn derives(text: &str, is_pattern: bool) -> Result<Additions, Diagnostic> {
    let paths = Punctuated::<syn::Path, syn::Token![,]>::parse_terminated.parse_str(text);
    let mut additions = Additions::default();
    for path in paths.map_err(|_| refuse("derives such as `Eq, Hash`", text))? {
        let path = spell(path.into_token_stream());
        let segments = Vec::from_iter(path.trim_start_matches("::").split("::"));
        let standard = match segments[..] {
            [name] | ["core" | "std", .., name] => Trait::named(name),
            _ => None,
        };
        match (standard, &segments[..]) {
            (Some(standard), _) => {
                additions.traits.insert(standard);
                additions.required.extend((!is_pattern).then_some(standard));
            }
            (_, ["serde" | "serde_derive", "Serialize" | "Deserialize"]) => {
                // A node's module may be named as the crate is.
                additions.serde_derives.push(format!("::{}", segments.join("::")));
            }
            _ => additions.derives.push(path),
        }
    }
    Ok(additions)
}

pub(crate) fn attributes(text: &str) -> Result<Additions, Diagnostic> {
    let attributes = syn::Attribute::parse_outer.parse_str(text);
    let attributes =
        attributes.map_err(|_| refuse("attributes such as `#[non_exhaustive]`", text))?;
    let attributes = attributes.into_iter().map(|attribute| spell(attribute.into_token_stream()));
    Ok(Additions { attributes: attributes.collect(), ..Additions::default() })
}

fn refuse(expected: &str, found: &str) -> Diagnostic {
    Diagnostic::new(Code::Config, format!("expected {expected}, found `{found}`"))
}

/// A path that means the same in every nested module.
pub(crate) fn runtime_path(text: &str) -> Result<String, String> {
    let refuse = || {
        format!(
            "expected the runtime's path to start with a crate's name or with `crate`, found `{text}`"
        )
    };
    let syn::Path { segments, .. } =
        syn::Path::parse_mod_style.parse_str(text).map_err(|_| refuse())?;
    match segments.first().map(|segment| segment.ident.to_string()).as_deref() {
        None | Some("self" | "super") => Err(refuse()),
        Some("crate") => Ok(spell(segments.into_token_stream())),
        Some(_) => Ok(format!("::{}", spell(segments.into_token_stream()))),
    }
}

/// Tokens with the spaces that people write in paths and attributes.
fn spell(tokens: TokenStream) -> String {
    let (mut text, mut ends_in_word, mut is_joined) = (String::new(), false, false);
    for token in tokens {
        let is_word = matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
        match &token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::None => (" ", " "),
                };
                text.extend([open, &spell(group.stream()), close]);
            }
            TokenTree::Punct(mark) => match (mark.as_char(), mark.spacing()) {
                (',', _) => text.push_str(", "),
                ('=', Spacing::Alone) if !is_joined => text.push_str(" = "),
                (mark @ ('#' | ':' | '!'), _) | (mark, Spacing::Joint) => text.push(mark),
                (mark, Spacing::Alone) => text.extend([mark, ' ']),
            },
            word => text.extend([if ends_in_word { " " } else { "" }, &word.to_string()]),
        }
        ends_in_word = is_word;
        is_joined = matches!(&token, TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint);
    }
    text
}
