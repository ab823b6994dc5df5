//! Rustdoc. Text from a DDF renders as that text: never as a link, a tag or a doctest.

use std::fmt::Display;

use prose_mo_types::__tools::is_unprintable;

use super::code::Code;
use super::outline::{Block, Marker, blocks};

const WIDTH: usize = 80;

/// The docs of one item.
pub(super) struct Markdown<'a> {
    code: &'a mut Code,
    last: Option<Kind>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Paragraph,
    Bullet,
    Numbered,
    Fact,
}

impl<'a> Markdown<'a> {
    pub(super) fn new(code: &'a mut Code) -> Self {
        Self { code, last: None }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.last.is_none()
    }

    /// A paragraph that is Markdown already.
    pub(super) fn paragraph(&mut self, markdown: impl Display) {
        self.start(Kind::Paragraph);
        self.code.line(format_args!("/// {markdown}"));
    }

    /// An item of the closing list, which is Markdown already.
    pub(super) fn fact(&mut self, markdown: impl Display) {
        self.start(Kind::Fact);
        self.code.line(format_args!("/// - {markdown}"));
    }

    /// A DDF's text, with its paragraphs and lists.
    pub(super) fn text(&mut self, text: &str) {
        blocks(text).iter().for_each(|block| self.block(block));
    }

    pub(super) fn block(&mut self, block: &Block<'_>) {
        // A bullet unlike that of the facts keeps the two lists apart.
        let (kind, mut line) = match block.marker {
            Marker::None => (Kind::Paragraph, String::new()),
            Marker::Bullet => (Kind::Bullet, "* ".into()),
            Marker::Number(number) => (Kind::Numbered, format!("{number}. ")),
        };
        self.start(kind);
        let indent = line.len();
        for word in block.text.split_whitespace() {
            // A word that would start a block stays on the line before, where it needs no escape.
            if line.len() > indent && line.len() + word.len() >= WIDTH && !starts_block(word) {
                self.code.line(format_args!("/// {line}"));
                line.clear();
                line.extend(std::iter::repeat_n(' ', indent));
            }
            if line.len() > indent {
                line.push(' ');
                push_word(&mut line, word);
            } else {
                push_first_word(&mut line, word);
            }
        }
        self.code.line(format_args!("/// {line}"));
    }

    fn start(&mut self, kind: Kind) {
        if self.last.replace(kind).is_some_and(|last| last != kind || kind == Kind::Paragraph) {
            self.code.line("///");
        }
    }
}

/// Text within a line.
pub(super) fn inline(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        line.extend((!line.is_empty()).then_some(' '));
        push_word(&mut line, word);
    }
    line
}

/// A code span, on one line.
pub(super) fn code(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        plain.extend((!plain.is_empty()).then_some(' '));
        plain.extend(word.chars().map(visible));
    }
    match plain.split(|c| c != '`').map(str::len).max() {
        _ if plain.is_empty() => "` `".into(),
        None | Some(0) => ["`", &plain, "`"].concat(),
        Some(longest) => format!("{fence} {plain} {fence}", fence = "`".repeat(longest + 1)),
    }
}

fn visible(c: char) -> char {
    if is_unprintable(c) { char::REPLACEMENT_CHARACTER } else { c }
}

/// Whether a line that starts with this word could be a heading, a quotation or a list item.
fn starts_block(word: &str) -> bool {
    match word.trim_start_matches(|c: char| c.is_ascii_digit()) {
        rest if rest.len() == word.len() => word.starts_with(['#', '>', '-', '+', '=', ':', '%']),
        rest => matches!(rest, "." | ")"),
    }
}

fn push_first_word(line: &mut String, word: &str) {
    if starts_block(word) { push_as_code(line, word) } else { push_word(line, word) }
}

fn push_as_code(line: &mut String, word: &str) {
    // A fence at the start of a line would open a block.
    line.push_str(&code(&word.replace('`', "'")));
}

fn push_word(line: &mut String, word: &str) {
    if word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".,;'\"()-".contains(&byte)) {
        return line.push_str(word);
    }
    // Rustdoc warns of a bare URL.
    if word.contains("://") {
        return push_as_code(line, word);
    }
    for (at, c) in word.char_indices() {
        let is_inner = || {
            word[..at].ends_with(char::is_alphanumeric)
                && word[at + 1..].starts_with(char::is_alphanumeric)
        };
        match visible(c) {
            '<' => line.push_str("&lt;"),
            '`' => line.push_str("&#96;"),
            '\\' | '*' | '[' | ']' | '|' | '~' | '&' => line.extend(['\\', c]),
            '_' if !is_inner() => line.extend(['\\', c]),
            c => line.push(c),
        }
    }
}
