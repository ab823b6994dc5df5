use std::path::{Path, PathBuf};

use prose_mo_build::__tools::printable;
use prose_mo_types::__v1::Def;
use prose_mo_types::Limits;

use crate::document::Reading;
use crate::failure::{Exit, Failure};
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
        let roots = self.start.tables(&schema::load(&self.schema, limits)?)?;
        let exits = self
            .files
            .iter()
            .map(|file| self.check(file, &roots, limits).unwrap_or_else(Failure::report));
        Ok(exits.max().unwrap_or(Exit::Fine))
    }

    fn check(&self, file: &Path, roots: &[&'static Def], limits: &Limits) -> Outcome {
        let Err(invalid) = self.reading.try_read(file, roots, limits)? else {
            io::message(&format!("{}: valid", io::name(file)));
            return Ok(Exit::Fine);
        };
        io::print(String::from_iter(invalid.lines(file).iter().map(|line| printable(line) + "\n")))
            .map(|()| Exit::Invalid)
    }
}
