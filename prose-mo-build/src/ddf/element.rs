use std::borrow::Cow;
use std::sync::Arc;

use prose_mo_types::__tools::{Excerpt, Quoted, nearest};

use super::draft::Written;
use super::mend::unmask;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Source, Span};

/// An XML element of a DDF, read by its local name.
#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    xml: roxmltree::Node<'a, 'a>,
    source: &'a Arc<Source>,
}

impl<'a> Element<'a> {
    pub(super) fn new(xml: roxmltree::Node<'a, 'a>, source: &'a Arc<Source>) -> Self {
        Self { xml, source }
    }

    pub(super) fn name(self) -> &'a str {
        self.xml.tag_name().name()
    }

    pub(super) fn span(self) -> Span {
        self.source.span(self.xml.range())
    }

    pub(super) fn attribute(self, name: &str) -> Option<&'a str> {
        self.xml
            .attributes()
            .find(|attribute| attribute.name() == name)
            .map(|attribute| attribute.value())
    }

    pub(super) fn attributes(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.xml.attributes().map(|attribute| (attribute.name(), attribute.value()))
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> {
        self.xml.children().filter(roxmltree::Node::is_element).map(move |xml| Self { xml, ..self })
    }

    pub(super) fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.name() == name)
    }

    /// The element's own text, joined across comments.
    pub(super) fn raw_text(self) -> Cow<'a, str> {
        joined(self.xml.children())
    }

    pub(super) fn text(self) -> Cow<'a, str> {
        trimmed(self.raw_text())
    }

    pub(super) fn written(self) -> Written {
        Box::new((self.text().into(), self.span()))
    }

    /// The text of the element and of all inside it.
    pub(super) fn deep_text(self) -> String {
        trimmed(joined(self.xml.descendants())).into_owned()
    }

    /// Which of `known` the element is. Only its case may be wrong.
    pub(super) fn identify(
        self,
        known: &[&'static str],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<&'static str> {
        let name = *known.iter().find(|name| name.eq_ignore_ascii_case(self.name()))?;
        if name != self.name() {
            let warning = Diagnostic::new(
                Code::Spelling,
                format!("`<{}>` is read as `<{name}>`", self.name()),
            );
            diagnostics.push(warning.at(&self.span()).help(format!("write `<{name}>`")));
        }
        Some(name)
    }

    /// What to say of an element that is none of `known`, and so is passed over.
    pub(super) fn unknown(self, known: &[&'static str]) -> Diagnostic {
        let message = format!("passing over the unknown element `<{}>`", Excerpt(self.name()));
        let is_foreign = self.xml.tag_name().namespace()
            != self.xml.parent().and_then(|parent| parent.tag_name().namespace());
        match nearest(self.name(), known.iter().copied()).filter(|_| !is_foreign) {
            Some(near) => Diagnostic::new(Code::UnknownElement, message)
                .help(format!("did you mean `<{near}>`?")),
            None => Diagnostic::new(Code::Extension, message).help("it has no effect on the types"),
        }
        .at(&self.span())
    }

    /// An error if a node is inside this element, where it would be lost.
    pub(super) fn hidden_node(self) -> Option<Diagnostic> {
        let is_name = |node: &roxmltree::Node<'_, '_>| {
            node.tag_name().name().eq_ignore_ascii_case("NodeName")
        };
        let name = Self { xml: self.xml.descendants().skip(1).find(is_name)?, ..self };
        let message =
            format!("the node {} is inside `<{}>`", Quoted(&name.text()), Excerpt(self.name()));
        Some(
            Diagnostic::new(Code::MisplacedNode, message).at(&name.span()).help(
                "a `<Node>` belongs directly in its parent's `<Node>`, or in the `<MgmtTree>`",
            ),
        )
    }

    /// The first element of one of these names, at or below this one.
    pub(super) fn find(self, names: &[&str]) -> Option<Self> {
        self.xml
            .descendants()
            .find(|node| names.contains(&node.tag_name().name()))
            .map(|xml| Self { xml, ..self })
    }

    /// A warning if there is text among the element's children, or an error if that is an escaped node.
    pub(super) fn stray_text(self) -> Option<Diagnostic> {
        let mut texts = self
            .xml
            .children()
            .filter(|node| node.is_text() && node.text().is_some_and(|text| !is_blank(text)));
        let node = texts.next()?;
        if [node]
            .into_iter()
            .chain(texts)
            .any(|node| node.text().is_some_and(|text| text.contains("<NodeName")))
        {
            let error = Diagnostic::new(
                Code::MisplacedNode,
                "a node in here is escaped, or in a CDATA section, and so is only text",
            );
            return Some(error.at(&self.span()).help("write its tags as markup"));
        }
        let start = node.range().end - self.source.text.get(node.range())?.trim_start().len();
        let message =
            format!("passing over the text {} in `<{}>`", Quoted(node.text()?.trim()), self.name());
        Some(
            Diagnostic::new(Code::StrayText, message)
                .at(&self.source.span(start..node.range().end))
                .help("delete it, or make it a comment"),
        )
    }
}

fn is_blank(text: &str) -> bool {
    text.trim_ascii_start().trim_start().is_empty()
}

fn joined<'a>(nodes: impl Iterator<Item = roxmltree::Node<'a, 'a>>) -> Cow<'a, str> {
    let texts = nodes.filter(roxmltree::Node::is_text).filter_map(|node| node.text());
    unmask(texts.fold(Cow::Borrowed(""), |whole, text| whole + text))
}

fn trimmed(text: Cow<'_, str>) -> Cow<'_, str> {
    match text {
        Cow::Borrowed(text) => text.trim_ascii().trim().into(),
        Cow::Owned(text) => text.trim().to_owned().into(),
    }
}
