//! The text of a Word document's body, with its tracked changes accepted.

use xmlparser::{ElementEnd, Reference, Stream, Token, Tokenizer};

/// Deleted and moved text, the stand-in for a drawing, and formatting as it was before a change.
const HIDDEN: [&str; 6] = ["del", "moveFrom", "Fallback", "pPrChange", "rPrChange", "instrText"];
const DEEPEST: usize = 256;

#[derive(Default)]
struct Body<'a> {
    text: String,
    open: Vec<&'a str>,
    /// How many of the open elements hide what is in them.
    hiding: usize,
    /// The mark that ends the open paragraph was deleted, so the next one continues it.
    is_joined: bool,
}

pub(super) fn text(xml: &str) -> Result<String, String> {
    let mut body = Body::default();
    for token in Tokenizer::from(xml) {
        match token.map_err(|error| format!("the document's XML is ill-formed: {error}"))? {
            Token::DtdStart { .. } | Token::EmptyDtd { .. } => {
                return Err("expected a document without a DOCTYPE or entity declarations".into());
            }
            Token::ElementStart { .. } if body.open.len() == DEEPEST => {
                return Err(format!(
                    "expected at most {DEEPEST} levels of elements (the depth limit), found more"
                ));
            }
            Token::ElementStart { local, .. } => body.start(local.as_str()),
            Token::ElementEnd { end: ElementEnd::Close(..) | ElementEnd::Empty, .. } => body.end(),
            Token::Text { text } if body.is_in_text() => unescape(text.as_str(), &mut body.text)?,
            Token::Cdata { text, .. } if body.is_in_text() => body.text.push_str(&text),
            _ => {}
        }
    }
    Ok(body.text)
}

impl<'a> Body<'a> {
    fn start(&mut self, element: &'a str) {
        match (&self.open[..], element) {
            _ if self.hiding > 0 => {}
            ([.., "pPr", "rPr"], "del" | "moveFrom") => self.is_joined = true,
            ([.., "r"], "tab") => self.text.push('\t'),
            ([.., "r"], "br" | "cr") => self.text.push('\n'),
            ([.., "r"], "noBreakHyphen") => self.text.push('-'),
            _ => {}
        }
        self.hiding += usize::from(HIDDEN.contains(&element));
        self.open.push(element);
    }

    fn end(&mut self) {
        let Some(element) = self.open.pop() else { return };
        self.hiding -= usize::from(HIDDEN.contains(&element));
        if element == "p" && self.hiding == 0 && !std::mem::take(&mut self.is_joined) {
            self.text.push('\n');
        }
    }

    fn is_in_text(&self) -> bool {
        self.hiding == 0 && self.open.last() == Some(&"t")
    }
}

fn unescape(raw: &str, out: &mut String) -> Result<(), String> {
    let mut stream = Stream::from(raw);
    loop {
        out.push_str(&stream.consume_bytes(|_, byte| byte != b'&'));
        if stream.at_end() {
            return Ok(());
        }
        let Ok(Reference::Char(c)) = stream.consume_reference() else {
            return Err("the document's XML has an unknown entity".into());
        };
        out.push(c);
    }
}
