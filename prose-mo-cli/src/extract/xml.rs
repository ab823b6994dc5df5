//! The XML of a Word document's parts, without namespaces.

use xmlparser::{ElementEnd, Reference, Stream, Token, Tokenizer};

const DEEPEST: usize = 256;

pub(super) enum Event<'a> {
    Start(&'a str, &'a Attributes<'a>),
    End(&'a str),
    Text(&'a str),
}

pub(super) struct Attributes<'a>(Vec<(&'a str, &'a str)>);

impl Attributes<'_> {
    pub(super) fn get(&self, name: &str) -> Option<String> {
        unescape(self.0.iter().find(|(own, _)| *own == name)?.1).ok()
    }

    /// The value of a switch such as `<w:vanish/>`.
    pub(super) fn is_on(&self) -> bool {
        !matches!(self.get("val").as_deref(), Some("0" | "false" | "off"))
    }
}

/// Gives each event, after the names of the elements around it.
pub(super) fn walk(xml: &str, mut visit: impl FnMut(&[&str], Event<'_>)) -> Result<(), String> {
    let (mut open, mut name, mut attributes) = (Vec::new(), "", Attributes(Vec::new()));
    for token in Tokenizer::from(xml) {
        match token.map_err(|error| format!("the document's XML is ill-formed: {error}"))? {
            Token::DtdStart { .. } | Token::EmptyDtd { .. } => {
                return Err("expected a document without a DOCTYPE or entity declarations".into());
            }
            Token::ElementStart { .. } if open.len() == DEEPEST => {
                return Err(format!(
                    "expected at most {DEEPEST} levels of elements (the depth limit), found more"
                ));
            }
            Token::ElementStart { local, .. } => {
                name = local.as_str();
                attributes.0.clear();
            }
            Token::Attribute { local, value, .. } => {
                attributes.0.push((local.as_str(), value.as_str()));
            }
            Token::ElementEnd { end, .. } => {
                if !matches!(end, ElementEnd::Close(..)) {
                    visit(&open, Event::Start(name, &attributes));
                    open.push(name);
                }
                if let Some(closed) = open.pop_if(|_| end != ElementEnd::Open) {
                    visit(&open, Event::End(closed));
                }
            }
            Token::Text { text } => visit(&open, Event::Text(&unescape(&text)?)),
            Token::Cdata { text, .. } => visit(&open, Event::Text(&text)),
            _ => {}
        }
    }
    Ok(())
}

fn unescape(raw: &str) -> Result<String, String> {
    let (mut stream, mut text) = (Stream::from(raw), String::new());
    loop {
        text.push_str(&stream.consume_bytes(|_, byte| byte != b'&'));
        if stream.at_end() {
            return Ok(text);
        }
        let Ok(Reference::Char(c)) = stream.consume_reference() else {
            return Err("the document's XML has an unknown entity".into());
        };
        text.push(c);
    }
}
