//! XML events. `xmlparser` finds the tokens; the checks that it leaves to its caller are here.

use alloc::format;
use alloc::vec::Vec;

use xmlparser::{ElementEnd, Token, Tokenizer};

use super::xml_scope::{Attribute, Scope};
use super::{Event, Tag, xml_text};
use crate::error::{Error, ErrorKind};
use crate::limits::{DEPTH_CEILING, within};
use crate::text::{Excerpt, Quoted, chars};

/// Room for the deepest tree inside the deepest SyncML command.
pub(super) const DEEPEST: usize = 2 * DEPTH_CEILING + 16;

pub(crate) struct XmlReader<'a> {
    pub(crate) text: &'a str,
    pub(crate) position: usize,
    pub(super) event_start: usize,
    pub(super) element_name: &'a str,
    /// The qualified names of the open elements.
    open: Vec<&'a str>,
    scope: Scope<'a>,
    /// The last start tag closed itself, so its end is the next event.
    is_empty_element: bool,
}

impl<'a> XmlReader<'a> {
    /// Reads the prolog.
    pub(super) fn new(text: &'a str) -> Result<Self, Error> {
        let mut reader = Self {
            text,
            position: 0,
            event_start: 0,
            element_name: "",
            open: Vec::new(),
            scope: Scope::default(),
            is_empty_element: false,
        };
        for token in Tokenizer::from(text) {
            match token.map_err(|error| reader.ill_formed(error))? {
                Token::ElementStart { span, .. } => {
                    return Ok(Self { position: span.start(), ..reader });
                }
                Token::EntityDeclaration { span, .. } => {
                    return Err(Error::syntax(
                        span.start(),
                        "a DOCTYPE without entities",
                        "an entity declaration",
                    ));
                }
                token => {
                    check_incidental(&token)?;
                    reader.position = token.span().end();
                }
            }
        }
        Err(Error::syntax(text.len(), "an XML element", "the end of the input"))
    }

    pub(super) fn next(&mut self) -> Result<Event<'a>, Error> {
        if core::mem::take(&mut self.is_empty_element) {
            return Ok(self.close());
        }
        let mut tokens = self.tokens();
        loop {
            self.event_start = self.position;
            match self.token(&mut tokens)? {
                Token::Text { text } => {
                    return xml_text::unescape(text.as_str(), text.start()).map(Event::Text);
                }
                Token::Cdata { text, .. } => {
                    return Ok(Event::Text(xml_text::normalise_lines(text.as_str())));
                }
                Token::ElementStart { prefix, local, span } => {
                    self.element_name = local.as_str();
                    return self.start(&span.as_str()[1..], prefix.as_str(), &mut tokens);
                }
                Token::ElementEnd { span, .. } => {
                    let name =
                        chars::trim(span.as_str().trim_start_matches("</").trim_end_matches('>'));
                    if self.open.last() != Some(&name) {
                        return Err(
                            self.unclosed(self.event_start, format!("`</{}>`", Excerpt(name)))
                        );
                    }
                    return Ok(self.close());
                }
                token => check_incidental(&token)?,
            }
        }
    }

    pub(super) fn finish(&mut self) -> Result<(), Error> {
        for token in self.tokens() {
            match token {
                Ok(Token::Text { text }) if chars::trim(text.as_str()).is_empty() => {
                    self.position = text.end()
                }
                Ok(token @ (Token::Comment { .. } | Token::ProcessingInstruction { .. })) => {
                    check_incidental(&token)?;
                    self.position = token.span().end();
                }
                _ => {
                    let (offset, rest) = self.upcoming();
                    return Err(Error::syntax(offset, "nothing after the document", Quoted(rest)));
                }
            }
        }
        Ok(())
    }

    /// Whether the next bytes are content, so that a caller may match them itself.
    #[inline]
    pub(crate) fn is_between_tags(&self) -> bool {
        !self.is_empty_element
    }

    /// Records a start tag without attributes that the caller has matched.
    #[inline]
    pub(crate) fn matched_start(&mut self, name: &'a str) {
        self.open.push(name);
    }

    /// Records an end tag that the caller has matched, if it is the one that is due.
    #[inline]
    pub(crate) fn matched_end(&mut self, name: &str) -> bool {
        let is_due = self.open.last() == Some(&name);
        if is_due {
            self.close();
        }
        is_due
    }

    fn tokens(&self) -> Tokenizer<'a> {
        Tokenizer::from_fragment(self.text, self.position..self.text.len())
    }

    fn token(&mut self, tokens: &mut Tokenizer<'a>) -> Result<Token<'a>, Error> {
        let token =
            tokens.next().ok_or_else(|| self.unclosed(self.text.len(), "the end of the input"))?;
        let token = token.map_err(|error| self.ill_formed(error))?;
        self.position = token.span().end();
        Ok(token)
    }

    fn start(
        &mut self,
        name: &'a str,
        prefix: &str,
        tokens: &mut Tokenizer<'a>,
    ) -> Result<Event<'a>, Error> {
        self.open.push(name);
        within(self.open.len(), DEEPEST, "levels of elements", "depth")
            .map_err(|error| error.at(self.event_start))?;
        let mut attributes = Vec::new();
        loop {
            match self.token(tokens)? {
                Token::Attribute { prefix, local, value, .. } => {
                    let value = xml_text::unescape(value.as_str(), value.start())?;
                    attributes.push(Attribute {
                        prefix: prefix.as_str(),
                        local: local.as_str(),
                        value,
                    });
                    Scope::check_count(attributes.len())
                        .map_err(|error| error.at(self.event_start))?;
                }
                end => {
                    self.is_empty_element =
                        matches!(end, Token::ElementEnd { end: ElementEnd::Empty, .. });
                    break;
                }
            }
        }
        self.scope
            .enter(self.open.len(), prefix, &attributes)
            .map_err(|error| error.at(self.event_start))?;
        Ok(Event::Start(Tag::from_name(self.element_name)))
    }

    #[inline]
    fn close(&mut self) -> Event<'a> {
        self.scope.leave(self.open.len());
        self.open.pop();
        Event::End
    }

    /// The offset and the first line of what has not been read.
    fn upcoming(&self) -> (usize, &'a str) {
        let rest = self.text.get(self.position..).unwrap_or_default().trim_ascii_start();
        (self.text.len() - rest.len(), rest.lines().next().unwrap_or_default())
    }

    #[cold]
    fn unclosed(&self, offset: usize, found: impl core::fmt::Display) -> Error {
        Error::syntax(
            offset,
            format!("`</{}>`", Excerpt(self.open.last().copied().unwrap_or_default())),
            found,
        )
    }

    #[cold]
    fn ill_formed(&self, error: xmlparser::Error) -> Error {
        use xmlparser::Error as E;
        let expected = match error {
            E::InvalidDeclaration(..) => "a well-formed XML declaration",
            E::InvalidComment(..) => "a comment that ends at its first `--`",
            E::InvalidPI(..) => "a well-formed processing instruction",
            E::InvalidDoctype(..) | E::InvalidEntity(..) => "a well-formed DOCTYPE",
            E::InvalidElement(..) => "a well-formed tag (in text, `<` is written `&lt;`)",
            E::InvalidAttribute(..) => "an attribute or the end of the tag",
            E::InvalidCdata(..) => "a well-formed CDATA section",
            E::InvalidCharData(..) => "text with no control characters and no `]]>`",
            E::UnknownToken(_) if self.upcoming().1.starts_with("<?xml") => {
                "nothing before the XML declaration"
            }
            E::UnknownToken(_) => "an XML element",
        };
        let (offset, rest) = self.upcoming();
        Error::syntax(offset, expected, Quoted(rest))
    }
}

/// Checks the tokens that carry no data, where `xmlparser` is more lenient than XML.
fn check_incidental(token: &Token<'_>) -> Result<(), Error> {
    let span = token.span();
    chars::check_xml(span.as_str(), ErrorKind::Syntax).map_err(|error| error.at(span.start()))?;
    let Token::ProcessingInstruction { target, content, .. } = token else { return Ok(()) };
    let is_separated = content.is_none_or(|content| content.start() > target.end());
    // A declaration whose first space is a line end comes as a processing instruction.
    let is_reserved =
        target.eq_ignore_ascii_case("xml") && !(span.start() == 0 && is_declaration(span.as_str()));
    if is_reserved || !is_separated {
        return Err(Error::syntax(
            span.start(),
            "a well-formed processing instruction",
            Quoted(span.as_str()),
        ));
    }
    Ok(())
}

fn is_declaration(text: &str) -> bool {
    let spaced = text.replace(['\t', '\n', '\r'], " ");
    matches!(Tokenizer::from(spaced.as_str()).next(), Some(Ok(Token::Declaration { .. })))
}
