//! The value of each overlay key.

use std::sync::Arc;

use prose_mo_types::__tools::{Quoted, is_xml_char};
use prose_mo_types::__v1::{Access, Occurrence};
use prose_mo_types::Format;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::ddf::Choice;
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::source::{Source, Span};

/// No value is longer than the largest input that is read by default.
const LONGEST: i64 = 64 << 20;

/// A key and its value, or one item of that.
#[derive(Clone)]
pub(super) struct Entry<'a> {
    pub(super) key: &'a str,
    pub(super) key_span: Span,
    pub(super) value: &'a Spanned<DeValue<'a>>,
}

type Outcome<T> = Result<T, Diagnostic>;

impl<'a> Entry<'a> {
    /// In the order of the file.
    pub(super) fn all(table: &'a DeTable<'a>, source: &Arc<Source>) -> Vec<Self> {
        let mut entries: Vec<_> = table
            .iter()
            .map(|(key, value)| Self {
                key: key.get_ref(),
                key_span: source.span(key.span()),
                value,
            })
            .collect();
        entries.sort_by_key(|entry| entry.key_span.range.start);
        entries
    }

    pub(super) fn span(&self) -> Span {
        self.key_span.source.span(self.value.span())
    }

    fn expected(&self, expected: &str) -> Diagnostic {
        let span = self.span();
        let found = Quoted(&span.source.text[span.range.clone()]);
        Diagnostic::new(
            Code::Overlay,
            format!("expected {expected} for {}, found {found}", Quoted(self.key)),
        )
        .at(&span)
    }

    pub(super) fn table(&self) -> Outcome<Vec<Self>> {
        let table = self.value.get_ref().as_table().ok_or_else(|| self.expected("a table"))?;
        Ok(Self::all(table, &self.key_span.source))
    }

    fn list<T>(&self, item: impl Fn(&Self) -> Outcome<T>) -> Outcome<Vec<T>> {
        let items = self.value.get_ref().as_array().ok_or_else(|| self.expected("a list"))?;
        items.iter().map(|value| item(&Self { value, ..self.clone() })).collect()
    }

    pub(super) fn text(&self) -> Outcome<&'a str> {
        self.value.get_ref().as_str().ok_or_else(|| self.expected("a string"))
    }

    pub(super) fn bool(&self) -> Outcome<bool> {
        self.value.get_ref().as_bool().ok_or_else(|| self.expected("true or false"))
    }

    fn int(&self) -> Outcome<i64> {
        let int = self
            .value
            .get_ref()
            .as_integer()
            .and_then(|int| i64::from_str_radix(int.as_str(), int.radix()).ok());
        int.ok_or_else(|| self.expected("an integer"))
    }

    fn one_of<T: Copy>(&self, what: &str, known: &[(&'static str, T)]) -> Outcome<T> {
        let text = self.text()?;
        let found = known.iter().find(|(name, _)| *name == text).map(|&(_, value)| value);
        found.ok_or_else(|| self.expected(what).suggest(text, known.iter().map(|&(name, _)| name)))
    }

    pub(super) fn format(&self) -> Outcome<Format> {
        self.one_of("a format", &Format::ALL.map(|format| (format.name(), format)))
    }

    pub(super) fn access(&self) -> Outcome<Access> {
        self.list(|item| item.one_of("a command", &Access::NAMED))
            .map(|commands| Access::union(&commands))
    }

    pub(super) fn codes(&self) -> Outcome<Vec<Code>> {
        let known: Vec<_> = Code::ALL
            .iter()
            .filter(|code| code.level() < Level::Error)
            .map(|&code| (code.name(), code))
            .collect();
        self.list(|item| item.one_of("the code of a warning or a note", &known))
    }

    pub(super) fn occurrence(&self) -> Outcome<Occurrence> {
        use Occurrence::{One, OneOrMore, OneOrN, ZeroOrMore, ZeroOrN, ZeroOrOne};
        let bounded = self.text()?.strip_suffix(')').and_then(|text| text.split_once('('));
        match bounded.map(|(name, most)| (name, most.trim().parse())) {
            Some(("ZeroOrN", Ok(most @ 1..))) => Ok(ZeroOrN(most)),
            Some(("OneOrN", Ok(most @ 1..))) => Ok(OneOrN(most)),
            _ => {
                let known = [
                    ("One", One),
                    ("ZeroOrOne", ZeroOrOne),
                    ("ZeroOrMore", ZeroOrMore),
                    ("OneOrMore", OneOrMore),
                    ("ZeroOrN(4)", ZeroOrN(4)),
                    ("OneOrN(4)", OneOrN(4)),
                ];
                self.one_of("an occurrence", &known)
            }
        }
    }

    pub(super) fn rust_name(&self) -> Outcome<String> {
        let text = self.text()?;
        if is_name(text) {
            Ok(text.to_owned())
        } else {
            Err(self.expected("ASCII letters, digits and `_` that start with a letter"))
        }
    }

    pub(super) fn words(&self) -> Outcome<Vec<String>> {
        self.list(|item| match item.text()? {
            word if !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
                Ok(word.to_owned())
            }
            _ => Err(item.expected("a word of ASCII letters and digits")),
        })
    }

    /// `[least, most]`, or one number for both.
    pub(super) fn bounds(&self) -> Outcome<(i64, i64)> {
        match self.int().map(|only| vec![only, only]).or_else(|_| self.list(Self::int)).as_deref() {
            Ok(&[least, most]) if least <= most => Ok((least, most)),
            _ => Err(self.expected("`[least, most]`")),
        }
    }

    pub(super) fn length(&self) -> Outcome<(u32, u32)> {
        match self.bounds()? {
            (least @ 0..=LONGEST, most) => Ok((least as u32, most.try_into().unwrap_or(u32::MAX))),
            _ => Err(self.expected(&format!("a least length from 0 to {LONGEST}"))),
        }
    }

    /// `[0-9a-f]`: characters and ranges in brackets, with no escapes and no negation.
    pub(super) fn class(&self) -> Outcome<Vec<(char, char)>> {
        let refuse = || {
            self.expected("characters and ranges in brackets, such as `[0-9a-f]`,")
                .help("there are no escapes and no `^`; put a literal `-` last")
        };
        let inside = self
            .text()?
            .strip_prefix('[')
            .and_then(|text| text.strip_suffix(']'))
            .ok_or_else(refuse)?;
        let chars: Vec<char> = inside.chars().collect();
        let (mut rest, mut class) = (&chars[..], Vec::new());
        while let [first, '-', last, after @ ..] | [first @ last, after @ ..] = rest {
            class.push((*first, *last));
            rest = after;
        }
        let is_like_regex = inside.starts_with('^')
            || ["\\d", "\\w", "\\s"].iter().any(|escape| inside.contains(escape));
        if is_like_regex
            || inside.trim().is_empty()
            || class.iter().any(|&(first, last)| first > last || !is_xml_char(first))
        {
            return Err(refuse());
        }
        class.sort_unstable();
        class.dedup();
        Ok(class)
    }

    /// `{ Name = value, … }`, or a list of values that name themselves.
    pub(super) fn choices(&self) -> Outcome<Vec<Choice>> {
        let choice = |item: &Self, name: Option<&str>| {
            let value = item
                .text()
                .map(str::to_owned)
                .or_else(|_| item.int().map(|int| int.to_string()))
                .or_else(|_| item.bool().map(|bool| bool.to_string()));
            let value = value.map_err(|_| item.expected("a string, an integer or a boolean"))?;
            if name.is_some_and(|name| !is_name(name)) {
                return Err(Diagnostic::new(
                    Code::Overlay,
                    format!("expected a variant name, found {}", Quoted(item.key)),
                )
                .at(&item.key_span)
                .help("write `Name = value`"));
            }
            Ok(Choice { value, name: name.map(str::to_owned), description: String::new() })
        };
        let choices = match self.table() {
            Ok(entries) => entries.iter().map(|entry| choice(entry, Some(entry.key))).collect(),
            Err(_) => self.list(|item| choice(item, None)),
        }?;
        if choices.is_empty() { Err(self.expected("at least one value")) } else { Ok(choices) }
    }
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
