use alloc::vec::Vec;
use core::ops::Range;

use super::symbols::Symbols;
use super::{Tag, Vocabulary, Writer, token};

const VERSION_1_2: u8 = 0x02;
const SYNCML_1_2: usize = 0x1201;
const TNDS_IDENTIFIER: &[u8] = b"-//OMA//DTD-DM-DDF 1.2//EN\0";
/// A reference to anything shorter saves nothing.
const SHORTEST_SYMBOL: usize = 4;

/// Writes WBXML 1.2 in UTF-8.
pub(crate) struct WbxmlWriter {
    document: Vocabulary,
    page: Vocabulary,
    body: Vec<u8>,
    table: Vec<u8>,
    symbols: Option<Symbols>,
}

impl WbxmlWriter {
    pub(crate) fn new(document: Vocabulary, string_table: bool) -> Self {
        let table =
            if document == Vocabulary::Tnds { TNDS_IDENTIFIER.to_vec() } else { Vec::new() };
        Self {
            document,
            page: Vocabulary::SyncMl,
            body: Vec::new(),
            table,
            symbols: string_table.then(Symbols::default),
        }
    }

    pub(crate) fn finish(self, out: &mut Vec<u8>) {
        out.push(VERSION_1_2);
        match self.document {
            // No number is assigned: the identifier is the first string of the table.
            Vocabulary::Tnds => out.extend([0, 0]),
            _ => push_number(out, SYNCML_1_2),
        }
        push_number(out, token::UTF_8);
        push_number(out, self.table.len());
        out.extend_from_slice(&self.table);
        out.extend_from_slice(&self.body);
    }

    #[inline(never)]
    fn tag(&mut self, vocabulary: Vocabulary, tag: Tag, flags: u8) {
        if self.page != vocabulary {
            self.page = vocabulary;
            self.body.extend([token::SWITCH_PAGE, vocabulary as u8]);
        }
        let code = tag.token(vocabulary);
        self.body.push(code.unwrap_or(token::LITERAL) | flags);
        if code.is_none() {
            push_number(&mut self.body, push_string(&mut self.table, tag.name().as_bytes()));
        }
    }
}

impl Writer for WbxmlWriter {
    #[inline(always)]
    fn start(&mut self, vocabulary: Vocabulary, tag: Tag) {
        match tag.token(vocabulary) {
            Some(code) if self.page == vocabulary => self.body.push(code | token::HAS_CONTENT),
            _ => self.tag(vocabulary, tag, token::HAS_CONTENT),
        }
    }

    #[inline]
    fn end(&mut self, _: Tag) {
        self.body.push(token::END);
    }

    fn empty(&mut self, vocabulary: Vocabulary, tag: Tag) {
        self.tag(vocabulary, tag, 0);
    }

    fn text(&mut self, text: &str) {
        if !text.is_empty() {
            self.digits(text.as_bytes());
        }
    }

    fn symbol(&mut self, text: &str) {
        let Some(symbols) = self.symbols.as_mut().filter(|_| text.len() >= SHORTEST_SYMBOL) else {
            return self.text(text);
        };
        let Some(place) = symbols.recall(text.as_bytes(), &self.body, self.body.len() + 1) else {
            return self.text(text);
        };
        self.body.push(token::STR_T);
        push_number(
            &mut self.body,
            *place.get_or_insert_with(|| push_string(&mut self.table, text.as_bytes())),
        );
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.body.push(token::OPAQUE);
        push_number(&mut self.body, bytes.len());
        self.body.extend(bytes);
    }

    fn carries_bytes(&self) -> bool {
        true
    }

    fn length(&self) -> usize {
        self.body.len()
    }

    fn indentation(&self) -> usize {
        0
    }

    #[inline]
    fn repeat(&mut self, earlier: Range<usize>) {
        self.body.extend_from_within(earlier);
    }

    #[inline]
    fn digits(&mut self, digits: &[u8]) {
        self.body.push(token::STR_I);
        push_string(&mut self.body, digits);
    }
}

/// Returns where the string starts.
fn push_string(out: &mut Vec<u8>, text: &[u8]) -> usize {
    let start = out.len();
    out.extend_from_slice(text);
    out.push(0);
    start
}

/// An `mb_u_int32`: seven bits a byte, most significant first.
fn push_number(out: &mut Vec<u8>, number: usize) {
    for group in (1..=(number | 1).ilog2() / 7).rev() {
        out.push((number >> (7 * group)) as u8 | 0x80);
    }
    out.push(number as u8 & 0x7F);
}
