//! The tables and keys of an overlay. The keys are a stored format: none is ever renamed or removed.

use std::path::Path;
use std::sync::Arc;

use prose_mo_types::__tools::{Quoted, decode};
use toml::de::{DeTable, DeValue};

use super::values::Entry;
use super::{Edit, Overlay, Patch, Selector, syntax};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;

const TOP_KEYS: [&str; 4] = ["ddf", "words", "accept", "node"];
const NODE_KEYS: [&str; 12] = [
    "format",
    "occurrence",
    "access",
    "name",
    "doc",
    "range",
    "length",
    "chars",
    "values",
    "open",
    "graft",
    "accept",
];

/// TOML is Unicode, so no encoding is guessed. A lone carriage return ends a line, as in a DDF.
pub(crate) fn text(path: &Path, bytes: &[u8]) -> Result<Arc<Source>, Diagnostic> {
    let text = decode(bytes).map_err(|error| {
        let (line, found) = error
            .violations()
            .first()
            .map_or((0, ""), |first| (first.line().unwrap_or(0), first.message()));
        let message =
            format!("{}:{line}: {}", path.display(), found.split(';').next().unwrap_or(found));
        Diagnostic::new(Code::Encoding, message).help("save the overlay as UTF-8")
    })?;
    Ok(Source::new(path, text.replace("\r\n", "\n").replace('\r', "\n")))
}

/// A faulty key goes to `diagnostics` and is left out, so that one run finds them all.
pub(crate) fn parse(
    source: &Arc<Source>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Overlay, Diagnostic> {
    let table = DeTable::parse(&source.text).map_err(|error| syntax::explain(source, &error))?;
    let (mut base, mut words, mut accepted, mut patches) =
        (None, Vec::new(), Vec::new(), Vec::new());
    for entry in Entry::all(table.get_ref(), source) {
        let outcome = match entry.key {
            "ddf" => entry.text().map(|path| base = Some((path.to_owned(), entry.span()))),
            "words" => entry.words().map(|given| words = given),
            "accept" => entry.codes().map(|given| accepted = given),
            "node" => entry
                .table()
                .map(|nodes| patches.extend(nodes.iter().map(|node| patch(node, diagnostics)))),
            _ if matches!(entry.value.get_ref(), DeValue::Table(_)) && entry.key != "nodes" => {
                Err(unknown_key(&entry, &TOP_KEYS)
                    .help(format!("a node's table is `[node.{:?}]`", entry.key)))
            }
            _ => Err(unknown_key(&entry, &TOP_KEYS)),
        };
        diagnostics.extend(outcome.err());
    }
    let base = base.ok_or_else(|| {
        let error = Diagnostic::new(
            Code::Overlay,
            "expected the key `ddf` before the first table, found none",
        );
        error
            .at(&source.span(0..0))
            .help("start the overlay with a line such as `ddf = \"device.xml\"`")
    })?;
    Ok(Overlay { base, words, accepted, patches })
}

fn patch(node: &Entry<'_>, diagnostics: &mut Vec<Diagnostic>) -> Patch {
    let mut patch = Patch {
        selector: Selector::new(node.key),
        span: node.key_span.clone(),
        edits: Vec::new(),
        graft: None,
    };
    let entries = node.table().map_err(|error| diagnostics.push(error)).unwrap_or_default();
    for entry in &entries {
        let outcome = match entry.key {
            "graft" => entry.text().map(|path| patch.graft = Some((path.to_owned(), entry.span()))),
            key if !NODE_KEYS.contains(&key) && entry.table().is_ok() => {
                let whole = format!("{}/{key}", node.key);
                Err(unknown_key(entry, &NODE_KEYS)
                    .help(format!("a path is one key with slashes: `[node.{whole:?}]`")))
            }
            _ => edit(entry).map(|edit| patch.edits.push((edit, entry.span()))),
        };
        diagnostics.extend(outcome.err());
    }
    let kind = |entry: &Entry<'_>| {
        [&["range"][..], &["length", "chars"], &["values", "open"]]
            .iter()
            .position(|keys| keys.contains(&entry.key))
    };
    let mut constraints = entries.iter().filter(|entry| kind(entry).is_some());
    if let Some(first) = constraints.next()
        && let Some(second) = constraints.find(|other| kind(other) != kind(first))
    {
        let message = format!("`{}` cannot be combined with `{}`", second.key, first.key);
        diagnostics.push(
            Diagnostic::new(Code::Overlay, message)
                .at(&second.key_span)
                .help("a leaf has a range, or a length and characters, or listed values"),
        );
    }
    // `open` qualifies `values`, wherever it stands.
    patch.edits.sort_by_key(|(edit, _)| matches!(edit, Edit::Open(_)));
    patch
}

fn edit(entry: &Entry<'_>) -> Result<Edit, Diagnostic> {
    match entry.key {
        "format" => entry.format().map(Edit::Format),
        "occurrence" => entry.occurrence().map(Edit::Occurrence),
        "access" => entry.access().map(Edit::Access),
        "name" => entry.rust_name().map(Edit::Name),
        "doc" => entry.text().map(|text| Edit::Doc(text.to_owned())),
        "range" => entry.bounds().map(|(least, most)| Edit::Range(least, most)),
        "length" => entry.length().map(|(least, most)| Edit::Length(least, most)),
        "chars" => entry.class().map(Edit::Chars),
        "values" => entry.choices().map(Edit::Values),
        "open" => entry.bool().map(Edit::Open),
        "accept" => entry.codes().map(Edit::Accept),
        _ => Err(unknown_key(entry, &NODE_KEYS)),
    }
}

fn unknown_key(entry: &Entry<'_>, known: &[&str]) -> Diagnostic {
    Diagnostic::new(Code::Overlay, format!("unknown key {}", Quoted(entry.key)))
        .at(&entry.key_span)
        .suggest(entry.key, known.iter().copied())
}
