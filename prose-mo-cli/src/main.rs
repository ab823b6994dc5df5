//! The `prose-mo` command.

mod args;
mod command;
mod document;
mod extract;
mod failure;
mod io;
mod list;
mod messages;
mod profile;
mod schema;
mod tree;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use failure::Outcome;

fn main() -> ExitCode {
    let args = args::Args::parse();
    let outcome = args.command.run(&args.limits.limits(), args::Args::command);
    let exit = outcome.unwrap_or_else(|failure| failure.report());
    ExitCode::from(exit as u8)
}
