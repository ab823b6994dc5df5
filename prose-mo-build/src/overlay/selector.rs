//! Selectors, which name nodes in overlays, in `Config`, in `#[mo(at)]` and on the command line.

use prose_mo_types::__tools::{Quoted, distance, segments};

use super::index::{Index, Place};

/// A path of names in which `<X>` is an unnamed node, `*` any part of a name and `**` any levels.
#[derive(Clone, Debug)]
pub(crate) struct Selector {
    text: String,
}

impl Selector {
    pub(crate) fn new(text: &str) -> Self {
        Self { text: text.trim().to_owned() }
    }

    /// The index of the root, then of each child on the way down, for every node that matches.
    ///
    /// The path starts below a root; failing that at a root; failing that at the top of its `Path`.
    pub(crate) fn find(&self, index: &Index<'_>) -> Vec<Vec<usize>> {
        let pattern: Vec<_> =
            segments(&self.text).map(|name| if name == "<x>" { "<X>" } else { name }).collect();
        let starts: &[fn(usize) -> usize] = if pattern.first() == Some(&"**") {
            &[|root| root]
        } else {
            &[|root| root + 1, |root| root, |_| 0]
        };
        let matches = |names: &[&str]| {
            wildcard(
                &pattern,
                names,
                |part| *part == "**",
                |part, name| wildcard(part.as_bytes(), name.as_bytes(), |&b| b == b'*', u8::eq),
            )
        };
        let candidates = Vec::from_iter(index.candidates(&pattern));
        let mut found = starts.iter().map(|start| {
            let fits = |place: &&Place<'_>| matches(&place.names[start(place.root())..]);
            Vec::from_iter(candidates.iter().filter(fits).map(|place| place.way.clone()))
        });
        found.find(|ways| !ways.is_empty()).unwrap_or_default()
    }

    pub(crate) fn unmatched(&self) -> String {
        format!("{} matches no node", Quoted(&self.text))
    }

    /// Help for a selector that matches nothing.
    pub(crate) fn nearest(&self, index: &Index<'_>) -> String {
        let wanted = self.text.strip_prefix("**/");
        let mut best: Option<(usize, String)> = None;
        for place in index.all() {
            let path = match &place.names[place.root() + 1..] {
                [] => ".".to_owned(),
                names => names.join("/"),
            };
            let last = |path: &str| path.rsplit('/').next().unwrap_or_default().to_owned();
            let cost = 2 * distance(&last(&self.text), &last(&path))
                + if wanted.is_some() { 0 } else { distance(&self.text, &path) };
            if best.as_ref().is_none_or(|(least, _)| cost < *least) {
                best = Some((cost, path));
            }
        }
        format!("the nearest path is `{}`", best.unwrap_or_default().1)
    }
}

/// Matches with one point of return, which is enough for stars and never exponential.
fn wildcard<P, T>(
    pattern: &[P],
    items: &[T],
    is_star: impl Fn(&P) -> bool,
    equal: impl Fn(&P, &T) -> bool,
) -> bool {
    let (mut p, mut i, mut retry) = (0, 0, None);
    while i < items.len() {
        match (pattern.get(p), retry) {
            (Some(part), _) if is_star(part) => (p, retry) = (p + 1, Some((p + 1, i))),
            (Some(part), _) if equal(part, &items[i]) => (p, i) = (p + 1, i + 1),
            (_, Some((after_star, from))) => {
                (p, i, retry) = (after_star, from + 1, Some((after_star, from + 1)))
            }
            (_, None) => return false,
        }
    }
    pattern[p..].iter().all(is_star)
}
