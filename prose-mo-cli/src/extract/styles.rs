//! Which of a Word document's styles hide their text.

use std::collections::HashMap;

use super::xml::{self, Event};

/// Word itself allows fewer, and a circle of styles must end.
const LONGEST_CHAIN: usize = 32;

#[derive(Default)]
pub(super) struct Styles(HashMap<String, Style>);

#[derive(Default)]
struct Style {
    based_on: Option<String>,
    hides: Option<bool>,
}

impl Styles {
    pub(super) fn read(xml: &str) -> Result<Self, String> {
        let (mut styles, mut id, mut style) = (HashMap::new(), None, Style::default());
        xml::walk(xml, |open, event| match (open, event) {
            (_, Event::Start("style", attributes)) => id = attributes.get("styleId"),
            ([.., "style"], Event::Start("basedOn", attributes)) => {
                style.based_on = attributes.get("val");
            }
            ([.., "style", "rPr"], Event::Start("vanish", attributes)) => {
                style.hides = Some(attributes.is_on());
            }
            (_, Event::End("style")) => {
                styles.extend(id.take().zip(Some(std::mem::take(&mut style))));
            }
            _ => {}
        })?;
        Ok(Self(styles))
    }

    pub(super) fn hides(&self, id: &str) -> bool {
        std::iter::successors(self.0.get(id), |style| self.0.get(style.based_on.as_ref()?))
            .take(LONGEST_CHAIN)
            .find_map(|style| style.hides)
            .unwrap_or(false)
    }
}
