use alloc::string::{String, ToString};

use super::{Tag, Vocabulary};
use crate::value::Value;

/// Writes elements. The caller has checked that XML can carry the text.
pub(crate) trait Writer {
    fn start(&mut self, vocabulary: Vocabulary, tag: Tag);
    fn end(&mut self, tag: Tag);
    fn empty(&mut self, vocabulary: Vocabulary, tag: Tag);
    fn text(&mut self, text: &str);

    /// Text that is likely to recur.
    fn symbol(&mut self, text: &str) {
        self.text(text);
    }

    /// Bytes: raw where [`Self::carries_bytes`], and else in base64.
    fn bytes(&mut self, bytes: &[u8]);
    fn carries_bytes(&self) -> bool;

    /// The XML so far, where it is compact and so may be appended to directly.
    fn compact_xml(&mut self) -> Option<&mut String> {
        None
    }

    fn element(&mut self, vocabulary: Vocabulary, tag: Tag, text: &str) {
        self.start(vocabulary, tag);
        self.text(text);
        self.end(tag);
    }

    /// A value as text, or as bytes if it has them and is labelled `bin`.
    fn value(&mut self, value: &Value<'_>, is_labelled_bin: bool) {
        match value {
            Value::Text(text) => self.text(text),
            Value::Bytes(bytes) if is_labelled_bin => self.bytes(bytes),
            other => self.text(&other.to_string()),
        }
    }
}
