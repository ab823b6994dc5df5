//! How the parts of a Word document name each other.

use super::xml::{self, Event};

/// The part with the relationships of a part. The empty name stands for the whole package.
pub(super) fn relationships_of(part: &str) -> String {
    let (folder, file) = split(part);
    format!("{folder}_rels/{file}.rels")
}

/// The part that `source` is related to in this way, such as `officeDocument` or `styles`.
pub(super) fn related(
    source: &str,
    relationships: &str,
    kind: &str,
) -> Result<Option<String>, String> {
    let mut target = None;
    xml::walk(relationships, |_, event| {
        // Strict and transitional documents differ in all of the type but its end.
        if let Event::Start("Relationship", attributes) = event
            && attributes.get("Type").is_some_and(|uri| split(&uri).1 == kind)
        {
            target = target.take().or(attributes.get("Target"));
        }
    })?;
    Ok(target.map(|target| {
        let folder = if target.starts_with('/') { "" } else { split(source).0 };
        normal(&format!("{folder}{target}"))
    }))
}

/// One spelling for the names that mean the same part.
pub(super) fn normal(name: &str) -> String {
    let mut names = Vec::new();
    for name in name.split(['/', '\\']) {
        match name {
            "" | "." => {}
            ".." => drop(names.pop()),
            name => names.push(name),
        }
    }
    names.join("/").replace("%20", " ").to_ascii_lowercase()
}

fn split(part: &str) -> (&str, &str) {
    part.split_at(part.rfind('/').map_or(0, |slash| slash + 1))
}
