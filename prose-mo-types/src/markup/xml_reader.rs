//! XML events. `xmlparser` finds all but the plainest tokens; the checks that it leaves to its caller
//! are here.

use alloc::format;
use alloc::vec::Vec;

use xmlparser::{ElementEnd, Token, Tokenizer};

use super::events::{DEEPEST, Event, Events};
use super::usual::{self, Found, Scan, UsualNode};
use super::xml_scan::XmlScan;
use super::xml_scope::{Attribute, Scope};
use super::{Tag, xml_text};
use crate::error::{Error, ErrorKind};
use crate::limits::within;
use crate::text::{Excerpt, Quoted, chars};

pub(super) struct XmlReader<'a> {
    text: &'a str,
    position: usize,
    event_start: usize,
    element_name: &'a str,
    /// The qualified names of the open elements.
    open: Vec<&'a str>,
    scope: Scope<'a>,
    /// The last start tag closed itself, so its end is the next event.
    is_empty_element: bool,
    /// Below this many open elements, no depth needs checking and the tokeniser can be spared.
    scanned_depth: usize,
}

impl<'a> Events<'a> for XmlReader<'a> {
    fn next(&mut self) -> Result<Event<'a>, Error> {
        if core::mem::take(&mut self.is_empty_element) {
            return Ok(self.close());
        }
        self.scanned_event().map_or_else(|| self.tokenised_event(), Ok)
    }

    fn usual_node(&mut self, is_started: bool, node: &mut UsualNode<'a>) -> Option<Found> {
        if self.is_empty_element || self.open.len() >= self.scanned_depth {
            return None;
        }
        let mut scan = XmlScan::new(self.text, self.position);
        node.offset = self.event_start;
        let found = usual::read(&mut scan, is_started, node)?;
        if found == Found::Parent {
            if !is_started {
                self.open.push("Node");
            }
            self.open.push("Node");
            self.event_start = scan.start_offset(Tag::Node);
        } else if is_started || found == Found::End {
            // With a prefix, the open element has another end tag.
            self.open.last().filter(|name| **name == "Node")?;
            self.close();
        }
        self.position = scan.position();
        Some(found)
    }

    fn finish(&mut self) -> Result<(), Error> {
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

    fn offset(&self) -> usize {
        self.event_start
    }

    fn element_name(&self) -> &str {
        self.element_name
    }

    fn xml_position(&self) -> Option<(&'a str, usize)> {
        Some((self.text, self.position))
    }

    #[cfg(feature = "dm")]
    fn take_any_prefix(&mut self, takes: bool) {
        self.scope.takes_any_prefix = takes;
    }

    #[cfg(test)]
    fn forgo_speed(&mut self) {
        self.scanned_depth = 0;
    }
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
            scanned_depth: DEEPEST - usual::LEVELS,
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

    #[inline]
    fn scanned_event(&mut self) -> Option<Event<'a>> {
        let mut scan = XmlScan::new(self.text, self.position);
        let event = if self.open.len() >= self.scanned_depth {
            return None;
        } else if scan.exactly("</") {
            (scan.exactly(self.open.last()?) && scan.exactly(">")).then(|| self.close())?
        } else if scan.exactly("<") {
            let (name, is_empty) = (scan.name()?, scan.exactly("/"));
            scan.exactly(">").then(|| self.open.push(name))?;
            (self.element_name, self.is_empty_element) = (name, is_empty);
            Event::Start(Tag::from_name(name))
        } else {
            Event::Text(scan.plain_text()?.into())
        };
        (self.event_start, self.position) = (self.position, scan.position());
        Some(event)
    }

    fn tokenised_event(&mut self) -> Result<Event<'a>, Error> {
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
            E::UnknownToken(_) if self.upcoming().1.starts_with("```") => {
                "XML without a Markdown fence around it"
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
