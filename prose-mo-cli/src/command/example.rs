use std::path::PathBuf;

use prose_mo_types::{Limits, WriteOptions};

use crate::document::{Form, encode};
use crate::failure::Exit;
use crate::{Outcome, io, schema};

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
        let schema = schema::load(&self.schema, limits)?;
        let example = schema.example(self.start.first(&schema)?, self.minimal)?;
        self.output
            .write(encode(&example, self.to, WriteOptions::new(), false)?)
            .map(|()| Exit::Fine)
    }
}
