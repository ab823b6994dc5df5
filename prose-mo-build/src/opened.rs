//! A schema for tools that are about the DDF itself.

use std::fmt;

use prose_mo_types::Partial;

use crate::diagnostic::Diagnostic;
use crate::schema::{Node, NodeId, Schema};

/// A DDF with its overlays applied, from [`SchemaLoader::open`](crate::SchemaLoader::open).
///
/// It keeps the files' text, for [`diagnostics`](Self::diagnostics). A program that only reads and
/// writes documents needs just the [`schema`](Self::schema).
///
/// ```no_run
/// let ddf = prose_mo_build::SchemaLoader::new().open("ddf/device.toml")?;
/// for diagnostic in ddf.diagnostics() {
///     eprintln!("{diagnostic}");
/// }
/// println!("{}", ddf.example()?.to_tnds()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Ddf {
    pub(crate) checked: Schema,
    /// The node that a selector has made the only root.
    pub(crate) top: Option<NodeId>,
}

impl Ddf {
    /// The warnings and notes that no overlay accepts, in the order of the text.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.checked.findings()
    }

    /// The schema that documents and messages are checked against.
    pub fn schema(&self) -> prose_mo_types::Schema {
        self.checked.at_run_time(self.tops())
    }

    /// A valid document with one of every node of the schema's first root.
    pub fn example(&self) -> Result<Partial, prose_mo_types::Error> {
        self.checked.example(&self.tops()[0], false)
    }

    /// The same with only the mandatory nodes.
    pub fn minimal_example(&self) -> Result<Partial, prose_mo_types::Error> {
        self.checked.example(&self.tops()[0], true)
    }

    /// What has changed in `new`. Both are compared whole, whatever was selected.
    #[cfg(feature = "diff")]
    pub fn diff(&self, new: &Self) -> crate::Diff {
        crate::Diff::between(&self.checked, &new.checked)
    }

    /// Never empty.
    fn tops(&self) -> &[Node] {
        let selected = self.top.and_then(|top| self.checked.lineage(top).last());
        selected.map_or(&self.checked.roots, std::slice::from_ref)
    }
}

impl fmt::Debug for Ddf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Ddf").field(&self.checked.path).finish()
    }
}
