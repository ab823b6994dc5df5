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
pub fn segments(uri: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    uri.split('/').filter(|segment| !matches!(*segment, "" | "."))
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
    super::bytes::any(segment.as_bytes(), |byte| byte == b'%')
        .then(|| decoded(segment))
        .flatten()
        .map_or(Cow::Borrowed(segment), Cow::Owned)
}
