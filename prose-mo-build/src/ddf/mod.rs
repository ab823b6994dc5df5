//! From the bytes of a DDF to its nodes.

mod balance;
mod draft;
mod element;
#[allow(missing_docs, reason = "public only for tests")]
mod facts;
mod flat;
mod locate;
mod mend;
mod microsoft;
mod nested_path;
mod node;
mod properties;
mod tokens;

use std::path::Path;
use std::sync::Arc;

use prose_mo_types::__tools::{Excerpt, decode, is_meant_as_utf8, windows_1252};
use prose_mo_types::Limits;

use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;
pub(crate) use draft::{Allowed, Choice, Draft, Rule};
pub use facts::Facts;
pub(crate) use locate::{find_ddfs, stray_node};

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
    let xml = mend::mend(&source, region, limits, diagnostics)?;
    let document =
        roxmltree::Document::parse(&xml).map_err(|error| malformed(&source, &xml, &error))?;
    let mut roots =
        node::roots(element::Element::new(document.root_element(), &source), diagnostics)?;
    roots.iter_mut().for_each(nested_path::check);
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
pub(crate) fn text(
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
