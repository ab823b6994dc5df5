//! WBXML in UTF-8 on the code page of TNDS, with each text in one token.

use super::usual::{Content, Scan};
use super::{Tag, Vocabulary, token};
use crate::schema::PLAIN_TEXT;
use crate::text::bytes;
use crate::value::Format;

pub(super) struct WbxmlScan<'a> {
    pub(super) length: usize,
    pub(super) rest: &'a [u8],
    pub(super) table: &'a str,
    /// Where the table has [`PLAIN_TEXT`].
    pub(super) plain_text: Option<usize>,
    /// How many bytes references to the table have stood for.
    pub(super) expansion: usize,
}

impl<'a> WbxmlScan<'a> {
    #[inline(always)]
    fn token(&mut self, expected: u8) -> bool {
        self.tokens([expected])
    }

    #[inline(always)]
    fn tokens<const N: usize>(&mut self, expected: [u8; N]) -> bool {
        match self.rest.split_first_chunk() {
            Some((first, rest)) if *first == expected => self.rest = rest,
            _ => return false,
        }
        true
    }

    /// A number of up to 21 bits.
    #[inline(always)]
    fn number(&mut self) -> Option<usize> {
        let low = |byte: u8| usize::from(byte & 0x7F);
        let number;
        (number, self.rest) = match *self.rest {
            [a @ ..0x80, ref rest @ ..] => (low(a), rest),
            [a, b @ ..0x80, ref rest @ ..] => (low(a) << 7 | low(b), rest),
            [a, b, c @ ..0x80, ref rest @ ..] => (low(a) << 14 | low(b) << 7 | low(c), rest),
            _ => return None,
        };
        Some(number)
    }
}

impl<'a> Scan<'a> for WbxmlScan<'a> {
    #[inline(always)]
    fn start(&mut self, tag: Tag) -> bool {
        self.token(start(tag))
    }

    #[inline(always)]
    fn end(&mut self, _: Tag) -> bool {
        self.token(token::END)
    }

    #[inline(always)]
    fn empty(&mut self) -> Option<Tag> {
        self.rest.split_off_first().map(|&code| Tag::from_token(Vocabulary::Tnds, code))
    }

    #[inline(always)]
    fn start_offset(&self, _: Tag) -> usize {
        self.length - self.rest.len() - 1
    }

    #[inline(always)]
    fn text(&mut self, tag: Tag) -> Option<&'a str> {
        let mut text = "";
        if self.token(token::STR_T) {
            let start = self.number()?;
            let rest = self.table.get(start..)?;
            text = rest.split_at_checked(bytes::find_byte(rest.as_bytes(), 0)?)?.0;
            self.expansion = self.expansion.saturating_add(text.len());
        } else if self.token(token::STR_I) {
            let (string, rest) = self.rest.split_at_checked(bytes::find_byte(self.rest, 0)?)?;
            (text, self.rest) = (str::from_utf8(string).ok()?, rest.get(1..)?);
        }
        self.end(tag).then_some(text)
    }

    #[inline(always)]
    fn content(&mut self, tag: Tag) -> Option<Content<'a>> {
        if !self.token(token::OPAQUE) {
            return self.text(tag).map(Content::Text);
        }
        let length = self.number()?;
        self.rest.split_off(..length).filter(|_| self.end(tag)).map(Content::Opaque)
    }

    #[inline(always)]
    fn usual_properties(&mut self) -> Option<(Format, &'a str)> {
        use token::{END, STR_T};
        let (before, format) = (self.rest, start(Tag::Format));
        let [kind, mime] = [start(Tag::Type), start(Tag::MIME)];
        if self.tokens([format, empty(Tag::node), END, kind, empty(Tag::DDFName), END, END]) {
            return Some((Format::Node, ""));
        }
        if self.token(format)
            && let Some(format) = self.empty().and_then(Tag::format)
            && self.tokens([END, kind, mime, STR_T])
            && self.number().is_some_and(|place| self.plain_text == Some(place))
            && self.tokens([END; 3])
        {
            self.expansion = self.expansion.saturating_add(PLAIN_TEXT.len());
            return Some((format, PLAIN_TEXT));
        }
        self.rest = before;
        None
    }
}

#[inline(always)]
fn empty(tag: Tag) -> u8 {
    tag.token(Vocabulary::Tnds).unwrap_or(token::LITERAL)
}

#[inline(always)]
fn start(tag: Tag) -> u8 {
    empty(tag) | token::HAS_CONTENT
}
