//! Most of TNDS is a few fixed runs of tags. Comparing the input with those is many times faster
//! than tokenising it. Whatever differs, by an attribute, a comment or a reference, is left
//! untouched for the tokeniser, so nothing here reports an error.

use alloc::borrow::Cow;

use crate::markup::XmlReader;
use crate::text::chars;
use crate::tree::Head;
use crate::value::{Format, Value};

/// Does what [`NodeSource::next`](crate::tree::NodeSource::next) does, or returns `None`.
#[inline]
pub(super) fn next<'a>(xml: &mut XmlReader<'a>, head: &mut Head<'a>) -> Option<Option<bool>> {
    if !xml.is_between_tags() {
        return None;
    }
    let mut scan = Scan { text: xml.text, rest: xml.text.as_bytes().get(xml.position..)? };
    scan.skip_space();
    let offset = scan.position();
    if scan.exactly(b"</Node>") {
        return xml.matched_end("Node").then(|| {
            xml.position = scan.position();
            None
        });
    }
    if !scan.exactly(b"<Node><NodeName>") {
        scan.tag(b"<Node>")?;
        scan.tag(b"<NodeName>")?;
    }
    let name = chars::trim(scan.plain_text()?);
    scan.tag(b"</NodeName>")?;
    scan.skip_space();
    let (format, type_name) =
        if scan.exactly(b"<RTProperties>") { scan.properties()? } else { (None, "") };
    scan.skip_space();
    let mut value = Value::Absent;
    let has_children = scan.is_at(b"<Node>");
    if has_children {
        xml.matched_start("Node");
    } else {
        if scan.exactly(b"<Value>") {
            value = Value::text(scan.plain_text()?);
            scan.tag(b"</Value>")?;
        }
        scan.tag(b"</Node>")?;
    }
    xml.position = scan.position();
    *head = Head {
        name: Cow::Borrowed(name),
        format,
        type_name: Cow::Borrowed(type_name),
        value,
        offset: Some(offset),
        rare: None,
    };
    Some(Some(has_children))
}

/// Every method is inlined, so that `rest` stays in registers.
struct Scan<'a> {
    text: &'a str,
    rest: &'a [u8],
}

impl<'a> Scan<'a> {
    #[inline(always)]
    fn position(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    #[inline(always)]
    fn is_at<const N: usize>(&self, bytes: &[u8; N]) -> bool {
        self.rest.first_chunk() == Some(bytes)
    }

    #[inline(always)]
    fn exactly<const N: usize>(&mut self, bytes: &[u8; N]) -> bool {
        match self.rest.split_first_chunk() {
            Some((first, rest)) if first == bytes => {
                self.rest = rest;
                true
            }
            _ => false,
        }
    }

    #[inline(always)]
    fn skip_space(&mut self) {
        if self.rest.first().is_some_and(|&byte| byte <= b' ') {
            self.rest = after_space(self.rest);
        }
    }

    /// A tag, after any white space.
    #[inline(always)]
    fn tag<const N: usize>(&mut self, bytes: &[u8; N]) -> Option<()> {
        self.skip_space();
        self.exactly(bytes).then_some(())
    }

    /// Text up to the next tag, if it stands for itself.
    #[inline(always)]
    fn plain_text(&mut self) -> Option<&'a str> {
        let start = self.position();
        while let Some((word, rest)) = self.rest.split_first_chunk::<4>()
            && !word.iter().fold(false, |ends, &byte| ends | ENDS_PLAIN_TEXT[usize::from(byte)])
        {
            self.rest = rest;
        }
        while let [byte, rest @ ..] = self.rest
            && !ENDS_PLAIN_TEXT[usize::from(*byte)]
        {
            self.rest = rest;
        }
        self.is_at(b"<").then(|| self.text.get(start..self.position()))?
    }

    #[inline(always)]
    fn properties(&mut self) -> Option<(Option<Format>, &'a str)> {
        let format = match self.tag(b"<Format>") {
            Some(()) => Some(self.format()?),
            None => None,
        };
        if self.exactly(b"</Format><Type><MIME>text/plain</MIME></Type></RTProperties>") {
            return Some((Some(format?), "text/plain"));
        }
        if self.exactly(b"</Format><Type><DDFName/></Type></RTProperties>") {
            return Some((Some(format?), ""));
        }
        if format.is_some() {
            self.tag(b"</Format>")?;
        }
        let type_name = match self.tag(b"<Type>") {
            Some(()) => self.type_name()?,
            None => "",
        };
        self.tag(b"</RTProperties>").map(|()| (format, type_name))
    }

    #[inline(always)]
    fn format(&mut self) -> Option<Format> {
        self.skip_space();
        let format = match self.rest {
            [b'<', b'c', b'h', b'r', b'/', b'>', ..] => Format::Chr,
            [b'<', b'i', b'n', b't', b'/', b'>', ..] => Format::Int,
            [b'<', b'n', b'o', b'd', b'e', b'/', b'>', ..] => Format::Node,
            [b'<', rest @ ..] => {
                let is_next = |format: &Format| {
                    rest.strip_prefix(format.name().as_bytes())
                        .is_some_and(|rest| rest.starts_with(b"/>"))
                };
                Format::ALL.into_iter().find(is_next)?
            }
            _ => return None,
        };
        self.rest = self.rest.get(format.name().len() + "</>".len()..)?;
        Some(format)
    }

    #[inline(always)]
    fn type_name(&mut self) -> Option<&'a str> {
        let mut text = "";
        if self.tag(b"<MIME>").is_some() {
            text = self.plain_text()?;
            self.tag(b"</MIME>")?;
        } else if self.exactly(b"<DDFName>") {
            text = self.plain_text()?;
            self.tag(b"</DDFName>")?;
        } else {
            self.tag(b"<DDFName/>")?;
        }
        self.tag(b"</Type>").map(|()| chars::trim(text))
    }
}

fn after_space(mut bytes: &[u8]) -> &[u8] {
    while let [first, rest @ ..] = bytes
        && chars::is_space(*first)
    {
        bytes = rest;
        while let Some(rest) = bytes.strip_prefix(b"    ") {
            bytes = rest;
        }
    }
    bytes
}

/// Markup, and what may be ill-formed or need converting: `>` of `]]>`, control characters with the
/// carriage return, and 0xEF of U+FFFE and U+FFFF.
static ENDS_PLAIN_TEXT: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = matches!(byte as u8, b'<' | b'>' | b'&' | 0xEF | 0..=8 | 0x0B..0x20);
        byte += 1;
    }
    table
};
