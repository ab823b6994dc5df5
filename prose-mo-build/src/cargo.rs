//! What a build script tells cargo, and how it leaves its files.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::diagnostic::{Code, Diagnostic, Level};
use crate::error::io_error;
use crate::schema::Schema;

pub(crate) fn watch(path: &Path) {
    // A line end in a name would start a directive of its own. The folder covers such a file.
    if let Some(name) =
        path.ancestors().filter_map(Path::to_str).find(|name| !name.contains(['\n', '\r']))
    {
        println!("cargo:rerun-if-changed={}", if name.is_empty() { "." } else { name });
    }
}

pub(crate) fn warn(schema: &Schema) {
    for warning in warnings(schema) {
        println!("cargo:warning={warning}");
    }
}

/// The warnings that a build shows, on a line each.
pub(crate) fn warnings(schema: &Schema) -> Vec<String> {
    const SHOWN: usize = 50;
    let findings = schema.findings();
    let mut warnings =
        findings.iter().filter(|diagnostic| diagnostic.level() == Level::TypeWarning);
    let mut lines: Vec<_> = warnings.by_ref().take(SHOWN).map(Diagnostic::summary).collect();
    lines.extend(
        Some(warnings.count())
            .filter(|&more| more > 0)
            .map(|more| format!("and {more} more, which `prose-mo lint` shows")),
    );
    lines
}

/// Writes `name.rs`, unless it holds this source already: a fresh time stamp would cause a rebuild.
pub(crate) fn write_module(
    folder: Option<&Path>,
    name: &OsStr,
    origin: &Path,
    source: &str,
) -> Result<(), Diagnostic> {
    let folder = folder
        .map(Path::to_owned)
        .or_else(|| std::env::var_os("OUT_DIR").map(PathBuf::from))
        .ok_or_else(|| {
            Diagnostic::new(Code::Config, "expected cargo to set `OUT_DIR`, found none")
                .help("call this from a build script, or set `Config::out_dir`")
        })?;
    let path = folder.join([name, OsStr::new(".rs")].join(OsStr::new("")));
    // A build script may call `compile` several times.
    static ORIGINS: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());
    let first = ORIGINS
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .entry(path.clone())
        .or_insert_with(|| origin.to_owned())
        .clone();
    if first != origin {
        let message = format!("{} and {} would be one module", first.display(), origin.display());
        return Err(Diagnostic::new(Code::Config, message)
            .help("give one of them an overlay of another name"));
    }
    if fs::read(&path).is_ok_and(|present| present == source.as_bytes()) {
        return Ok(());
    }
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(&path, source))
        .map_err(|error| io_error("write", &path, &error))
}
