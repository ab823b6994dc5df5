//! The `prose-mo` command, run as a user would.

#[path = "../../../tests/support/mod.rs"]
mod support;

mod apply;
mod conventions;
mod diff;
mod documents;
mod extract;
mod limits;
mod manual;
mod migrate;
mod plan;
mod profiles;
mod schemas;

use std::path::PathBuf;
use std::process::{Command, Output};

const PROGRAM: &str = env!("CARGO_BIN_EXE_prose-mo");

/// A folder to work in, with copies of the repository's schemas and cases.
struct Desk(tempfile::TempDir);

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for folder in ["ddf", "tests/cases", "tests/schemas", "examples/device/ddf"] {
            for file in support::files(&support::repository(folder)) {
                let name = file.strip_prefix(support::repository("")).unwrap();
                desk.write(name.to_str().unwrap(), std::fs::read(&file).unwrap());
            }
        }
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs the command with arguments that hold no spaces.
    fn run(&self, arguments: &str) -> Run {
        self.output(Command::new(PROGRAM).args(arguments.split(' ')))
    }

    /// Runs a line of shell in which `prose-mo` is the command.
    #[cfg(unix)]
    fn shell(&self, line: &str) -> Run {
        let path = format!(
            "{}:{}",
            PathBuf::from(PROGRAM).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        self.output(Command::new("sh").args(["-c", line]).env("PATH", path))
    }

    fn output(&self, command: &mut Command) -> Run {
        let Output { status, stdout, stderr } =
            command.current_dir(self.0.path()).env_remove("CLICOLOR_FORCE").output().unwrap();
        Run {
            status: status.code().unwrap_or(-1),
            stdout: String::from_utf8_lossy(&stdout).into(),
            stderr: String::from_utf8(stderr).unwrap(),
        }
    }

    /// The output of a command that must succeed.
    #[track_caller]
    fn ok(&self, arguments: &str) -> String {
        self.run(arguments).with_status(0).stdout
    }
}

impl Run {
    #[track_caller]
    fn with_status(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{:.2000}{:.2000}", self.stdout, self.stderr);
        self
    }
}
