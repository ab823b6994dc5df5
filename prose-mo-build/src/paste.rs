//! Finds DDFs in the text of a specification, as `prose-mo extract` does.
//!
//! ```
//! use prose_mo_build::paste;
//!
//! let text = paste::decode("spec.txt", b"Annex B\n<MgmtTree><Node/></MgmtTree>\nAnnex C")?;
//! let found = paste::find_ddfs(&text);
//! assert_eq!(&text[found[0].clone()], "<MgmtTree><Node/></MgmtTree>");
//! assert!(!paste::has_node(&text[found[0].end..]));
//! # Ok::<(), prose_mo_build::Error>(())
//! ```

use std::ops::Range;
use std::path::Path;

use crate::{Error, ddf};

/// The text of a file, in any encoding that a DDF may have. `name` is what an error calls it.
pub fn decode(name: impl AsRef<Path>, bytes: &[u8]) -> Result<String, Error> {
    Ok(ddf::text(name.as_ref(), bytes, &mut Vec::new())?.text.clone())
}

/// The bytes of each `MgmtTree`, with its prolog. One that is never closed runs to the next.
pub fn find_ddfs(text: &str) -> Vec<Range<usize>> {
    ddf::find_ddfs(text).into_iter().map(|region| region.whole).collect()
}

/// Whether the text holds a `Node` with a name. Between two DDFs, that shows one was closed early.
pub fn has_node(text: &str) -> bool {
    ddf::stray_node(text, 0..text.len()).is_some()
}
