use alloc::string::ToString;
use core::ops::Range;

use super::{Tag, Vocabulary};
use crate::value::{Digits, Value};

/// Writes elements. The caller has checked that XML can carry the text.
pub(crate) trait Writer {
    fn start(&mut self, vocabulary: Vocabulary, tag: Tag);
    fn end(&mut self, tag: Tag);
    fn empty(&mut self, vocabulary: Vocabulary, tag: Tag);
    fn text(&mut self, text: &str);

    /// Text that is likely to recur.
    #[inline]
    fn symbol(&mut self, text: &str) {
        self.text(text);
    }

    /// Bytes: raw where [`Self::carries_bytes`], and else in base64.
    fn bytes(&mut self, bytes: &[u8]);
    fn carries_bytes(&self) -> bool;

    /// How many bytes have been written.
    fn length(&self) -> usize;

    /// By how many levels the next element is indented.
    fn indentation(&self) -> usize;

    /// Writes whole elements again, which were written at this indentation and in this vocabulary.
    fn repeat(&mut self, earlier: Range<usize>);

    /// The start tag of an element that holds no elements, in the vocabulary of its parent.
    /// Knowing that spares a writer its bookkeeping.
    #[inline]
    fn start_leaf(&mut self, vocabulary: Vocabulary, tag: Tag) {
        self.start(vocabulary, tag);
    }

    #[inline]
    fn end_leaf(&mut self, tag: Tag) {
        self.end(tag);
    }

    fn element(&mut self, vocabulary: Vocabulary, tag: Tag, text: &str) {
        self.start(vocabulary, tag);
        self.text(text);
        self.end(tag);
    }

    /// ASCII that needs no escaping.
    fn digits(&mut self, digits: &[u8]);

    /// A value as text, or as bytes if it has them and is labelled `bin`.
    #[inline]
    fn value(&mut self, value: &Value<'_>, is_labelled_bin: bool) {
        match value {
            Value::Text(text) => self.text(text),
            Value::Int(int) => self.digits(Digits::of(*int).as_bytes()),
            Value::Bool(bool) => self.text(if *bool { "true" } else { "false" }),
            Value::Bytes(bytes) if is_labelled_bin || !self.carries_bytes() => self.bytes(bytes),
            other => self.text(&other.to_string()),
        }
    }
}
