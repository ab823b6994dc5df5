//! What changed between two schemas, and what each change does to code and to documents.
//!
//! `compare` lists the changes of the DDF. `hits` and `addresses` hold the two generated modules
//! against each other by their Rust names, as a compiler would. `blame` gives each hit to its changes.

mod addresses;
mod blame;
mod change;
mod compare;
mod documents;
mod hits;
mod module;
mod pairing;
mod remedy;
mod report;
mod shape;

use crate::schema::Schema;
use change::Change;
use module::Module;
pub use remedy::Remedy;

/// The changes from one [`Ddf`](crate::Ddf) to another. It needs the feature `diff`.
///
/// Each says whether code for the old module compiles, breaks, or compiles but means something
/// else, and whether old documents stay valid. `Display` gives the report for people.
///
/// ```no_run
/// let loader = prose_mo_build::SchemaLoader::new();
/// let diff = loader.open("old.xml")?.diff(&loader.open("new.xml")?);
/// assert!(!diff.is_breaking(), "{diff}");
/// # Ok::<(), prose_mo_build::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diff {
    changes: Vec<Change>,
}

impl Diff {
    pub(crate) fn between(old: &Schema, new: &Schema) -> Self {
        let (old_groups, new_groups) = (old.named(), new.named());
        let is_sole = old.roots.len() == 1 && new.roots.len() == 1;
        let old = Module::new(&old_groups, old.verbs(), is_sole);
        let new = Module::new(&new_groups, new.verbs(), is_sole);
        let (changes, pairs) = compare::changes(&old, &new);
        let mut hits = hits::find(&old, &new, &pairs);
        hits.extend(addresses::find(&old, &new, &pairs));
        Self { changes: blame::assign(changes, hits, &old, &new, &pairs) }
    }

    /// Whether nothing changed but titles, descriptions and the order of optional nodes.
    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    /// Whether a change breaks code, changes its meaning, or may make an old document invalid.
    pub fn is_breaking(&self) -> bool {
        self.changes.iter().any(Change::is_breaking)
    }
}
