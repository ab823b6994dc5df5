use alloc::string::String;
use alloc::vec::Vec;

use super::elements::{label, number, text};
use super::parser::skip;
use super::{
    Command, CommandKind, Data, Header, Item, Message, Meta, Origin, Parser, Part, Reference,
};
use crate::dm::{StatusCode, Tnds};
use crate::error::{Error, ErrorKind};
use crate::input::Source;
use crate::markup::Tag;
use crate::value::{Format, Value};
use crate::{Input, Limits};

impl Message {
    /// Reads a message in XML or WBXML, within the default [`Limits`].
    pub fn read(input: impl Input) -> Result<Self, Error> {
        Self::read_with(input, &Limits::new())
    }

    /// Reads a message within other limits. Commands and items count as nodes.
    pub fn read_with(input: impl Input, limits: &Limits) -> Result<Self, Error> {
        read(input.source(), limits)
    }
}

fn read(source: Source<'_>, limits: &Limits) -> Result<Message, Error> {
    Parser::over(source, limits, |parser| parser.message())
}

/// The elements that only some kinds of command have.
#[derive(Default)]
struct Specifics {
    code: Option<u16>,
    correlator: Option<String>,
    challenge: Option<Meta>,
    reference: Reference,
    commands: Vec<Command>,
}

impl Parser<'_> {
    fn message(mut self) -> Result<Message, Error> {
        self.reader.root(Tag::SyncML)?;
        let (mut header, mut commands, mut is_final) = (None, Vec::new(), None);
        while let Some(tag) = self.reader.child()? {
            match tag {
                Tag::SyncHdr if header.is_none() => header = self.header()?,
                Tag::SyncBody if is_final.is_none() => is_final = Some(self.body(&mut commands)?),
                _ => return Err(self.reader.unexpected("one SyncHdr and one SyncBody")),
            }
        }
        let (header, is_final) =
            (self.required(header, Tag::SyncHdr)?, self.required(is_final, Tag::SyncBody)?);
        self.reader.finish().map(|()| Message { header, commands, is_final })
    }

    /// In a person's file, an empty header is none.
    pub(in crate::dm) fn header(&mut self) -> Result<Option<Header>, Error> {
        let (mut session_id, mut message_id, mut source, mut target) = (None, None, None, None);
        let (mut header, mut is_empty) = (Header::new("", ""), true);
        header.origin.note(Part::Whole, self.here());
        header.origin.is_wbxml = self.reader.xml_position().is_none();
        let foreign = |version: String, prefix| {
            let number = version.strip_prefix(prefix).unwrap_or_default();
            let is_known = matches!(
                number.as_bytes(),
                [b'1', b'.', b'1' | b'2'] | [b'1', b'.', b'1' | b'2', b'.', ..]
            );
            (!is_known).then_some(version)
        };
        while let Some(tag) = self.reader.child()? {
            is_empty = false;
            match tag {
                Tag::VerDTD => header.foreign_dtd = foreign(label(&mut self.reader)?, ""),
                Tag::VerProto => header.foreign_protocol = foreign(label(&mut self.reader)?, "DM/"),
                Tag::SessionID => self.reader.once(&mut session_id, text)?,
                Tag::MsgID => self.reader.once(&mut message_id, number)?,
                Tag::Source => self.once(&mut source, |parser| parser.location(tag))?,
                Tag::Target => self.once(&mut target, |parser| parser.location(tag))?,
                Tag::RespURI => self.reader.once(&mut header.response_uri, text)?,
                Tag::Cred => {
                    self.once(&mut header.credentials, |parser| parser.credentials(tag))?
                }
                Tag::Meta => header.meta = self.meta(&mut Origin::default())?,
                _ => self.pass_over(Tag::SyncHdr)?,
            }
        }
        if is_empty && self.notes.is_some() {
            return Ok(None);
        }
        let source = self.required(source, Tag::Source)?;
        Ok(Some(Header {
            source: source.uri,
            source_name: source.name,
            target: self.required(target, Tag::Target)?.uri,
            session_id: self.required(session_id, Tag::SessionID)?,
            message_id: self.required(message_id, Tag::MsgID)?,
            ..header
        }))
    }

    /// Returns whether there is a `Final`.
    pub(in crate::dm) fn body(&mut self, commands: &mut Vec<Command>) -> Result<bool, Error> {
        let mut is_final = false;
        while let Some(tag) = self.reader.child()? {
            is_final |= self.body_element(tag, commands)?;
        }
        Ok(is_final)
    }

    /// Returns whether it is `Final`, and not a command.
    pub(in crate::dm) fn body_element(
        &mut self,
        tag: Tag,
        commands: &mut Vec<Command>,
    ) -> Result<bool, Error> {
        if tag == Tag::Final {
            return skip(&mut self.reader).map(|()| true);
        }
        let mut command = self.command(tag, 1)?;
        self.settle(&mut command, &Meta::default())?;
        commands.push(command);
        Ok(false)
    }

    fn command(&mut self, tag: Tag, depth: usize) -> Result<Command, Error> {
        self.admit(depth)?;
        let name = self.name();
        let (mut id, mut command, mut own) =
            (None, Command::new(CommandKind::Add, Vec::new()), Specifics::default());
        command.origin.note(Part::Whole, self.here());
        let holds_commands = matches!(tag, Tag::Atomic | Tag::Sequence | Tag::Sync);
        while let Some(child) = self.reader.child()? {
            let reader = &mut self.reader;
            match child {
                Tag::CmdID => {
                    command.origin.note(Part::Name, self.here());
                    self.reader.once(&mut id, label)?;
                }
                Tag::NoResp => command.no_response = skip(reader).map(|()| true)?,
                Tag::Meta => command.meta = self.meta(&mut command.origin)?,
                Tag::Item => command.items.push(self.item()?),
                Tag::Data if matches!(tag, Tag::Alert | Tag::Status) => {
                    reader.once(&mut own.code, number)?
                }
                Tag::Correlator => reader.once(&mut own.correlator, text)?,
                Tag::Chal => self.once(&mut own.challenge, |parser| {
                    parser.credentials(child).map(|challenge| challenge.meta)
                })?,
                Tag::MsgRef => reader.once(&mut own.reference.message_id, number)?,
                Tag::CmdRef => own.reference.command_id = label(reader)?,
                Tag::Cmd => own.reference.command_name = label(reader)?,
                Tag::TargetRef | Tag::SourceRef => {
                    let list = if child == Tag::TargetRef {
                        &mut own.reference.targets
                    } else {
                        &mut own.reference.sources
                    };
                    list.push(text(reader)?);
                    self.admit(1)?;
                }
                Tag::Cred | Tag::Lang | Tag::Source | Tag::Target => self.pass_over(tag)?,
                Tag::Other if tag == Tag::Sync => self.pass_over(tag)?,
                _ if holds_commands => own.commands.push(self.command(child, depth + 1)?),
                _ => self.pass_over(tag)?,
            }
        }
        command.items.shrink_to_fit();
        let id = id.or(self.notes.as_ref().map(|_| String::new()));
        Ok(Command {
            id: self.required(id, Tag::CmdID)?,
            kind: self.kind(tag, name, own)?,
            ..command
        })
    }

    fn kind(&self, tag: Tag, name: String, own: Specifics) -> Result<CommandKind, Error> {
        let Specifics { code, correlator, challenge, reference, commands } = own;
        Ok(match tag {
            Tag::Add => CommandKind::Add,
            Tag::Copy => CommandKind::Copy,
            Tag::Delete => CommandKind::Delete,
            Tag::Get => CommandKind::Get,
            Tag::Replace => CommandKind::Replace,
            Tag::Exec => CommandKind::Exec { correlator },
            Tag::Alert => CommandKind::Alert { code: self.required(code, Tag::Data)?, correlator },
            Tag::Atomic => CommandKind::Atomic(commands),
            Tag::Sequence => CommandKind::Sequence(commands),
            Tag::Status => CommandKind::Status {
                code: StatusCode(self.required(code, Tag::Data)?),
                of: reference,
                challenge,
            },
            Tag::Results => {
                CommandKind::Results(Reference { command_name: String::new(), ..reference })
            }
            _ => CommandKind::Unsupported { name, commands },
        })
    }

    fn item(&mut self) -> Result<Item, Error> {
        self.admit(1)?;
        let mut item = Item::default();
        item.origin.note(Part::Whole, self.here());
        while let Some(tag) = self.reader.child()? {
            match tag {
                Tag::Target => self.once(&mut item.target, |parser| {
                    let location = parser.location(tag)?;
                    item.origin.note(Part::Name, location.place);
                    Ok(location.uri)
                })?,
                Tag::Source => {
                    self.once(&mut item.source, |parser| Ok(parser.location(tag)?.uri))?
                }
                Tag::Meta => item.meta = self.meta(&mut item.origin)?,
                Tag::Data if matches!(item.data, Data::None) => {
                    item.data = self.data(&mut item.origin)?
                }
                Tag::Data => return Err(self.reader.repeated()),
                Tag::MoreData => item.more_data = skip(&mut self.reader).map(|()| true)?,
                _ => self.pass_over(Tag::Item)?,
            }
        }
        Ok(item)
    }

    fn data(&mut self, origin: &mut Origin) -> Result<Data, Error> {
        origin.note(Part::Data, self.here());
        let start = self.reader.xml_position();
        match self.reader.content()? {
            (Value::Bytes(bytes), None) => Ok(Data::Bytes(bytes.into())),
            (text, None) => Ok(Data::Text(self.reader.as_text(text)?.into())),
            (text, Some(Tag::MgmtTree)) if text.is_blank() => {
                let tnds = Tnds::read(&mut self.reader, &mut self.budget)?;
                self.reader
                    .child()?
                    .map_or(Ok(Data::Tnds(tnds)), |_| Err(self.reader.unexpected("one MgmtTree")))
            }
            // Windows puts the value of an `xml` leaf into `Data` unescaped.
            (_, Some(_)) => {
                let (source, start) =
                    start.ok_or_else(|| self.reader.unexpected("text or a MgmtTree"))?;
                origin.has_elements = true;
                skip(&mut self.reader)?;
                skip(&mut self.reader)?;
                Ok(Data::Text(source.get(start..self.reader.offset()).unwrap_or_default().into()))
            }
        }
    }

    /// Gives all data one form, however it was sent. `outer` is the `Meta` of the commands around.
    fn settle(&mut self, command: &mut Command, outer: &Meta) -> Result<(), Error> {
        let shared = command.meta.or(outer);
        for item in &mut command.items {
            let meta = item.meta.or(&shared);
            self.settle_data(item, &meta)?;
            let is_empty = matches!(&item.data, Data::Text(text) if text.is_empty());
            if is_empty && command.kind.adds_no_value(meta.format) {
                item.data = Data::None;
            }
        }
        match &mut command.kind {
            CommandKind::Atomic(commands)
            | CommandKind::Sequence(commands)
            | CommandKind::Unsupported { commands, .. } => {
                commands.iter_mut().try_for_each(|inner| self.settle(inner, &shared))
            }
            _ => Ok(()),
        }
    }

    /// Bad TNDS stays as it came, and fails its command.
    fn settle_data(&mut self, item: &mut Item, meta: &Meta) -> Result<(), Error> {
        if meta.is_tnds() && matches!(item.data, Data::Text(_) | Data::Bytes(_)) && !item.more_data
        {
            match item.data.parse_tnds(&mut self.budget, &mut self.room) {
                Ok(tnds) => item.data = Data::Tnds(tnds),
                Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
                Err(_) => {}
            }
        }
        item.data = match core::mem::take(&mut item.data) {
            Data::Tnds(tnds) => {
                let carrier = Item::carrying(tnds);
                (item.meta.format, item.meta.type_name) =
                    (carrier.meta.format, carrier.meta.type_name);
                carrier.data
            }
            Data::Bytes(mut bytes) if meta.format != Some(Format::Bin) => {
                // intel/libdmclient counts the end of a C string. Without a format, this may be the
                // last chunk of a binary object.
                if meta.format.is_some() && !item.more_data && bytes.last() == Some(&0) {
                    bytes.pop();
                }
                String::from_utf8(bytes)
                    .map_or_else(|error| Data::Bytes(error.into_bytes()), Data::Text)
            }
            other => other,
        };
        Ok(())
    }
}
