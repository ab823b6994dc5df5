//! WBXML in UTF-8 on the code page of TNDS, with each text in one token.

use super::usual::{Content, Scan};
use super::{Tag, Vocabulary, token};
use crate::text::bytes;

pub(super) struct WbxmlScan<'a> {
    pub(super) length: usize,
    pub(super) rest: &'a [u8],
    pub(super) table: &'a str,
    /// How many bytes references to the table have stood for.
    pub(super) expansion: usize,
}

impl<'a> WbxmlScan<'a> {
    #[inline(always)]
    fn token(&mut self, expected: u8) -> bool {
        self.rest.strip_prefix(&[expected]).map(|rest| self.rest = rest).is_some()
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
        tag.token(Vocabulary::Tnds).is_some_and(|code| self.token(code | token::HAS_CONTENT))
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
            text =
                self.table.get(start..start + terminated(self.table.as_bytes().get(start..)?)?)?;
            self.expansion = self.expansion.saturating_add(text.len());
        } else if self.token(token::STR_I) {
            text = str::from_utf8(self.rest.split_off(..terminated(self.rest)?)?).ok()?;
            self.token(0);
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
}

#[inline]
fn terminated(string: &[u8]) -> Option<usize> {
    bytes::find_byte(string, 0)
}
