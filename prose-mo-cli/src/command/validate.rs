use std::path::{Path, PathBuf};

use prose_mo_types::dm::{Checker, Script};
use prose_mo_types::{Limits, Schema};

use crate::document::Reading;
use crate::failure::{Exit, Failure};
use crate::profile::Report;
use crate::{Outcome, io, schema};

/// Print every violation of a schema in documents or in SyncML, with its URI, line and column
#[derive(clap::Args)]
#[command(
    after_help = "SyncML may be a message, or bare commands as in a Windows profile. What a device would refuse is an
error, and gives the exit status 1; a warning does not. A good profile passes in silence.

Examples:
  prose-mo validate device.xml policy.xml policy.wbxml policy.json
  prose-mo validate device.xml --at 'Servers/<X>' server.xml
  prose-mo validate ddf-folder profiles/*.xml --lenient --json"
)]
#[command(mut_arg("lenient", |arg| arg.help(
    "Only warn of nodes that no schema has; in SyncML, a plain slip for a known URI stays an error"
)))]
pub struct Validate {
    /// A DDF, an overlay, or a folder of them
    schema: PathBuf,
    /// TNDS or SyncML in XML or WBXML, or JSON
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print the findings as one JSON array
    #[arg(long)]
    json: bool,
    /// In SyncML, allow every command, whatever the DDF's AccessType says
    #[arg(long)]
    grant_all: bool,
    #[command(flatten)]
    kind: schema::Kind,
    #[command(flatten)]
    start: schema::Start,
    #[command(flatten)]
    reading: Reading,
}

impl Validate {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let schema = self.kind.apply_to(self.start.load(&self.schema, limits)?);
        let (mut worst, mut findings) = (Exit::Fine, Vec::new());
        for file in &self.files {
            let outcome = self.check(file, &schema, limits).and_then(|report| {
                match self.json {
                    true => findings.extend(report.json()),
                    false => io::print(report.text())?,
                }
                Ok(report.exit())
            });
            worst = worst.max(outcome.unwrap_or_else(Failure::report));
        }
        if self.json {
            io::print(serde_json::to_string_pretty(&findings).map_err(Failure::unusable)? + "\n")?;
        }
        Ok(worst)
    }

    fn check<'a>(
        &self,
        file: &'a Path,
        schema: &Schema,
        limits: &Limits,
    ) -> Result<Report<'a>, Failure> {
        let bytes = io::read(file, limits)?;
        let report = if Script::recognises(&bytes) {
            let checker = Checker::new().lenient(self.reading.lenient).grant_all(self.grant_all);
            let script = Script::read_with(&bytes, limits);
            script.map(|script| Report::of_findings(file, &checker.check(schema, &script)))
        } else {
            self.reading.parse(file, &bytes, schema, limits).map(|_| {
                io::message(&format!("{}: valid", io::name(file)));
                Report::clean(file)
            })
        };
        Ok(report.unwrap_or_else(|error| Report::of_error(file, &error)))
    }
}
