//! The value of a Windows policy that an ADMX template backs.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::str::FromStr;

use xmlparser::{ElementEnd, Token, Tokenizer};

use crate::error::{Error, ErrorKind};
use crate::markup::unescape;
use crate::text::{Quoted, chars};

/// Between the items of a list, and between its keys and values.
const SEPARATOR: char = '\u{F000}';

/// The value of an ADMX-backed policy: `<enabled/>` or `<disabled/>`, then a `<data id="…" value="…"/>`
/// for each element of the template.
///
/// It prints as the text of a `chr` leaf, with its attributes escaped. Writing a message escapes that
/// text once more, as Windows expects.
///
/// ```
/// use prose_mo_types::dm::AdmxValue;
///
/// let value = AdmxValue::enabled().with("Url", "https://a.example/?b&c").with("Days", 30);
/// let text = value.to_string();
/// assert_eq!(
///     text,
///     r#"<enabled/><data id="Url" value="https://a.example/?b&amp;c"/><data id="Days" value="30"/>"#
/// );
/// assert_eq!(text.parse::<AdmxValue>()?.get("Days"), Some("30"));
/// # Ok::<(), prose_mo_types::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AdmxValue {
    is_enabled: bool,
    data: Vec<(String, String)>,
}

impl AdmxValue {
    /// `<enabled/>`.
    pub fn enabled() -> Self {
        Self { is_enabled: true, data: Vec::new() }
    }

    /// `<disabled/>`.
    pub fn disabled() -> Self {
        Self { is_enabled: false, data: Vec::new() }
    }

    /// Sets the element that has this `id` in the template.
    #[must_use]
    pub fn with(mut self, id: impl Into<String>, value: impl fmt::Display) -> Self {
        let (id, value) = (id.into(), value.to_string());
        match self.data.iter_mut().find(|(own, _)| *own == id) {
            Some((_, own)) => *own = value,
            None => self.data.push((id, value)),
        }
        self
    }

    /// Sets a `multiText` element to its lines, or a `list` element to its keys and values in turn.
    #[must_use]
    pub fn with_list(
        self,
        id: impl Into<String>,
        items: impl IntoIterator<Item: fmt::Display>,
    ) -> Self {
        let items = Vec::from_iter(items.into_iter().map(|item| item.to_string()));
        self.with(id, items.join(SEPARATOR.encode_utf8(&mut [0; 4])))
    }

    /// Whether the policy is enabled.
    pub fn is_enabled(&self) -> bool {
        self.is_enabled
    }

    /// The value of an element.
    pub fn get(&self, id: &str) -> Option<&str> {
        self.iter().find(|&(own, _)| own == id).map(|(_, value)| value)
    }

    /// The items of a `multiText` or a `list` element. An absent or empty one has none.
    pub fn list(&self, id: &str) -> impl Iterator<Item = &str> + use<'_> {
        self.get(id)
            .into_iter()
            .filter(|value| !value.is_empty())
            .flat_map(|value| value.split(SEPARATOR))
    }

    /// The id and the value of each element, in order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.data.iter().map(|(id, value)| (id.as_str(), value.as_str()))
    }

    /// Whether the text starts as a payload does.
    pub(super) fn is_meant_by(text: &str) -> bool {
        let starts = |name: &str| {
            chars::trim(text).get(..name.len()).is_some_and(|own| own.eq_ignore_ascii_case(name))
        };
        starts("<enabled") || starts("<disabled")
    }
}

impl fmt::Display for AdmxValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_enabled { "<enabled/>" } else { "<disabled/>" })?;
        self.iter().try_for_each(|(id, value)| {
            write!(f, "<data id=\"{}\" value=\"{}\"/>", Attribute(id), Attribute(value))
        })
    }
}

struct Attribute<'a>(&'a str);

impl fmt::Display for Attribute<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' | SEPARATOR => write!(f, "&#x{:X};", u32::from(c)),
            _ => f.write_char(c),
        })
    }
}

/// Names are read in any case, and white space and comments are passed over.
impl FromStr for AdmxValue {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut elements =
            Elements { text, tokens: Tokenizer::from_fragment(text, 0..text.len()), end: 0 };
        const STATE: &str = "an ADMX payload, which starts with `<enabled/>` or `<disabled/>`";
        let mut payload = match elements.next(STATE)? {
            Some(first) if first.is("enabled") => Self::enabled(),
            Some(first) if first.is("disabled") => Self::disabled(),
            _ => return Err(fault(STATE, text)),
        };
        const DATA: &str = "`<data id=\"…\" value=\"…\"/>` in the ADMX payload";
        while let Some(element) = elements.next(DATA)? {
            match (element.attribute("id"), element.attribute("value")) {
                (Some(id), Some(value)) if element.is("data") => payload.data.push((id?, value?)),
                _ => return Err(fault(DATA, element.onwards)),
            }
        }
        Ok(payload)
    }
}

/// Reads a row of empty elements.
struct Elements<'a> {
    text: &'a str,
    tokens: Tokenizer<'a>,
    /// Of what has been taken.
    end: usize,
}

struct Element<'a> {
    name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    /// The text from the start tag on.
    onwards: &'a str,
}

impl<'a> Elements<'a> {
    fn next(&mut self, expected: &str) -> Result<Option<Element<'a>>, Error> {
        let onwards = self.text.get(self.end..).unwrap_or_default();
        let mut element: Option<Element<'a>> = None;
        for token in &mut self.tokens {
            let token = token.map_err(|_| fault(expected, onwards))?;
            self.end = token.span().end();
            match (token, &mut element) {
                (Token::Comment { .. }, _) => {}
                (Token::Text { text }, _) if chars::trim(text.as_str()).is_empty() => {}
                (Token::ElementStart { local, .. }, None) => {
                    element =
                        Some(Element { name: local.as_str(), attributes: Vec::new(), onwards });
                }
                (Token::Attribute { local, value, .. }, Some(element)) => {
                    element.attributes.push((local.as_str(), value.as_str()));
                }
                (Token::ElementEnd { end: ElementEnd::Open, .. }, _) => {}
                (Token::ElementEnd { end: ElementEnd::Empty, .. }, _) => return Ok(element),
                (Token::ElementEnd { end: ElementEnd::Close(_, name), .. }, Some(open))
                    if name.as_str() == open.name =>
                {
                    return Ok(element);
                }
                _ => return Err(fault(expected, onwards)),
            }
        }
        element.map_or(Ok(None), |_| Err(fault(expected, onwards)))
    }
}

impl Element<'_> {
    fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    fn attribute(&self, name: &str) -> Option<Result<String, Error>> {
        let &(_, raw) = self.attributes.iter().find(|(own, _)| own.eq_ignore_ascii_case(name))?;
        let expected = "each `&` in an attribute of the ADMX payload as `&amp;`";
        Some(unescape(raw, 0).map(String::from).map_err(|_| fault(expected, raw)))
    }
}

#[cold]
fn fault(expected: &str, found: &str) -> Error {
    let found = chars::trim(found);
    let cause = match found {
        _ if found.starts_with("&lt;") => ", which is escaped once too often",
        _ if found.starts_with("<![CDATA[") => ", in which the CDATA section is itself escaped",
        _ if found.contains(['“', '”']) => ", which has curly quotes",
        _ => "",
    };
    Error::expected(ErrorKind::Value, expected, format!("{}{cause}", Quoted(found)))
}
