//! A large object of which some chunks have come.

use alloc::string::String;
use alloc::vec::Vec;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_PAD_INDIFFERENT};

use super::SessionOptions;
use crate::ErrorKind;
use crate::dm::{Data, Item, Meta, StatusCode};
use crate::text::uri;
use crate::tnds::Budget;
use crate::value::Format;

pub(super) struct Object {
    /// The first chunk, without its data.
    head: Item,
    size: u64,
    data: Vec<u8>,
    /// A chunk came as bytes and not as text.
    is_opaque: bool,
}

impl Object {
    /// `meta` is all that holds for the first chunk.
    pub(super) fn begin(
        first: &Item,
        meta: Meta,
        options: &SessionOptions,
    ) -> Result<Self, StatusCode> {
        // Each later chunk that leaves its URI out stands for a copy of this one.
        let mut uris = first.target.iter().chain(&first.source);
        ensure(uris.all(|uri| uri.len() <= uri::LONGEST), StatusCode::URI_TOO_LONG)?;
        let size = meta.size.ok_or(StatusCode::SIZE_REQUIRED)?;
        let is_base64 = meta.format == Some(Format::B64);
        let least_bytes = if is_base64 { (size / 4 * 3).saturating_sub(2) } else { size };
        let is_welcome = options.max_object_size.is_none_or(|most| least_bytes <= most);
        ensure(is_welcome && size <= options.limits.input_bytes as u64, StatusCode::TOO_LARGE)?;
        let meta = Meta { mark: first.meta.mark.clone(), size: None, ..meta };
        let (target, source) = (first.target.clone(), first.source.clone());
        let head = Item { target, source, meta, ..Item::default() };
        Ok(Self { head, size, data: Vec::new(), is_opaque: false })
    }

    pub(super) fn extend(
        &mut self,
        chunk: &Data,
        options: &SessionOptions,
    ) -> Result<(), StatusCode> {
        self.is_opaque |= matches!(chunk, Data::Bytes(_));
        let chunk = bytes(chunk).ok_or(StatusCode::SIZE_MISMATCH)?;
        let total = self.data.len().saturating_add(chunk.len());
        // `Size` may count the decoded bytes, and a chunk of one byte takes four characters.
        let most = self.size.saturating_mul(if self.is_base64() { 4 } else { 1 });
        ensure(total as u64 <= most, StatusCode::SIZE_MISMATCH)?;
        ensure(total <= options.limits.input_bytes, StatusCode::TOO_LARGE)?;
        self.data.extend(chunk);
        Ok(())
    }

    /// The item as it would be read from one message.
    pub(super) fn finish(self, options: &SessionOptions) -> Result<Item, StatusCode> {
        let decoded = self.is_base64().then(|| decode_padded_runs(&self.data)).flatten();
        let Self { mut head, size, data, is_opaque } = self;
        let has_size = |bytes: &Vec<u8>| bytes.len() as u64 == size;
        let adds_up = has_size(&data) || decoded.as_ref().is_some_and(has_size);
        ensure(adds_up, StatusCode::SIZE_MISMATCH)?;
        head.data = match decoded {
            Some(bytes) => Data::Text(STANDARD.encode(bytes)),
            None if is_opaque && head.meta.format == Some(Format::Bin) => Data::Bytes(data),
            None => {
                String::from_utf8(data).map_or_else(|raw| Data::Bytes(raw.into_bytes()), Data::Text)
            }
        };
        if !head.meta.is_tnds() {
            return Ok(head);
        }
        let limits = &options.limits;
        match head.data.parse_tnds(&mut Budget::new(limits), &mut { limits.input_bytes }) {
            Ok(tnds) => {
                Ok(Item { target: head.target, source: head.source, ..Item::carrying(tnds) })
            }
            Err(error) if error.kind() == ErrorKind::Limit => Err(StatusCode::TOO_LARGE),
            // Bad TNDS stays as it came, and fails its command.
            Err(_) => Ok(head),
        }
    }

    /// An item with only its URIs.
    pub(super) fn into_place(self) -> Item {
        Item { target: self.head.target, source: self.head.source, ..Item::default() }
    }

    fn is_base64(&self) -> bool {
        self.head.meta.format == Some(Format::B64)
    }
}

fn ensure(condition: bool, otherwise: StatusCode) -> Result<(), StatusCode> {
    if condition { Ok(()) } else { Err(otherwise) }
}

/// The data as it travelled. A tree cannot be a chunk.
pub(super) fn bytes(data: &Data) -> Option<&[u8]> {
    match data {
        Data::None => Some(&[]),
        Data::Text(text) => Some(text.as_bytes()),
        Data::Bytes(bytes) => Some(bytes),
        Data::Tnds(_) => None,
    }
}

/// Decodes base64 that has padding in the middle too, as when each chunk was encoded by itself.
fn decode_padded_runs(text: &[u8]) -> Option<Vec<u8>> {
    let dense: Vec<u8> = text.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect();
    let mut bytes = Vec::new();
    for run in dense.split(|&byte| byte == b'=') {
        STANDARD_PAD_INDIFFERENT.decode_vec(run, &mut bytes).ok()?;
    }
    Some(bytes)
}
