//! Selectors, which name nodes in overlays, in `Config`, in `#[mo(at)]` and on the command line.

use prose_mo_types::__tools::{Quoted, distance, segments};

use crate::ddf::Facts;

/// A tree of nodes at any stage of the generator.
pub(crate) trait Tree: Sized {
    fn facts(&self) -> &Facts;
    fn children(&self) -> &[Self];
}

/// A path of names in which `<X>` is an unnamed node, `*` any part of a name and `**` any levels.
#[derive(Clone, Debug)]
pub(crate) struct Selector {
    text: String,
}

/// A node's names from the device's root, and where the name of its DDF's root is in them.
struct Place<'a> {
    names: Vec<&'a str>,
    root: usize,
}

impl Selector {
    pub(crate) fn new(text: &str) -> Self {
        Self { text: text.trim().to_owned() }
    }

    /// The index of the root, then of each child on the way down, for every node that matches.
    ///
    /// The path starts below a root; failing that at a root; failing that at the top of its `Path`.
    pub(crate) fn find<T: Tree>(&self, roots: &[T]) -> Vec<Vec<usize>> {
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
        let found = starts.iter().map(|start| {
            let mut ways = Vec::new();
            visit(roots, &mut |place, way| {
                ways.extend(matches(&place.names[start(place.root)..]).then(|| way.to_vec()))
            });
            ways
        });
        found.into_iter().find(|ways| !ways.is_empty()).unwrap_or_default()
    }

    pub(crate) fn unmatched(&self) -> String {
        format!("{} matches no node", Quoted(&self.text))
    }

    /// Help for a selector that matches nothing.
    pub(crate) fn nearest<T: Tree>(&self, roots: &[T]) -> String {
        let wanted = self.text.strip_prefix("**/");
        let mut best: Option<(usize, String)> = None;
        visit(roots, &mut |place, _| {
            let path = match &place.names[place.root + 1..] {
                [] => ".".to_owned(),
                names => names.join("/"),
            };
            let last = |path: &str| path.rsplit('/').next().unwrap_or_default().to_owned();
            let cost = 2 * distance(&last(&self.text), &last(&path))
                + if wanted.is_some() { 0 } else { distance(&self.text, &path) };
            if best.as_ref().is_none_or(|(least, _)| cost < *least) {
                best = Some((cost, path));
            }
        });
        format!("the nearest path is `{}`", best.unwrap_or_default().1)
    }
}

fn visit<'a, T: Tree>(roots: &'a [T], each: &mut dyn FnMut(&Place<'a>, &[usize])) {
    fn descend<'a, T: Tree>(
        node: &'a T,
        place: &mut Place<'a>,
        way: &mut Vec<usize>,
        each: &mut dyn FnMut(&Place<'a>, &[usize]),
    ) {
        place.names.push(node.facts().label());
        each(place, way);
        for (index, child) in node.children().iter().enumerate() {
            way.push(index);
            descend(child, place, way, each);
            way.pop();
        }
        place.names.pop();
    }
    for (index, root) in roots.iter().enumerate() {
        let names: Vec<_> = segments(&root.facts().path).collect();
        descend(root, &mut Place { root: names.len(), names }, &mut vec![index], each);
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
