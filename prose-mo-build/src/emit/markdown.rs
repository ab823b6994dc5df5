//! Text from a DDF as Markdown that renders as that text: never a link, a tag or a doctest.

use prose_mo_types::__tools::is_unprintable;

const WIDTH: usize = 80;

/// The lines of a text. Blank lines and list items start paragraphs; other line ends are soft.
pub(super) fn paragraphs(text: &str) -> Vec<String> {
    let mut paragraphs: Vec<Vec<String>> = vec![Vec::new()];
    for line in text.lines().map(str::trim) {
        let is_item = line
            .trim_start_matches(|c: char| c.is_ascii_digit())
            .starts_with(['-', '*', '•', '.', ')']);
        if line.is_empty() || is_item {
            paragraphs.push(Vec::new());
        }
        if let Some(words) = paragraphs.last_mut() {
            words.extend(line.split_whitespace().map(word));
        }
    }
    let wrapped: Vec<_> =
        paragraphs.iter().filter(|words| !words.is_empty()).map(|words| wrap(words)).collect();
    wrapped.join(&String::new())
}

/// Text within a line.
pub(super) fn inline(text: &str) -> String {
    text.split_whitespace().map(word).collect::<Vec<_>>().join(" ")
}

/// A code span, on one line.
pub(super) fn code(text: &str) -> String {
    let text: String =
        text.split_whitespace().collect::<Vec<_>>().join(" ").chars().map(visible).collect();
    match text.split(|c| c != '`').map(str::len).max() {
        _ if text.is_empty() => "` `".into(),
        None | Some(0) => format!("`{text}`"),
        Some(longest) => format!("{fence} {text} {fence}", fence = "`".repeat(longest + 1)),
    }
}

fn visible(c: char) -> char {
    if is_unprintable(c) { char::REPLACEMENT_CHARACTER } else { c }
}

fn word(word: &str) -> String {
    // Rustdoc warns of a bare URL, and a fence at the start of a line would open a block.
    if word.contains("://") {
        return code(&word.replace('`', "'"));
    }
    let chars: Vec<char> = word.chars().map(visible).collect();
    let is_inner = |at: usize| {
        at > 0
            && chars[at - 1].is_alphanumeric()
            && chars.get(at + 1).is_some_and(|next| next.is_alphanumeric())
    };
    let mut escaped = String::with_capacity(word.len());
    for (at, &c) in chars.iter().enumerate() {
        match c {
            '<' => escaped.push_str("&lt;"),
            '`' => escaped.push_str("&#96;"),
            '\\' | '*' | '[' | ']' | '|' | '~' | '&' => escaped.extend(['\\', c]),
            '_' if !is_inner(at) => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

fn wrap(words: &[String]) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => line.extend([" ", word]),
            _ => lines.push(start_of_line(word)),
        }
    }
    lines
}

/// Escapes what would make the line a heading, a quotation or a list item.
fn start_of_line(word: &str) -> String {
    let (digits, rest) =
        word.split_at(word.find(|c: char| !c.is_ascii_digit()).unwrap_or(word.len()));
    let is_marker = if digits.is_empty() {
        rest.starts_with(['#', '>', '-', '+', '=', ':', '%'])
    } else {
        matches!(rest, "." | ")")
    };
    if is_marker { format!("{digits}\\{rest}") } else { word.to_owned() }
}
