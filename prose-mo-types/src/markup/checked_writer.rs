use core::ops::Range;

use super::{Tag, Vocabulary, Writer};
use crate::error::{Error, ErrorKind};
use crate::text::chars;

/// A writer for text that no walk of a tree has checked. It remembers the first fault.
pub(crate) struct CheckedWriter<'w> {
    inner: &'w mut dyn Writer,
    fault: Option<Error>,
}

impl<'w> CheckedWriter<'w> {
    pub(crate) fn new(inner: &'w mut dyn Writer) -> Self {
        Self { inner, fault: None }
    }

    pub(crate) fn finish(self) -> Result<(), Error> {
        self.fault.map_or(Ok(()), Err)
    }

    fn check(&mut self, text: &str) {
        self.fault = self.fault.take().or_else(|| chars::check_xml(text, ErrorKind::Value).err());
    }
}

impl Writer for CheckedWriter<'_> {
    fn start(&mut self, vocabulary: Vocabulary, tag: Tag) {
        self.inner.start(vocabulary, tag);
    }

    fn end(&mut self, tag: Tag) {
        self.inner.end(tag);
    }

    fn empty(&mut self, vocabulary: Vocabulary, tag: Tag) {
        self.inner.empty(vocabulary, tag);
    }

    fn text(&mut self, text: &str) {
        self.check(text);
        self.inner.text(text);
    }

    fn symbol(&mut self, text: &str) {
        self.check(text);
        self.inner.symbol(text);
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.inner.bytes(bytes);
    }

    fn carries_bytes(&self) -> bool {
        self.inner.carries_bytes()
    }

    fn length(&self) -> usize {
        self.inner.length()
    }

    fn indentation(&self) -> usize {
        self.inner.indentation()
    }

    fn repeat(&mut self, earlier: Range<usize>) {
        self.inner.repeat(earlier);
    }

    fn digits(&mut self, digits: &[u8]) {
        self.inner.digits(digits);
    }
}
