use std::path::{Path, PathBuf};

use prose_mo_types::{Limits, Schema};

use crate::document::Reading;
use crate::failure::{self, Exit, Failure};
use crate::messages::printable;
use crate::{Outcome, io, schema};

/// Print every violation of a schema in documents, with its URI, line and column
#[derive(clap::Args)]
#[command(after_help = "Examples:
  prose-mo validate device.xml policy.xml policy.wbxml policy.json
  prose-mo validate device.xml --at 'Servers/<X>' server.xml")]
pub struct Validate {
    /// A DDF or an overlay
    schema: PathBuf,
    /// TNDS in XML or WBXML, or JSON
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    start: schema::Start,
    #[command(flatten)]
    reading: Reading,
}

impl Validate {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let schema = self.start.load(&self.schema, limits)?;
        let exits = self
            .files
            .iter()
            .map(|file| self.check(file, &schema, limits).unwrap_or_else(Failure::report));
        Ok(exits.max().unwrap_or(Exit::Fine))
    }

    fn check(&self, file: &Path, schema: &Schema, limits: &Limits) -> Outcome {
        let Err(error) = self.reading.parse(file, &io::read(file, limits)?, schema, limits) else {
            io::message(&format!("{}: valid", io::name(file)));
            return Ok(Exit::Fine);
        };
        io::print(String::from_iter(
            failure::violations(file, &error).map(|line| printable(&line) + "\n"),
        ))
        .map(|()| Exit::Invalid)
    }
}
