//! The XML that needs no tokeniser: tags without attributes, and text that stands for itself.

use super::Tag;
use super::usual::Scan;
use crate::schema::PLAIN_TEXT;
use crate::text::{bytes, chars};
use crate::value::Format;

pub(super) struct XmlScan<'a> {
    text: &'a str,
    rest: &'a [u8],
}

impl<'a> XmlScan<'a> {
    #[inline(always)]
    pub(super) fn new(text: &'a str, position: usize) -> Self {
        Self { text, rest: text.as_bytes().get(position..).unwrap_or_default() }
    }

    #[inline(always)]
    pub(super) fn position(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    #[inline(always)]
    pub(super) fn exactly(&mut self, expected: &str) -> bool {
        self.rest.strip_prefix(expected.as_bytes()).map(|rest| self.rest = rest).is_some()
    }

    /// A name of ASCII letters and digits.
    #[inline]
    pub(super) fn name(&mut self) -> Option<&'a str> {
        self.rest.first().filter(|first| first.is_ascii_alphabetic())?;
        self.take(self.rest.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count())
    }

    /// Text up to the next markup, if it stands for itself.
    pub(super) fn plain_text(&mut self) -> Option<&'a str> {
        let length = bytes::find(self.rest, |byte| is_markup(byte) | is_suspect(byte));
        (self.rest.get(length) == Some(&b'<')).then(|| self.take(length))?
    }

    #[inline(always)]
    fn take(&mut self, length: usize) -> Option<&'a str> {
        let start = self.position();
        self.rest = self.rest.get(length..)?;
        self.text.get(start..start + length)
    }

    /// A tag, after any white space and comments.
    #[inline(always)]
    fn tag(&mut self, tag: &str) -> bool {
        self.skip_gap();
        self.exactly(tag)
    }

    #[inline(always)]
    fn skip_gap(&mut self) {
        if !matches!(self.rest, [b'<', b'/'..=0xFF, ..]) {
            self.rest = after_gap(self.rest);
        }
    }

    /// The content of an element that has comments or CDATA, if its text is in one piece.
    #[inline(never)]
    fn only_piece(mut self) -> Option<(&'a str, &'a [u8])> {
        let mut text = "";
        while !self.rest.starts_with(b"</") {
            let piece = if let Some(rest) = after_comment(self.rest) {
                self.rest = rest;
                ""
            } else if self.exactly("<![CDATA[") {
                let length = bytes::find(self.rest, |byte| (byte == b']') | is_suspect(byte));
                self.take(length).filter(|_| self.exactly("]]>"))?
            } else {
                self.plain_text().filter(|piece| !piece.is_empty())?
            };
            text = if piece.is_empty() { text } else { text.is_empty().then_some(piece)? };
        }
        Some((text, self.rest))
    }
}

impl<'a> Scan<'a> for XmlScan<'a> {
    #[inline(always)]
    fn start(&mut self, tag: Tag) -> bool {
        self.tag(tag.start_tag())
    }

    #[inline(always)]
    fn end(&mut self, tag: Tag) -> bool {
        self.tag(tag.end_tag())
    }

    #[inline(always)]
    fn empty(&mut self) -> Option<Tag> {
        self.skip_gap();
        let (tag, rest) = empty_element(Self { ..*self })?;
        self.rest = rest;
        Some(tag)
    }

    #[inline(always)]
    fn start_offset(&self, tag: Tag) -> usize {
        self.position() - tag.start_tag().len()
    }

    #[inline(always)]
    fn text(&mut self, tag: Tag) -> Option<&'a str> {
        let start = self.rest;
        let text = self.take(plain_length(start));
        if self.exactly(tag.end_tag()) {
            return text;
        }
        let (text, rest) = Self { rest: start, ..*self }.only_piece()?;
        self.rest = rest;
        self.exactly(tag.end_tag()).then_some(text)
    }

    #[inline(always)]
    fn usual_properties(&mut self) -> Option<(Format, &'a str)> {
        let start = self.rest;
        if self.exactly("<Format><node/></Format>") {
            if self.exactly("<Type><DDFName/></Type></RTProperties>") {
                return Some((Format::Node, ""));
            }
        } else if let Some((first, rest)) = start.split_first_chunk() {
            let format = match first {
                _ if first == b"<Format><chr/></" => Format::Chr,
                _ if first == b"<Format><int/></" => Format::Int,
                _ if first == b"<Format><b64/></" => Format::B64,
                _ => return None,
            };
            self.rest = rest;
            if self.exactly("Format><Type><MIME>text/plain</MIME></Type></RTProperties>") {
                return Some((format, PLAIN_TEXT));
            }
        }
        self.rest = start;
        None
    }
}

/// `>` may be that of `]]>`.
#[inline(always)]
fn is_markup(byte: u8) -> bool {
    (byte == b'<') | (byte == b'>') | (byte == b'&')
}

/// What may be ill-formed or need converting: control characters with the carriage return, and 0xEF
/// of U+FFFE and U+FFFF.
#[inline(always)]
fn is_suspect(byte: u8) -> bool {
    (byte < b' ') & (byte != b'\n') & (byte != b'\t') | (byte == 0xEF)
}

#[inline]
fn plain_length(text: &[u8]) -> usize {
    bytes::find(text, |byte| is_markup(byte) | (byte < b' ') | (byte == 0xEF))
}

#[inline(never)]
fn empty_element(mut scan: XmlScan<'_>) -> Option<(Tag, &[u8])> {
    for (tag, text) in [
        (Tag::chr, "<chr/>"),
        (Tag::int, "<int/>"),
        (Tag::node, "<node/>"),
        (Tag::DDFName, "<DDFName/>"),
    ] {
        if scan.exactly(text) {
            return Some((tag, scan.rest));
        }
    }
    let name = scan.exactly("<").then(|| scan.name())??;
    (scan.exactly("/>") || scan.exactly(" />")).then(|| (Tag::from_name(name), scan.rest))
}

/// Most gaps are a line end and an indentation.
#[inline(never)]
fn after_gap(gap: &[u8]) -> &[u8] {
    if let [b'\n', line @ ..] | [b'\r', b'\n', line @ ..] = gap
        && let rest @ [b'<', b'/'..=0xFF, ..] = bytes::after_spaces(line)
    {
        return rest;
    }
    after_any_gap(gap)
}

#[inline(never)]
fn after_any_gap(mut rest: &[u8]) -> &[u8] {
    loop {
        rest = &rest[rest.iter().take_while(|&&byte| chars::is_space(byte)).count()..];
        match after_comment(rest) {
            Some(after) => rest = after,
            None => return rest,
        }
    }
}

#[inline]
fn after_comment(text: &[u8]) -> Option<&[u8]> {
    let mut rest = text.strip_prefix(b"<!--")?;
    loop {
        match &rest[bytes::find(rest, |byte| (byte == b'-') | is_suspect(byte))..] {
            [b'-', b'-', after @ ..] => return after.strip_prefix(b">"),
            [b'-' | b'\r', after @ ..] => rest = after,
            _ => return None,
        }
    }
}
