use std::path::PathBuf;

use prose_mo_build::{Config, Level};
use prose_mo_types::Limits;

use crate::failure::{self, Exit, Failure};
use crate::{Outcome, io, schema};

/// Print a schema's Rust module, as a build script would write it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  prose-mo generate device.xml -o src/device.rs
  prose-mo generate device.xml -o src/device.rs --check")]
pub struct Generate {
    /// A DDF or an overlay
    schema: PathBuf,
    #[command(flatten)]
    output: io::Output,
    /// Write nothing, and fail if the file of `-o` is not up to date
    #[arg(long)]
    check: bool,
    /// Leave out the rustdoc
    #[arg(long)]
    no_docs: bool,
    /// Give every type serde's `Serialize` and `Deserialize`, with the JSON of a document
    #[arg(long)]
    serde: bool,
    /// Where the code finds `prose_mo_types`, if it is renamed or re-exported
    #[arg(long, value_name = "PATH")]
    runtime_path: Option<String>,
}

impl Generate {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let ddf = schema::open(&self.schema, limits)?;
        let found = ddf.diagnostics();
        let warnings =
            failure::diagnostics(found.iter().filter(|found| found.level() == Level::TypeWarning));
        if !warnings.is_empty() {
            io::message(&warnings);
        }
        let mut config = Config::new();
        if let Some(path) = &self.runtime_path {
            config.runtime_path(path);
        }
        let source = config.docs(!self.no_docs).serde(self.serde).source(&ddf)?;
        match (self.check, &self.output.file) {
            (false, _) => self.output.write(source)?,
            (true, None) => {}
            (true, Some(file)) => {
                // Git may have changed the line ends of a file that was checked in.
                if !std::fs::read_to_string(file)
                    .is_ok_and(|present| present.lines().eq(source.lines()))
                {
                    return Err(Failure::invalid(format_args!(
                        "{} is not what the schema generates",
                        io::name(file)
                    ))
                    .help("run this again without `--check`"));
                }
            }
        }
        Ok(Exit::Fine)
    }
}
