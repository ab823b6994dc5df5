//! A document as one line for each leaf, empty interior node and property.

use std::fmt::Write;

use prose_mo_build::__tools::printable;
use prose_mo_types::__tools::{Dynamic, RawNode, check_uri_length, to_raw};
use prose_mo_types::__v1::Value;
use prose_mo_types::{Document, Error};

pub fn lines(tops: &[Document<Dynamic>]) -> Result<String, Error> {
    let mut out = String::new();
    for top in tops {
        let path =
            top.node_path().map(|path| format!("{}/", printable(path.trim_end_matches('/'))));
        node(&to_raw(top)?, &path.unwrap_or_default(), &mut out)?;
    }
    Ok(out)
}

fn node(
    RawNode { head, children }: &RawNode<'_>,
    prefix: &str,
    out: &mut String,
) -> Result<(), Error> {
    check_uri_length(prefix)?;
    let uri = format!(
        "{prefix}{}",
        if head.name.is_empty() { ".".into() } else { printable(&head.name) }
    );
    let _ = match &head.value {
        Value::Absent if children.is_empty() => writeln!(out, "{uri}"),
        Value::Absent => Ok(()),
        Value::Text(text) => writeln!(out, "{uri} = {text:?}"),
        other => writeln!(out, "{uri} = {other}"),
    };
    for (name, text) in head.stated_properties() {
        let _ = writeln!(out, "{uri}?prop={name} = {text:?}");
    }
    let prefix = uri + "/";
    children.iter().try_for_each(|child| node(child, &prefix, out))
}
