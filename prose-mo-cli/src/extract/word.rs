//! The text of a Word document's body as it is printed: tracked changes accepted, hidden text left out.

use super::styles::Styles;
use super::xml::{self, Attributes, Event};

/// Deleted and moved text, the stand-in for a drawing, and formatting as it was before a change.
const SKIPPED: [&str; 6] = ["del", "moveFrom", "Fallback", "pPrChange", "rPrChange", "instrText"];

struct Body<'a> {
    styles: &'a Styles,
    text: String,
    /// How many of the open elements are skipped with all that is in them.
    skipping: usize,
    /// The open paragraphs, of which a text box makes several.
    paragraphs: Vec<Paragraph>,
}

#[derive(Default)]
struct Paragraph {
    style_hides: bool,
    /// The run that is being read.
    run: Look,
    /// Without the mark that ends it, the next paragraph continues this one.
    mark: Look,
    is_mark_deleted: bool,
}

/// What a run's properties say about hiding it.
#[derive(Clone, Copy, Default)]
struct Look {
    style_hides: bool,
    hides: Option<bool>,
}

pub(super) fn text(xml: &str, styles: &Styles) -> Result<String, String> {
    let mut body = Body { styles, text: String::new(), skipping: 0, paragraphs: Vec::new() };
    xml::walk(xml, |open, event| match event {
        Event::Start(element, attributes) => {
            if body.skipping == 0 {
                body.start(open, element, attributes);
            }
            body.skipping += usize::from(SKIPPED.contains(&element));
        }
        Event::End(element) => body.end(element),
        Event::Text(text) if open.last() == Some(&"t") => body.push(text),
        Event::Text(_) => {}
    })?;
    Ok(body.text)
}

impl Body<'_> {
    fn start(&mut self, open: &[&str], element: &str, attributes: &Attributes<'_>) {
        let styles = self.styles;
        let style_hides = || attributes.get("val").is_some_and(|id| styles.hides(&id));
        match (open, element, self.paragraphs.last_mut()) {
            (_, "p", _) => self.paragraphs.push(Paragraph::default()),
            ([.., "r"], "tab", _) => self.push("\t"),
            ([.., "r"], "br" | "cr", _) => self.push("\n"),
            ([.., "r"], "noBreakHyphen", _) => self.push("-"),
            (_, "r", Some(paragraph)) => paragraph.run = Look::default(),
            ([.., "pPr"], "pStyle", Some(paragraph)) => paragraph.style_hides = style_hides(),
            ([.., "pPr", "rPr"], "del" | "moveFrom", Some(paragraph)) => {
                paragraph.is_mark_deleted = true;
            }
            ([.., owner @ ("r" | "pPr"), "rPr"], _, Some(paragraph)) => {
                let look = if *owner == "r" { &mut paragraph.run } else { &mut paragraph.mark };
                match element {
                    "rStyle" => look.style_hides = style_hides(),
                    "vanish" => look.hides = Some(attributes.is_on()),
                    _ => {}
                }
            }
            _ => {}
        }
    }

    fn end(&mut self, element: &str) {
        self.skipping -= usize::from(SKIPPED.contains(&element));
        let ended = self.paragraphs.pop_if(|_| element == "p" && self.skipping == 0);
        if ended.is_some_and(|ended| !ended.is_mark_deleted && !ended.hides(ended.mark)) {
            self.push("\n");
        }
    }

    fn push(&mut self, text: &str) {
        if self.skipping == 0 && !self.paragraphs.iter().any(|open| open.hides(open.run)) {
            self.text.push_str(text);
        }
    }
}

impl Paragraph {
    /// Hiding is a toggle in Word: a character style undoes a paragraph style, and the run overrules both.
    fn hides(&self, look: Look) -> bool {
        look.hides.unwrap_or(self.style_hides != look.style_hides)
    }
}
