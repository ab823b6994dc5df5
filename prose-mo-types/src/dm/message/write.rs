use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Command, CommandKind, Data, Header, Item, Message, Meta, Reference};
use crate::Limits;
use crate::dm::Tnds;
use crate::dm::embedded::{TNDS_WBXML, TNDS_XML};
use crate::error::{Error, ErrorKind};
use crate::markup::Vocabulary::{MetInf, SyncMl};
use crate::markup::{CheckedWriter, Tag, WbxmlWriter, Writer, XmlWriter};
use crate::text::Quoted;
use crate::value::Format;

/// How TNDS is put into `Data`. Every way is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Embedding {
    /// Elements in XML and a whole document in WBXML, as libwbxml has it.
    #[default]
    Auto,
    /// Elements, as the specification has it; in WBXML on code page 2. Android reads them in WBXML, and
    /// no TNDS at all in XML. intel/libdmclient cannot parse a message that has them.
    Elements,
    /// A whole document: escaped text in XML, as hostap has it, and opaque data in WBXML.
    Document,
}

/// How a message is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MessageOptions {
    indent: bool,
    embedding: Embedding,
}

impl MessageOptions {
    /// Compact, with [`Embedding::Auto`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Indents XML, for people to read.
    #[must_use]
    pub fn indent(mut self, indent: bool) -> Self {
        self.indent = indent;
        self
    }

    /// Sets how TNDS is embedded.
    #[must_use]
    pub fn embedding(mut self, embedding: Embedding) -> Self {
        self.embedding = embedding;
        self
    }
}

impl Message {
    /// Writes compact XML.
    ///
    /// A carriage return in a value becomes `&#13;`, which neither Android nor intel/libdmclient
    /// knows. WBXML carries it as it is.
    pub fn to_xml(&self) -> Result<String, Error> {
        self.to_xml_with(&MessageOptions::new())
    }

    /// Writes XML with options.
    pub fn to_xml_with(&self, options: &MessageOptions) -> Result<String, Error> {
        self.body().to_xml(options)
    }

    /// Writes WBXML.
    pub fn to_wbxml(&self) -> Result<Vec<u8>, Error> {
        self.to_wbxml_with(&MessageOptions::new())
    }

    /// Writes WBXML with options.
    pub fn to_wbxml_with(&self, options: &MessageOptions) -> Result<Vec<u8>, Error> {
        self.body().to_wbxml(options)
    }

    fn body(&self) -> Body<'_> {
        let envelope = Envelope::SyncMl(Some(&self.header));
        Body { envelope, commands: &self.commands, is_final: self.is_final }
    }
}

/// Commands to be written, and what is around them.
pub(in crate::dm) struct Body<'a> {
    pub(in crate::dm) envelope: Envelope<'a>,
    pub(in crate::dm) commands: &'a [Command],
    pub(in crate::dm) is_final: bool,
}

/// The outermost element.
#[derive(Clone, Copy)]
pub(in crate::dm) enum Envelope<'a> {
    None,
    SyncBody,
    SyncMl(Option<&'a Header>),
}

impl Body<'_> {
    pub(in crate::dm) fn to_xml(&self, options: &MessageOptions) -> Result<String, Error> {
        let mut xml = String::new();
        let mut writer = XmlWriter::new(&mut xml, options.indent);
        if !matches!(self.envelope, Envelope::SyncMl(_)) {
            writer.outer = Some(SyncMl);
        }
        self.write(&mut writer, options.embedding == Embedding::Document).map(|()| xml)
    }

    pub(in crate::dm) fn to_wbxml(&self, options: &MessageOptions) -> Result<Vec<u8>, Error> {
        let (mut writer, mut wbxml) = (WbxmlWriter::new(SyncMl, true), Vec::new());
        self.write(&mut writer, options.embedding != Embedding::Elements)?;
        writer.finish(&mut wbxml);
        Ok(wbxml)
    }

    fn write(&self, out: &mut dyn Writer, embeds_documents: bool) -> Result<(), Error> {
        let is_message = matches!(self.envelope, Envelope::SyncMl(Some(_)));
        let mut writer =
            MessageWriter { out: CheckedWriter::new(out), embeds_documents, is_message };
        let body = |writer: &mut MessageWriter<'_>| {
            writer.commands(self.commands, None, 1)?;
            writer.flag(Tag::Final, self.is_final);
            Ok(())
        };
        match self.envelope {
            Envelope::None => body(&mut writer),
            Envelope::SyncBody => writer.nested(Tag::SyncBody, body),
            Envelope::SyncMl(header) => writer.nested(Tag::SyncML, |writer| {
                header.map_or(Ok(()), |header| writer.header(header))?;
                writer.nested(Tag::SyncBody, body)
            }),
        }?;
        writer.out.finish()
    }
}

struct MessageWriter<'w> {
    out: CheckedWriter<'w>,
    embeds_documents: bool,
    /// There is a header, so that this may go on the wire.
    is_message: bool,
}

impl MessageWriter<'_> {
    fn header(&mut self, header: &Header) -> Result<(), Error> {
        self.nested(Tag::SyncHdr, |writer| {
            writer.each(Tag::VerDTD, [header.foreign_dtd.as_deref().unwrap_or("1.2")]);
            writer.each(Tag::VerProto, [header.foreign_protocol.as_deref().unwrap_or("DM/1.2")]);
            writer.each(Tag::SessionID, [&header.session_id]);
            writer.each(Tag::MsgID, [header.message_id]);
            writer.location(Tag::Target, Some(&header.target), None);
            writer.location(Tag::Source, Some(&header.source), header.source_name.as_ref());
            writer.each(Tag::RespURI, &header.response_uri);
            if let Some(credentials) = &header.credentials {
                writer.out.start(SyncMl, Tag::Cred);
                writer.meta(&credentials.meta);
                writer.each(Tag::Data, [&credentials.data]);
                writer.out.end(Tag::Cred);
            }
            writer.meta(&header.meta);
            Ok(())
        })
    }

    /// `format` is the one that the commands around them state.
    fn commands(
        &mut self,
        commands: &[Command],
        format: Option<Format>,
        depth: usize,
    ) -> Result<(), Error> {
        commands.iter().try_for_each(|command| {
            self.nested(command.kind.tag(), |writer| writer.command(command, format, depth))
        })
    }

    /// The contents of a command, in the order of the DTD.
    fn command(
        &mut self,
        command: &Command,
        outer: Option<Format>,
        depth: usize,
    ) -> Result<(), Error> {
        Limits::WIDEST.check_depth(depth)?;
        let format = command.meta.format.or(outer);
        self.each(Tag::CmdID, (self.is_message || !command.id.is_empty()).then_some(&command.id));
        self.flag(Tag::NoResp, command.no_response);
        match &command.kind {
            CommandKind::Unsupported { name, .. } => {
                return Err(Error::expected(ErrorKind::Syntax, "a DM command", Quoted(name)));
            }
            CommandKind::Status { code, of, challenge } => {
                self.reference(of, |writer| writer.each(Tag::Cmd, [&of.command_name]));
                if let Some(challenge) = challenge {
                    self.out.start(SyncMl, Tag::Chal);
                    self.meta(challenge);
                    self.out.end(Tag::Chal);
                }
                self.each(Tag::Data, [code]);
                self.meta(&command.meta);
            }
            CommandKind::Results(of) => self.reference(of, |writer| writer.meta(&command.meta)),
            CommandKind::Alert { code, correlator } => {
                self.each(Tag::Data, [code]);
                self.each(Tag::Correlator, correlator);
                self.meta(&command.meta);
            }
            kind => {
                self.meta(&command.meta);
                match kind {
                    CommandKind::Exec { correlator } => self.each(Tag::Correlator, correlator),
                    CommandKind::Atomic(commands) | CommandKind::Sequence(commands) => {
                        self.commands(commands, format, depth + 1)?
                    }
                    _ => {}
                }
            }
        }
        command.items.iter().try_for_each(|item| {
            // intel/libdmclient crashes on an Add without `Data`.
            let needs_data =
                self.is_message && command.kind.adds_no_value(item.meta.format.or(format));
            self.nested(Tag::Item, |writer| writer.item(item, needs_data))
        })
    }

    fn reference(&mut self, reference: &Reference, between: impl FnOnce(&mut Self)) {
        self.each(Tag::MsgRef, reference.message_id);
        self.each(Tag::CmdRef, [&reference.command_id]);
        between(self);
        self.each(Tag::TargetRef, &reference.targets);
        self.each(Tag::SourceRef, &reference.sources);
    }

    fn item(&mut self, item: &Item, needs_data: bool) -> Result<(), Error> {
        self.location(Tag::Target, item.target.as_ref(), None);
        self.location(Tag::Source, item.source.as_ref(), None);
        let is_wbxml = self.out.carries_bytes();
        let labelled = |format, type_name| Meta {
            format: Some(format),
            unknown_format: None,
            type_name,
            ..item.meta.clone()
        };
        match &item.data {
            Data::Bytes(_) => self.meta(&labelled(
                if is_wbxml { Format::Bin } else { Format::B64 },
                item.meta.type_name.clone(),
            )),
            Data::Tnds(_) => self.meta(&labelled(
                Format::Xml,
                Some(if is_wbxml { TNDS_WBXML } else { TNDS_XML }.into()),
            )),
            Data::None | Data::Text(_) => self.meta(&item.meta),
        }
        match &item.data {
            Data::None if needs_data => self.out.element(SyncMl, Tag::Data, ""),
            Data::None => {}
            Data::Text(text) => self.out.element(SyncMl, Tag::Data, text),
            Data::Bytes(bytes) => {
                self.out.start(SyncMl, Tag::Data);
                self.out.bytes(bytes);
                self.out.end(Tag::Data);
            }
            Data::Tnds(tnds) => self.nested(Tag::Data, |writer| writer.tnds(tnds))?,
        }
        self.flag(Tag::MoreData, item.more_data);
        Ok(())
    }

    fn tnds(&mut self, tnds: &Tnds) -> Result<(), Error> {
        match (self.embeds_documents, self.out.carries_bytes()) {
            (false, _) => tnds.write(&mut self.out)?,
            (true, false) => self.out.text(&tnds.to_xml()?),
            (true, true) => self.out.bytes(&tnds.to_wbxml()?),
        }
        Ok(())
    }

    fn meta(&mut self, meta: &Meta) {
        if *meta == Meta::default() {
            return;
        }
        let number = |number: Option<u64>| number.map(|number| number.to_string());
        let elements = [
            (
                Tag::Format,
                meta.format.map(|format| format.to_string()).or(meta.unknown_format.clone()),
            ),
            (Tag::Type, meta.type_name.clone()),
            (Tag::Mark, meta.mark.clone()),
            (Tag::Size, number(meta.size)),
            (Tag::NextNonce, meta.next_nonce.clone()),
            (Tag::MaxMsgSize, number(meta.max_message_size)),
            (Tag::MaxObjSize, number(meta.max_object_size)),
        ];
        self.out.start(SyncMl, Tag::Meta);
        for (tag, text) in elements {
            text.iter().for_each(|text| self.out.element(MetInf, tag, text));
        }
        self.out.end(Tag::Meta);
    }

    fn location(&mut self, tag: Tag, uri: Option<&String>, name: Option<&String>) {
        if uri.is_some() {
            self.out.start(SyncMl, tag);
            self.each(Tag::LocURI, uri);
            self.each(Tag::LocName, name);
            self.out.end(tag);
        }
    }

    fn each(&mut self, tag: Tag, texts: impl IntoIterator<Item: ToString>) {
        texts.into_iter().for_each(|text| self.out.element(SyncMl, tag, &text.to_string()));
    }

    fn flag(&mut self, tag: Tag, is_set: bool) {
        if is_set {
            self.out.empty(SyncMl, tag);
        }
    }

    fn nested(
        &mut self,
        tag: Tag,
        contents: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.out.start(SyncMl, tag);
        contents(self).map(|()| self.out.end(tag))
    }
}
