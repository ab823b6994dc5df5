use std::path::PathBuf;

use prose_mo_types::Limits;

use crate::failure::Exit;
use crate::{Outcome, io, schema, tree};

/// Show a schema as a tree
#[derive(clap::Args)]
#[command(after_help = "After a name, `?` means optional, `+` one or more, and `*` any number.

Examples:
  prose-mo tree device.xml
  prose-mo tree device.xml --at Servers --svg -o servers.svg")]
pub struct Tree {
    /// A DDF or an overlay
    schema: PathBuf,
    /// Draw a figure like those in 3GPP specifications
    #[arg(long)]
    svg: bool,
    #[command(flatten)]
    start: schema::Start,
    #[command(flatten)]
    output: io::Output,
}

impl Tree {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let schema = self.start.load(&self.schema, limits)?;
        let tops =
            Vec::from_iter(schema.roots().map(|top| tree::Top::new(top, self.start.is_root())));
        self.output
            .write(if self.svg { tree::svg(&tops) } else { tree::text(&tops) })
            .map(|()| Exit::Fine)
    }
}
