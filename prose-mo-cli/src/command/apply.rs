use std::path::PathBuf;

use prose_mo_types::dm::{Acl, Client, DeviceTree, Message};
use prose_mo_types::{Limits, WriteOptions};

use super::syncml::Writing;
use crate::document::{Reading, encode, is_wbxml};
use crate::failure::{self, Exit, Failure};
use crate::{Outcome, io, schema};

/// Run a SyncML message on a document as a device would, and print the reply
#[derive(clap::Args)]
#[command(
    after_help = "A command that fails has its status in the reply; the exit status is still 0.

Examples:
  prose-mo apply device.xml state.xml message.xml -o state.xml
  prose-mo apply device.xml state.xml message.xml --server dm.example --acl 'Add=*&Get=*'"
)]
pub struct Apply {
    /// A DDF or an overlay
    schema: PathBuf,
    /// The device's tree: TNDS in XML or WBXML, or JSON
    state: PathBuf,
    /// SyncML in XML or WBXML
    message: PathBuf,
    /// Write the new tree to this file, in the form of STATE
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Allow every command, whatever the DDF's AccessType says; ACLs still apply
    #[arg(long)]
    grant_all: bool,
    /// The server's identifier in ACLs [default: the header's Source]
    #[arg(long, value_name = "ID")]
    server: Option<String>,
    /// The ACL that the top node inherits [default: everything for everyone]
    #[arg(long)]
    acl: Option<Acl>,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    start: schema::Start,
    #[command(flatten)]
    reading: Reading,
}

impl Apply {
    pub fn run(&self, limits: &Limits) -> Outcome {
        if self.output.as_deref().is_some_and(io::is_standard) {
            return Err(Failure::unusable("the reply takes standard output, so `-o` needs a file"));
        }
        let schema = self.start.load(&self.schema, limits)?;
        let (form, mut state) = self.reading.read(&self.state, &schema, limits)?;
        let bytes = io::read(&self.message, limits)?;
        let message = Message::read_with(&bytes, limits)
            .map_err(|error| Failure::document(&self.message, &error))?;
        let client = Client::for_server(self.server.as_ref().unwrap_or(&message.header.source));
        let mut tree =
            DeviceTree::new(self.acl.clone().unwrap_or_else(Acl::open)).with_partial(&mut state);
        let reply =
            client.grant_all(self.grant_all).limits(*limits).apply_to(&mut tree, &message).reply;
        let state = self
            .output
            .as_ref()
            .map(|file| encode(&state, form, WriteOptions::new(), false).map(|bytes| (file, bytes)))
            .transpose()?;
        io::print(self.writing.encode(&reply, is_wbxml(&bytes))?)?;
        state.map_or(Ok(()), |(file, bytes)| io::replace(file, &bytes))?;
        let mut failures = reply.statuses().filter(|(code, _)| !code.is_success());
        if let Some((code, command)) = failures.next() {
            let (name, id, count) =
                (&command.command_name, &command.command_id, 1 + failures.count());
            failure::note(format_args!(
                "failures in the reply: {count}; the first is {code} for {name} {id}"
            ));
        }
        Ok(Exit::Fine)
    }
}
