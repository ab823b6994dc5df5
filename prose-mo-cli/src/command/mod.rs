//! One file a command: its arguments, and what it does with them.

mod apply;
mod convert;
mod diff;
mod example;
mod extract;
mod generate;
mod lint;
mod migrate;
mod plan;
mod syncml;
mod tree;
mod validate;

use prose_mo_types::Limits;

use crate::failure::Exit;
use crate::{Outcome, io};

#[derive(clap::Subcommand)]
pub enum Command {
    Generate(generate::Generate),
    Example(example::Example),
    Validate(validate::Validate),
    Convert(convert::Convert),
    Lint(lint::Lint),
    Extract(extract::Extract),
    Tree(tree::Tree),
    Diff(diff::Diff),
    Migrate(migrate::Migrate),
    Apply(apply::Apply),
    Plan(plan::Plan),
    /// Print the script that completes this command in a shell
    #[command(
        after_help = "Examples:\n  prose-mo completions bash > ~/.local/share/bash-completion/completions/prose-mo"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// `whole` describes the command line that this command is a part of.
    pub fn run(&self, limits: &Limits, whole: fn() -> clap::Command) -> Outcome {
        match self {
            Self::Generate(command) => command.run(limits),
            Self::Example(command) => command.run(limits),
            Self::Validate(command) => command.run(limits),
            Self::Convert(command) => command.run(limits),
            Self::Lint(command) => command.run(limits),
            Self::Extract(command) => command.run(limits),
            Self::Tree(command) => command.run(limits),
            Self::Diff(command) => command.run(limits),
            Self::Migrate(command) => command.run(limits),
            Self::Apply(command) => command.run(limits),
            Self::Plan(command) => command.run(limits),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut whole(), "prose-mo", &mut script);
                io::print(script).map(|()| Exit::Fine)
            }
        }
    }
}
