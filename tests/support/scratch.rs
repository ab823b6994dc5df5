//! Crates outside the workspace, built as a user's would be. By default they share one target folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use super::repository;

pub struct Scratch {
    pub folder: PathBuf,
    /// Cargo runs one command at a time in each.
    pub target: PathBuf,
}

impl Scratch {
    /// An empty crate. `dependencies` and `build_dependencies` name crates of this repository.
    pub fn new(
        name: &str,
        edition: &str,
        dependencies: &[&str],
        build_dependencies: &[&str],
    ) -> Self {
        let temporary = Path::new(env!("CARGO_TARGET_TMPDIR"));
        let scratch = Self {
            folder: temporary.join("scratch").join(name),
            target: temporary.join("scratch-target"),
        };
        let _ = fs::remove_dir_all(&scratch.folder);
        let list = |names: &[&str]| {
            String::from_iter(
                names.iter().map(|name| format!("{name} = {{ path = {:?} }}\n", repository(name))),
            )
        };
        let package = format!(
            "[package]\nname = \"{name}\"\nedition = \"{edition}\"\n[workspace]\n[profile.dev]\ndebug = false\n"
        );
        scratch.write(
            "Cargo.toml",
            format!(
                "{package}[build-dependencies]\n{}[dependencies]\n{}",
                list(build_dependencies),
                list(dependencies)
            ),
        );
        // With the versions that the workspace has fetched, no network is needed.
        scratch.write("Cargo.lock", super::read("Cargo.lock"));
        scratch
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments.split(' ')).current_dir(&self.folder);
        cargo.env("CARGO_TARGET_DIR", &self.target);
        cargo.envs([
            ("CARGO_NET_OFFLINE", "true"),
            ("CARGO_TERM_COLOR", "never"),
            ("CARGO_TERM_QUIET", "false"),
            ("CARGO_INCREMENTAL", "0"),
            ("RUSTDOCFLAGS", "-D warnings"),
        ]);
        cargo
    }

    /// Standard output and standard error of a cargo command that must succeed.
    #[track_caller]
    pub fn cargo(&self, arguments: &str) -> (String, String) {
        let Output { status, stdout, stderr } = self.command(arguments).output().unwrap();
        let (stdout, stderr) =
            (String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap());
        assert!(status.success(), "cargo {arguments}:\n{stdout:.2000}{stderr:.8000}");
        (stdout, stderr)
    }

    /// Standard error of a cargo command that must fail.
    #[track_caller]
    pub fn failure(&self, arguments: &str) -> String {
        let output = self.command(arguments).output().unwrap();
        assert!(!output.status.success(), "cargo {arguments} succeeded");
        String::from_utf8(output.stderr).unwrap()
    }
}
