//! Schemas as the command line gives them.

use std::path::Path;

use prose_mo_build::{Ddf, Error, SchemaLoader};
use prose_mo_types::{Limits, Peer};

use crate::failure::{self, Failure};
use crate::io;

/// The schema on standard input, and a name that tells whether it is an overlay.
fn piped(limits: &Limits) -> Result<(&'static str, Vec<u8>), Failure> {
    let bytes = io::read(Path::new("-"), limits)?;
    let is_overlay = bytes.split(|&byte| byte == b'\n').any(|line| {
        line.trim_ascii_start()
            .strip_prefix(b"ddf")
            .is_some_and(|rest| rest.trim_ascii_start().starts_with(b"="))
    });
    Ok((if is_overlay { "stdin.toml" } else { "stdin" }, bytes))
}

/// Fails only if standard input cannot be read; the faults of the schema are the inner error.
pub fn try_open(
    loader: &SchemaLoader,
    path: &Path,
    limits: &Limits,
) -> Result<Result<Ddf, Error>, Failure> {
    if !io::is_standard(path) {
        return Ok(loader.open(path));
    }
    piped(limits).map(|(name, bytes)| loader.open_bytes(name, bytes))
}

/// A whole schema, for the commands that are about the DDF itself.
pub fn open(path: &Path, limits: &Limits) -> Result<Ddf, Failure> {
    Start { at: None }.open(path, limits)
}

/// The node of a schema that a command starts from.
#[derive(clap::Args)]
pub struct Start {
    /// Start from this node instead of a root, such as `Servers/<X>`
    #[arg(long, value_name = "PATH")]
    at: Option<String>,
}

impl Start {
    pub fn is_root(&self) -> bool {
        self.at.is_none()
    }

    fn loader(&self, limits: &Limits) -> SchemaLoader {
        self.at.iter().fold(SchemaLoader::new().limits(*limits), SchemaLoader::at)
    }

    /// A selector that matches no node, or several, is wrong usage.
    fn failure(&self, error: Error) -> Failure {
        if self.at.is_some() && failure::has_code(&error, "config") {
            Failure::from(error).of_usage()
        } else {
            error.into()
        }
    }

    pub fn open(&self, path: &Path, limits: &Limits) -> Result<Ddf, Failure> {
        try_open(&self.loader(limits), path, limits)?.map_err(|error| self.failure(error))
    }

    /// The schema at run time, for the commands that are about documents and messages. A faulty file
    /// in a folder is passed over with a warning.
    pub fn load(&self, path: &Path, limits: &Limits) -> Result<prose_mo_types::Schema, Failure> {
        if io::is_standard(path) || !path.is_dir() {
            return Ok(self.open(path, limits)?.schema());
        }
        let (schema, faults) =
            self.loader(limits).load_folder(path).map_err(|error| self.failure(error))?;
        let (count, is_empty) = (faults.len(), schema.roots().len() == 0);
        for fault in faults {
            Failure::from(fault).report();
        }
        if is_empty {
            return Err(Failure::invalid(format_args!(
                "{}: no schema could be read",
                io::name(path)
            )));
        } else if count > 0 {
            failure::warn(format_args!("{}: faulty schemas passed over: {count}", io::name(path)));
        }
        Ok(schema)
    }
}

/// The kind of device, where the DDF implies the wrong one.
#[derive(clap::Args)]
pub struct Kind {
    /// The kind of device [default: windows for a DDF under Vendor/MSFT, else oma]
    #[arg(long, value_name = "KIND")]
    peer: Option<PeerArg>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum PeerArg {
    Oma,
    Windows,
}

impl Kind {
    pub fn apply_to(&self, schema: prose_mo_types::Schema) -> prose_mo_types::Schema {
        match self.peer {
            Some(PeerArg::Oma) => schema.with_peer(Peer::Oma),
            Some(PeerArg::Windows) => schema.with_peer(Peer::Windows),
            None => schema,
        }
    }
}
