//! Changes for people and for programs. The JSON only ever gains keys and kinds.

use std::cmp::Reverse;
use std::fmt;

use serde_json::json;

use super::Diff;
use super::change::{Change, Hit, Kind, Verdict};
use crate::diagnostic::printable;

/// How many hits of one change people are shown.
const SHOWN: usize = 4;

impl Kind {
    fn name(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Renamed => "renamed",
            Self::Format => "format",
            Self::Occurrence => "occurrence",
            Self::Access => "access",
            Self::Constraint => "constraint",
            Self::Meaning => "meaning",
            Self::Default => "default",
            Self::Scope => "scope",
            Self::Case => "case",
            Self::Type => "type",
            Self::Path => "path",
            Self::Deprecation => "deprecation",
            Self::Order => "order",
            Self::RustName => "rust-name",
        }
    }
}

impl Verdict {
    fn name(self) -> &'static str {
        match self {
            Self::Compiles => "compiles",
            Self::Breaks => "breaks",
            Self::ChangesMeaning => "changes-meaning",
        }
    }

    fn phrase(self) -> &'static str {
        match self {
            Self::Compiles => "code compiles",
            Self::Breaks => "breaks code",
            Self::ChangesMeaning => "compiles, but means something else",
        }
    }
}

impl fmt::Display for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return Ok(());
        }
        self.changes.iter().try_for_each(|change| describe(change, f))?;
        let count = self.changes.len();
        let breaking = self.changes.iter().filter(|change| change.is_breaking()).count();
        write!(f, "\n{count} change{}, {breaking} breaking", if count == 1 { "" } else { "s" })?;
        match self.changes.iter().filter(|change| change.has(Verdict::ChangesMeaning)).count() {
            0 => writeln!(f),
            silent => writeln!(f, ", {silent} of them in silence"),
        }
    }
}

fn describe(change: &Change, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut line = |label: &str, text: String| writeln!(f, "{label:<11} {}", printable(&text));
    let states =
        Vec::from_iter([&change.old, &change.new].into_iter().flatten().map(String::as_str));
    let likely = if change.kind == Kind::Renamed { " (likely)" } else { "" };
    line(change.kind.name(), format!("{}: {}{likely}", change.path, states.join(" -> ")))?;
    let documents = if change.keeps_documents { "stay valid" } else { "may be invalid" };
    let (item, verdict) = (change.rust_item(), change.verdict().phrase());
    line("", format!("{item}: {verdict}; old documents {documents}"))?;
    let mut hits = Vec::from_iter(&change.hits);
    hits.sort_by_key(|hit| Reverse(hit.verdict));
    // The modules that the line above has named are not repeated.
    let modules = item.find(char::is_uppercase).map_or("", |type_name| &item[..type_name]);
    for Hit { item, reason, .. } in hits.iter().take(SHOWN) {
        line("", format!("- {} {reason}", item.strip_prefix(modules).unwrap_or(item)))?;
    }
    match hits.len().saturating_sub(SHOWN) {
        0 => Ok(()),
        more => line("", format!("- and {more} more")),
    }
}

impl Diff {
    /// An object with `breaking` and `changes`, as `prose-mo diff --json` prints it. Later versions
    /// only add keys and kinds.
    pub fn to_json(&self) -> String {
        let hit = |hit: &Hit| json!({ "item": hit.item, "verdict": hit.verdict.name(), "reason": hit.reason });
        let entry = |change: &Change| {
            json!({
                "breaks_code": change.has(Verdict::Breaks),
                "changes_meaning": change.has(Verdict::ChangesMeaning),
                "hits": Vec::from_iter(change.hits.iter().map(hit)),
                "kind": change.kind.name(),
                "new": change.new,
                "old": change.old,
                "old_documents_stay_valid": change.keeps_documents,
                "old_path": change.old_path,
                "path": change.path,
                "rust_item": change.rust_item(),
                "verdict": change.verdict().name(),
            })
        };
        let changes = Vec::from_iter(self.changes.iter().map(entry));
        format!("{:#}\n", json!({ "breaking": self.is_breaking(), "changes": changes }))
    }
}
