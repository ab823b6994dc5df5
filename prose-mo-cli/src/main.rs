//! The `prose-mo` command.

mod args;
mod command;
mod diff;
mod document;
mod extract;
mod failure;
mod io;
mod list;
mod profile;
mod schema;
mod tree;

use std::process::ExitCode;

use clap::Parser;

use failure::Exit;

fn main() -> ExitCode {
    let args = args::Args::parse();
    let exit = args.command.run(&args.limits.limits()).unwrap_or_else(|failure| failure.report());
    ExitCode::from(exit as u8)
}

/// What a command that ran to its end has found.
type Outcome = Result<Exit, failure::Failure>;
