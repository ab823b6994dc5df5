use std::path::PathBuf;

use prose_mo_build::SchemaLoader;
use prose_mo_types::Limits;

use crate::failure::{self, Exit, Failure};
use crate::{Outcome, extract, io};

/// Take the DDFs out of a specification, into a file each
#[derive(clap::Args)]
#[command(
    after_help = "Tracked changes are accepted, and hidden text is left out. The files that were written are printed.

Examples:
  prose-mo extract 24368-i20.zip -o ddf"
)]
pub struct Extract {
    /// A .docx, a .zip with Word documents or attached DDFs, or a .txt or .md file
    #[arg(value_name = "SPEC")]
    specification: PathBuf,
    /// The folder to write to
    #[arg(short, long, value_name = "DIR", default_value = ".")]
    output: PathBuf,
    /// Replace files that exist with other contents, which may have been mended by hand
    #[arg(long)]
    force: bool,
}

impl Extract {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let input = &self.specification;
        let annexes = extract::annexes(input, &io::read(input, limits)?, limits)?;
        std::fs::create_dir_all(&self.output)
            .map_err(|error| Failure::io("create", &self.output, error))?;
        let mut exit = Exit::Fine;
        for annex in annexes {
            let path = self.output.join(&annex.file_name);
            if !self.force && std::fs::read(&path).is_ok_and(|present| present != annex.bytes) {
                return Err(Failure::io("write", &path, "it exists with other contents")
                    .help("`--force` replaces it"));
            }
            io::replace(&path, &annex.bytes)?;
            io::print(io::name(&path) + "\n")?;
            if annex.has_lost_node {
                let failure = Failure::invalid(format_args!(
                    "a node follows the `</MgmtTree>` of {}, and is not in that file",
                    io::name(&path)
                ));
                exit = failure
                    .help("see whether the specification closes the tree too early")
                    .report();
            }
            if SchemaLoader::new().limits(*limits).load_bytes(&path, &annex.bytes).is_err() {
                failure::warn(format_args!(
                    "{} has faults, which `prose-mo lint` explains",
                    io::name(&path)
                ));
            }
        }
        Ok(exit)
    }
}
