use std::fmt::{self, Write};

use annotate_snippets::{Annotation, AnnotationKind, Group, Origin, Renderer, Snippet};
use prose_mo_types::__tools::is_unprintable;

use super::{Diagnostic, Level};
use crate::source::Span;

/// How much of a long line is shown on each side of a span, and of the span, in characters.
const CONTEXT: usize = 100;

impl Diagnostic {
    /// In rustc's style, with the source line. `colour` adds a terminal's escape codes.
    pub fn render(&self, colour: bool) -> String {
        let parts = &self.0;
        let level = match self.level() {
            Level::Error => annotate_snippets::Level::ERROR,
            Level::Warning | Level::TypeWarning => annotate_snippets::Level::WARNING,
            Level::Note => annotate_snippets::Level::NOTE,
        };
        let mut group =
            Group::with_title(level.primary_title(printable(&parts.message)).id(parts.code.name()));
        if let Some(span) = &parts.span {
            group = quote(group, span, AnnotationKind::Primary, None);
        }
        for (span, label) in &parts.related {
            group = quote(group, span, AnnotationKind::Context, Some(printable(label)));
        }
        group = group.elements(
            parts.help.iter().map(|help| annotate_snippets::Level::HELP.message(printable(help))),
        );
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = &self.0;
        let place = |span: &Span| {
            let (line, column) = span.position();
            format!("{}:{line}:{column}: ", span.source.path.display())
        };
        let mut text = format!(
            "{}{} [{}]",
            parts.span.as_ref().map(place).unwrap_or_default(),
            parts.message,
            parts.code.name()
        );
        for (span, label) in &parts.related {
            let _ = write!(text, "; {}{label}", place(span));
        }
        if let Some(help) = &parts.help {
            let _ = write!(text, "; help: {help}");
        }
        f.write_str(&printable(&text))
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Renders up to `most` diagnostics, and counts the rest.
pub(crate) fn render_all<'a>(
    diagnostics: impl IntoIterator<Item = &'a Diagnostic>,
    most: usize,
) -> String {
    let mut diagnostics = diagnostics.into_iter();
    let mut blocks: Vec<_> =
        diagnostics.by_ref().take(most).map(|diagnostic| diagnostic.render(false)).collect();
    blocks.extend(
        Some(diagnostics.count()).filter(|&more| more > 0).map(|more| format!("and {more} more")),
    );
    blocks.join("\n\n")
}

/// Text that cannot control a terminal or start a new line.
pub(crate) fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if is_unprintable(c) && c != '\t' { char::REPLACEMENT_CHARACTER } else { c })
        .collect()
}

/// Adds the span's first line. Only that is handed over, since the renderer reads all that it gets.
fn quote<'a>(
    group: Group<'a>,
    span: &Span,
    kind: AnnotationKind,
    label: Option<String>,
) -> Group<'a> {
    let text = &span.source.text;
    let (number, line) = span.source.line_at(span.range.start);
    let (start, end) = (span.range.start.min(line.end), span.range.end.min(line.end));
    let head = |text: &str| printable(&text.chars().take(CONTEXT).collect::<String>());
    let cut =
        text[line.start..start].char_indices().nth_back(CONTEXT).map(|(at, _)| line.start + at);
    let (before, marked) =
        (printable(&text[cut.unwrap_or(line.start)..start]), head(&text[start..end]));
    let after = if text[start..end].chars().nth(CONTEXT).is_some() {
        String::new()
    } else {
        head(&text[end..line.end])
    };
    let annotation = kind.span(before.len()..before.len() + marked.len()).label(label);
    let snippet = Snippet::<Annotation<'_>>::source(format!("{before}{marked}{after}\n"))
        .line_start(number)
        .annotation(annotation);
    let path = printable(&span.source.path.display().to_string());
    match cut {
        None => group.element(snippet.path(path)),
        Some(_) => group
            .element(Origin::path(path).line(number).char_column(span.position().1))
            .element(snippet),
    }
}
