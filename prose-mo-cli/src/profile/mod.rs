//! SyncML in people's files: messages, and profiles that are less than one.

mod list;
mod report;

use std::path::Path;

use prose_mo_types::Limits;
use prose_mo_types::dm::Script;

use crate::failure::{self, Failure, SHOWN};
pub use list::lines;
pub use report::Report;

/// Reads the contents of the file at `path`, and warns of what it does not keep.
pub fn read(path: &Path, bytes: &[u8], limits: &Limits) -> Result<Script, Failure> {
    let script =
        Script::read_with(bytes, limits).map_err(|error| Failure::document(path, &error))?;
    for stray in script.passed_over().iter().take(SHOWN) {
        failure::warn(failure::violation(path, stray));
    }
    Ok(script)
}
