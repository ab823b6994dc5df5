//! Types that nest deeper than rustc follows by default.

use prose_mo_types::__tools::Quoted;

use crate::diagnostic::{Code, Diagnostic};
use crate::schema::{Node, Schema};

/// Rustc's `recursion_limit` is 128, and the user's own types stand above ours.
const SAFE_STEPS: usize = 120;

impl Schema {
    /// A warning at the root whose types nest deepest, if they need a higher limit.
    pub(super) fn too_deep(&self) -> Option<Diagnostic> {
        let (steps, root) =
            self.roots.iter().map(|root| (steps(root), root)).max_by_key(|&(steps, _)| steps)?;
        let origin = &self.origins[root.id.index()];
        (steps > SAFE_STEPS && !origin.accepted.contains(&Code::TooDeep)).then(|| {
            let limit = (steps + steps / 8).next_power_of_two();
            let name = Quoted(root.facts.label());
            Diagnostic::new(Code::TooDeep, format!("the types of {name} nest too deep for rustc"))
                .at(&origin.span)
                .help(format!("put `#![recursion_limit = \"{limit}\"]` at the top of each crate that uses them"))
        })
    }
}

/// How many types rustc passes on the longest way down, as it does to prove `Send`.
fn steps(node: &Node) -> usize {
    let wrappers = match node.occurrence {
        // `Vec`, the two inside it, and `Named`.
        occurrence if occurrence.repeats() => 4,
        occurrence => usize::from(!occurrence.is_mandatory()) + usize::from(node.is_entry()),
    };
    wrappers + 1 + node.children.iter().map(steps).max().unwrap_or(0)
}
