//! A document as one line for each leaf, empty interior node and property.

use std::fmt::Write;

use prose_mo_types::{Format, Partial, PartialNode};

use crate::failure::Failure;
use crate::messages::printable;

/// Each line repeats its URI, so a bound on that keeps the list linear in the document's size.
const LONGEST_URI: usize = 4096;

/// What stands for a secret.
pub const MASK: &str = "***";

pub fn lines(tree: &Partial) -> Result<String, Failure> {
    all_lines(tree, false)
}

/// The same without secrets, for a tree in a message.
pub fn masked_lines(tree: &Partial) -> Result<String, Failure> {
    all_lines(tree, true)
}

/// Whether a leaf holds a credential, as far as its name tells. `AAuthData` is a DM account's nonce.
pub fn is_secret(name: &str, format: Format) -> bool {
    const ENDINGS: [&str; 7] =
        ["password", "passphrase", "pwd", "secret", "presharedkey", "challenge", "aauthdata"];
    let name = name.to_ascii_lowercase();
    !matches!(format, Format::Int | Format::Bool) && ENDINGS.iter().any(|end| name.ends_with(end))
}

fn all_lines(tree: &Partial, masks: bool) -> Result<String, Failure> {
    let mut out = String::new();
    for top in tree.tops() {
        let path = top.path().map(|path| format!("{}/", printable(path.trim_end_matches('/'))));
        lines_of(top, &path.unwrap_or_default(), masks, &mut out)?;
    }
    Ok(out)
}

fn lines_of(
    node: PartialNode<'_>,
    prefix: &str,
    masks: bool,
    out: &mut String,
) -> Result<(), Failure> {
    if prefix.len() > LONGEST_URI {
        return Err(Failure::invalid(format_args!(
            "expected at most {LONGEST_URI} bytes in a URI, the limit on URI length; found more"
        )));
    }
    let name = if node.name().is_empty() { ".".into() } else { printable(node.name()) };
    let uri = format!("{prefix}{name}");
    let _ = match (node.text(), node.format()) {
        (None, _) if node.children().next().is_none() => writeln!(out, "{uri}"),
        (None, _) => Ok(()),
        (Some(_), format) if masks && is_secret(node.name(), format) => {
            writeln!(out, "{uri} = {MASK}")
        }
        (Some(text), Format::Chr | Format::Xml | Format::Date | Format::Time) => {
            writeln!(out, "{uri} = {text:?}")
        }
        (Some(text), _) => writeln!(out, "{uri} = {text}"),
    };
    for (property, text) in node.properties() {
        let _ = writeln!(out, "{uri}?prop={property} = {text:?}");
    }
    let prefix = uri + "/";
    node.children().try_for_each(|child| lines_of(child, &prefix, masks, out))
}
