use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::ToString;

use super::Tag;
use super::events::{Event, Events};
use super::usual::{Found, UsualNode};
use super::wbxml_reader::WbxmlReader;
use super::xml_reader::XmlReader;
use crate::Limits;
use crate::error::{Error, ErrorKind};
use crate::input::Source;
use crate::text::{self, Excerpt, Quoted, chars};
use crate::value::{Value, utf8};

/// Reads one well-formed document, event by event.
pub(crate) struct Reader<'a>(Box<dyn Events<'a> + 'a>);

/// A way to start reading, for those who may need to start twice.
pub(crate) type Start<'s, 'a> = &'s dyn Fn() -> Result<Reader<'a>, Error>;

impl<'a> Reader<'a> {
    /// Runs `read` on either encoding.
    pub(crate) fn over<R>(
        source: Source<'_>,
        limits: &Limits,
        read: impl for<'t> FnOnce(Start<'_, 't>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        match source {
            Source::Wbxml(bytes) => Self::over_wbxml(bytes, limits, read),
            _ => Self::over_xml(source, limits, read),
        }
    }

    /// Decodes `source` and runs `read`, whose errors get their lines and columns here.
    pub(crate) fn over_xml<R>(
        source: Source<'_>,
        limits: &Limits,
        read: impl for<'t> FnOnce(Start<'_, 't>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let text = xml_text(source, limits)?;
        read(&|| Ok(Reader(Box::new(XmlReader::new(&text)?))))
            .map_err(|error| error.located_in(&text))
    }

    pub(crate) fn over_wbxml<R>(
        bytes: &[u8],
        limits: &Limits,
        read: impl for<'t> FnOnce(Start<'_, 't>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        limits.check_input(bytes.len())?;
        read(&|| Ok(Reader(Box::new(WbxmlReader::new(bytes, limits)?))))
    }

    #[inline]
    pub(crate) fn next(&mut self) -> Result<Event<'a>, Error> {
        self.0.next()
    }

    /// Reads a TNDS `Node` of the usual shape, whose start tag was the last event if `is_started`, or
    /// else the end of the open one. Anything else is left to be read by events.
    #[inline]
    pub(crate) fn usual_node(
        &mut self,
        is_started: bool,
        node: &mut UsualNode<'a>,
    ) -> Option<Found> {
        self.0.usual_node(is_started, node)
    }

    /// Where the last event started.
    pub(crate) fn offset(&self) -> usize {
        self.0.offset()
    }

    /// The text and the offset of what comes next, in XML.
    pub(crate) fn xml_position(&self) -> Option<(&'a str, usize)> {
        self.0.xml_position()
    }

    /// Whether XML may use namespace prefixes that it does not declare.
    #[cfg(feature = "dm")]
    pub(crate) fn take_any_prefix(&mut self, takes: bool) {
        self.0.take_any_prefix(takes);
    }

    /// How many bytes references to the string table have stood for.
    pub(crate) fn expansion(&self) -> usize {
        self.0.expansion()
    }

    /// The name of the last element that started, also if it is [`Tag::Other`].
    pub(crate) fn element_name(&self) -> &str {
        self.0.element_name()
    }

    /// Checks that nothing follows the root element.
    pub(crate) fn finish(&mut self) -> Result<(), Error> {
        self.0.finish()
    }

    #[cfg(test)]
    pub(crate) fn plain(mut self) -> Self {
        self.0.forgo_speed();
        self
    }

    pub(crate) fn root(&mut self, expected: Tag) -> Result<(), Error> {
        if self.child()? == Some(expected) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`<{}>`", expected.name())))
        }
    }

    /// The next element inside the current one, or `None` at its end.
    pub(crate) fn child(&mut self) -> Result<Option<Tag>, Error> {
        loop {
            match self.next()? {
                Event::Start(tag) => return Ok(Some(tag)),
                Event::End => return Ok(None),
                Event::Text(text) if chars::trim(&text).is_empty() => {}
                Event::Text(text) => {
                    return Err(Error::syntax(
                        self.offset(),
                        "an element",
                        Quoted(chars::trim(&text)),
                    ));
                }
                Event::Opaque(_) => {
                    return Err(Error::syntax(self.offset(), "an element", "opaque data"));
                }
            }
        }
    }

    /// The text or bytes up to the next tag, and that tag if it starts an element.
    pub(crate) fn content(&mut self) -> Result<(Value<'a>, Option<Tag>), Error> {
        let mut content = Value::text("");
        loop {
            content = match (self.next()?, content) {
                (Event::Start(tag), content) => return Ok((content, Some(tag))),
                (Event::End, content) => return Ok((content, None)),
                (Event::Text(text), Value::Text(before)) if before.is_empty() => Value::Text(text),
                (Event::Text(text), Value::Text(before)) => {
                    Value::Text((before.into_owned() + &text).into())
                }
                (Event::Opaque(bytes), Value::Text(before)) if before.is_empty() => {
                    Value::Bytes(bytes.into())
                }
                (Event::Text(text), before) => joined(before, text.as_bytes()),
                (Event::Opaque(bytes), before) => joined(before, bytes),
            };
        }
    }

    /// The rest of an element that holds no elements.
    pub(crate) fn value(&mut self) -> Result<Value<'a>, Error> {
        match self.content()? {
            (value, None) => Ok(value),
            (_, Some(_)) => Err(self.unexpected("text (markup in a value must be escaped)")),
        }
    }

    pub(crate) fn text(&mut self) -> Result<Cow<'a, str>, Error> {
        let value = self.value()?;
        self.as_text(value)
    }

    pub(crate) fn trimmed_text(&mut self) -> Result<Cow<'a, str>, Error> {
        self.text().map(chars::trimmed)
    }

    /// Text that is kept without passing the checks of a node, and that XML must be able to carry.
    pub(crate) fn checked_text(&mut self) -> Result<Cow<'a, str>, Error> {
        let text = self.trimmed_text()?;
        chars::check_xml(&text, ErrorKind::Syntax).map_err(|error| error.at(self.offset()))?;
        Ok(text)
    }

    pub(crate) fn as_text(&self, value: Value<'a>) -> Result<Cow<'a, str>, Error> {
        match value {
            Value::Text(text) => Ok(text),
            Value::Bytes(bytes) => utf8(bytes).map_err(|error| error.at(self.offset())),
            other => Ok(other.to_string().into()),
        }
    }

    /// The error for the element that has just started.
    pub(crate) fn unexpected(&self, expected: &str) -> Error {
        Error::syntax(self.offset(), expected, format!("`<{}>`", Excerpt(self.element_name())))
    }

    /// Fills `field` from the element that has just started, which may occur only once.
    pub(crate) fn once<T>(
        &mut self,
        field: &mut Option<T>,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<(), Error> {
        if field.is_some() {
            return Err(self.repeated());
        }
        *field = Some(read(self)?);
        Ok(())
    }

    pub(crate) fn repeated(&self) -> Error {
        Error::syntax(
            self.offset(),
            format!("one `<{}>`", Excerpt(self.element_name())),
            "a second",
        )
    }
}

fn xml_text<'a>(source: Source<'a>, limits: &Limits) -> Result<Cow<'a, str>, Error> {
    match source {
        Source::Text(text) => {
            limits.check_input(text.len())?;
            Ok(Cow::Borrowed(text.strip_prefix('\u{FEFF}').unwrap_or(text)))
        }
        Source::Xml(bytes) | Source::Wbxml(bytes) => {
            limits.check_input(bytes.len())?;
            match Source::detect(bytes) {
                Source::Wbxml(_) => Err(Error::syntax(0, "XML", "what looks like WBXML")),
                _ => text::decode(bytes),
            }
        }
    }
}

fn joined(before: Value<'_>, more: &[u8]) -> Value<'static> {
    let mut bytes = match before {
        Value::Bytes(bytes) => bytes.into_owned(),
        text => text.to_string().into_bytes(),
    };
    bytes.extend_from_slice(more);
    Value::Bytes(bytes.into())
}
