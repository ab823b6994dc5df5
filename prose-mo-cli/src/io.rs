//! Files and the standard streams.

use std::fs::{self, File};
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use prose_mo_types::Limits;

use crate::failure::Failure;
use crate::messages::printable;
pub use crate::messages::{is_standard, message, name};

/// Reads a file, or standard input for `-`, and no more than one byte past the limit.
pub fn read(path: &Path, limits: &Limits) -> Result<Vec<u8>, Failure> {
    static IS_STDIN_READ: AtomicBool = AtomicBool::new(false);
    if is_standard(path) && IS_STDIN_READ.swap(true, Ordering::Relaxed) {
        return Err(Failure::unusable("`-` can stand for only one input"));
    }
    let bytes = if is_standard(path) {
        read_bounded(io::stdin(), limits)
    } else {
        File::open(path).and_then(|file| read_bounded(file, limits))
    };
    let bytes = bytes.map_err(|error| Failure::io("read", path, error))?;
    limits
        .check_input(bytes.len())
        .map_err(|error| Failure::document(path, &error).help("`--max-input` sets the limit"))?;
    Ok(bytes)
}

pub fn read_bounded(input: impl Read, limits: &Limits) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input
        .take((limits.max_input_bytes() as u64).saturating_add(1))
        .read_to_end(&mut bytes)
        .map(|_| bytes)
}

/// Where a result goes.
#[derive(clap::Args)]
pub struct Output {
    /// Replace this file, instead of printing
    #[arg(id = "output", short, long, value_name = "FILE")]
    pub file: Option<PathBuf>,
}

impl Output {
    pub fn write(&self, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
        match self.file.as_deref().filter(|file| !is_standard(file)) {
            Some(file) => replace(file, bytes.as_ref()),
            None => print(bytes),
        }
    }
}

/// Replaces a file in one step, keeping its permissions, and writes through a link or to a device.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let write = || {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return fs::write(path, bytes);
        }
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        // The default would make a file that only its owner can read.
        let mut temporary = tempfile::Builder::new()
            .make_in(target.parent().unwrap_or(&target), |name| File::create_new(name))?;
        existing.map_or(Ok(()), |existing| {
            temporary.as_file().set_permissions(existing.permissions())
        })?;
        temporary.write_all(bytes)?;
        temporary.as_file().sync_all()?;
        temporary.persist(target).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error| Failure::io("write", path, error))
}

/// Prints data as it is, but to a terminal only as text that cannot control it.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
    let (bytes, mut stdout) = (bytes.as_ref(), io::stdout().lock());
    if !stdout.is_terminal() {
        return finish(stdout.write_all(bytes).and_then(|()| stdout.flush()));
    }
    let text = str::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
    let text = text.ok_or_else(|| {
        Failure::unusable("WBXML is not printed to a terminal").help("redirect it to a file")
    })?;
    finish(text.lines().try_for_each(|line| writeln!(stdout, "{}", printable(line))))
}

/// Prints a line of our own, whose colours go only to a terminal.
pub fn print_styled(text: &str) -> Result<(), Failure> {
    finish(writeln!(anstream::stdout(), "{text}"))
}

/// A reader that has closed the pipe has all that it wants.
fn finish(outcome: io::Result<()>) -> Result<(), Failure> {
    match outcome {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::unusable(format_args!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}
