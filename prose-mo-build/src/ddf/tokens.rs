//! Any text, split into markup. What does not close as it should is text.

use std::ops::Range;

use memchr::{memchr, memchr2_iter, memrchr};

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

pub(super) struct Tokens<'a> {
    text: &'a str,
    at: usize,
    /// The closing strings that were searched for in vain, so that no search is repeated.
    absent: Vec<&'static str>,
}

/// A name without its prefix.
pub(super) fn local(name: &str) -> &str {
    name.bytes().rposition(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str, range: Range<usize>) -> Self {
        Self { text: &text[..range.end], at: range.start, absent: Vec::new() }
    }

    /// Passes over tags and text up to the token that holds `offset`, or to one that may hide it.
    /// No tag holds a `<`, so only a comment and its like can.
    pub(super) fn skip_towards(&mut self, offset: usize) {
        let Some(before) = self.text.as_bytes().get(self.at..offset) else { return };
        let hiding = memchr2_iter(b'!', b'?', before).find(|&at| before[..at].ends_with(b"<"));
        self.at += memrchr(b'<', &before[..hiding.unwrap_or(before.len())]).unwrap_or(0);
    }

    fn delimited(&mut self, rest: &str, opening: &str, closing: &'static str) -> Option<usize> {
        let body = rest.strip_prefix(opening).filter(|_| !self.absent.contains(&closing))?;
        let found = body.find(closing);
        self.absent.extend(found.is_none().then_some(closing));
        Some(opening.len() + found? + closing.len())
    }

    fn markup(&mut self, rest: &'a str) -> Option<(usize, Markup<'a>)> {
        let body = rest.strip_prefix('<')?;
        if !body.starts_with(['!', '?']) {
            return tag(body);
        }
        let kinds = [
            ("<!--", "-->", Markup::Comment),
            ("<![CDATA[", "]]>", Markup::Cdata),
            ("<?", "?>", Markup::Instruction),
        ];
        let delimited = kinds.into_iter().find_map(|(opening, closing, kind)| {
            Some((self.delimited(rest, opening, closing)?, kind))
        });
        delimited.or_else(|| {
            let end = body.find(['<', '>', '['])?;
            Some((1 + end + usize::from(!body[end..].starts_with('<')), Markup::Declaration))
        })
    }
}

/// The length and the kind of the tag whose `<` comes before `body`.
fn tag(body: &str) -> Option<(usize, Markup<'_>)> {
    let (bytes, start) = (body.as_bytes(), usize::from(body.starts_with('/')));
    // Nearly every name is only letters and a colon, so what else it may hold is looked at later.
    let is_usual = |byte: &&u8| byte.is_ascii_alphabetic() || **byte == b':';
    let usual = start + bytes[start..].iter().take_while(is_usual).count();
    let mut quote = None;
    let end = usual
        + bytes[usual..].iter().position(|&byte| {
            if byte == b'"' || byte == b'\'' {
                quote = if quote == Some(byte) { None } else { quote.or(Some(byte)) };
            }
            byte == b'<' || (byte == b'>' && quote.is_none())
        })?;
    let more = body[usual..end].find(|c: char| c.is_whitespace() || c == '/');
    let name = &body[start..more.map_or(end, |more| usual + more)];
    if bytes[end] != b'>' || !name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return None;
    }
    let kind = match (start, bytes[end - 1]) {
        (1, _) => Markup::End(name),
        (_, b'/') => Markup::Empty(name),
        _ => Markup::Start(name),
    };
    Some((end + "<>".len(), kind))
}

impl<'a> Iterator for Tokens<'a> {
    type Item = (Range<usize>, Markup<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        let rest = self.text.get(self.at..).filter(|rest| !rest.is_empty())?;
        let (length, markup) = self.markup(rest).unwrap_or_else(|| {
            (memchr(b'<', &rest.as_bytes()[1..]).map_or(rest.len(), |at| at + 1), Markup::Text)
        });
        self.at += length;
        Some((self.at - length..self.at, markup))
    }
}
