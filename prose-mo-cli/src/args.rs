//! The command line. Its commands and flags are never renamed or removed.

use prose_mo_types::Limits;

use crate::command::Command;

const ABOUT: &str = "Generate Rust from an OMA DM DDF, and check, convert and provision TNDS";

const AFTER: &str = "\
A SCHEMA is a DDF, or an overlay (.toml) that names one. `-` is standard input.
Exit status: 0 fine; 1 the input is invalid, or differences were found; 2 wrong usage or I/O.

Examples:
  prose-mo generate device.xml -o src/device.rs
  prose-mo example device.xml > policy.xml
  prose-mo validate device.xml policy.xml
  prose-mo diff old.xml new.xml";

#[derive(clap::Parser)]
#[command(name = "prose-mo", version, about = ABOUT, after_help = AFTER)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitArgs {
    /// The largest input, also once it is unpacked [default: 64 MiB]
    #[arg(long, global = true, value_name = "BYTES")]
    max_input: Option<usize>,
    /// The most levels of nodes, up to 256 [default: 64]
    #[arg(long, global = true, value_name = "LEVELS")]
    max_depth: Option<usize>,
    /// The most nodes [default: 1000000]
    #[arg(long, global = true, value_name = "NODES")]
    max_nodes: Option<usize>,
}

impl LimitArgs {
    pub fn limits(&self) -> Limits {
        let limits = Limits::new();
        let limits = self.max_input.map_or(limits, |bytes| limits.input_bytes(bytes));
        let limits = self.max_depth.map_or(limits, |levels| limits.depth(levels));
        self.max_nodes.map_or(limits, |nodes| limits.nodes(nodes))
    }
}
