use alloc::string::String;
use alloc::vec::Vec;

use super::{Tag, Vocabulary, Writer, push_escaped};
use crate::value::push_base64;

/// Writes XML in UTF-8. There is no declaration, so that the result can be embedded as it is.
pub(crate) struct XmlWriter<'a> {
    out: &'a mut String,
    indent: bool,
    open: Vec<Vocabulary>,
    /// That of the element which the output will be put into, so that its namespace needs no naming.
    pub(crate) outer: Option<Vocabulary>,
    /// The open element holds elements, so its end tag gets a line of its own.
    holds_elements: bool,
}

impl<'a> XmlWriter<'a> {
    pub(crate) fn new(out: &'a mut String, indent: bool) -> Self {
        Self { out, indent, open: Vec::new(), outer: None, holds_elements: false }
    }

    fn new_line(&mut self) {
        if self.indent {
            self.out.push('\n');
            self.out.extend(self.open.iter().map(|_| "  "));
        }
    }

    fn begin_tag(&mut self, vocabulary: Vocabulary, tag: Tag) {
        if !self.open.is_empty() {
            self.new_line();
        }
        self.out.extend(["<", tag.name()]);
        if self.open.last().or(self.outer.as_ref()) != Some(&vocabulary) {
            self.out.extend([" xmlns=\"", vocabulary.namespace(), "\""]);
        }
    }
}

impl Writer for XmlWriter<'_> {
    fn start(&mut self, vocabulary: Vocabulary, tag: Tag) {
        self.begin_tag(vocabulary, tag);
        self.out.push('>');
        self.open.push(vocabulary);
        self.holds_elements = false;
    }

    fn end(&mut self, tag: Tag) {
        self.open.pop();
        if self.holds_elements {
            self.new_line();
        }
        self.out.extend(["</", tag.name(), ">"]);
        self.holds_elements = true;
        if self.open.is_empty() {
            self.new_line();
        }
    }

    fn empty(&mut self, vocabulary: Vocabulary, tag: Tag) {
        self.begin_tag(vocabulary, tag);
        self.out.push_str("/>");
        self.holds_elements = true;
    }

    fn text(&mut self, text: &str) {
        push_escaped(self.out, text);
    }

    fn bytes(&mut self, bytes: &[u8]) {
        push_base64(self.out, bytes);
    }

    fn carries_bytes(&self) -> bool {
        false
    }

    #[inline]
    fn compact_xml(&mut self) -> Option<&mut String> {
        (!self.indent).then_some(self.out)
    }
}
