//! A forgiving pass over the markup before the XML parser sees it. It mends what pasting from a
//! word processor leaves, keeping every byte offset, and has the tags' balance checked.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use memchr::{memchr_iter, memchr2_iter};
use prose_mo_types::Limits;

use super::balance::Balance;
use super::tokens::{Markup, Tokens};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;

/// Stands in for an unescaped `&`, or the `<` of `<X>`, since an escape would shift the offsets.
const MASK: u8 = 0x7F;
const MICROSOFT: &str = "MSFT:";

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
    let mut warn = |code, range, message: &'static str, help: &'static str| {
        diagnostics.push(Diagnostic::new(code, message).at(&source.span(range)).help(help))
    };
    // Word's own line and page breaks, which XML does not allow.
    for at in memchr2_iter(0x0B, 0x0C, source.text[region.clone()].as_bytes()) {
        let at = region.start + at;
        xml[at] = b'\n';
        warn(
            Code::PastedText,
            at..at + 1,
            "a page break or a manual line break is read as a line end",
            "delete it",
        );
    }
    let mut follows_tag = false;
    for (range, markup) in Tokens::new(&source.text, region.clone()) {
        let (start, text) = (range.start, &source.text[range.clone()]);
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
            // The parser copies any text that has a carriage return, and most text is indentation.
            Markup::Text if follows_tag && is_indentation(text, &source.text[range.end..]) => {
                memchr_iter(b'\r', text.as_bytes()).for_each(|at| xml[range.start + at] = b' ');
            }
            Markup::Text => {
                balance.text(text);
                for at in
                    memchr_iter(b'&', text.as_bytes()).filter(|&at| !is_reference(&text[at + 1..]))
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
        follows_tag = matches!(markup, Markup::Start(_) | Markup::Empty(_) | Markup::End(_))
            && xml[start] != MASK;
    }
    balance.finish(region.end)?;
    // Only whole characters were replaced, and by ASCII.
    Ok(String::from_utf8(xml).unwrap_or_default())
}

/// White space, with a tag and not more of the same text after it.
fn is_indentation(text: &str, rest: &str) -> bool {
    text.bytes().all(|byte| byte <= b' ') && !matches!(rest.as_bytes(), [b'<', b'!' | b'?', ..])
}

/// Undoes the masking in text that the parser returns.
pub(super) fn unmask(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.as_bytes().contains(&MASK) {
        return text;
    }
    text.replace("\u{7F}X>", "<X>").replace("\u{7F}x>", "<x>").replace('\u{7F}', "&").into()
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
