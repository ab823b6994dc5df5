use std::path::PathBuf;

use prose_mo_types::{Limits, WriteOptions};

use crate::document::{Form, encode};
use crate::failure::{self, Exit};
use crate::{Outcome, io, schema, tree};

/// Print a valid document with every node of a schema
#[derive(clap::Args)]
#[command(after_help = "Examples:
  prose-mo example device.xml > policy.xml
  prose-mo example device.xml --minimal --to json")]
pub struct Example {
    /// A DDF or an overlay
    schema: PathBuf,
    /// Only the mandatory nodes
    #[arg(long)]
    minimal: bool,
    /// The form to write
    #[arg(long, value_name = "FORM", default_value = "tnds")]
    to: Form,
    #[command(flatten)]
    start: schema::Start,
    #[command(flatten)]
    output: io::Output,
}

impl Example {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let ddf = self.start.open(&self.schema, limits)?;
        let roots = Vec::from_iter(ddf.schema().roots().map(|root| tree::place(&root)));
        if let [first, second, ..] = &roots[..] {
            failure::note(format_args!(
                "of the schema's {} roots this is `{first}`; choose another as in `--at '{second}'`",
                roots.len()
            ));
        }
        let example = if self.minimal { ddf.minimal_example()? } else { ddf.example()? };
        self.output
            .write(encode(&example, self.to, WriteOptions::new(), false)?)
            .map(|()| Exit::Fine)
    }
}
