use std::path::PathBuf;

use prose_mo_types::__tools::def_of;
use prose_mo_types::Limits;
use prose_mo_types::dm::{Command, CommandKind, Header, Message, PlanStyle, plan};

use super::syncml::Writing;
use crate::document::Reading;
use crate::failure::Exit;
use crate::{Outcome, io, schema};

/// Print a SyncML message that turns one document into another
#[derive(clap::Args)]
#[command(after_help = "Examples:
  prose-mo plan device.xml state.xml wanted.json > message.xml
  prose-mo plan Firewall.xml empty.xml wanted.xml --leaves --atomic")]
pub struct Plan {
    /// A DDF or an overlay
    schema: PathBuf,
    /// What the device has: TNDS in XML or WBXML, or JSON
    old: PathBuf,
    /// What it is to have
    new: PathBuf,
    /// Add leaf by leaf, for devices without TNDS, such as Windows
    #[arg(long)]
    leaves: bool,
    /// Put the commands in one Atomic
    #[arg(long)]
    atomic: bool,
    /// The header's Source
    #[arg(long, value_name = "ID", default_value = "server")]
    server: String,
    /// The header's Target
    #[arg(long, value_name = "ID", default_value = "device")]
    device: String,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    start: schema::Start,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    output: io::Output,
}

impl Plan {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let roots = self.start.tables(&schema::load(&self.schema, limits)?)?;
        let (_, old) = self.reading.read_one(&self.old, &roots, limits)?;
        let (_, new) = self.reading.read_one(&self.new, &[def_of(&old)], limits)?;
        let mut commands =
            plan(&old, &new, if self.leaves { PlanStyle::Leaves } else { PlanStyle::Subtrees })?;
        if self.atomic && !commands.is_empty() {
            commands = vec![Command::new(CommandKind::Atomic(commands), Vec::new())];
        }
        let message = Message::new(Header::new(&self.server, &self.device), commands);
        self.output.write(self.writing.encode(&message, false)?).map(|()| Exit::Fine)
    }
}
