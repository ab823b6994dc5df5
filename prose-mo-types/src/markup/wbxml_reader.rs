//! WBXML 1.1 to 1.3 events.

use alloc::borrow::Cow;
use alloc::format;

use super::charset::Charset;
use super::events::{DEEPEST, Event, Events};
use super::usual::{self, Found, Scan, UsualNode};
use super::wbxml_scan::WbxmlScan;
use super::{Tag, Vocabulary, token};
use crate::Limits;
use crate::error::Error;
use crate::limits::within;

pub(super) struct WbxmlReader<'a> {
    bytes: &'a [u8],
    position: usize,
    event_start: usize,
    element_name: Cow<'a, str>,
    table: &'a [u8],
    /// The table, if it and all strings are in UTF-8, so that usual nodes can be scanned.
    table_text: Option<&'a str>,
    plain_text: Option<usize>,
    charset: Charset,
    page: u8,
    depth: usize,
    /// The last tag has no content, so its end is the next event.
    is_empty_element: bool,
    /// How many bytes references to the string table have stood for.
    expansion: usize,
    limits: Limits,
}

impl<'a> Events<'a> for WbxmlReader<'a> {
    fn next(&mut self) -> Result<Event<'a>, Error> {
        if core::mem::take(&mut self.is_empty_element) {
            return Ok(Event::End);
        }
        loop {
            self.event_start = self.position;
            return match self.byte()? {
                token::SWITCH_PAGE => {
                    self.page = self.byte()?;
                    continue;
                }
                token::PI => {
                    self.skip_attributes()?;
                    continue;
                }
                token::END if self.depth > 0 => {
                    self.depth -= 1;
                    Ok(Event::End)
                }
                token::ENTITY => Ok(Event::Text(format!("{}", self.entity()?).into())),
                token::STR_I => self.inline_string().map(Event::Text),
                token::STR_T => self.table_string().map(Event::Text),
                token::OPAQUE => self.counted().map(Event::Opaque),
                tag if tag & token::CODE >= token::LITERAL => self.start(tag),
                other => Err(self.misplaced(other, "text or a tag")),
            };
        }
    }

    fn usual_node(&mut self, is_started: bool, node: &mut UsualNode<'a>) -> Option<Found> {
        let is_on_page = self.page == Vocabulary::Tnds as u8;
        if self.is_empty_element || !is_on_page || self.depth + usual::LEVELS >= DEEPEST {
            return None;
        }
        let (length, rest) = (self.bytes.len(), self.bytes.get(self.position..)?);
        let mut scan = WbxmlScan {
            length,
            rest,
            table: self.table_text?,
            plain_text: self.plain_text,
            expansion: self.expansion,
        };
        node.offset = self.event_start;
        let found = usual::read(&mut scan, is_started, node)?;
        if scan.expansion.saturating_add(length) > self.limits.input_bytes {
            return None;
        }
        self.depth = match found {
            Found::End => self.depth.checked_sub(1)?,
            Found::Childless => self.depth - usize::from(is_started),
            Found::Parent => self.depth + 2 - usize::from(is_started),
        };
        self.event_start = scan.start_offset(Tag::Node);
        (self.position, self.expansion) = (length - scan.rest.len(), scan.expansion);
        Some(found)
    }

    fn finish(&mut self) -> Result<(), Error> {
        while self.bytes.get(self.position) == Some(&token::PI) {
            (self.event_start, self.position) = (self.position, self.position + 1);
            self.skip_attributes()?;
        }
        match self.bytes.len() - self.position {
            0 => Ok(()),
            more => Err(Error::syntax(
                self.position,
                "nothing after the document",
                format!("{more} more bytes"),
            )),
        }
    }

    fn offset(&self) -> usize {
        self.event_start
    }

    fn element_name(&self) -> &str {
        &self.element_name
    }

    fn expansion(&self) -> usize {
        self.expansion
    }

    #[cfg(test)]
    fn forgo_speed(&mut self) {
        self.table_text = None;
    }
}

impl<'a> WbxmlReader<'a> {
    /// Reads the header. The public identifier is passed over: real messages carry the wrong one,
    /// and the root element says what the document is.
    pub(super) fn new(bytes: &'a [u8], limits: &Limits) -> Result<Self, Error> {
        let mut reader = Self {
            bytes,
            position: 0,
            event_start: 0,
            element_name: "".into(),
            table: &[],
            table_text: None,
            plain_text: None,
            charset: Charset::Utf8,
            page: 0,
            depth: 0,
            is_empty_element: false,
            expansion: 0,
            limits: *limits,
        };
        let version = reader.byte()?;
        if !(1..=3).contains(&version) {
            return Err(Error::syntax(0, "WBXML 1.1 to 1.3", format!("the byte 0x{version:02X}")));
        }
        if reader.number()? == 0 {
            reader.number()?;
        }
        reader.event_start = reader.position;
        let number = reader.number()?;
        reader.charset = Charset::numbered(number)
            .ok_or_else(|| reader.fault(Charset::KNOWN, format!("character set {number}")))?;
        reader.table = reader.counted()?;
        if reader.charset == Charset::Utf8 {
            reader.table_text = str::from_utf8(reader.table).ok();
            reader.plain_text = reader.table.windows(11).position(|text| text == b"text/plain\0");
        }
        Ok(reader)
    }

    fn start(&mut self, byte: u8) -> Result<Event<'a>, Error> {
        let code = byte & token::CODE;
        let mut tag =
            Vocabulary::from_page(self.page).map_or(Tag::Other, |page| Tag::from_token(page, code));
        self.element_name = match tag {
            _ if code == token::LITERAL => {
                self.table_string().inspect(|name| tag = Tag::from_literal(name))?
            }
            Tag::Other => format!("token 0x{code:02X} of page {}", self.page).into(),
            known => known.name().into(),
        };
        if byte & token::HAS_ATTRIBUTES != 0 {
            self.skip_attributes()?;
        }
        self.is_empty_element = byte & token::HAS_CONTENT == 0;
        self.depth += usize::from(!self.is_empty_element);
        within(self.depth, DEEPEST, "levels of elements", "depth")
            .map_err(|error| error.at(self.event_start))?;
        Ok(Event::Start(tag))
    }

    /// Neither TNDS nor SyncML has attributes, but encoders keep `xmlns`. A processing instruction has
    /// the same form.
    fn skip_attributes(&mut self) -> Result<(), Error> {
        loop {
            match self.byte()? {
                token::END => return Ok(()),
                // Attributes have code pages of their own.
                token::SWITCH_PAGE => drop(self.byte()?),
                token::ENTITY => drop(self.entity()?),
                token::STR_I | token::EXT_I_0..=token::EXT_I_2 => drop(self.inline_string()?),
                token::LITERAL | token::STR_T => drop(self.table_string()?),
                token::EXT_T_0..=token::EXT_T_2 => drop(self.number()?),
                token::OPAQUE => drop(self.counted()?),
                other if other == token::PI || other & token::CODE == token::LITERAL => {
                    return Err(self.misplaced(other, "an attribute"));
                }
                _ => {}
            }
        }
    }

    fn entity(&mut self) -> Result<char, Error> {
        let code = self.number()?;
        let c = u32::try_from(code).ok().and_then(char::from_u32);
        c.ok_or_else(|| self.fault("a Unicode character", format!("the entity {code}")))
    }

    fn inline_string(&mut self) -> Result<Cow<'a, str>, Error> {
        let (string, length) = self.terminated(self.bytes.get(self.position..))?;
        self.position += length;
        self.decode(string)
    }

    fn table_string(&mut self) -> Result<Cow<'a, str>, Error> {
        let index = self.number()?;
        let (string, _) = self.terminated(self.table.get(index..))?;
        self.expansion = self.expansion.saturating_add(string.len());
        self.limits
            .check_input(self.expansion.saturating_add(self.bytes.len()))
            .map_err(|error| error.at(self.event_start))?;
        self.decode(string)
    }

    fn terminated(&self, bytes: Option<&'a [u8]>) -> Result<(&'a [u8], usize), Error> {
        let string = bytes.and_then(|bytes| self.charset.terminated(bytes));
        string.ok_or_else(|| self.fault("a string that ends in a zero byte", "none"))
    }

    fn decode(&self, string: &'a [u8]) -> Result<Cow<'a, str>, Error> {
        self.charset.decode(string).ok_or_else(|| self.fault(self.charset.name(), "other bytes"))
    }

    fn misplaced(&self, token: u8, expected: &str) -> Error {
        self.fault(expected, format!("the token 0x{token:02X}"))
    }

    fn counted(&mut self) -> Result<&'a [u8], Error> {
        let length = self.number()?;
        let rest = self.bytes.get(self.position..).unwrap_or_default();
        let bytes =
            rest.get(..length).ok_or_else(|| self.fault(format!("{length} bytes"), rest.len()))?;
        self.position += length;
        Ok(bytes)
    }

    /// An `mb_u_int32`: seven bits a byte, most significant first.
    fn number(&mut self) -> Result<usize, Error> {
        let mut number = 0u64;
        for _ in 0..5 {
            let byte = self.byte()?;
            number = (number << 7) | u64::from(byte & 0x7F);
            if let (0, Ok(number)) = (byte & 0x80, u32::try_from(number)) {
                return Ok(number as usize);
            }
        }
        Err(self.fault("a number of at most 32 bits", "a longer one"))
    }

    fn byte(&mut self) -> Result<u8, Error> {
        let byte = self
            .bytes
            .get(self.position)
            .ok_or_else(|| Error::syntax(self.position, "more WBXML", "the end of the input"))?;
        self.position += 1;
        Ok(*byte)
    }

    fn fault(&self, expected: impl core::fmt::Display, found: impl core::fmt::Display) -> Error {
        Error::syntax(self.event_start, expected, found)
    }
}
