//! Schemas as the command line gives them.

use std::path::Path;

use prose_mo_build::__tools::{Loader, Node, Schema, uri};
use prose_mo_types::__v1::Def;
use prose_mo_types::Limits;

use crate::failure::Failure;
use crate::io;

pub fn try_load(
    path: &Path,
    limits: &Limits,
) -> Result<Result<Schema, prose_mo_build::Error>, Failure> {
    let mut loader = Loader::new("", *limits);
    if !io::is_standard(path) {
        return Ok(loader.load(path));
    }
    let bytes = io::read(path, limits)?;
    let is_overlay = bytes.split(|&byte| byte == b'\n').any(|line| {
        line.trim_ascii_start()
            .strip_prefix(b"ddf")
            .is_some_and(|rest| rest.trim_ascii_start().starts_with(b"="))
    });
    Ok(loader.load_bytes(Path::new("stdin"), &bytes, is_overlay))
}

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

    pub fn tables(&self, schema: &Schema) -> Result<Vec<&'static Def>, Failure> {
        Ok(self.nodes(schema)?.into_iter().map(Node::leak_table).collect())
    }

    /// The chosen node, or else the first root.
    pub fn first<'s>(&self, schema: &'s Schema) -> Result<&'s Node, Failure> {
        let nodes = self.nodes(schema)?;
        if let [first, second, ..] = nodes[..] {
            let (first, second) = (uri(&[first]), uri(&[second]));
            crate::failure::note(format_args!(
                "of the schema's {} roots this is `{first}`; choose another as in `--at '{second}'`",
                nodes.len()
            ));
        }
        Ok(nodes[0])
    }
}
