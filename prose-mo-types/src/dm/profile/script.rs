//! Commands with as much of a message around them as their file had.

use alloc::string::String;
use alloc::vec::Vec;

use super::strays;
use super::top_level::{after_asides, without_heading};
use crate::dm::message::{Body, Envelope, Parser, decoded};
use crate::dm::{Command, Header, Message, MessageOptions};
use crate::error::{Error, Violation};
use crate::input::Source;
use crate::markup::Tag;
use crate::text::chars;
use crate::{Input, Limits};

/// SyncML as people keep it: a Windows profile of bare commands, a lone `SyncBody`, a `SyncML` with no
/// header, or a whole message. Commands need no `CmdID`.
///
/// It remembers where each command and item was, so that findings and failures have their places.
/// What comes from the wire is for [`Message::read`].
///
/// ```
/// use prose_mo_types::dm::{Header, Script};
///
/// let profile = "<Get><Item><Target><LocURI>./DevInfo/Man</LocURI></Target></Item></Get>";
/// let script = Script::read(profile)?;
/// assert_eq!(script.to_xml()?, profile);
///
/// let message = script.into_message(Header::new("server", "device"));
/// assert_eq!(message.commands[0].id, "1");
/// # Ok::<(), prose_mo_types::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Script {
    /// `SyncHdr`.
    pub header: Option<Header>,
    /// The commands. One that has no `CmdID` has an empty id.
    pub commands: Vec<Command>,
    /// Whether there is a `Final`.
    pub is_final: bool,
    /// Whether there is a `SyncML` element.
    is_wrapped: bool,
    passed_over: Vec<Violation>,
}

impl Script {
    /// Bare commands.
    pub fn new(commands: Vec<Command>) -> Self {
        Self { commands, ..Self::default() }
    }

    /// Reads XML or WBXML, within the default [`Limits`].
    pub fn read(input: impl Input) -> Result<Self, Error> {
        Self::read_with(input, &Limits::new())
    }

    /// Reads within other limits. Commands and items count as nodes.
    pub fn read_with(input: impl Input, limits: &Limits) -> Result<Self, Error> {
        read(input.source(), limits)
    }

    /// Whether the input is meant as SyncML, and not as TNDS or JSON. It may still be faulty.
    pub fn recognises(input: impl Input) -> bool {
        recognises(input.source())
    }

    /// The elements, and the text between bare commands, that were read and not kept. Their kind is [`Loss`](crate::ErrorKind::Loss) where
    /// SyncML allows them, and else [`Syntax`](crate::ErrorKind::Syntax).
    pub fn passed_over(&self) -> &[Violation] {
        &self.passed_over
    }

    /// The message that a server would send. Commands without an id get one; a script without a header
    /// gets `header`, and ends its package.
    pub fn into_message(self, header: Header) -> Message {
        let is_final = self.is_final || self.header.is_none();
        Message { is_final, ..Message::new(self.header.unwrap_or(header), self.commands) }
    }

    /// Writes compact XML, with no more of an envelope than is needed or was read.
    pub fn to_xml(&self) -> Result<String, Error> {
        self.to_xml_with(&MessageOptions::new())
    }

    /// Writes XML with options.
    pub fn to_xml_with(&self, options: &MessageOptions) -> Result<String, Error> {
        self.body(Envelope::None).to_xml(options)
    }

    /// Writes WBXML. That has one top element, so bare commands are put into a `SyncBody`.
    pub fn to_wbxml(&self) -> Result<Vec<u8>, Error> {
        self.to_wbxml_with(&MessageOptions::new())
    }

    /// Writes WBXML with options.
    pub fn to_wbxml_with(&self, options: &MessageOptions) -> Result<Vec<u8>, Error> {
        self.body(Envelope::SyncBody).to_wbxml(options)
    }

    fn body<'a>(&'a self, least: Envelope<'a>) -> Body<'a> {
        let envelope = match &self.header {
            header if header.is_some() || self.is_wrapped => Envelope::SyncMl(header.as_ref()),
            _ if self.is_final => Envelope::SyncBody,
            _ => least,
        };
        Body { envelope, commands: &self.commands, is_final: self.is_final }
    }

    /// Takes an element that is at the top, or directly inside `SyncML`.
    fn take(
        &mut self,
        tag: Tag,
        parser: &mut Parser<'_>,
        seen: &mut Vec<Tag>,
    ) -> Result<(), Error> {
        if matches!(tag, Tag::SyncML | Tag::SyncHdr | Tag::SyncBody) {
            if seen.contains(&tag) {
                return Err(parser.reader.repeated());
            }
            seen.push(tag);
        }
        match tag {
            Tag::SyncML => {
                self.is_wrapped = true;
                parser.reader.take_any_prefix(false);
                while let Some(tag) = parser.reader.child()? {
                    self.take(tag, parser, seen)?;
                }
            }
            Tag::SyncHdr => self.header = parser.header()?,
            Tag::SyncBody => self.is_final |= parser.body(&mut self.commands)?,
            _ => self.is_final |= parser.body_element(tag, &mut self.commands)?,
        }
        Ok(())
    }
}

impl From<Message> for Script {
    fn from(Message { header, commands, is_final }: Message) -> Self {
        Self { header: Some(header), is_final, ..Self::new(commands) }
    }
}

fn read(source: Source<'_>, limits: &Limits) -> Result<Script, Error> {
    let decoded = decoded(source, limits)?;
    let (text, heading) = decoded.as_deref().map(without_heading).unzip();
    let mut strays = Vec::from_iter(heading.flatten());
    Parser::over(text.as_deref().map_or(source, Source::Text), limits, |mut parser| {
        parser.take_notes();
        let (mut script, mut seen) = (Script::default(), Vec::new());
        // The envelope that a server will put around the commands may declare `A` for `<A:Format>`.
        parser.reader.take_any_prefix(true);
        let mut next = parser.reader.child()?;
        while let Some(tag) = next {
            script.take(tag, &mut parser, &mut seen)?;
            next = next_top(&mut parser, &mut strays)?;
        }
        parser.reader.finish()?;
        strays.extend(parser.into_strays().iter().map(strays::element));
        script.passed_over.extend(strays.iter().flat_map(Error::violations).cloned());
        Ok(script)
    })
}

/// The next element at the top. Text on the way to it goes to `strays`.
fn next_top(parser: &mut Parser<'_>, strays: &mut Vec<Error>) -> Result<Option<Tag>, Error> {
    while let Some((text, position)) = parser.reader.xml_position() {
        let rest = after_asides(text.get(position..).unwrap_or_default());
        match rest.as_bytes() {
            [] | [b'<', b'/' | b'!' | b'?', ..] => break,
            [b'<', ..] => return parser.reader.child(),
            _ => {
                let start = text.len() - rest.len();
                let stray = strays::text(rest.split('<').next().unwrap_or_default());
                strays.push(stray.placed(parser.place_of(start)));
                parser.admit(1)?;
                while parser.reader.xml_position().is_some_and(|(_, position)| position <= start) {
                    parser.reader.next()?;
                }
            }
        }
    }
    Ok(None)
}

fn recognises(source: Source<'_>) -> bool {
    let top = Parser::over(source, &Limits::WIDEST, |mut parser| parser.reader.child());
    match top {
        Ok(Some(Tag::MgmtTree | Tag::Node)) => false,
        Ok(Some(tag)) if tag != Tag::Other => true,
        // The first element is misspelt, or something is in its way.
        _ => {
            let text = match source {
                Source::Text(text) => text.into(),
                Source::Xml(bytes) | Source::Wbxml(bytes) => {
                    crate::text::decode(bytes).unwrap_or_else(|_| String::from_utf8_lossy(bytes))
                }
            };
            let is_json = chars::trim(&text).starts_with('{');
            text.contains("<LocURI>") && !is_json
        }
    }
}
