use std::path::PathBuf;

use prose_mo_types::Limits;

use crate::failure::Exit;
use crate::{Outcome, diff, io, schema};

/// Show what changed between two schemas, and what each change breaks
#[derive(clap::Args)]
#[command(
    after_help = "A new optional node does not count as breaking code, though a struct literal without `..` must name it.

Examples:
  prose-mo diff old.xml new.xml
  prose-mo diff old.xml new.xml --json --breaking"
)]
pub struct Diff {
    /// The earlier DDF or overlay
    old: PathBuf,
    /// The later one
    new: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Fail only if a change breaks code or old documents
    #[arg(long)]
    breaking: bool,
}

impl Diff {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let changes =
            diff::changes(&schema::load(&self.old, limits)?, &schema::load(&self.new, limits)?);
        io::print(if self.json { diff::json(&changes) } else { diff::text(&changes) })?;
        Ok(if changes.iter().any(|change| !self.breaking || change.is_breaking()) {
            Exit::Invalid
        } else {
            Exit::Fine
        })
    }
}
