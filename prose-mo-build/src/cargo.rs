//! What a build script tells cargo.

use std::path::Path;

use crate::diagnostic::{Diagnostic, Level};
use crate::schema::Schema;

pub(crate) fn watch(path: &Path) {
    // A line end in a name would start a directive of its own. The folder covers such a file.
    if let Some(name) =
        path.ancestors().filter_map(Path::to_str).find(|name| !name.contains(['\n', '\r']))
    {
        println!("cargo:rerun-if-changed={}", if name.is_empty() { "." } else { name });
    }
}

pub(crate) fn warn(warnings: &[String]) {
    for warning in warnings {
        println!("cargo:warning={warning}");
    }
}

/// The warnings that a build shows, on a line each.
pub(crate) fn warnings(schema: &Schema) -> Vec<String> {
    const SHOWN: usize = 50;
    let findings = schema.findings();
    let mut warnings =
        findings.iter().filter(|diagnostic| diagnostic.level() == Level::TypeWarning);
    let mut lines: Vec<_> = warnings.by_ref().take(SHOWN).map(Diagnostic::to_string).collect();
    lines.extend(
        Some(warnings.count())
            .filter(|&more| more > 0)
            .map(|more| format!("and {more} more, which `prose-mo lint` shows")),
    );
    lines
}
