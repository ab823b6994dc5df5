//! XML that peers send though it is not well-formed.

use alloc::borrow::Cow;
use alloc::string::String;

/// Blanks a declaration that has white space before it, and drops each NUL that ends a value or the
/// message. intel/libdmclient writes both. Lines stay where they are.
pub(super) fn mended(text: &str) -> Cow<'_, str> {
    let start = text.len() - text.trim_ascii_start().len();
    let is_late = start > 0 && text[start..].starts_with("<?xml ");
    if !is_late && !text.as_bytes().contains(&0) {
        return text.into();
    }
    let (mut mended, mut is_in_declaration) = (String::with_capacity(text.len()), is_late);
    let mut characters = text.chars();
    while let Some(c) = characters.next() {
        let rest = characters.as_str();
        match c {
            '\0' if rest.is_empty() || rest.starts_with("</") || rest.starts_with("]]>") => {}
            _ if is_in_declaration && !c.is_ascii_whitespace() => mended.push(' '),
            _ => mended.push(c),
        }
        is_in_declaration &= c != '>';
    }
    mended.into()
}
