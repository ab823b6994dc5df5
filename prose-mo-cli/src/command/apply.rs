use std::path::PathBuf;
use std::time::UNIX_EPOCH;

use prose_mo_types::dm::{self, Acl, Client, DeviceTree, Header, Message, Script, StatusCode};
use prose_mo_types::{Access, ErrorKind, Limits, Partial, Peer, Schema, SchemaNode, WriteOptions};

use super::syncml::Writing;
use crate::document::{Form, Reading, encode, is_wbxml};
use crate::failure::{self, Exit, Failure, SHOWN};
use crate::{Outcome, io, profile, schema};

/// Run a SyncML message on a document as a device would, and print the reply
#[derive(clap::Args)]
#[command(
    after_help = "A command that fails has its status in the reply, and its cause on standard error. The exit
status is still 0, unless `--deny-failures` is given. No Exec is run and no user is asked: both get 406.

Examples:
  prose-mo apply device.xml state.xml message.xml -o state.xml
  prose-mo apply device.xml state.xml message.xml --server dm.example --acl 'Add=*&Get=*'
  prose-mo apply ddf-folder empty.json profile.xml --partial --deny-failures"
)]
pub struct Apply {
    /// A DDF, an overlay, or a folder of them
    schema: PathBuf,
    /// The device's tree: TNDS in XML or WBXML, or JSON
    state: PathBuf,
    /// SyncML in XML or WBXML: a message, or a profile of bare commands
    message: PathBuf,
    /// Write the new tree to this file, in the form of STATE
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Allow every command, whatever the DDF's AccessType says; ACLs still apply
    #[arg(long)]
    grant_all: bool,
    /// The server's identifier in ACLs [default: the header's Source, or else `server`]
    #[arg(long, value_name = "ID")]
    server: Option<String>,
    /// The ACL of the device's root [default: everything for everyone]
    #[arg(long)]
    acl: Option<Acl>,
    /// Exit with 1 if any command fails
    #[arg(long)]
    deny_failures: bool,
    #[command(flatten)]
    kind: schema::Kind,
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
        let schema = self.kind.apply_to(self.start.load(&self.schema, limits)?);
        let (form, mut state) = self.reading.read(&self.state, &schema, limits)?;
        let bytes = io::read(&self.message, limits)?;
        let script =
            profile::read(&self.message, &bytes, limits).map_err(
                |failure| match Script::recognises(&bytes) {
                    true => failure,
                    false => failure.help("MESSAGE is SyncML, which `plan` makes from a document"),
                },
            )?;
        let message = script.into_message(Header::new("server", "device"));
        let acl = self.acl.clone().unwrap_or_else(Acl::open);
        let mut tree = DeviceTree::new(acl.clone()).with_partial(&mut state);
        let outcome = Client::for_server(self.server.as_ref().unwrap_or(&message.header.source))
            .grant_all(self.grant_all)
            .limits(*limits)
            .clock(|| UNIX_EPOCH.elapsed().unwrap_or_default().as_secs())
            .apply_to(&mut tree, &message);
        let new_acl = Some(tree.acl().clone()).filter(|new| *new != acl);
        let state = self.output.as_ref().map(|_| encode_state(&state, form)).transpose()?;
        io::print(self.encode_reply(&outcome.reply, &message, is_wbxml(&bytes))?)?;
        if let Some((file, bytes)) = self.output.as_ref().zip(state) {
            io::replace(file, &bytes)?;
        }
        self.explain(&outcome, &schema);
        if let Some(acl) = new_acl {
            failure::note(format_args!(
                "the root is in no file; give its new ACL as `--acl '{acl}'`"
            ));
        }
        Ok(if self.deny_failures && !outcome.failures.is_empty() {
            Exit::Invalid
        } else {
            Exit::Fine
        })
    }

    /// XML is indented, unless that takes it past the server's `MaxMsgSize`.
    fn encode_reply(
        &self,
        reply: &Message,
        to: &Message,
        is_to_wbxml: bool,
    ) -> Result<Vec<u8>, Failure> {
        let bytes = self.writing.encode(reply, is_to_wbxml)?;
        let fits = |bytes: &[u8]| {
            to.header.meta.max_message_size.is_none_or(|most| bytes.len() as u64 <= most)
        };
        let bytes = if fits(&bytes) || is_wbxml(&bytes) { bytes } else { reply.to_xml()?.into() };
        if !fits(&bytes) {
            failure::warn(
                "the reply is larger than the server's MaxMsgSize; a session would split it",
            );
        }
        Ok(bytes)
    }

    fn explain(&self, outcome: &dm::Outcome, schema: &Schema) {
        for failed in outcome.failures.iter().take(SHOWN) {
            let line = self.describe(failed);
            if self.deny_failures {
                Failure::invalid(line).report();
            } else {
                failure::warn(line);
            }
        }
        if let Some(more @ 1..) = outcome.failures.len().checked_sub(SHOWN) {
            failure::note(format_args!("and {more} more"));
        }
        let any = |test: fn(&dm::Failure) -> bool| outcome.failures.iter().any(test);
        if any(|failed| {
            failed.command_name() == "Exec" && failed.code() == StatusCode::NOT_SUPPORTED
        }) {
            failure::note("`apply` runs no Exec, so one that a device would run gets 406");
        }
        if !self.reading.partial
            && any(|failed| {
                failed.cause().kind() == ErrorKind::MissingNode
                    && failed.code() == StatusCode::NOT_ALLOWED
            })
        {
            failure::note("with `--partial`, mandatory nodes may be missing");
        }
        if !self.grant_all
            && any(|failed| {
                matches!(failed.command_name(), "Add" | "Delete")
                    && failed.cause().kind() == ErrorKind::Access
                    && failed.code() == StatusCode::NOT_ALLOWED
            })
            && schema.peer() == Peer::Oma
            && !schema.roots().any(lists_add)
        {
            failure::note(
                "the DDF lists Add nowhere; `--grant-all` is for a device that allows it",
            );
        }
        if outcome.is_aborted {
            failure::note(
                "the server has aborted the session, and nothing after its alert was run",
            );
        }
    }

    fn describe(&self, failed: &dm::Failure) -> String {
        let (code, name, id) = (failed.code(), failed.command_name(), failed.command_id());
        let meaning = code.name().map(|meaning| format!(", {meaning}")).unwrap_or_default();
        let atomic = failed
            .atomic_id()
            .map(|atomic| format!(", so Atomic {atomic} fails"))
            .unwrap_or_default();
        let cause = failure::violation(&self.message, failed.cause());
        format!("{cause} ({name} {id} gets {code}{meaning}{atomic})")
    }
}

/// The nodes in an open subtree list nothing of their own.
fn lists_add(node: SchemaNode<'_>) -> bool {
    node.format().is_some()
        && (node.access().contains(Access::ADD) || node.children().any(lists_add))
}

/// Windows has many top nodes of one name, under `./Device` and `./User`, and JSON holds only one.
fn encode_state(state: &Partial, form: Form) -> Result<Vec<u8>, Failure> {
    encode(state, form, WriteOptions::new(), false).map_err(|failure| match state.to_tnds() {
        Ok(_) if form == Form::Json => failure.help(
            "give STATE as TNDS: `convert STATE --schema SCHEMA --partial --to tnds` writes that",
        ),
        _ => failure,
    })
}
