//! Node names inside URIs.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use crate::error::Error;
use crate::limits::within;

/// Whatever repeats a URI for each node bounds its length, to stay linear in the document's size.
pub(crate) const LONGEST: usize = 4096;

/// Refuses a URI that is longer than that.
pub fn check_uri_length(uri: &str) -> Result<(), Error> {
    within(uri.len(), LONGEST, "bytes in a URI", "URI length")
}

/// The names in a URI, still encoded. `./` and stray slashes carry no meaning.
pub fn segments(uri: &str) -> Segments<'_> {
    Segments(uri)
}

/// Several times faster than `str::split`, for texts as short as these.
#[derive(Clone)]
pub struct Segments<'a>(&'a str);

impl<'a> Iterator for Segments<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        while !self.0.is_empty() {
            let end = super::bytes::find_byte(self.0.as_bytes(), b'/').unwrap_or(self.0.len());
            let segment = self.0.get(..end)?;
            self.0 = self.0.get(end + 1..).unwrap_or_default();
            if !matches!(segment, "" | ".") {
                return Some(segment);
            }
        }
        None
    }
}

impl DoubleEndedIterator for Segments<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        while !self.0.is_empty() {
            let slash = self.0.bytes().rposition(|byte| byte == b'/');
            let segment = self.0.get(slash.map_or(0, |slash| slash + 1)..)?;
            self.0 = self.0.get(..slash.unwrap_or(0))?;
            if !matches!(segment, "" | ".") {
                return Some(segment);
            }
        }
        None
    }
}

/// Appends `name` as one more segment, percent-encoded as RFC 2396 asks.
pub fn push_segment(uri: &mut String, name: &str) {
    if !uri.is_empty() && !uri.ends_with('/') {
        uri.push('/');
    }
    for byte in name.bytes() {
        if byte.is_ascii_alphanumeric() || b"-_.!~*'():@&=+$,".contains(&byte) {
            uri.push(char::from(byte));
        } else {
            let _ = write!(uri, "%{byte:02X}");
        }
    }
}

/// The name in a segment. One that is not valid percent-encoding is taken as it stands.
pub(crate) fn decode(segment: &str) -> Cow<'_, str> {
    fn decoded(segment: &str) -> Option<String> {
        let mut name = Vec::with_capacity(segment.len());
        let mut bytes = segment.bytes();
        while let Some(byte) = bytes.next() {
            let mut digit = || char::from(bytes.next()?).to_digit(16);
            name.push(if byte == b'%' {
                u8::try_from(digit()? * 16 + digit()?).ok()?
            } else {
                byte
            });
        }
        String::from_utf8(name).ok()
    }
    super::bytes::any(segment.as_bytes(), |word| word.has(b'%'))
        .then(|| decoded(segment))
        .flatten()
        .map_or(Cow::Borrowed(segment), Cow::Owned)
}

/// The names in a URI.
pub(crate) fn decoded(uri: &str) -> impl Iterator<Item = String> {
    segments(uri).map(|segment| decode(segment).into_owned())
}
