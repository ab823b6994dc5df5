use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::xml_text::push_escaped;
use super::{Tag, Vocabulary, Writer};
use crate::value::push_base64;

/// Writes XML in UTF-8. There is no declaration, so that the result can be embedded as it is.
pub(crate) struct XmlWriter<'a> {
    out: &'a mut String,
    indent: bool,
    namespace: Namespace,
    /// The namespaces that are hidden by the one in force.
    hidden: Vec<Namespace>,
    /// That of the element which the output will be put into, so that its namespace needs no naming.
    pub(crate) outer: Option<Vocabulary>,
    depth: usize,
    /// The open element holds elements, so its end tag gets a line of its own.
    holds_elements: bool,
}

#[derive(Clone, Copy, Default)]
struct Namespace {
    vocabulary: Option<Vocabulary>,
    /// Of the element that declares it.
    depth: usize,
}

impl<'a> XmlWriter<'a> {
    pub(crate) fn new(out: &'a mut String, indent: bool) -> Self {
        let namespace = Namespace::default();
        Self {
            out,
            indent,
            namespace,
            hidden: Vec::new(),
            outer: None,
            depth: 0,
            holds_elements: false,
        }
    }

    #[inline(never)]
    fn new_line(&mut self) {
        const LINE: &str = "\n                                ";
        let shown = self.depth.min(LINE.len() / 2);
        self.out.push_str(&LINE[..1 + 2 * shown]);
        (shown..self.depth).for_each(|_| self.out.push_str("  "));
    }

    #[inline(never)]
    fn begin_tag(&mut self, vocabulary: Vocabulary, tag: Tag, end: &str) {
        if self.indent && self.depth > 0 {
            self.new_line();
        }
        self.out.extend(["<", tag.name()]);
        if self.namespace.vocabulary.or(self.outer) != Some(vocabulary) {
            self.out.extend([" xmlns=\"", vocabulary.namespace(), "\""]);
        }
        self.out.push_str(end);
    }

    #[cold]
    fn enter_namespace(&mut self, vocabulary: Vocabulary, tag: Tag) {
        self.begin_tag(vocabulary, tag, ">");
        self.hidden.push(self.namespace);
        self.namespace = Namespace { vocabulary: Some(vocabulary), depth: self.depth };
    }

    #[cold]
    fn leave_namespace(&mut self) {
        self.namespace = self.hidden.pop().unwrap_or_default();
        if self.indent && self.depth == 0 {
            self.new_line();
        }
    }
}

impl Writer for XmlWriter<'_> {
    #[inline(always)]
    fn start(&mut self, vocabulary: Vocabulary, tag: Tag) {
        if self.namespace.vocabulary == Some(vocabulary) {
            if self.indent {
                self.new_line();
            }
            self.out.push_str(tag.start_tag());
        } else {
            self.enter_namespace(vocabulary, tag);
        }
        self.depth += 1;
        self.holds_elements = false;
    }

    #[inline(always)]
    fn end(&mut self, tag: Tag) {
        self.depth -= 1;
        if self.indent && self.holds_elements {
            self.new_line();
        }
        self.out.push_str(tag.end_tag());
        self.holds_elements = true;
        if self.depth == self.namespace.depth {
            self.leave_namespace();
        }
    }

    #[inline(always)]
    fn start_leaf(&mut self, _: Vocabulary, tag: Tag) {
        if self.indent {
            self.new_line();
        }
        self.out.push_str(tag.start_tag());
    }

    #[inline(always)]
    fn end_leaf(&mut self, tag: Tag) {
        self.out.push_str(tag.end_tag());
        self.holds_elements = true;
    }

    fn empty(&mut self, vocabulary: Vocabulary, tag: Tag) {
        self.begin_tag(vocabulary, tag, "/>");
        self.holds_elements = true;
    }

    #[inline]
    fn text(&mut self, text: &str) {
        push_escaped(self.out, text);
    }

    fn bytes(&mut self, bytes: &[u8]) {
        push_base64(self.out, bytes);
    }

    fn carries_bytes(&self) -> bool {
        false
    }

    fn length(&self) -> usize {
        self.out.len()
    }

    #[inline]
    fn indentation(&self) -> usize {
        if self.indent { self.depth } else { 0 }
    }

    #[inline]
    fn repeat(&mut self, earlier: Range<usize>) {
        self.out.extend_from_within(earlier);
        self.holds_elements = true;
    }

    #[inline]
    fn digits(&mut self, digits: &[u8]) {
        self.out.extend(digits.iter().map(|&digit| char::from(digit & 0x7F)));
    }
}
