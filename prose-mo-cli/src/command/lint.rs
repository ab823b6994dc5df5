use std::path::{Path, PathBuf};

use prose_mo_build::{Level, SchemaLoader};
use prose_mo_types::Limits;

use crate::failure::{self, Exit, Failure, SHOWN};
use crate::{Outcome, io, schema};

/// Print every fault and oddity of schemas
#[derive(clap::Args)]
#[command(after_help = "Only errors make the exit status 1, unless `--deny-warnings` is given.

Examples:
  prose-mo lint device.xml
  prose-mo lint --no-notes --deny-warnings ddf/*.toml")]
pub struct Lint {
    /// DDFs or overlays
    #[arg(required = true, value_name = "SCHEMA")]
    schemas: Vec<PathBuf>,
    /// Fail on warnings too
    #[arg(long)]
    deny_warnings: bool,
    /// Leave out oddities whose meaning is plain
    #[arg(long)]
    no_notes: bool,
}

impl Lint {
    pub fn run(&self, limits: &Limits) -> Outcome {
        Ok(self
            .schemas
            .iter()
            .map(|path| self.lint(path, limits).unwrap_or_else(Failure::report))
            .max()
            .unwrap_or(Exit::Fine))
    }

    fn lint(&self, path: &Path, limits: &Limits) -> Outcome {
        let mut found = match schema::try_open(&SchemaLoader::new().limits(*limits), path, limits)?
        {
            Ok(ddf) => ddf.diagnostics(),
            Err(error) if failure::has_code(&error, "io") => {
                return Err(error.into());
            }
            Err(error) => error.diagnostics().to_vec(),
        };
        found.retain(|diagnostic| !self.no_notes || diagnostic.level() > Level::Note);
        let count = |levels: &[Level]| {
            found.iter().filter(|diagnostic| levels.contains(&diagnostic.level())).count()
        };
        let (errors, warnings, notes) = (
            count(&[Level::Error]),
            count(&[Level::Warning, Level::TypeWarning]),
            count(&[Level::Note]),
        );
        if found.len() > SHOWN {
            found.sort_by_key(|diagnostic| std::cmp::Reverse(diagnostic.level()));
        }
        if !found.is_empty() {
            io::print_styled(&(failure::diagnostics(&found) + "\n"))?;
        }
        let counted = [(errors, "error"), (warnings, "warning"), (notes, "note")]
            .map(|(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" }));
        io::message(&format!("{}: {}", io::name(path), counted.join(", ")));
        Ok(if errors > 0 || (self.deny_warnings && warnings > 0) {
            Exit::Invalid
        } else {
            Exit::Fine
        })
    }
}
