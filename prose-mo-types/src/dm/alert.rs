//! The Generic Alert with which a device asks for its management object.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::{Command, CommandKind, Data, Header, Item, Message, Meta};
use crate::{Error, ErrorKind, Node};

pub(super) const SERVER_INITIATED: u16 = 1200;
pub(super) const CLIENT_INITIATED: u16 = 1201;
pub(super) const NEXT_MESSAGE: u16 = 1222;
pub(super) const ABORT: u16 = 1223;
pub(super) const NO_END_OF_DATA: u16 = 1225;
pub(super) const GENERIC: u16 = 1226;
const PROVISION: &str = ":provision";

/// The `DevInfo` that a device sends in its first message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DevInfo {
    manufacturer: String,
    model: String,
    language: String,
}

impl DevInfo {
    /// `Man`, `Mod` and `Lang`. `DevId` is the header's source.
    pub fn new(
        manufacturer: impl Into<String>,
        model: impl Into<String>,
        language: impl Into<String>,
    ) -> Self {
        Self { manufacturer: manufacturer.into(), model: model.into(), language: language.into() }
    }

    pub(super) fn leaves<'a>(&'a self, device_id: &'a str) -> [(&'static str, &'a str); 5] {
        [
            ("DevId", device_id),
            ("Man", &self.manufacturer),
            ("Mod", &self.model),
            ("DmV", "1.2"),
            ("Lang", &self.language),
        ]
    }
}

impl Message {
    /// The first message of a session in which a device asks for the management object `T`: Alert
    /// 1201, its `DevInfo`, and a Generic Alert whose type is the MO identifier and `:provision`.
    ///
    /// `source` is the alert's `LocURI`; specifications differ on whose address that is. It is an
    /// error if the DDF gives `T` no MO identifier.
    pub fn provisioning_request<T: Node>(
        header: Header,
        dev_info: &DevInfo,
        source: &str,
    ) -> Result<Self, Error> {
        request(T::DEF.type_name, header, dev_info, source)
    }

    /// The `LocURI` of the alert, if this message asks for the management object `T`.
    pub fn provisioning_source<T: Node>(&self) -> Option<&str> {
        self.commands.iter().find_map(Command::provisioning_source::<T>)
    }
}

impl Command {
    /// The Generic Alert of [`Message::provisioning_request`] alone, for a session.
    pub fn provisioning_alert<T: Node>(source: &str) -> Result<Self, Error> {
        generic_alert(T::DEF.type_name, source)
    }

    /// The `LocURI` of the alert, if this is one that asks for the management object `T`.
    pub fn provisioning_source<T: Node>(&self) -> Option<&str> {
        let identifier = Some(T::DEF.type_name).filter(|identifier| !identifier.is_empty())?;
        let is_generic = matches!(self.kind, CommandKind::Alert { code: GENERIC, .. });
        let item = self.items.iter().filter(|_| is_generic).find(|item| {
            let type_name = item.meta.or(&self.meta).type_name;
            type_name.as_deref().and_then(|name| name.strip_suffix(PROVISION)) == Some(identifier)
        })?;
        item.source.as_deref()
    }
}

pub(super) fn alert(code: u16, items: Vec<Item>) -> Command {
    Command::new(CommandKind::Alert { code, correlator: None }, items)
}

fn generic_alert(identifier: &str, source: &str) -> Result<Command, Error> {
    if identifier.is_empty() {
        return Err(Error::expected(ErrorKind::Format, "an MO identifier in the DDF", "none"));
    }
    let meta = Meta { type_name: Some(format!("{identifier}{PROVISION}")), ..Meta::default() };
    Ok(alert(GENERIC, vec![Item { source: Some(source.into()), meta, ..Item::default() }]))
}

fn request(
    identifier: &str,
    header: Header,
    dev_info: &DevInfo,
    source: &str,
) -> Result<Message, Error> {
    let leaves = dev_info.leaves(&header.source).map(|(name, text)| Item {
        source: Some(format!("./DevInfo/{name}")),
        data: Data::Text(text.into()),
        ..Item::default()
    });
    let commands = vec![
        alert(CLIENT_INITIATED, vec![]),
        Command::new(CommandKind::Replace, leaves.into()),
        generic_alert(identifier, source)?,
    ];
    Ok(Message::new(header, commands))
}
