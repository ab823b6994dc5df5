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
    let mut scan = Scan { text: xml.text, at: xml.position };
    scan.skip_space();
    let offset = scan.at;
    if scan.exactly(b"</Node>") {
        return xml.matched_end("Node").then(|| {
            xml.position = scan.at;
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
    xml.position = scan.at;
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

struct Scan<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scan<'a> {
    #[inline]
    fn rest(&self) -> &'a [u8] {
        self.text.as_bytes().get(self.at..).unwrap_or_default()
    }

    #[inline]
    fn is_at<const N: usize>(&self, bytes: &[u8; N]) -> bool {
        self.rest().first_chunk() == Some(bytes)
    }

    #[inline]
    fn exactly<const N: usize>(&mut self, bytes: &[u8; N]) -> bool {
        let is_match = self.is_at(bytes);
        self.at += if is_match { N } else { 0 };
        is_match
    }

    #[inline]
    fn skip_space(&mut self) {
        while self.rest().first().is_some_and(|&byte| chars::is_space(byte)) {
            self.at += 1;
            while self.exactly(b"    ") {}
        }
    }

    /// A tag, after any white space.
    #[inline]
    fn tag<const N: usize>(&mut self, bytes: &[u8; N]) -> Option<()> {
        if self.exactly(bytes) {
            return Some(());
        }
        self.skip_space();
        self.exactly(bytes).then_some(())
    }

    /// Text up to the next tag, if it stands for itself.
    #[inline]
    fn plain_text(&mut self) -> Option<&'a str> {
        let start = self.at;
        self.at += self.rest().iter().position(|&byte| ENDS_PLAIN_TEXT[usize::from(byte)])?;
        self.is_at(b"<").then(|| self.text.get(start..self.at))?
    }

    #[inline]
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

    #[inline]
    fn format(&mut self) -> Option<Format> {
        self.skip_space();
        let format = match self.rest() {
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
        self.at += format.name().len() + "</>".len();
        Some(format)
    }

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
