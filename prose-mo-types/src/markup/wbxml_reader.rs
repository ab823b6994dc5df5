//! WBXML 1.1 to 1.3 events.

use alloc::borrow::Cow;
use alloc::format;

use super::xml_reader::DEEPEST;
use super::{Event, Tag, Vocabulary, token};
use crate::Limits;
use crate::error::Error;
use crate::limits::within;
use crate::text::windows_1252;

pub(crate) struct WbxmlReader<'a> {
    bytes: &'a [u8],
    position: usize,
    pub(super) event_start: usize,
    pub(super) element_name: Cow<'a, str>,
    table: &'a [u8],
    is_latin_1: bool,
    page: u8,
    depth: usize,
    /// The last tag has no content, so its end is the next event.
    is_empty_element: bool,
    /// How many bytes references to the string table have stood for.
    pub(super) expansion: usize,
    limits: Limits,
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
            is_latin_1: false,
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
        reader.is_latin_1 = match reader.number()? {
            0 | 3 | token::UTF_8 => false,
            4 => true,
            other => {
                return Err(
                    reader.fault("UTF-8, US-ASCII or ISO-8859-1", format!("character set {other}"))
                );
            }
        };
        reader.table = reader.counted()?;
        Ok(reader)
    }

    pub(super) fn next(&mut self) -> Result<Event<'a>, Error> {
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
                token::END if self.depth > 0 => {
                    self.depth -= 1;
                    Ok(Event::End)
                }
                token::ENTITY => {
                    let code = self.number()?;
                    let c = u32::try_from(code).ok().and_then(char::from_u32);
                    let c = c.ok_or_else(|| {
                        self.fault("a Unicode character", format!("the entity {code}"))
                    })?;
                    Ok(Event::Text(format!("{c}").into()))
                }
                token::STR_I => {
                    let string = self.terminated(self.bytes.get(self.position..))?;
                    self.position += string.len() + 1;
                    self.decode(string).map(Event::Text)
                }
                token::STR_T => self.table_string().map(Event::Text),
                token::OPAQUE => self.counted().map(Event::Opaque),
                tag if tag & token::HAS_ATTRIBUTES == 0
                    && tag & !token::HAS_CONTENT >= token::LITERAL =>
                {
                    self.start(tag)
                }
                other => Err(self
                    .fault("text or a tag without attributes", format!("the token 0x{other:02X}"))),
            };
        }
    }

    pub(super) fn finish(&self) -> Result<(), Error> {
        match self.bytes.len() - self.position {
            0 => Ok(()),
            more => Err(Error::syntax(
                self.position,
                "nothing after the document",
                format!("{more} more bytes"),
            )),
        }
    }

    fn start(&mut self, byte: u8) -> Result<Event<'a>, Error> {
        let code = byte & !token::HAS_CONTENT;
        let tag =
            Vocabulary::from_page(self.page).map_or(Tag::Other, |page| Tag::from_token(page, code));
        self.element_name = match tag {
            _ if code == token::LITERAL => self.table_string()?,
            Tag::Other => format!("token 0x{code:02X} of page {}", self.page).into(),
            known => known.name().into(),
        };
        self.is_empty_element = byte & token::HAS_CONTENT == 0;
        self.depth += usize::from(!self.is_empty_element);
        within(self.depth, DEEPEST, "levels of elements", "depth")
            .map_err(|error| error.at(self.event_start))?;
        Ok(Event::Start(if code == token::LITERAL {
            Tag::from_name(&self.element_name)
        } else {
            tag
        }))
    }

    fn table_string(&mut self) -> Result<Cow<'a, str>, Error> {
        let index = self.number()?;
        let string = self.terminated(self.table.get(index..))?;
        self.expansion = self.expansion.saturating_add(string.len());
        self.limits
            .check_input(self.expansion.saturating_add(self.bytes.len()))
            .map_err(|error| error.at(self.event_start))?;
        self.decode(string)
    }

    fn terminated(&self, bytes: Option<&'a [u8]>) -> Result<&'a [u8], Error> {
        let string = bytes.and_then(|bytes| bytes.get(..crate::text::bytes::find_byte(bytes, 0)?));
        string.ok_or_else(|| self.fault("a string that ends in a zero byte", "none"))
    }

    fn decode(&self, string: &'a [u8]) -> Result<Cow<'a, str>, Error> {
        if self.is_latin_1 {
            return Ok(windows_1252(string).into());
        }
        core::str::from_utf8(string)
            .map(Cow::Borrowed)
            .map_err(|_| self.fault("UTF-8", "other bytes"))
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
