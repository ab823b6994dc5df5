//! The elements of `MgmtTree` and `Node` other than `Node`, in any order.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::error::Error;
use crate::markup::{Found, Reader, Tag, UsualNode};
use crate::properties::{Properties, Property};
use crate::text::{Quoted, chars};
use crate::tree::Head;
use crate::value::{Format, Value};

/// The `Man` and `Mod` of a document.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Device {
    pub(crate) manufacturer: Option<String>,
    pub(crate) model: Option<String>,
}

impl Device {
    /// Reads on to the next top-level `Node`, and says whether there is one.
    pub(super) fn read_to_node(&mut self, reader: &mut Reader<'_>) -> Result<bool, Error> {
        loop {
            match reader.child()? {
                None => return Ok(false),
                Some(Tag::Node) => return Ok(true),
                Some(Tag::VerDTD) => drop(reader.text()?),
                Some(Tag::Man) => reader.once(&mut self.manufacturer, |reader| {
                    reader.checked_text().map(String::from)
                })?,
                Some(Tag::Mod) => reader
                    .once(&mut self.model, |reader| reader.checked_text().map(String::from))?,
                Some(_) => return Err(reader.unexpected("VerDTD, Man, Mod or Node")),
            }
        }
    }

    pub(super) fn read_to_first_node(&mut self, reader: &mut Reader<'_>) -> Result<(), Error> {
        if self.read_to_node(reader)? {
            Ok(())
        } else {
            Err(Error::syntax(reader.offset(), "a `<Node>`", "`</MgmtTree>`"))
        }
    }
}

/// What has been read of one `Node`.
#[derive(Default)]
pub(super) struct Fields<'a> {
    offset: usize,
    pub(super) name: Option<Cow<'a, str>>,
    pub(super) path: Option<Cow<'a, str>>,
    properties: Option<Head<'a>>,
    value: Option<Value<'a>>,
    has_children: bool,
}

impl<'a> Fields<'a> {
    /// For the `Node` that has just started.
    pub(super) fn new(reader: &Reader<'a>) -> Self {
        Self { offset: reader.offset(), ..Self::default() }
    }

    /// Reads the `Node` that has just started up to its first child, and says whether there is one.
    pub(super) fn read_first(reader: &mut Reader<'a>) -> Result<(Self, bool), Error> {
        let (mut fields, mut usual) = (Self::new(reader), UsualNode::default());
        let Some(found) = reader.usual_node(true, &mut usual) else {
            return fields.read_to_child(reader).map(|has_child| (fields, has_child));
        };
        let UsualNode { name, path, format, type_name, .. } = usual;
        (fields.name, fields.path) = (Some(name.into()), path.map(Cow::Borrowed));
        fields.properties =
            type_name.map(|name| Head { format, type_name: name.into(), ..Head::default() });
        fields.value = Some(usual.value()).filter(|value| !value.is_absent());
        fields.has_children = found == Found::Parent;
        Ok((fields, found == Found::Parent))
    }

    /// Reads on to the next child `Node`, and says whether there is one.
    pub(super) fn read_to_child(&mut self, reader: &mut Reader<'a>) -> Result<bool, Error> {
        loop {
            match reader.child()? {
                None => return Ok(false),
                Some(Tag::Node) if self.value.is_some() && !self.is_labelled_node() => {
                    return Err(value_beside_children(reader.offset()));
                }
                Some(Tag::Value) if self.has_children && !self.is_labelled_node() => {
                    return Err(value_beside_children(reader.offset()));
                }
                Some(Tag::Node) => break,
                Some(Tag::NodeName) => reader.once(&mut self.name, Reader::trimmed_text)?,
                Some(Tag::Path) => reader.once(&mut self.path, Reader::trimmed_text)?,
                Some(Tag::RTProperties) => reader.once(&mut self.properties, properties)?,
                Some(Tag::Value) => reader.once(&mut self.value, Reader::value)?,
                Some(_) if reader.element_name() == "DFProperties" => {
                    return Err(reader.unexpected("TNDS and not a DDF"));
                }
                Some(_) => {
                    return Err(reader.unexpected("NodeName, Path, RTProperties, Value or Node"));
                }
            }
        }
        self.has_children = true;
        Ok(true)
    }

    /// Such a node may list its children as its value.
    fn is_labelled_node(&self) -> bool {
        self.properties.as_ref().is_some_and(|head| head.format == Some(Format::Node))
    }

    pub(super) fn into_head(self, reader: &Reader<'a>) -> Result<Head<'a>, Error> {
        let mut head = self.properties.unwrap_or_default();
        head.offset = Some(self.offset);
        head.name = self
            .name
            .ok_or_else(|| Error::syntax(self.offset, "a `<NodeName>` in this `<Node>`", "none"))?;
        head.value = match self.value {
            Some(value) if head.format == Some(Format::Node) && value.is_blank() => Value::Absent,
            // Under `<b64/>`, opaque data is the base64 text and not the bytes.
            Some(value) if matches!(head.format, Some(Format::B64 | Format::Node)) => {
                Value::Text(reader.as_text(value)?)
            }
            value => value.unwrap_or_default(),
        };
        if let Some(path) = self.path {
            head.set_path(&path);
        }
        Ok(head)
    }
}

pub(super) fn value_beside_children(offset: impl Into<Option<usize>>) -> Error {
    Error::expected(crate::ErrorKind::Syntax, "a `<Value>` or child nodes", "both").at(offset)
}

fn properties<'a>(reader: &mut Reader<'a>) -> Result<Head<'a>, Error> {
    let (mut format, mut type_name, mut others) = (None, None, Properties::default());
    while let Some(tag) = reader.child()? {
        match (tag, Property::from_name(tag.name())) {
            (Tag::Format, _) => reader.once(&mut format, self::format)?,
            (Tag::Type, _) => reader.once(&mut type_name, self::type_name)?,
            (_, Some(property)) if others.get(property).is_some() => return Err(reader.repeated()),
            (_, Some(property @ (Property::Name | Property::Title))) => {
                drop(others.set(property, Some(reader.text()?.into())))
            }
            (_, Some(property)) => drop(others.set(property, Some(reader.trimmed_text()?.into()))),
            (_, None) => {
                return Err(
                    reader.unexpected("ACL, Format, Name, Size, Title, TStamp, Type or VerNo")
                );
            }
        }
    }
    let mut head = Head {
        format: format.flatten(),
        type_name: type_name.unwrap_or_default(),
        ..Head::default()
    };
    if !others.is_empty() {
        head.rare().properties = others;
    }
    Ok(head)
}

fn format(reader: &mut Reader<'_>) -> Result<Option<Format>, Error> {
    const EXPECTED: &str = "a format such as `<chr/>`";
    let offset = reader.offset();
    let name = text_or_element(reader, |reader, tag| match tag.format() {
        Some(format) if reader.trimmed_text()?.is_empty() => Ok(format.name().into()),
        _ => Err(reader.unexpected(EXPECTED)),
    })?;
    match Format::from_name(&name) {
        None if !name.is_empty() => Err(Error::syntax(offset, EXPECTED, Quoted(&name))),
        format => Ok(format),
    }
}

fn type_name<'a>(reader: &mut Reader<'a>) -> Result<Cow<'a, str>, Error> {
    text_or_element(reader, |reader, tag| match tag {
        Tag::MIME | Tag::DDFName => reader.trimmed_text(),
        _ => Err(reader.unexpected("MIME or DDFName")),
    })
}

/// The DTD wants one element in `Format` and in `Type`, and some peers send bare text.
fn text_or_element<'a>(
    reader: &mut Reader<'a>,
    element: impl FnOnce(&mut Reader<'a>, Tag) -> Result<Cow<'a, str>, Error>,
) -> Result<Cow<'a, str>, Error> {
    match reader.content()? {
        (text, None) => reader.as_text(text).map(chars::trimmed),
        (text, Some(tag)) if text.is_blank() => {
            let text = element(reader, tag)?;
            reader.child()?.map_or(Ok(text), |_| Err(reader.unexpected("one element")))
        }
        (_, Some(_)) => Err(reader.unexpected("text or an element, not both")),
    }
}
