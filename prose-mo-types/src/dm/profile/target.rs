//! The URI of an item as a person has typed it.

use alloc::string::String;
use alloc::vec::Vec;

use crate::dm::address::Address;
use crate::error::{Error, ErrorKind};
use crate::text::uri::check_uri_length;

pub(super) struct Target<'a> {
    pub(super) names: Vec<String>,
    pub(super) query: Option<&'a str>,
}

impl<'a> Target<'a> {
    pub(super) fn parse(uri: &'a str) -> Result<Self, Error> {
        check_uri_length(uri)?;
        let found = match uri.split('?').next().unwrap_or_default() {
            "" => "an empty one",
            path if path.starts_with(".\\") => "`\\` in place of `/`",
            path => match Address::parse(uri) {
                Ok(Address { mut names, query }) => {
                    // Windows names event channels so: `Microsoft-Windows-AppLocker%2FEXE`.
                    names
                        .iter_mut()
                        .filter(|name| name.contains('/'))
                        .for_each(|name| *name = name.replace('/', "%2F"));
                    return Ok(Self { names, query });
                }
                Err(_) if path.contains("//") => "`//` in it",
                Err(_) if path.ends_with('/') => "a `/` at its end",
                Err(_) => "`.` or `..` as a name",
            },
        };
        Err(Error::expected(ErrorKind::Name, "the URI of a node", found))
    }
}
