use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::elements::{LONGEST_LABEL, credentials, label, location, meta, number, skip, text};
use super::{Command, CommandKind, Data, Header, Item, Message, Meta, Reference};
use crate::dm::{StatusCode, Tnds};
use crate::error::{Error, ErrorKind};
use crate::input::Source;
use crate::markup::{Reader, Tag};
use crate::tnds::Budget;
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
    let source = if let Source::Xml(bytes) = source { Source::detect(bytes) } else { source };
    Reader::over(source, limits, |start| {
        Parser { reader: start()?, budget: Budget::new(limits), room: limits.input_bytes }.message()
    })
}

struct Parser<'a> {
    reader: Reader<'a>,
    budget: Budget,
    /// What embedded WBXML may still expand to.
    room: usize,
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
        let (mut header, mut body) = (None, None);
        while let Some(tag) = self.reader.child()? {
            match tag {
                Tag::SyncHdr if header.is_none() => header = Some(self.header()?),
                Tag::SyncBody if body.is_none() => body = Some(self.body()?),
                _ => return Err(self.reader.unexpected("one SyncHdr and one SyncBody")),
            }
        }
        let (header, (commands, is_final)) =
            (self.required(header, Tag::SyncHdr)?, self.required(body, Tag::SyncBody)?);
        self.reader.finish().map(|()| Message { header, commands, is_final })
    }

    fn header(&mut self) -> Result<Header, Error> {
        let (mut session_id, mut message_id, mut source, mut target) = (None, None, None, None);
        let mut header = Header::new("", "");
        while let Some(tag) = self.reader.child()? {
            match tag {
                Tag::SessionID => self.reader.once(&mut session_id, text)?,
                Tag::MsgID => self.reader.once(&mut message_id, number)?,
                Tag::Source => self.reader.once(&mut source, location)?,
                Tag::Target => self.reader.once(&mut target, location)?,
                Tag::RespURI => self.reader.once(&mut header.response_uri, text)?,
                Tag::Cred => self.reader.once(&mut header.credentials, credentials)?,
                Tag::Meta => header.meta = meta(&mut self.reader)?,
                _ => skip(&mut self.reader)?,
            }
        }
        (header.source, header.source_name) = self.required(source, Tag::Source)?;
        header.target = self.required(target, Tag::Target)?.0;
        Ok(Header {
            session_id: self.required(session_id, Tag::SessionID)?,
            message_id: self.required(message_id, Tag::MsgID)?,
            ..header
        })
    }

    fn body(&mut self) -> Result<(Vec<Command>, bool), Error> {
        let (mut commands, mut is_final) = (Vec::new(), false);
        while let Some(tag) = self.reader.child()? {
            match tag {
                Tag::Final => is_final = skip(&mut self.reader).map(|()| true)?,
                _ => commands.push(self.command(tag, 1)?),
            }
        }
        Ok((commands, is_final))
    }

    fn command(&mut self, tag: Tag, depth: usize) -> Result<Command, Error> {
        self.admit(depth)?;
        let name: String = self.reader.element_name().chars().take(LONGEST_LABEL).collect();
        let (mut id, mut command, mut own) =
            (None, Command::new(CommandKind::Add, Vec::new()), Specifics::default());
        let holds_commands = matches!(tag, Tag::Atomic | Tag::Sequence | Tag::Sync);
        while let Some(child) = self.reader.child()? {
            let reader = &mut self.reader;
            match child {
                Tag::CmdID => reader.once(&mut id, label)?,
                Tag::NoResp => command.no_response = skip(reader).map(|()| true)?,
                Tag::Meta => command.meta = meta(reader)?,
                Tag::Item => command.items.push(self.item()?),
                Tag::Data if matches!(tag, Tag::Alert | Tag::Status) => {
                    reader.once(&mut own.code, number)?
                }
                Tag::Correlator => reader.once(&mut own.correlator, text)?,
                Tag::Chal => reader.once(&mut own.challenge, |reader| {
                    credentials(reader).map(|challenge| challenge.meta)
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
                Tag::Cred | Tag::Lang | Tag::Source | Tag::Target => skip(reader)?,
                Tag::Other if tag == Tag::Sync => skip(reader)?,
                _ if holds_commands => own.commands.push(self.command(child, depth + 1)?),
                _ => skip(reader)?,
            }
        }
        command.items.shrink_to_fit();
        for item in &mut command.items {
            self.settle_data(item, &command.meta)?;
        }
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
        while let Some(tag) = self.reader.child()? {
            match tag {
                Tag::Target => {
                    self.reader.once(&mut item.target, |reader| Ok(location(reader)?.0))?
                }
                Tag::Source => {
                    self.reader.once(&mut item.source, |reader| Ok(location(reader)?.0))?
                }
                Tag::Meta => item.meta = meta(&mut self.reader)?,
                Tag::Data if matches!(item.data, Data::None) => item.data = self.data()?,
                Tag::Data => return Err(self.reader.repeated()),
                Tag::MoreData => item.more_data = skip(&mut self.reader).map(|()| true)?,
                _ => skip(&mut self.reader)?,
            }
        }
        Ok(item)
    }

    fn data(&mut self) -> Result<Data, Error> {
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
                skip(&mut self.reader)?;
                skip(&mut self.reader)?;
                Ok(Data::Text(source.get(start..self.reader.offset()).unwrap_or_default().into()))
            }
        }
    }

    /// Gives the data one form, however it was sent. Bad TNDS stays as it came, and fails its command.
    fn settle_data(&mut self, item: &mut Item, command: &Meta) -> Result<(), Error> {
        let meta = item.meta.or(command);
        if meta.is_tnds() && matches!(item.data, Data::Text(_) | Data::Bytes(_)) && !item.more_data
        {
            match Tnds::parse(&item.data, &mut self.budget, &mut self.room) {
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
            Data::Bytes(bytes) if meta.format != Some(Format::Bin) => String::from_utf8(bytes)
                .map_or_else(|error| Data::Bytes(error.into_bytes()), Data::Text),
            other => other,
        };
        Ok(())
    }

    fn admit(&mut self, depth: usize) -> Result<(), Error> {
        self.budget.admit(depth).map_err(|error| error.at(self.reader.offset()))
    }

    fn required<T>(&self, value: Option<T>, tag: Tag) -> Result<T, Error> {
        value.ok_or_else(|| {
            Error::syntax(
                self.reader.offset(),
                format!("a `<{}>`", tag.name()),
                "the end of its parent",
            )
        })
    }
}
