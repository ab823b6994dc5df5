use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Origin, Part};
use crate::dm::Tnds;
use crate::error::Error;
use crate::text::{chars, is_unprintable};
use crate::value::{Format, Value};

/// One `Item` of a command.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Item {
    /// The `LocURI` of `Target`.
    pub target: Option<String>,
    /// The `LocURI` of `Source`.
    pub source: Option<String>,
    /// `Meta`.
    pub meta: Meta,
    /// `Data`.
    pub data: Data,
    /// `MoreData`: this is one chunk of a large object.
    pub more_data: bool,
    pub(in crate::dm) origin: Origin,
}

/// The `Data` of an item.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Data {
    /// No `Data` element.
    #[default]
    None,
    /// Text; or the source of the elements in `Data`, if they are not TNDS.
    Text(String),
    /// Bytes. They are written as `b64` in XML and as `bin` in WBXML, whatever the `Meta` says.
    Bytes(Vec<u8>),
    /// A subtree. It is written with the TNDS format and type, whatever the `Meta` says.
    Tnds(Tnds),
}

/// The `Meta` of a header, a command or an item.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Meta {
    /// `Format`. Without one, data is `chr`.
    pub format: Option<Format>,
    /// `Type`.
    pub type_name: Option<String>,
    /// `Mark`, the importance of a Generic Alert.
    pub mark: Option<String>,
    /// `Size`, in bytes.
    pub size: Option<u64>,
    /// `NextNonce`.
    pub next_nonce: Option<String>,
    /// `MaxMsgSize`.
    pub max_message_size: Option<u64>,
    /// `MaxObjSize`.
    pub max_object_size: Option<u64>,
    /// A `Format` that DM does not have, which fails its command and not the message.
    pub(in crate::dm) unknown_format: Option<String>,
}

impl Data {
    /// The bytes of its text or its bytes. Nodes have no length until they are written.
    pub(in crate::dm) fn length(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Bytes(bytes) => bytes.len(),
            Self::None | Self::Tnds(_) => 0,
        }
    }
}

impl Item {
    /// An item with only a target, as for a Get or a Delete.
    pub fn new(target: impl Into<String>) -> Self {
        Self { target: Some(target.into()), ..Self::default() }
    }

    /// An item with a value as TNDS spells it.
    pub fn with_text(target: impl Into<String>, format: Format, text: impl Into<String>) -> Self {
        Self {
            meta: Meta { format: Some(format), ..Meta::default() },
            data: Data::Text(text.into()),
            ..Self::new(target)
        }
    }

    /// Gives an error the place of a part of this item, and the URI of its target.
    #[cold]
    pub(in crate::dm) fn blame(&self, part: Part, error: Error) -> Error {
        /// Those of Windows are long, and differ at their ends.
        const LONGEST: usize = 400;
        let mut uri = String::new();
        for (index, c) in
            self.target.iter().flat_map(|uri| uri.chars()).enumerate().take(LONGEST + 1)
        {
            match c {
                _ if index == LONGEST => uri.push('…'),
                _ if is_unprintable(c) => uri.extend(c.escape_default()),
                _ => uri.push(c),
            }
        }
        self.origin.locate(part, error).within(uri)
    }

    /// A node's value with its format and type.
    pub(in crate::dm) fn of_value(format: Format, type_name: &str, value: &Value<'_>) -> Self {
        let data = match value {
            Value::Absent => Data::None,
            Value::Bytes(bytes) if format == Format::Bin => Data::Bytes(bytes.to_vec()),
            other => Data::Text(other.to_string()),
        };
        let type_name = Some(type_name.into()).filter(|name: &String| !name.is_empty());
        Self {
            meta: Meta { format: Some(format), type_name, ..Meta::default() },
            data,
            ..Self::default()
        }
    }
}

impl Meta {
    /// Whether `Type` is this MIME type. They compare without case and parameters.
    pub(in crate::dm) fn has_type(&self, mime: &str) -> bool {
        fn essence(mime: &str) -> &str {
            chars::trim(mime.split(';').next().unwrap_or_default())
        }
        self.type_name
            .as_deref()
            .is_some_and(|own| essence(own).eq_ignore_ascii_case(essence(mime)))
    }

    /// What an item's `Meta` says of its data, with its command's to fall back on.
    pub(crate) fn or(&self, command: &Self) -> Self {
        let stating =
            if self.format.is_some() || self.unknown_format.is_some() { self } else { command };
        Self {
            format: stating.format,
            unknown_format: stating.unknown_format.clone(),
            type_name: self.type_name.as_ref().or(command.type_name.as_ref()).cloned(),
            size: self.size.or(command.size),
            ..Self::default()
        }
    }
}
