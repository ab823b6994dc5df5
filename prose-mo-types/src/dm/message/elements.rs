//! Reading the small elements of a message. Each function is called just after the start tag.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use core::str::FromStr;

use super::parser::LONGEST_LABEL;
use super::{Credentials, Meta, Origin, Parser, Part};
use crate::error::{Error, ErrorKind, Place};
use crate::limits::within;
use crate::markup::{Reader, Tag};
use crate::text::{Quoted, chars};
use crate::value::{Format, Value};

impl Parser<'_> {
    /// Notes the place of the `Format` in `origin`.
    pub(super) fn meta(&mut self, origin: &mut Origin) -> Result<Meta, Error> {
        let (mut meta, mut is_in_wrapper) = (Meta::default(), false);
        loop {
            let Some(tag) = self.reader.child()? else {
                if !core::mem::take(&mut is_in_wrapper) {
                    return Ok(meta);
                }
                continue;
            };
            let reader = &mut self.reader;
            match tag {
                Tag::MetInf if !is_in_wrapper => is_in_wrapper = true,
                Tag::Format => {
                    origin.note(Part::Format, self.here());
                    let name = label(&mut self.reader)?;
                    meta.format = Format::from_name(&name);
                    meta.unknown_format =
                        Some(name).filter(|name| meta.format.is_none() && !name.is_empty());
                }
                Tag::Type => reader.once(&mut meta.type_name, label)?,
                Tag::Mark => reader.once(&mut meta.mark, text)?,
                Tag::Size => reader.once(&mut meta.size, number)?,
                Tag::NextNonce => reader.once(&mut meta.next_nonce, nonce)?,
                Tag::MaxMsgSize => reader.once(&mut meta.max_message_size, number)?,
                Tag::MaxObjSize => reader.once(&mut meta.max_object_size, number)?,
                _ => self.pass_over(Tag::Meta)?,
            }
        }
    }

    /// A `Cred` or a `Chal`. An error would quote the secret, so its cause is not told.
    pub(super) fn credentials(&mut self, own: Tag) -> Result<Credentials, Error> {
        let start = self.reader.offset();
        self.credentials_inside(own).map_err(|error| match error.kind() {
            ErrorKind::Limit => error,
            _ => Error::syntax(start, "well-formed credentials", "others, which are not shown"),
        })
    }

    fn credentials_inside(&mut self, own: Tag) -> Result<Credentials, Error> {
        let mut credentials = Credentials::default();
        while let Some(tag) = self.reader.child()? {
            match tag {
                Tag::Meta => credentials.meta = self.meta(&mut Origin::default())?,
                Tag::Data => credentials.data = nonce(&mut self.reader)?,
                _ => self.pass_over(own)?,
            }
        }
        Ok(credentials)
    }

    /// A `Target` or a `Source`.
    pub(super) fn location(&mut self, own: Tag) -> Result<Location, Error> {
        let (mut uri, mut name, mut place) = (None, None, Place::Unknown);
        while let Some(tag) = self.reader.child()? {
            match tag {
                Tag::LocURI => {
                    place = self.here();
                    self.reader.once(&mut uri, text)?;
                }
                Tag::LocName => self.reader.once(&mut name, text)?,
                _ => self.pass_over(own)?,
            }
        }
        Ok(Location { uri: self.required(uri, Tag::LocURI)?, name, place })
    }
}

pub(super) struct Location {
    pub(super) uri: String,
    pub(super) name: Option<String>,
    /// Of the `LocURI`.
    pub(super) place: Place,
}

/// A nonce or a digest. WBXML may carry the bytes themselves, which XML has in base64.
fn nonce(reader: &mut Reader<'_>) -> Result<String, Error> {
    let is_base64 = |bytes: &[u8]| {
        bytes.iter().all(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(byte))
    };
    match reader.value()? {
        Value::Bytes(bytes) if !is_base64(&bytes) => Ok(format!("{}", Value::Bytes(bytes))),
        value => reader.as_text(value).map(|text| chars::trim(&text).into()),
    }
}

pub(super) fn text(reader: &mut Reader<'_>) -> Result<String, Error> {
    reader.checked_text().map(Cow::into_owned)
}

pub(super) fn label(reader: &mut Reader<'_>) -> Result<String, Error> {
    let offset = reader.offset();
    let text = text(reader)?;
    within(text.len(), LONGEST_LABEL, "bytes in an id, a format or a type", "label")
        .map(|()| text)
        .map_err(|error| error.at(offset))
}

pub(super) fn number<T: FromStr>(reader: &mut Reader<'_>) -> Result<T, Error> {
    let offset = reader.offset();
    let text = reader.trimmed_text()?;
    text.parse().map_err(|_| Error::syntax(offset, "a number", Quoted(&text)))
}
