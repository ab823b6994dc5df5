//! A forgiving pass over the markup before the XML parser sees it. It mends what pasting from a
//! word processor leaves, keeping every byte offset, and has the tags' balance checked.

use std::ops::Range;
use std::sync::Arc;

use prose_mo_types::Limits;

use super::balance::Balance;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;

/// Stands in for an unescaped `&`, or the `<` of `<X>`, since an escape would shift the offsets.
const MASK: u8 = 0x7F;
const MICROSOFT: &str = "MSFT:";

#[derive(Clone, Copy)]
pub(super) enum Markup<'a> {
    Text,
    Cdata,
    Comment,
    Instruction,
    Declaration,
    Start(&'a str),
    Empty(&'a str),
    End(&'a str),
}

/// Splits any text into markup. What does not close as it should is text.
pub(super) struct Tokens<'a> {
    text: &'a str,
    at: usize,
    /// The closing strings that were searched for in vain, so that no search is repeated.
    absent: Vec<&'static str>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str, range: Range<usize>) -> Self {
        Self { text: &text[..range.end], at: range.start, absent: Vec::new() }
    }

    fn delimited(&mut self, rest: &str, opening: &str, closing: &'static str) -> Option<usize> {
        let body = rest.strip_prefix(opening).filter(|_| !self.absent.contains(&closing))?;
        let found = body.find(closing);
        self.absent.extend(found.is_none().then_some(closing));
        Some(opening.len() + found? + closing.len())
    }

    fn markup(&mut self, rest: &'a str) -> Option<(usize, Markup<'a>)> {
        let body = rest.strip_prefix('<')?;
        if body.starts_with(['!', '?']) {
            let kinds = [
                ("<!--", "-->", Markup::Comment),
                ("<![CDATA[", "]]>", Markup::Cdata),
                ("<?", "?>", Markup::Instruction),
            ];
            let delimited = kinds.into_iter().find_map(|(opening, closing, kind)| {
                Some((self.delimited(rest, opening, closing)?, kind))
            });
            let declaration = || {
                body.find(['<', '>', '[']).map(|end| {
                    (1 + end + usize::from(!body[end..].starts_with('<')), Markup::Declaration)
                })
            };
            return delimited.or_else(declaration);
        }
        let mut quote = None;
        let end = body.bytes().position(|byte| {
            if byte == b'"' || byte == b'\'' {
                quote = if quote == Some(byte) { None } else { quote.or(Some(byte)) };
            }
            byte == b'<' || (byte == b'>' && quote.is_none())
        })?;
        let inside = body[end..].starts_with('>').then(|| &body[..end])?;
        let name = inside
            .strip_prefix('/')
            .unwrap_or(inside)
            .split(|c: char| c.is_whitespace() || c == '/')
            .next()?;
        let kind = match inside {
            _ if !name.starts_with(|c: char| c.is_alphabetic() || c == '_') => return None,
            _ if inside.starts_with('/') => Markup::End(name),
            _ if inside.ends_with('/') => Markup::Empty(name),
            _ => Markup::Start(name),
        };
        Some((end + "<>".len(), kind))
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = (Range<usize>, Markup<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        let rest = self.text.get(self.at..).filter(|rest| !rest.is_empty())?;
        let text = || {
            (
                rest.bytes().skip(1).position(|byte| byte == b'<').map_or(rest.len(), |at| at + 1),
                Markup::Text,
            )
        };
        let (length, markup) = self.markup(rest).unwrap_or_else(text);
        self.at += length;
        Some((self.at - length..self.at, markup))
    }
}

/// The XML of `region`, after as many spaces as there are bytes before it. With the prolog gone, no
/// DTD is ever read.
pub(super) fn mend(
    source: &Arc<Source>,
    region: Range<usize>,
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<String, Diagnostic> {
    let mut xml = vec![b' '; region.start];
    xml.extend(source.text[region.clone()].as_bytes());
    let declares_microsoft = source.text[region.clone()].contains("xmlns:MSFT");
    let mut balance = Balance::new(source, limits);
    let mut warn = |code, range, message: &str, help: &str| {
        diagnostics.push(Diagnostic::new(code, message).at(&source.span(range)).help(help))
    };
    for (range, markup) in Tokens::new(&source.text, region.clone()) {
        let text = &source.text[range.clone()];
        match markup {
            Markup::Start("X" | "x") if text.len() == "<X>".len() && balance.is_in_text() => {
                xml[range.start] = MASK;
                warn(Code::Unescaped, range, "`<X>` is read as text", "write it as `&lt;X&gt;`");
            }
            Markup::Start(name) | Markup::Empty(name) | Markup::End(name) => {
                if !text.is_ascii() && straighten(text, &mut xml[range.clone()]) {
                    warn(
                        Code::PastedText,
                        range.clone(),
                        "a tag has curly quotes or non-breaking spaces",
                        "use plain quotes and spaces",
                    );
                }
                // Excerpts of Microsoft's files come without the declaration of its prefix.
                if !declares_microsoft && name.starts_with(MICROSOFT) {
                    let start = range.start
                        + if matches!(markup, Markup::End(_)) { "</" } else { "<" }.len();
                    let qualified = &mut xml[start..start + name.len()];
                    qualified[..MICROSOFT.len()].fill(b' ');
                    qualified.rotate_left(MICROSOFT.len());
                }
                balance.tag(markup, range)?;
            }
            Markup::Text => {
                balance.text(text);
                for (at, _) in
                    text.match_indices('&').filter(|&(at, _)| !is_reference(&text[at + 1..]))
                {
                    xml[range.start + at] = MASK;
                    warn(
                        Code::Unescaped,
                        range.start + at..range.start + at + 1,
                        "`&` is read as text",
                        "write it as `&amp;`",
                    );
                }
            }
            Markup::Comment
                if text["<!--".len()..].contains("<!--") && text.contains("<NodeName") =>
            {
                let error = Diagnostic::new(
                    Code::MisplacedNode,
                    "this comment runs on to the end of another, over nodes",
                );
                return Err(error
                    .at(&source.span(range))
                    .help("end it with `-->`, whose hyphens Word may have made a dash"));
            }
            Markup::Comment => xml[range.start + "<!--".len()..range.end - "-->".len()].fill(b' '),
            Markup::Cdata | Markup::Instruction | Markup::Declaration => {}
        }
    }
    balance.finish(region.end)?;
    // Only whole characters were replaced, and by ASCII.
    Ok(String::from_utf8(xml).unwrap_or_default())
}

/// Undoes the masking in text that the parser returns.
pub(super) fn unmask(text: String) -> String {
    if !text.as_bytes().contains(&MASK) {
        return text;
    }
    text.replace("\u{7F}X>", "<X>").replace("\u{7F}x>", "<x>").replace('\u{7F}', "&")
}

fn is_reference(after_ampersand: &str) -> bool {
    let rest = after_ampersand.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#');
    rest.len() < after_ampersand.len() && rest.starts_with(';')
}

/// Replaces typographic quotes and spaces outside attribute values. Returns whether there were any.
fn straighten(tag: &str, out: &mut [u8]) -> bool {
    let mut closing: &[char] = &[];
    for (at, c) in tag.char_indices() {
        let bytes = &mut out[at..at + c.len_utf8()];
        match c {
            '"' | '\'' if closing.is_empty() => closing = if c == '"' { &['"'] } else { &['\''] },
            '“' | '”' | '‘' | '’' if closing.is_empty() => {
                closing = &['“', '”', '‘', '’'];
                bytes.copy_from_slice(b"  \"");
            }
            _ if closing.contains(&c) => {
                closing = &[];
                if !c.is_ascii() {
                    bytes.copy_from_slice(b"\"  ");
                }
            }
            _ if closing.is_empty() && c.is_whitespace() && !c.is_ascii() => bytes.fill(b' '),
            _ => {}
        }
    }
    out != tag.as_bytes()
}
