use alloc::format;
use alloc::string::String;
use core::fmt::{self, Write};
use core::str::FromStr;

use crate::error::{Error, ErrorKind};
use crate::schema::Access;
use crate::text::{Quoted, chars};

/// An access control list, such as `Add=a+b&Get=*`: for each command, the servers that may give it.
///
/// A node with an empty ACL has the whole ACL of its nearest ancestor that has one.
///
/// ```
/// use prose_mo_types::dm::Acl;
///
/// assert!("Get=*&Replace=dm.example".parse::<Acl>().is_ok());
/// assert_eq!(Acl::device_root().as_str(), "Add=*&Get=*");
/// assert!("Get=a b".parse::<Acl>().is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Acl(String);

impl Acl {
    /// Every command, for every server.
    pub fn open() -> Self {
        Self("Add=*&Delete=*&Exec=*&Get=*&Replace=*".into())
    }

    /// `Add=*&Get=*`, which the root of a device's tree has unless it was changed.
    pub fn device_root() -> Self {
        Self("Add=*&Get=*".into())
    }

    /// The ACL as it is written.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for Acl {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = chars::trim(text);
        let is_server =
            |server: &str| server == "*" || (!server.is_empty() && !server.contains(is_reserved));
        let is_entry = |entry: &&str| {
            entry.split_once('=').is_some_and(|(command, servers)| {
                Access::NAMED.iter().any(|(name, _)| *name == command)
                    && servers.split('+').all(is_server)
            })
        };
        match text.split('&').find(|entry| !is_entry(entry)).filter(|_| !text.is_empty()) {
            None => Ok(Self(text.into())),
            Some(entry) => Err(Error::expected(
                ErrorKind::Value,
                "an ACL entry such as `Get=*` or `Add=a+b`",
                Quoted(entry),
            )),
        }
    }
}

impl fmt::Display for Acl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Checks an ACL that a server sets. The grammar has no `Copy`, which stored ACLs may have.
pub(super) fn check_from_server(text: &str) -> Result<(), Error> {
    match text.parse::<Acl>()?.0.split('&').find(|entry| entry.starts_with("Copy=")) {
        None => Ok(()),
        Some(entry) => Err(Error::expected(
            ErrorKind::Value,
            "an ACL entry for Add, Delete, Exec, Get or Replace",
            Quoted(entry),
        )),
    }
}

fn is_reserved(c: char) -> bool {
    matches!(c, '=' | '&' | '*' | '+')
        || c.is_whitespace()
        || c.is_control()
        || !chars::is_xml_char(c)
}

/// A server's identifier as ACLs spell it.
pub(super) struct Server(String);

impl Server {
    /// What an ACL cannot hold is percent-encoded, so that no identifier can write an entry of its own.
    pub(super) fn new(identifier: &str) -> Self {
        let mut spelt = String::new();
        for c in if identifier.is_empty() { "\0" } else { identifier }.chars() {
            match is_reserved(c) {
                true => c
                    .encode_utf8(&mut [0; 4])
                    .bytes()
                    .for_each(|byte| write!(spelt, "%{byte:02X}").unwrap_or_default()),
                false => spelt.push(c),
            }
        }
        Self(spelt)
    }

    /// An entry that cannot be read grants nothing.
    pub(super) fn may(&self, command: Access, acl: &str) -> bool {
        let entries = acl.split('&').filter_map(|entry| entry.split_once('='));
        let mut entries = entries.filter(|&(name, _)| Access::NAMED.contains(&(name, command)));
        entries
            .any(|(_, servers)| servers.split('+').any(|server| server == "*" || server == self.0))
    }

    /// The ACL of an interior node that the server adds where it may not replace.
    pub(super) fn creator_acl(&self) -> String {
        format!("Add={0}&Delete={0}&Replace={0}", self.0)
    }
}
