//! What lies between bare commands, where XML has no rules for it.

use alloc::borrow::Cow;
use alloc::string::String;

use super::strays;
use crate::error::Error;

/// The rest of the text after any white space, comments and processing instructions.
pub(super) fn after_asides(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        let end = match text.as_bytes() {
            [b'<', b'!', b'-', b'-', ..] => "-->",
            [b'<', b'?', ..] => "?>",
            _ => return text,
        };
        match text.split_once(end) {
            Some((_, rest)) => text = rest,
            None => return text,
        }
    }
}

/// Blanks the text before the first element, where a reader of XML would stop, and describes it.
pub(super) fn without_heading(text: &str) -> (Cow<'_, str>, Option<Error>) {
    let rest = after_asides(text);
    let Some((heading, body)) = rest.find('<').filter(|&end| end > 0).map(|end| rest.split_at(end))
    else {
        return (text.into(), None);
    };
    let start = text.len() - rest.len();
    let mut blanked = String::from(&text[..start]);
    blanked.extend(heading.chars().map(|c| if c.is_ascii_whitespace() { c } else { ' ' }));
    ((blanked + body).into(), Some(strays::text(heading).at(start).located_in(text)))
}
