//! Reading the small elements of a message. Each function is called just after the start tag.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use core::str::FromStr;

use super::{Credentials, Meta};
use crate::error::Error;
use crate::limits::within;
use crate::markup::{Event, Reader, Tag};
use crate::text::{Quoted, chars};
use crate::value::{Format, Value};

/// Ids, names and types are repeated for every item, in the reply too, so their size is bounded.
pub(super) const LONGEST_LABEL: usize = 256;

pub(super) fn meta(reader: &mut Reader<'_>) -> Result<Meta, Error> {
    let mut meta = Meta::default();
    while let Some(tag) = reader.child()? {
        match tag {
            Tag::Format => {
                let name = label(reader)?;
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
            _ => skip(reader)?,
        }
    }
    Ok(meta)
}

pub(super) fn credentials(reader: &mut Reader<'_>) -> Result<Credentials, Error> {
    let mut credentials = Credentials::default();
    while let Some(tag) = reader.child()? {
        match tag {
            Tag::Meta => credentials.meta = meta(reader)?,
            Tag::Data => credentials.data = nonce(reader)?,
            _ => skip(reader)?,
        }
    }
    Ok(credentials)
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

/// The `LocURI` and the `LocName` of a `Target` or a `Source`.
pub(super) fn location(reader: &mut Reader<'_>) -> Result<(String, Option<String>), Error> {
    let (mut uri, mut name) = (None, None);
    while let Some(tag) = reader.child()? {
        match tag {
            Tag::LocURI => reader.once(&mut uri, text)?,
            Tag::LocName => reader.once(&mut name, text)?,
            _ => skip(reader)?,
        }
    }
    Ok((
        uri.ok_or_else(|| Error::syntax(reader.offset(), "a `<LocURI>`", "the end of its parent"))?,
        name,
    ))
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

/// Passes over the rest of the current element.
pub(super) fn skip(reader: &mut Reader<'_>) -> Result<(), Error> {
    let mut open = 1usize;
    while open > 0 {
        match reader.next()? {
            Event::Start(_) => open += 1,
            Event::End => open -= 1,
            Event::Text(_) | Event::Opaque(_) => {}
        }
    }
    Ok(())
}
