use std::path::PathBuf;

use prose_mo_types::dm::{Checker, Header, PlanStyle, Planner, Script};
use prose_mo_types::{Limits, Peer, Schema};

use super::syncml::Writing;
use crate::document::Reading;
use crate::failure::{self, Exit, Failure, SHOWN};
use crate::{Outcome, io, schema};

/// Print the SyncML that sends some nodes to a device, or that turns one document into another
#[derive(clap::Args)]
#[command(
    allow_missing_positional = true,
    override_usage = "prose-mo plan [OPTIONS] <SCHEMA> [OLD] <NEW>",
    after_help = "Without OLD, NEW may be any part of the tree, and every leaf in it is sent.
With OLD, only the differences are sent, and what NEW lacks is deleted; with --partial, both may be
parts, and nothing is deleted.

Examples:
  prose-mo plan Firewall.xml wanted.json --fragment > profile.xml
  prose-mo plan device.xml state.xml wanted.json > message.xml"
)]
pub struct Plan {
    /// A DDF, an overlay, or a folder of them
    schema: PathBuf,
    /// What the device has: TNDS in XML or WBXML, or JSON
    old: Option<PathBuf>,
    /// What it is to have
    #[arg(required = true)]
    new: PathBuf,
    /// Add leaf by leaf, for devices without TNDS [default for Windows]
    #[arg(long)]
    leaves: bool,
    /// Use any command on any node, whatever the DDF's AccessType says
    #[arg(long)]
    grant_all: bool,
    /// Put the commands in one Atomic
    #[arg(long)]
    atomic: bool,
    /// Print bare commands, with no envelope and no CmdID, as in a Windows profile
    #[arg(long, conflicts_with_all = ["to", "server", "device"])]
    fragment: bool,
    /// The header's Source
    #[arg(long, value_name = "ID", default_value = "server")]
    server: String,
    /// The header's Target
    #[arg(long, value_name = "ID", default_value = "device")]
    device: String,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    kind: schema::Kind,
    #[command(flatten)]
    start: schema::Start,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    output: io::Output,
}

impl Plan {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let schema = self.kind.apply_to(self.start.load(&self.schema, limits)?);
        let mut planner = Planner::new().atomic(self.atomic).grant_all(self.grant_all);
        if self.leaves {
            planner = planner.style(PlanStyle::Leaves);
        }
        let read =
            |reading: Reading, file| reading.read(file, &schema, limits).map(|(_, tree)| tree);
        let old = self.old.as_deref().map(|old| read(self.reading, old)).transpose()?;
        let new =
            read(if old.is_some() { self.reading } else { self.reading.of_part() }, &self.new)?;
        let plan = match &old {
            None => planner.send(&new),
            Some(old) if self.reading.partial => planner.update(old, &new),
            Some(old) => planner.change(old, &new),
        };
        let plan = plan.map_err(|error| Failure::document(&self.new, &error))?;
        let left_out = plan.left_out.iter().take(SHOWN);
        left_out.for_each(|node| failure::warn(failure::violation(&self.new, node)));
        if plan.commands.is_empty() {
            failure::note("the plan is empty: there is nothing to send");
        }
        let script = Script::new(plan.commands);
        self.warn_of_refusals(&schema, &script);
        let bytes = if self.fragment {
            script.to_xml_with(&self.writing.embed.options())?.into()
        } else {
            let message = script.into_message(Header::new(&self.server, &self.device));
            self.writing.encode(&message, false)?
        };
        self.output.write(bytes).map(|()| Exit::Fine)
    }

    /// A valid document may still have a `Path` that Windows lacks, or text that is no ADMX payload.
    fn warn_of_refusals(&self, schema: &Schema, script: &Script) {
        if schema.peer() == Peer::Windows {
            let findings = Checker::new().grant_all(self.grant_all).check(schema, script);
            for finding in findings.iter().filter(|finding| finding.is_error()).take(SHOWN) {
                failure::warn(failure::violation(&self.new, finding.violation()));
            }
        }
    }
}
