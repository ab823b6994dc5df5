//! The three profiles, in either encoding.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::Device;
use crate::error::{Error, ErrorKind};
use crate::markup::Vocabulary::Tnds;
use crate::markup::{Tag, Writer};
use crate::options::{BinaryLabel, Profile, WriteOptions};
use crate::properties::Property;
use crate::schema::PLAIN_TEXT;
use crate::text::{chars, uri};
use crate::tree::{NodeSink, View};
use crate::value::{Format, Value};

pub(crate) struct TndsWriter<'w, W: ?Sized> {
    out: &'w mut W,
    options: WriteOptions,
    depth: usize,
    /// The `Path` of the next node, where one is written.
    path: Option<String>,
    /// In the flat profile, the length of `path` outside each open node.
    path_lengths: Vec<usize>,
    /// By indentation and then by format.
    usual_properties: Vec<Written>,
}

/// Most of a document is `RTProperties` that state a format and no more, so those are copied.
#[derive(Clone, Default)]
enum Written {
    #[default]
    Never,
    /// WBXML spells a type in full the first time.
    Once,
    At(Range<usize>),
}

impl<'w, W: Writer + ?Sized> TndsWriter<'w, W> {
    pub(crate) fn begin(
        out: &'w mut W,
        options: &WriteOptions,
        device: &Device,
    ) -> Result<Self, Error> {
        let mut writer = Self {
            out,
            options: *options,
            depth: 0,
            path: None,
            path_lengths: Vec::new(),
            usual_properties: Vec::new(),
        };
        writer.start(Tag::MgmtTree);
        writer.element(Tag::VerDTD, "1.2");
        for (tag, text) in [(Tag::Man, &device.manufacturer), (Tag::Mod, &device.model)] {
            if let Some(text) = text
                && writer.has_room_for(tag)?
            {
                chars::check_xml(text, ErrorKind::Value)?;
                writer.element(tag, text);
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

    pub(crate) fn finish(mut self) {
        self.end(Tag::MgmtTree);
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

    #[inline(never)]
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

    #[inline]
    fn label(&self, format: Format) -> Format {
        match self.options.binary_label {
            _ if !format.is_binary() => format,
            BinaryLabel::Bin => Format::Bin,
            BinaryLabel::Auto if self.out.carries_bytes() => format,
            _ => Format::B64,
        }
    }

    #[inline(never)]
    fn path(&mut self) -> Result<(), Error> {
        let Some(path) = self.path.take() else { return Ok(()) };
        let outcome = uri::check_uri_length(&path);
        if outcome.is_ok() {
            self.symbol(Tag::Path, if path.is_empty() { "." } else { &path });
        }
        self.path = Some(path).filter(|_| self.options.profile == Profile::Flat);
        outcome
    }

    /// Ends a node of the flat profile, and makes it the parent of those that follow.
    #[inline(never)]
    fn descend(&mut self, name: &str) {
        self.end(Tag::Node);
        let path = self.path.get_or_insert_default();
        self.path_lengths.push(path.len());
        if !matches!(name, "" | ".") {
            uri::push_segment(path, name);
        }
    }

    #[inline]
    fn standard_properties(&mut self, view: &View<'_>) {
        let format = match (view.format, view.type_name, view.properties) {
            (Some(Format::Node), Some(""), None) => Format::Node,
            (Some(format), Some(PLAIN_TEXT), None) if !view.is_interior => format,
            _ => return self.properties(view),
        };
        let index = self.out.indentation() * Format::ALL.len() + format as usize;
        match self.usual_properties.get(index) {
            Some(Written::At(earlier)) => self.out.repeat(earlier.clone()),
            _ => self.note_properties(view, index),
        }
    }

    #[cold]
    fn note_properties(&mut self, view: &View<'_>, index: usize) {
        let start = self.out.length();
        self.properties(view);
        self.usual_properties.resize(self.usual_properties.len().max(index + 1), Written::Never);
        self.usual_properties[index] = match self.usual_properties[index] {
            Written::Never => Written::Once,
            _ => Written::At(start..self.out.length()),
        };
    }

    #[inline(never)]
    fn properties(&mut self, view: &View<'_>) {
        if view.format.is_none() && view.type_name.is_none() && view.properties.is_none() {
            return;
        }
        self.start(Tag::RTProperties);
        for property in Property::ALL {
            match (
                property,
                view.type_name,
                view.properties.and_then(|properties| properties.get(property)),
            ) {
                (Property::Type, Some(type_name), _) => self.type_name(type_name, view.is_interior),
                (_, _, Some(text)) => self.element(property.tag(), text),
                _ => {}
            }
            if let (Property::Acl, Some(format)) = (property, view.format) {
                self.start(Tag::Format);
                self.out.empty(Tnds, self.label(format).into());
                self.end(Tag::Format);
            }
        }
        self.end(Tag::RTProperties);
    }

    fn type_name(&mut self, type_name: &str, is_interior: bool) {
        self.start(Tag::Type);
        match (is_interior, type_name) {
            (true, "") => self.out.empty(Tnds, Tag::DDFName),
            (true, _) => self.symbol(Tag::DDFName, type_name),
            (false, _) => self.symbol(Tag::MIME, type_name),
        }
        self.end(Tag::Type);
    }

    #[inline(never)]
    fn symbol(&mut self, tag: Tag, text: &str) {
        self.start(tag);
        self.out.symbol(text);
        self.end(tag);
    }

    fn element(&mut self, tag: Tag, text: &str) {
        self.start(tag);
        self.out.text(text);
        self.end(tag);
    }

    /// For the elements that are seldom written, where a call is smaller than a writer's own code.
    #[inline(never)]
    fn start(&mut self, tag: Tag) {
        self.out.start(Tnds, tag);
    }

    #[inline(never)]
    fn end(&mut self, tag: Tag) {
        self.out.end(tag);
    }
}

impl<W: Writer + ?Sized> NodeSink for TndsWriter<'_, W> {
    fn open(&mut self, view: &View<'_>) -> Result<(), Error> {
        let (profile, mut outcome) = (self.options.profile, Ok(()));
        if profile == Profile::Plain && (view.is_open || view.properties.is_some()) {
            outcome = self.check_room(view);
        }
        self.out.start(Tnds, Tag::Node);
        self.out.start_leaf(Tnds, Tag::NodeName);
        self.out.symbol(view.name);
        self.out.end_leaf(Tag::NodeName);
        if self.path.is_some() {
            outcome = self.path().and(outcome);
        }
        match profile {
            Profile::Plain if self.depth > 0 => {}
            Profile::Plain => self.properties(&View { format: None, properties: None, ..*view }),
            _ => self.standard_properties(view),
        }
        if !view.value.is_absent() {
            self.out.start_leaf(Tnds, Tag::Value);
            let is_labelled_bin = self.label(view.format.unwrap_or(Format::Bin)) == Format::Bin;
            self.out.value(view.value, is_labelled_bin);
            self.out.end_leaf(Tag::Value);
        }
        if profile == Profile::Flat {
            self.descend(view.name);
        }
        self.depth += 1;
        outcome
    }

    fn close(&mut self) {
        self.depth -= 1;
        match (self.path_lengths.pop(), &mut self.path) {
            (Some(length), Some(path)) => path.truncate(length),
            _ => self.out.end(Tag::Node),
        }
    }
}
