//! Schemas for programs that meet their DDFs at run time.

use std::path::Path;

use prose_mo_types::{Limits, Schema};

use crate::diagnostic::{Code, Diagnostic};
use crate::error::Error;
use crate::folder;
use crate::load::{Loader, is_overlay};
use crate::opened::Ddf;

/// Loads a [`Schema`] from DDFs and overlays, with no generated code.
///
/// ```no_run
/// use prose_mo_build::SchemaLoader;
///
/// let schema = SchemaLoader::new().load("ddf/Firewall.xml")?;
/// let switch = schema.find("./Vendor/MSFT/Firewall/MdmStore/DomainProfile/EnableFirewall")?;
/// println!("{:?}, by default {:?}", switch.format(), switch.default());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct SchemaLoader {
    limits: Limits,
    selector: Option<String>,
}

impl SchemaLoader {
    /// A loader with the default [`Limits`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the limits for each file.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Makes the one node that a selector matches, such as `Servers/<X>`, the only root, for
    /// documents that hold a subtree. Its URI stays whole.
    #[must_use]
    pub fn at(mut self, selector: impl Into<String>) -> Self {
        self.selector = Some(selector.into());
        self
    }

    /// Loads a DDF, an overlay if the name ends in `.toml`, or a folder in which none is faulty.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Schema, Error> {
        let path = path.as_ref();
        if !path.is_dir() {
            return Ok(self.open(path)?.schema());
        }
        let (schema, faults) = self.load_folder(path)?;
        faults.into_iter().next().map_or(Ok(schema), Err)
    }

    /// Loads a file that has been read already. `name` is what messages call it; it also tells an
    /// overlay from a DDF, and where the files are that an overlay names.
    pub fn load_bytes(
        &self,
        name: impl AsRef<Path>,
        bytes: impl AsRef<[u8]>,
    ) -> Result<Schema, Error> {
        Ok(self.open_bytes(name, bytes)?.schema())
    }

    /// Loads each `.xml`, `.ddf` and `.toml` file of a folder, an overlay in place of the DDF of its
    /// name. A faulty file does not stop the others: its error comes with the schema.
    pub fn load_folder(&self, folder: impl AsRef<Path>) -> Result<(Schema, Vec<Error>), Error> {
        let (mut schemas, mut faults) = (Vec::new(), Vec::new());
        let mut unmatched = None;
        for path in folder::schemas(folder.as_ref())? {
            match Loader::new("", self.limits).load(&path).map(|checked| self.select(checked)) {
                Ok(Ok(ddf)) => schemas.push(ddf.schema()),
                Ok(Err(error)) => unmatched = unmatched.or(Some(error)),
                Err(error) => faults.push(error),
            }
        }
        match unmatched {
            Some(error) if schemas.is_empty() => Err(error),
            _ => Ok((schemas.into_iter().collect(), faults)),
        }
    }

    /// Reads a DDF or an overlay as [`load`](Self::load) does, and keeps all that it says.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Ddf, Error> {
        self.select(Loader::new("", self.limits).load(path.as_ref())?)
    }

    /// The same for a file that has been read already, as in [`load_bytes`](Self::load_bytes).
    pub fn open_bytes(
        &self,
        name: impl AsRef<Path>,
        bytes: impl AsRef<[u8]>,
    ) -> Result<Ddf, Error> {
        let (name, mut loader) = (name.as_ref(), Loader::new("", self.limits));
        self.select(loader.load_bytes(name, bytes.as_ref(), is_overlay(name))?)
    }

    fn select(&self, checked: crate::schema::Schema) -> Result<Ddf, Error> {
        let top = self.selector.as_ref().map(|selector| Ok(checked.select_one(selector)?.id));
        let top =
            top.transpose().map_err(|message: String| Diagnostic::new(Code::Config, message))?;
        Ok(Ddf { checked, top })
    }
}
