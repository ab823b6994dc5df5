//! The findings of `validate`, for people and for programs.

use std::path::Path;

use prose_mo_types::dm::Finding;
use prose_mo_types::{Error, Violation};
use serde_json::{Value, json};

use crate::failure::{self, Exit, SHOWN};
use crate::io;
use crate::messages::printable;

#[derive(Clone, Copy, PartialEq)]
enum Severity {
    Error,
    Warning,
}

/// The findings in one file.
pub struct Report<'a> {
    file: &'a Path,
    shown: Vec<(Severity, Violation)>,
    omitted: usize,
}

impl<'a> Report<'a> {
    pub fn clean(file: &'a Path) -> Self {
        Self { file, shown: Vec::new(), omitted: 0 }
    }

    pub fn of_error(file: &'a Path, error: &Error) -> Self {
        let shown = error.violations().iter().map(|found| (Severity::Error, found.clone()));
        Self { file, shown: shown.collect(), omitted: error.omitted() }
    }

    /// Where not all can be shown, warnings make room for errors.
    pub fn of_findings(file: &'a Path, findings: &[Finding]) -> Self {
        let errors = findings.iter().filter(|finding| finding.is_error()).count();
        let mut room = SHOWN.saturating_sub(errors);
        let shown = findings.iter().filter_map(|finding| {
            if !finding.is_error() {
                room = room.checked_sub(1)?;
            }
            let severity = if finding.is_error() { Severity::Error } else { Severity::Warning };
            Some((severity, finding.violation().clone()))
        });
        let shown = Vec::from_iter(shown.take(SHOWN));
        Self { file, omitted: findings.len() - shown.len(), shown }
    }

    pub fn exit(&self) -> Exit {
        let has_errors = self.shown.iter().any(|(severity, _)| *severity == Severity::Error);
        if has_errors { Exit::Invalid } else { Exit::Fine }
    }

    /// A line for each, as compilers print them.
    pub fn text(&self) -> String {
        let lines = self.shown.iter().map(|(severity, violation)| {
            let label = if *severity == Severity::Warning { "warning: " } else { "" };
            failure::labelled_violation(self.file, label, violation)
        });
        let more = (self.omitted > 0)
            .then(|| format!("{}: and {} more", io::name(self.file), self.omitted));
        lines.chain(more).map(|line| printable(&line) + "\n").collect()
    }

    pub fn json(&self) -> impl Iterator<Item = Value> {
        self.shown.iter().map(|(severity, violation)| {
            json!({
                "file": io::name(self.file),
                "line": violation.line(),
                "column": violation.column(),
                "offset": violation.offset(),
                "severity": if *severity == Severity::Error { "error" } else { "warning" },
                "kind": kebab_case(&format!("{:?}", violation.kind())),
                "uri": violation.uri(),
                "message": violation.message(),
            })
        })
    }
}

fn kebab_case(name: &str) -> String {
    let mut kebab = String::new();
    for c in name.chars() {
        kebab.extend((c.is_ascii_uppercase() && !kebab.is_empty()).then_some('-'));
        kebab.push(c.to_ascii_lowercase());
    }
    kebab
}
