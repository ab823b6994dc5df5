//! Schemas as the command line gives them.

use std::path::Path;

use prose_mo_build::__tools::{Loader, Node, Schema, uri};
use prose_mo_build::SchemaLoader;
use prose_mo_types::{Limits, Peer};

use crate::failure::{self, Failure};
use crate::io;

/// The schema on standard input, and whether it is an overlay.
fn piped(limits: &Limits) -> Result<(Vec<u8>, bool), Failure> {
    let bytes = io::read(Path::new("-"), limits)?;
    let is_overlay = bytes.split(|&byte| byte == b'\n').any(|line| {
        line.trim_ascii_start()
            .strip_prefix(b"ddf")
            .is_some_and(|rest| rest.trim_ascii_start().starts_with(b"="))
    });
    Ok((bytes, is_overlay))
}

pub fn try_load(
    path: &Path,
    limits: &Limits,
) -> Result<Result<Schema, prose_mo_build::Error>, Failure> {
    let mut loader = Loader::new("", *limits);
    if !io::is_standard(path) {
        return Ok(loader.load(path));
    }
    let (bytes, is_overlay) = piped(limits)?;
    Ok(loader.load_bytes(Path::new("stdin"), &bytes, is_overlay))
}

/// The schema as the generator sees it, for the commands that are about the DDF itself.
pub fn load(path: &Path, limits: &Limits) -> Result<Schema, Failure> {
    Ok(try_load(path, limits)??)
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

    /// The chosen node, or else every root.
    pub fn nodes<'s>(&self, schema: &'s Schema) -> Result<Vec<&'s Node>, Failure> {
        match &self.at {
            Some(selector) => Ok(vec![schema.select_one(selector).map_err(Failure::unusable)?]),
            None => Ok(schema.roots.iter().collect()),
        }
    }

    /// The schema at run time, for the commands that are about documents and messages. A faulty file
    /// in a folder is passed over with a warning.
    pub fn load(&self, path: &Path, limits: &Limits) -> Result<prose_mo_types::Schema, Failure> {
        let piped = io::is_standard(path).then(|| piped(limits)).transpose()?;
        let load = |loader: &SchemaLoader| match &piped {
            Some((bytes, is_overlay)) => {
                let name = if *is_overlay { "stdin.toml" } else { "stdin" };
                loader.load_bytes(name, bytes).map(|schema| (schema, Vec::new()))
            }
            None if path.is_dir() => loader.load_folder(path),
            None => loader.load(path).map(|schema| (schema, Vec::new())),
        };
        let whole = SchemaLoader::new().limits(*limits);
        let (schema, faults) = match &self.at {
            None => load(&whole)?,
            // If the schema loads without the selector, that is what is wrong.
            Some(selector) => {
                load(&whole.clone().at(selector)).map_err(|error| match load(&whole) {
                    Ok(_) => Failure::from(error).of_usage(),
                    Err(error) => error.into(),
                })?
            }
        };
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

    /// The chosen node, or else the first root.
    pub fn first<'s>(&self, schema: &'s Schema) -> Result<&'s Node, Failure> {
        let nodes = self.nodes(schema)?;
        if let [first, second, ..] = nodes[..] {
            let (first, second) = (uri(&[first]), uri(&[second]));
            failure::note(format_args!(
                "of the schema's {} roots this is `{first}`; choose another as in `--at '{second}'`",
                nodes.len()
            ));
        }
        Ok(nodes[0])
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
