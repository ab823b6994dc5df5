use alloc::string::String;

use crate::error::{Error, ErrorKind};
use crate::markup::Tag;
use crate::text::chars;
use crate::value::Value;

/// A run-time property of a node, from its `RTProperties`. The format is not one: the node's type
/// holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Property {
    /// `ACL`, such as `Add=a+b&Get=*`.
    Acl,
    /// `Name`.
    Name,
    /// `Size`. It is written as the new size once the value's size has changed.
    Size,
    /// `Title`.
    Title,
    /// `TStamp`.
    TStamp,
    /// `Type`, where it is not the DDF's: a MIME type on a leaf, an MO identifier elsewhere.
    Type,
    /// `VerNo`.
    VerNo,
}

impl Property {
    /// In the order of the DTD.
    pub(crate) const ALL: [Self; 7] =
        [Self::Acl, Self::Name, Self::Size, Self::Title, Self::TStamp, Self::Type, Self::VerNo];

    pub(crate) fn tag(self) -> Tag {
        match self {
            Self::Acl => Tag::ACL,
            Self::Name => Tag::Name,
            Self::Size => Tag::Size,
            Self::Title => Tag::Title,
            Self::TStamp => Tag::TStamp,
            Self::Type => Tag::Type,
            Self::VerNo => Tag::VerNo,
        }
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|property| property.tag().name() == name)
    }
}

/// The name of its element, such as `ACL`.
impl core::fmt::Display for Property {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.tag().name())
    }
}

/// The properties that one node has.
#[derive(Clone, Debug, Default)]
pub(crate) struct Properties {
    /// Sorted, so that equal sets compare equal.
    texts: alloc::vec::Vec<(Property, String)>,
    /// The size of the value that `Size` came with, by our own measure.
    measured: Option<usize>,
}

impl Properties {
    pub(crate) fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Property, &str)> {
        self.texts.iter().map(|(property, text)| (*property, text.as_str()))
    }

    pub(crate) fn get(&self, wanted: Property) -> Option<&str> {
        self.iter().find(|&(property, _)| property == wanted).map(|(_, text)| text)
    }

    /// Sets or removes a property, and returns what it was.
    pub(crate) fn set(&mut self, property: Property, text: Option<String>) -> Option<String> {
        let found = self.texts.binary_search_by_key(&property, |(property, _)| *property);
        let old = found.ok().map(|index| self.texts.remove(index).1);
        if let Some(text) = text {
            self.texts.insert(found.unwrap_or_else(|index| index), (property, text));
        }
        old
    }

    /// Notes which value `Size` describes.
    pub(crate) fn measure(&mut self, value: &Value<'_>) {
        self.measured = self.get(Property::Size).map(|_| value.size());
    }

    /// The properties with `Size` brought up to date, if it is stale for `value`.
    pub(crate) fn resized(&self, value: &Value<'_>) -> Option<Self> {
        self.get(Property::Size)?;
        (self.measured? != value.size()).then(|| {
            let mut resized = self.clone();
            resized.set(Property::Size, Some(alloc::format!("{}", value.size())));
            resized
        })
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        self.iter().try_for_each(|(_, text)| chars::check_xml(text, ErrorKind::Value))
    }
}

impl PartialEq for Properties {
    fn eq(&self, other: &Self) -> bool {
        self.texts == other.texts
    }
}
