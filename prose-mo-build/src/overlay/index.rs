//! The nodes of a schema by name, so that a selector looks only at those that it may match.

use std::ops::Range;

use prose_mo_types::__tools::segments;

use crate::ddf::Facts;

/// A tree of nodes at any stage of the generator.
pub(crate) trait Tree: Sized {
    fn facts(&self) -> &Facts;
    fn children(&self) -> &[Self];
}

pub(crate) struct Index<'a> {
    /// Parents first. The segments of a root's `Path` stand above it as if they were nodes.
    entries: Vec<Entry<'a>>,
    /// The numbers of the entries, by label and then by parent.
    sorted: Vec<usize>,
}

struct Entry<'a> {
    label: &'a str,
    parent: Option<usize>,
    /// Among its siblings. `None` for a segment of a `Path`.
    position: Option<usize>,
    /// The number after that of its last descendant.
    end: usize,
}

/// A node's names from the device's root, and the way to it from the roots of its DDF.
pub(super) struct Place<'a> {
    pub(super) names: Vec<&'a str>,
    pub(super) way: Vec<usize>,
}

impl Place<'_> {
    /// Where the name of the node's root is among the names.
    pub(super) fn root(&self) -> usize {
        self.names.len() - self.way.len()
    }
}

impl<'a> Index<'a> {
    pub(crate) fn new<T: Tree>(roots: &'a [T]) -> Self {
        let mut entries = Vec::new();
        for (position, root) in roots.iter().enumerate() {
            let (first, mut parent) = (entries.len(), None);
            for label in segments(&root.facts().path) {
                entries.push(Entry { label, parent, position: None, end: 0 });
                parent = Some(entries.len() - 1);
            }
            let path = first..entries.len();
            add(root, parent, position, &mut entries);
            let end = entries.len();
            entries[path].iter_mut().for_each(|segment| segment.end = end);
        }
        let mut sorted = Vec::from_iter(0..entries.len());
        sorted.sort_unstable_by_key(|&at| (entries[at].label, entries[at].parent));
        Self { entries, sorted }
    }

    /// Every node, in the order of the DDF.
    pub(super) fn all(&self) -> impl Iterator<Item = Place<'a>> {
        (0..self.entries.len()).filter_map(|at| self.place(at))
    }

    /// All nodes that `pattern` matches and some that it does not, in the order of the DDF. They are
    /// those of its last name, unless the way down from a rarer name leads to fewer.
    pub(super) fn candidates(&self, pattern: &[&str]) -> impl Iterator<Item = Place<'a>> {
        let by_last = self.like(pattern.last().unwrap_or(&"*"));
        let anchors = pattern.iter().map(|part| self.like(part)).enumerate();
        let mut found = anchors
            .min_by_key(|(_, like)| like.len())
            .filter(|(_, like)| like.len() < by_last.len())
            .and_then(|(at, like)| self.follow(like.to_vec(), &pattern[at + 1..], by_last.len()))
            .unwrap_or_else(|| by_last.to_vec());
        found.sort_unstable();
        found.dedup();
        found.into_iter().filter_map(|at| self.place(at))
    }

    /// Where `rest` may lead from `found`, unless that is to `most` entries or more.
    fn follow(&self, mut found: Vec<usize>, rest: &[&str], most: usize) -> Option<Vec<usize>> {
        for &part in rest {
            let (from, like) = (found.into_iter(), self.like(part));
            found = match part {
                "**" => from.flat_map(|at| self.subtree(at)).take(most).collect(),
                _ if part.contains('*') => {
                    from.flat_map(|at| self.children(at)).take(most).collect()
                }
                _ => from.flat_map(|at| self.with_parent(like, at)).copied().collect(),
            };
            if found.len() >= most {
                return None;
            } else if part == "**" {
                break;
            }
        }
        Some(found)
    }

    /// The entries of this label, or of any that starts with what comes before its `*`.
    fn like(&self, part: &str) -> &[usize] {
        let (start, is_open) =
            part.split_once('*').map_or((part, false), |(start, _)| (start, true));
        let rest =
            &self.sorted[self.sorted.partition_point(|&at| self.entries[at].label < start)..];
        &rest[..rest.partition_point(|&at| {
            self.entries[at]
                .label
                .strip_prefix(start)
                .is_some_and(|more| is_open || more.is_empty())
        })]
    }

    fn with_parent<'s>(&self, namesakes: &'s [usize], parent: usize) -> &'s [usize] {
        let before = |end| namesakes.partition_point(|&at| self.entries[at].parent < Some(end));
        &namesakes[before(parent)..before(parent + 1)]
    }

    fn subtree(&self, top: usize) -> Range<usize> {
        top..self.entries[top].end
    }

    fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        let within = move |at: usize| Some(at).filter(|at| self.subtree(parent).contains(at));
        std::iter::successors(within(parent + 1), move |&at| within(self.entries[at].end))
    }

    fn place(&self, at: usize) -> Option<Place<'a>> {
        self.entries[at].position?;
        let lineage = std::iter::successors(Some(&self.entries[at]), |entry| {
            entry.parent.map(|parent| &self.entries[parent])
        });
        let mut place = Place {
            names: lineage.clone().map(|entry| entry.label).collect(),
            way: lineage.filter_map(|entry| entry.position).collect(),
        };
        place.names.reverse();
        place.way.reverse();
        Some(place)
    }
}

fn add<'a, T: Tree>(
    node: &'a T,
    parent: Option<usize>,
    position: usize,
    entries: &mut Vec<Entry<'a>>,
) {
    let at = entries.len();
    entries.push(Entry { label: node.facts().label(), parent, position: Some(position), end: 0 });
    for (position, child) in node.children().iter().enumerate() {
        add(child, Some(at), position, entries);
    }
    entries[at].end = entries.len();
}
