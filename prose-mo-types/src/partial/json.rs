use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde::{Serialize, Serializer};

use super::tree::Partial;
use crate::error::{Error, ErrorKind};
use crate::text::{Excerpt, Quoted, bare_json, decode};
use crate::tnds::Device;
use crate::tree::RawNode;
use crate::{Limits, ReadOptions, Schema, serde_impl};

impl Partial {
    /// Reads nested objects keyed by node names, as a [`Document`](crate::Document) is serialized.
    ///
    /// Comments and trailing commas are passed over, and so is all around the only Markdown fence.
    pub fn from_json(schema: &Schema, json: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_json_with(schema, json, &ReadOptions::new())
    }

    /// Reads JSON with options.
    pub fn from_json_with(
        schema: &Schema,
        json: impl AsRef<[u8]>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        options.limits.check_input(json.as_ref().len())?;
        let text = decode(json.as_ref())?;
        let bare;
        let read = match parse(&text, &options.limits) {
            Err(error) => {
                bare = bare_json(&text).filter(|bare| *bare != text);
                bare.as_ref().map_or(Err(error), |bare| parse(bare, &options.limits))
            }
            read => read,
        };
        let tree = read.and_then(|(device, tops)| Self::from_tops(schema, &tops, &device, options));
        tree.map_err(|error| error.located_in(&text))
    }

    /// Writes compact JSON. For another layout or format, use `Serialize`.
    pub fn to_json(&self) -> Result<String, Error> {
        self.views().try_for_each(|top| top.walk(&mut ()))?;
        serde_json::to_string(self).map_err(|error| Error::new(ErrorKind::Loss, error.to_string()))
    }
}

fn parse<'a>(text: &'a str, limits: &Limits) -> Result<(Device, Vec<RawNode<'a>>), Error> {
    // `serde_json` does not tell where it is, but a key without escapes is a slice of the text.
    let key_start = |key: &str| {
        let offset = key.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
        offset.checked_sub("\"".len()).filter(|_| offset <= text.len())
    };
    let mut deserializer = serde_json::Deserializer::from_str(text);
    serde_impl::tops(&mut deserializer, limits, &key_start)
        .and_then(|read| deserializer.end().map(|()| read))
        .map_err(|error| syntax_error(&error, text))
}

fn syntax_error(error: &serde_json::Error, text: &str) -> Error {
    const LONGEST: usize = 300;
    let (line, column) = (error.line(), error.column());
    let message = error.to_string().replace(&format!(" at line {line} column {column}"), "");
    let printable =
        message.chars().take(LONGEST).map(|c| Excerpt(c.encode_utf8(&mut [0; 4])).to_string());
    let line_start: usize =
        text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    let offset = (0..=line_start + column.saturating_sub(1)).rfind(|&at| text.is_char_boundary(at));
    let mut message = String::from_iter(printable);
    if error.is_syntax() {
        message += &found(offset.and_then(|offset| text.get(offset..)).unwrap_or_default());
    }
    Error::new(ErrorKind::Syntax, message).at(offset)
}

/// `serde_json` says only what it expected.
fn found(rest: &str) -> String {
    let word = rest.split([',', '}', '\n', '\r']).next().unwrap_or_default().trim();
    let advice = match word.chars().next() {
        None => return String::new(),
        _ if word == "NaN" || word == "Infinity" => "; write \"NaN\", \"INF\" or \"-INF\"",
        Some('\'' | '“' | '”' | '„' | '‘') => "; JSON has straight double quotes",
        _ => "",
    };
    format!(", found {}{advice}", Quoted(word))
}

/// Nested maps keyed by node names.
impl Serialize for Partial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_impl::serialize(&Vec::from_iter(self.views()), serializer)
    }
}
