use std::path::PathBuf;

use prose_mo_types::Limits;

use crate::failure::Exit;
use crate::{Outcome, io, schema};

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
    /// Fail only if a change breaks code or old documents, or changes what code means
    #[arg(long)]
    breaking: bool,
}

impl Diff {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let diff = schema::open(&self.old, limits)?.diff(&schema::open(&self.new, limits)?);
        io::print(if self.json { diff.to_json() } else { diff.to_string() })?;
        let fails = if self.breaking { diff.is_breaking() } else { !diff.is_empty() };
        Ok(if fails { Exit::Invalid } else { Exit::Fine })
    }
}
