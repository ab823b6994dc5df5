//! From the bytes of a DDF to its nodes.

mod balance;
mod element;
#[allow(missing_docs, reason = "public only for the command")]
mod facts;
mod flat;
mod locate;
mod microsoft;
mod node;
mod properties;
mod scan;

use std::path::Path;
use std::sync::Arc;

use prose_mo_types::__tools::{Excerpt, decode, is_meant_as_utf8, windows_1252};
use prose_mo_types::__v1::Occurrence;
use prose_mo_types::{Format, Limits};

use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Source, Span};
pub use facts::Facts;
pub use locate::{find_ddfs, stray_node};

/// A node as its DDF declares it, for an overlay to correct.
#[derive(Clone)]
pub(crate) struct Draft {
    pub(crate) facts: Facts,
    pub(crate) span: Span,
    /// Where an overlay gives it a Rust name.
    pub(crate) name_span: Option<Span>,
    /// A fault here stands only if no overlay gives the value.
    pub(crate) format: Result<(Format, Span), Diagnostic>,
    pub(crate) occurrence: Result<Occurrence, Diagnostic>,
    pub(crate) ignores_case: Option<bool>,
    pub(crate) default: Option<(String, Span)>,
    pub(crate) initial_value: Option<(String, Span)>,
    pub(crate) allowed: Option<Allowed>,
    /// The delimiter of a value that is a list, and the rule for its items.
    pub(crate) list: Option<(String, Option<Rule>)>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) accepted: Vec<Code>,
    pub(crate) children: Vec<Draft>,
}

/// A constraint as it was written, before it has met the leaf's format.
#[derive(Clone)]
pub(crate) struct Allowed {
    pub(crate) rule: Rule,
    pub(crate) span: Span,
    /// An overlay's misfit is its author's to mend; a DDF's is only not enforced.
    pub(crate) is_from_overlay: bool,
}

#[derive(Clone)]
pub(crate) enum Rule {
    Range(i64, i64),
    Length(u32, u32, Vec<(char, char)>),
    Listed { choices: Vec<Choice>, is_open: bool },
    Flags(Vec<Choice>),
}

#[derive(Clone)]
pub(crate) struct Choice {
    pub(crate) value: String,
    pub(crate) name: Option<String>,
    pub(crate) description: String,
}

impl Draft {
    fn non_ascii(&self) -> Option<&Self> {
        Some(self)
            .filter(|node| !node.facts.name.is_ascii())
            .or_else(|| self.children.iter().find_map(Self::non_ascii))
    }

    /// The number of nodes and of levels in the subtree.
    pub(crate) fn extent(&self) -> (usize, usize) {
        self.children
            .iter()
            .map(Self::extent)
            .fold((1, 1), |(nodes, levels), child| (nodes + child.0, levels.max(child.1 + 1)))
    }
}

/// Reads the roots of a DDF. What concerns the file and not one node goes to `diagnostics`.
pub(crate) fn read(
    path: &Path,
    bytes: &[u8],
    limits: &Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Vec<Draft>, Diagnostic> {
    let earlier = diagnostics.len();
    let source = text(path, bytes, diagnostics)?;
    let is_guessed = diagnostics.len() > earlier;
    let region = locate::only_ddf(&source, diagnostics)?;
    let xml = scan::mend(&source, region, limits, diagnostics)?;
    let document =
        roxmltree::Document::parse(&xml).map_err(|error| malformed(&source, &xml, &error))?;
    let roots = node::roots(element::Element::new(document.root_element(), &source), diagnostics)?;
    if is_guessed && let Some(node) = roots.iter().find_map(Draft::non_ascii) {
        let warning = Diagnostic::new(
            Code::PastedName,
            "this name may be misread, since the file's encoding was guessed",
        );
        diagnostics
            .push(warning.at(&node.span).help("save the file as UTF-8, or declare its encoding"));
    }
    flat::fold(roots, limits)
}

/// Decodes a DDF. What is not UTF-8 and says nothing else was saved on Windows.
fn text(
    path: &Path,
    bytes: &[u8],
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Arc<Source>, Diagnostic> {
    if let [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] = bytes {
        let message = format!("{} is a Word document or an archive, not a DDF", path.display());
        return Err(Diagnostic::new(Code::NoDdf, message)
            .help("take the DDF out of it with `prose-mo extract`"));
    }
    let error = match decode(bytes) {
        Ok(text) => return Ok(Source::new(path, text.into_owned())),
        Err(error) => error,
    };
    let body = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    if body.contains(&0) || !is_meant_as_utf8(bytes) {
        return Err(Diagnostic::new(Code::Encoding, format!("{}: {error}", path.display()))
            .help("save the file as UTF-8"));
    }
    // Pasting into a UTF-8 file leaves both encodings side by side.
    let source = Source::new(
        path,
        body.utf8_chunks()
            .map(|chunk| chunk.valid().to_owned() + &windows_1252(chunk.invalid()))
            .collect(),
    );
    let first = body.utf8_chunks().next().map_or(0, |chunk| chunk.valid().len());
    let warning = Diagnostic::new(
        Code::WrongEncoding,
        "expected UTF-8, found other bytes; they are read as Windows-1252",
    );
    diagnostics.push(
        warning
            .at(&source.span(first..first))
            .help("save the file as UTF-8, or declare its encoding"),
    );
    Ok(source)
}

/// The text of a file that may hold DDFs.
pub fn plain_text(path: &Path, bytes: &[u8]) -> Result<String, Diagnostic> {
    text(path, bytes, &mut Vec::new()).map(|source| source.text.clone())
}

fn malformed(source: &Arc<Source>, xml: &str, error: &roxmltree::Error) -> Diagnostic {
    // `xml` has the source's byte offsets, though not its columns.
    let position = error.pos();
    let line: usize = xml
        .split_inclusive('\n')
        .take((position.row as usize).saturating_sub(1))
        .map(str::len)
        .sum();
    let offset = line
        + xml[line..]
            .chars()
            .take((position.col as usize).saturating_sub(1))
            .map(char::len_utf8)
            .sum::<usize>();
    let message = error.to_string().replace(&format!(" at {position}"), "");
    Diagnostic::new(Code::Malformed, format!("the XML is ill-formed: {}", Excerpt(&message)))
        .at(&source.span(offset..offset))
        .help(match error {
            roxmltree::Error::UnknownNamespace(..) => {
                "declare the prefix on `<MgmtTree>`, as in `xmlns:p=\"urn:p\"`"
            }
            roxmltree::Error::UnknownEntityReference(..) => {
                "XML has only five named entities; write the character itself"
            }
            roxmltree::Error::NonXmlChar(..) => "delete the control character",
            _ => "mend the markup; in text, write `<` as `&lt;`",
        })
}
