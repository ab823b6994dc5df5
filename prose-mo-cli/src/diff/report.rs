//! Changes for people and for programs. The JSON only ever gains keys and kinds.

use std::fmt::Write;

use prose_mo_build::__tools::printable;
use serde_json::json;

use super::{Change, Kind};

fn name(kind: Kind) -> &'static str {
    match kind {
        Kind::Added => "added",
        Kind::Removed => "removed",
        Kind::Renamed => "renamed",
        Kind::Format => "format",
        Kind::Occurrence => "occurrence",
        Kind::Access => "access",
        Kind::Constraint => "constraint",
        Kind::Default => "default",
        Kind::Scope => "scope",
        Kind::Case => "case",
        Kind::Type => "type",
        Kind::Path => "path",
        Kind::Deprecation => "deprecation",
        Kind::Order => "order",
        Kind::RustName => "rust-name",
    }
}

pub fn text(changes: &[Change]) -> String {
    let mut out = String::new();
    for change in changes {
        let states: Vec<&str> =
            [&change.old, &change.new].into_iter().flatten().map(String::as_str).collect();
        let likely = if change.kind == Kind::Renamed { " (likely)" } else { "" };
        let code = if change.breaks_code { "breaks code" } else { "code compiles" };
        let documents = if change.keeps_documents {
            "old documents stay valid"
        } else {
            "old documents may be invalid"
        };
        let _ = writeln!(
            out,
            "{:<11} {}",
            name(change.kind),
            printable(&format!("{}: {}{likely}", change.path, states.join(" -> ")))
        );
        let _ = writeln!(out, "{:<11} {}: {code}; {documents}", "", change.rust_item);
    }
    let breaking = changes.iter().filter(|change| change.is_breaking()).count();
    match changes.len() {
        0 => out,
        count => format!(
            "{out}\n{count} change{}, {breaking} breaking\n",
            if count == 1 { "" } else { "s" }
        ),
    }
}

pub fn json(changes: &[Change]) -> String {
    let entry = |change: &Change| {
        json!({
            "kind": name(change.kind),
            "path": change.path,
            "old_path": change.old_path,
            "old": change.old,
            "new": change.new,
            "rust_item": change.rust_item,
            "breaks_code": change.breaks_code,
            "old_documents_stay_valid": change.keeps_documents,
        })
    };
    format!(
        "{:#}\n",
        json!({ "breaking": changes.iter().any(Change::is_breaking), "changes": Vec::from_iter(changes.iter().map(entry)) })
    )
}
