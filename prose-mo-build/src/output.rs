//! How a build script leaves its files.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use crate::diagnostic::{Code, Diagnostic};
use crate::error::io_error;

/// The file in `OUT_DIR` that lists the modules there, each ended by a NUL.
const RECORD: &str = "prose-mo-modules";

/// What this process has done. A build script may call `compile` several times.
struct Output {
    origins: BTreeMap<PathBuf, PathBuf>,
    /// The modules that the last run left in `OUT_DIR`, once they have been taken from there.
    taken: Option<BTreeMap<PathBuf, (Vec<u8>, SystemTime)>>,
}

/// Writes `name.rs`. A file that held this source already keeps its time, or it would cause a rebuild.
pub(crate) fn write_module(
    folder: Option<&Path>,
    name: &OsStr,
    origin: &Path,
    source: &str,
) -> Result<(), Diagnostic> {
    static OUTPUT: Mutex<Output> = Mutex::new(Output { origins: BTreeMap::new(), taken: None });
    let out_dir = std::env::var_os("OUT_DIR").map(PathBuf::from);
    let folder = folder.or(out_dir.as_deref()).ok_or_else(|| {
        Diagnostic::new(Code::Config, "expected cargo to set `OUT_DIR`, found none")
            .help("call this from a build script, or set `Config::out_dir`")
    })?;
    let path = folder.join([name, OsStr::new(".rs")].join(OsStr::new("")));
    let mut output = OUTPUT.lock().unwrap_or_else(PoisonError::into_inner);
    let first = output.origins.entry(path.clone()).or_insert_with(|| origin.to_owned());
    if first != origin {
        let message = format!("{} and {} would be one module", first.display(), origin.display());
        return Err(Diagnostic::new(Code::Config, message)
            .help("give one of them an overlay of another name"));
    }
    // Tests and programs get `OUT_DIR` too, but only a build script gets `NUM_JOBS`.
    let own_out_dir = out_dir.as_deref().filter(|_| std::env::var_os("NUM_JOBS").is_some());
    output.write(own_out_dir, &path, source).map_err(|error| io_error("write", &path, &error))
}

impl Output {
    fn write(&mut self, out_dir: Option<&Path>, path: &Path, source: &str) -> io::Result<()> {
        let mut earlier = None;
        if let Some(out_dir) = out_dir {
            // Nothing says which call is the last, so the first clears the folder for all.
            earlier = self.taken.get_or_insert_with(|| take_modules(out_dir)).remove(path);
            record(out_dir, path)?;
        }
        if fs::read(path).is_ok_and(|present| present == source.as_bytes()) {
            return Ok(());
        }
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut file = File::create(path)?;
        file.write_all(source.as_bytes())?;
        match earlier {
            Some((text, time)) if text == source.as_bytes() => file.set_modified(time),
            _ => Ok(()),
        }
    }
}

/// Whether the path stays below the folder that it starts from.
fn is_below(path: &Path) -> bool {
    path.components().all(|part| matches!(part, std::path::Component::Normal(_)))
}

fn record(out_dir: &Path, module: &Path) -> io::Result<()> {
    let name = module.strip_prefix(out_dir).ok().filter(|name| is_below(name));
    let Some(name) = name.and_then(Path::to_str) else { return Ok(()) };
    fs::create_dir_all(out_dir)?;
    write!(File::options().create(true).append(true).open(out_dir.join(RECORD))?, "{name}\0")
}

fn take_modules(out_dir: &Path) -> BTreeMap<PathBuf, (Vec<u8>, SystemTime)> {
    let take = |path: &Path| {
        let (text, time) = (fs::read(path).ok()?, fs::metadata(path).ok()?.modified().ok()?);
        fs::remove_file(path).ok().map(|()| (text, time))
    };
    let (names, _) = take(&out_dir.join(RECORD)).unwrap_or((Vec::new(), SystemTime::UNIX_EPOCH));
    let names = String::from_utf8_lossy(&names);
    let paths = names.split_terminator('\0').map(Path::new).filter(|name| is_below(name));
    paths
        .map(|name| out_dir.join(name))
        .filter_map(|path| Some((path.clone(), take(&path)?)))
        .collect()
}
