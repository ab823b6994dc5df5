//! The three profiles, in either encoding.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::Device;
use crate::error::{Error, ErrorKind};
use crate::markup::Vocabulary::Tnds;
use crate::markup::{Tag, Writer, push_escaped};
use crate::options::{BinaryLabel, Profile, WriteOptions};
use crate::properties::Property;
use crate::schema::PLAIN_TEXT;
use crate::text::{chars, uri};
use crate::tree::{NodeSink, View};
use crate::value::{Format, Value, push_base64, push_int};

pub(crate) struct TndsWriter<'w> {
    out: &'w mut dyn Writer,
    options: WriteOptions,
    depth: usize,
    /// The `Path` of the next node, where one is written.
    path: Option<String>,
    /// In the flat profile, the length of `path` outside each open node.
    path_lengths: Vec<usize>,
}

impl<'w> TndsWriter<'w> {
    pub(crate) fn begin(
        out: &'w mut dyn Writer,
        options: &WriteOptions,
        device: &Device,
    ) -> Result<Self, Error> {
        out.start(Tnds, Tag::MgmtTree);
        out.element(Tnds, Tag::VerDTD, "1.2");
        let writer =
            Self { out, options: *options, depth: 0, path: None, path_lengths: Vec::new() };
        for (tag, text) in [(Tag::Man, &device.manufacturer), (Tag::Mod, &device.model)] {
            if let Some(text) = text
                && writer.has_room_for(tag)?
            {
                chars::check_xml(text, ErrorKind::Value)?;
                writer.out.element(Tnds, tag, text);
            }
        }
        Ok(writer)
    }

    /// Sets the `Path` of the top node that comes next.
    pub(crate) fn top_path(&mut self, path: Option<&str>) -> Result<(), Error> {
        self.path = match path {
            Some(path) if self.has_room_for(Tag::Path)? => {
                chars::check_xml(path, ErrorKind::Name).map(|()| Some(path.into()))?
            }
            _ => None,
        };
        Ok(())
    }

    pub(crate) fn finish(self) {
        self.out.end(Tag::MgmtTree);
    }

    /// Whether the profile writes this element. Leaving one out must have been allowed.
    fn has_room_for(&self, tag: Tag) -> Result<bool, Error> {
        match self.options {
            WriteOptions { profile: Profile::Plain, drop_properties: false, .. } => {
                Err(Error::new(
                    ErrorKind::Loss,
                    format!(
                        "the plain profile has no room for `{}`; use another, or allow it to drop properties",
                        tag.name()
                    ),
                ))
            }
            WriteOptions { profile, .. } => Ok(profile != Profile::Plain),
        }
    }

    fn check_room(&self, view: &View<'_>) -> Result<(), Error> {
        if view.is_open
            && !matches!(
                (view.format, view.value),
                (Some(Format::Node), _) | (Some(Format::Chr), Value::Text(_))
            )
        {
            self.has_room_for(Tag::Format)?;
        }
        let mut properties = view.properties.into_iter().flat_map(|properties| properties.iter());
        properties
            .find(|&(property, _)| property != Property::Type || self.depth > 0)
            .map_or(Ok(()), |(property, _)| self.has_room_for(property.tag()).map(drop))
    }

    fn label(&self, format: Format) -> Format {
        match self.options.binary_label {
            _ if !format.is_binary() => format,
            BinaryLabel::Bin => Format::Bin,
            BinaryLabel::Auto if self.out.carries_bytes() => format,
            _ => Format::B64,
        }
    }

    /// Appends the usual node of compact XML in a few long runs. Returns whether it could.
    #[inline]
    fn append_directly(&mut self, view: &View<'_>) -> bool {
        let middle = match (self.options.profile, view.format, view.type_name) {
            _ if self.depth == 0 || view.properties.is_some() => return false,
            (Profile::Plain, ..) if !view.is_open => "</NodeName>",
            (Profile::Standard, Some(Format::Node), Some("")) => {
                "</NodeName><RTProperties><Format><node/></Format><Type><DDFName/></Type></RTProperties>"
            }
            (Profile::Standard, Some(format), Some(PLAIN_TEXT)) => {
                match plain_text_properties(self.label(format)) {
                    Some(middle) => middle,
                    None => return false,
                }
            }
            _ => return false,
        };
        let Some(xml) = self.out.compact_xml() else { return false };
        xml.push_str("<Node><NodeName>");
        push_escaped(xml, view.name);
        xml.push_str(middle);
        if !view.value.is_absent() {
            xml.push_str("<Value>");
            match view.value {
                Value::Text(text) => push_escaped(xml, text),
                Value::Int(int) => push_int(xml, *int),
                Value::Bytes(bytes) => push_base64(xml, bytes),
                other => xml.push_str(&other.to_string()),
            }
            xml.push_str("</Value>");
        }
        true
    }

    #[inline(never)]
    fn write_by_elements(&mut self, view: &View<'_>) {
        if self.depth == 0 || self.out.compact_xml().map(|xml| xml.push_str("<Node>")).is_none() {
            self.out.start(Tnds, Tag::Node);
        }
        self.symbol(Tag::NodeName, view.name);
        if let Some(path) = self.path.take() {
            self.symbol(Tag::Path, if path.is_empty() { "." } else { &path });
            self.path = Some(path).filter(|_| self.options.profile == Profile::Flat);
        }
        match self.options.profile {
            Profile::Plain if self.depth > 0 => {}
            Profile::Plain => self.properties(&View { format: None, properties: None, ..*view }),
            _ => self.properties(view),
        }
        if !view.value.is_absent() {
            self.out.start(Tnds, Tag::Value);
            let is_labelled_bin = self.label(view.format.unwrap_or(Format::Bin)) == Format::Bin;
            self.out.value(view.value, is_labelled_bin);
            self.out.end(Tag::Value);
        }
    }

    fn properties(&mut self, view: &View<'_>) {
        if view.format.is_none() && view.type_name.is_none() && view.properties.is_none() {
            return;
        }
        self.out.start(Tnds, Tag::RTProperties);
        for property in Property::ALL {
            match (
                property,
                view.type_name,
                view.properties.and_then(|properties| properties.get(property)),
            ) {
                (Property::Type, Some(type_name), _) => self.type_name(type_name, view.is_interior),
                (_, _, Some(text)) => self.out.element(Tnds, property.tag(), text),
                _ => {}
            }
            if let (Property::Acl, Some(format)) = (property, view.format) {
                self.out.start(Tnds, Tag::Format);
                self.out.empty(Tnds, self.label(format).into());
                self.out.end(Tag::Format);
            }
        }
        self.out.end(Tag::RTProperties);
    }

    fn type_name(&mut self, type_name: &str, is_interior: bool) {
        self.out.start(Tnds, Tag::Type);
        match (is_interior, type_name) {
            (true, "") => self.out.empty(Tnds, Tag::DDFName),
            (true, _) => self.symbol(Tag::DDFName, type_name),
            (false, _) => self.symbol(Tag::MIME, type_name),
        }
        self.out.end(Tag::Type);
    }

    fn symbol(&mut self, tag: Tag, text: &str) {
        self.out.start(Tnds, tag);
        self.out.symbol(text);
        self.out.end(tag);
    }

    #[inline]
    fn end_node(&mut self, depth: usize) {
        if depth == 0 || self.out.compact_xml().map(|xml| xml.push_str("</Node>")).is_none() {
            self.out.end(Tag::Node);
        }
    }
}

impl NodeSink for TndsWriter<'_> {
    fn open(&mut self, view: &View<'_>) -> Result<(), Error> {
        let mut outcome = Ok(());
        if !self.append_directly(view) {
            outcome = self.check_room(view);
            match self.path.as_deref().map_or(Ok(()), uri::check_uri_length) {
                Ok(()) => self.write_by_elements(view),
                too_long => outcome = too_long,
            }
        }
        if self.options.profile == Profile::Flat {
            self.end_node(self.depth);
            let path = self.path.get_or_insert_default();
            self.path_lengths.push(path.len());
            if !matches!(view.name, "" | ".") {
                uri::push_segment(path, view.name);
            }
        }
        self.depth += 1;
        outcome
    }

    fn close(&mut self) {
        self.depth -= 1;
        match (self.path_lengths.pop(), &mut self.path) {
            (Some(length), Some(path)) => path.truncate(length),
            _ => self.end_node(self.depth),
        }
    }
}

#[inline]
fn plain_text_properties(format: Format) -> Option<&'static str> {
    macro_rules! run {
        ($format:literal) => {
            concat!(
                "</NodeName><RTProperties><Format><",
                $format,
                "/></Format><Type><MIME>text/plain</MIME></Type></RTProperties>"
            )
        };
    }
    match format {
        Format::Chr => Some(run!("chr")),
        Format::Int => Some(run!("int")),
        Format::Bool => Some(run!("bool")),
        Format::B64 => Some(run!("b64")),
        _ => None,
    }
}
