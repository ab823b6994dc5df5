//! Where a DDF starts and ends in a text that may hold prose too.

use std::ops::Range;
use std::sync::Arc;

use super::tokens::{Markup, Tokens, local};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;

/// One DDF in a text.
pub(crate) struct Region {
    /// From the XML declaration or the DOCTYPE, if there is one, to the end of the tree.
    pub(crate) whole: Range<usize>,
    pub(super) tree_start: usize,
}

/// Every `MgmtTree` in the text. One that is never closed runs to the next, or to the end.
pub(crate) fn find_ddfs(text: &str) -> Vec<Region> {
    let mut regions: Vec<Region> = Vec::new();
    let (mut prolog, mut is_open) = (None, false);
    let mut tokens = Tokens::new(text, 0..text.len());
    let mut mentions = memchr::memmem::find_iter(text.as_bytes(), "MgmtTree").peekable();
    while let Some((range, markup)) = tokens.next() {
        match markup {
            Markup::Instruction if is_declaration(&text[range.clone()]) => {
                prolog = Some(range.start)
            }
            Markup::Declaration if text[range.clone()].starts_with("<!DOCTYPE") => {
                prolog = prolog.or(Some(range.start))
            }
            Markup::Start(name) if is_tree(name) && opens_a_tree(&text[range.end..]) => {
                let start = prolog.take().unwrap_or(range.start);
                if let Some(unclosed) = regions.last_mut().filter(|_| is_open) {
                    unclosed.whole.end = start;
                }
                regions.push(Region { whole: start..text.len(), tree_start: range.start });
                is_open = true;
            }
            Markup::End(name) if is_tree(name) && is_open => {
                if let Some(region) = regions.last_mut() {
                    region.whole.end = range.end;
                }
                (prolog, is_open) = (None, false);
            }
            Markup::Start(_) | Markup::Empty(_) => prolog = None,
            _ => {}
        }
        if prolog.is_none() {
            while mentions.next_if(|&at| at < range.end).is_some() {}
            let Some(&next) = mentions.peek() else { break };
            tokens.skip_towards(next);
        }
    }
    regions
}

/// Prose may mention `<MgmtTree>`. In a DDF a tag follows it, or after a page's header `VerDTD`.
fn opens_a_tree(rest: &str) -> bool {
    let (before, tag) = rest.split_at(rest.find('<').unwrap_or(rest.len()));
    (before.trim().is_empty() && !tag.is_empty()) || tag.starts_with("<VerDTD>1")
}

/// The offset of the first `NodeName` of a node in a part of the text that is in no tree.
pub(crate) fn stray_node(text: &str, outside: Range<usize>) -> Option<usize> {
    let mut is_in_node = false;
    Tokens::new(text, outside).find_map(|(range, markup)| {
        match markup {
            Markup::Start("NodeName") | Markup::Empty("NodeName") if is_in_node => {
                return Some(range.start);
            }
            Markup::Comment => {}
            Markup::Text if text[range].trim().is_empty() => {}
            other => is_in_node = matches!(other, Markup::Start("Node")),
        }
        None
    })
}

fn is_tree(name: &str) -> bool {
    local(name) == "MgmtTree"
}

fn is_declaration(instruction: &str) -> bool {
    instruction.strip_prefix("<?xml").is_some_and(|rest| rest.starts_with(char::is_whitespace))
}

/// The bytes of the file's one `MgmtTree`, once it is sure that nothing outside them matters.
pub(super) fn only_ddf(
    source: &Arc<Source>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Range<usize>, Diagnostic> {
    let text = &source.text;
    let tag_at = |start: usize| source.span(start..start + "<MgmtTree".len());
    let region = match &find_ddfs(text)[..] {
        [region] => region.tree_start..region.whole.end,
        [_, second, ..] => {
            let error =
                Diagnostic::new(Code::SeveralDdfs, "expected one DDF in the file, found a second");
            return Err(error
                .at(&tag_at(second.tree_start))
                .help("`prose-mo extract` writes a file for each"));
        }
        [] => {
            let error = Diagnostic::new(
                Code::NoDdf,
                "expected a `<MgmtTree>` with nodes in it, found none",
            );
            return Err(error.at(&source.span(0..0)).help(mistaken_for_ddf(text)));
        }
    };
    if let Some(at) = text[..region.start].find("<!ENTITY") {
        let error = Diagnostic::new(
            Code::Entity,
            "entity declarations are refused, since their expansion has no bound",
        );
        return Err(error
            .at(&source.span(at..at + "<!ENTITY".len()))
            .help("write the entity's text where it is used"));
    }
    for outside in [0..region.start, region.end..text.len()] {
        diagnostics.extend(check_outside(source, outside)?);
    }
    Ok(region)
}

/// Help for a text that has no tree.
fn mistaken_for_ddf(text: &str) -> &'static str {
    let has_tag = |tag: &str| {
        text.as_bytes()
            .windows(tag.len())
            .take(4096)
            .any(|found| found.eq_ignore_ascii_case(tag.as_bytes()))
    };
    if text.trim().is_empty() {
        "the file is empty"
    } else if text.starts_with("version https://git-lfs") {
        "this is a pointer of Git LFS; get the file itself with `git lfs pull`"
    } else if has_tag("<html") {
        "this is a web page; download the raw file, or save only the XML that the page shows"
    } else if text.contains("&lt;MgmtTree") {
        "the DDF in here is escaped; write its tags with `<` and `>`"
    } else if stray_node(text, 0..text.len()).is_some() {
        "put these nodes between `<MgmtTree>` and `</MgmtTree>`"
    } else {
        "a DDF is XML with `<MgmtTree>` at its root, and an overlay's name ends in `.toml`"
    }
}

/// Refuses nodes outside the tree, and warns of the first thing there that XML does not allow.
fn check_outside(
    source: &Arc<Source>,
    outside: Range<usize>,
) -> Result<Option<Diagnostic>, Diagnostic> {
    if let Some(at) = stray_node(&source.text, outside.clone()) {
        let error = Diagnostic::new(
            Code::MisplacedNode,
            "expected every node inside the `<MgmtTree>`, found one outside it",
        );
        return Err(error
            .at(&source.span(at..at + "<NodeName".len()))
            .help("move the node into the tree, or delete it"));
    }
    let mut pasted = None;
    for (range, markup) in Tokens::new(&source.text, outside) {
        let text = &source.text[range.clone()];
        let oddity = match markup {
            Markup::Instruction | Markup::Declaration
                if text.contains(['“', '”', '‘', '’', '\u{A0}']) =>
            {
                "curly quotes or non-breaking spaces in the prolog"
            }
            Markup::Instruction if is_declaration(text) && range.start > 0 => {
                "text before the XML declaration"
            }
            Markup::Instruction | Markup::Declaration | Markup::Comment => continue,
            // What closes the internal subset of a DOCTYPE comes as text.
            Markup::Text
                if text
                    .trim_matches(|c: char| c.is_whitespace() || c == ']' || c == '>')
                    .is_empty() =>
            {
                continue;
            }
            _ => "text around the DDF",
        };
        let start = range.end - text.trim_start().len();
        pasted.get_or_insert((oddity, start..range.end));
    }
    Ok(pasted.map(|(oddity, range)| {
        Diagnostic::new(Code::PastedText, format!("passing over {oddity}"))
            .at(&source.span(range))
            .help("other XML tools will want it removed")
    }))
}
