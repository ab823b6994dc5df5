//! The flat form: a top-level node whose `Path` leads into another one continues that tree.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use super::fields::value_beside_children;
use super::forest::Budget;
use crate::error::Error;
use crate::text::uri;
use crate::tree::RawNode;
use crate::value::Value;

/// A top-level node on its way down its path.
struct Traveller<'a> {
    node: RawNode<'a>,
    /// How many bytes of the path are behind it.
    travelled: usize,
}

/// Moves each node under its parent, in any order, and returns those that have none.
pub(super) fn fold<'a>(
    nodes: Vec<RawNode<'a>>,
    budget: &mut Budget,
) -> Result<Vec<RawNode<'a>>, Error> {
    for node in &nodes {
        let depth = uri::segments(node.head.path().unwrap_or_default()).count() + 1;
        budget.limits.check_depth(depth).map_err(|error| error.at(node.head.offset))?;
    }
    let mut tops = Vec::new();
    outside(
        nodes.into_iter().map(|node| Traveller { node, travelled: 0 }).collect(),
        &mut tops,
        budget,
    )?;
    tops.sort_by_key(|top| top.head.offset);
    Ok(tops)
}

/// Handles a place on the paths that is above every node of the document.
fn outside<'a>(
    mut travellers: Vec<Traveller<'a>>,
    tops: &mut Vec<RawNode<'a>>,
    budget: &mut Budget,
) -> Result<(), Error> {
    // A node without a name is the place itself.
    if let Some(index) = travellers
        .iter()
        .position(|t| t.segment().is_none() && matches!(&*t.node.head.name, "" | "."))
    {
        let mut top = travellers.remove(index).node;
        tops.extend(travellers.extract_if(.., |t| t.node.head.path().is_none()).map(|t| t.node));
        inside(&mut top, travellers, budget)?;
        tops.push(top);
        return Ok(());
    }
    let mut here: Vec<_> =
        travellers.extract_if(.., |t| t.segment().is_none()).map(|t| t.node).collect();
    for (_, group) in descend(&mut here, travellers, budget)? {
        outside(group, tops, budget)?;
    }
    tops.append(&mut here);
    Ok(())
}

fn inside<'a>(
    parent: &mut RawNode<'a>,
    mut travellers: Vec<Traveller<'a>>,
    budget: &mut Budget,
) -> Result<(), Error> {
    if let Some(first) = travellers.first().filter(|_| !parent.head.value.is_absent()) {
        return Err(value_beside_children(first.node.head.offset));
    }
    for mut arrived in travellers.extract_if(.., |t| t.segment().is_none()) {
        arrived.node.head.take_path();
        parent.children.push(arrived.node);
    }
    for (name, group) in descend(&mut parent.children, travellers, budget)? {
        let mut implied = RawNode::new(name, Value::Absent);
        implied.head.offset = group.first().and_then(|first| first.node.head.offset);
        budget.admit(1).map_err(|error| error.at(implied.head.offset))?;
        inside(&mut implied, group, budget)?;
        parent.children.push(implied);
    }
    parent.children.shrink_to_fit();
    Ok(())
}

/// Takes each traveller one step, into one of `nodes`. Returns the rest by the name that they seek.
fn descend<'a>(
    nodes: &mut [RawNode<'a>],
    travellers: Vec<Traveller<'a>>,
    budget: &mut Budget,
) -> Result<Vec<(String, Vec<Traveller<'a>>)>, Error> {
    if travellers.is_empty() {
        return Ok(Vec::new());
    }
    let by_name: BTreeMap<&str, usize> =
        nodes.iter().map(|node| &*node.head.name).zip(0..).collect();
    let mut found = BTreeMap::<usize, Vec<_>>::new();
    let mut sought = BTreeMap::<String, Vec<_>>::new();
    for mut traveller in travellers {
        let (segment, travelled) = traveller.segment().unwrap_or_default();
        let name = uri::decode(segment);
        // Not every peer encodes its paths.
        let group = match by_name.get(&*name).or_else(|| by_name.get(segment)) {
            Some(&index) => found.entry(index).or_default(),
            None => sought.entry(name.into()).or_default(),
        };
        traveller.travelled = travelled;
        group.push(traveller);
    }
    for (index, group) in found {
        inside(&mut nodes[index], group, budget)?;
    }
    let mut sought: Vec<_> = sought.into_iter().collect();
    sought.sort_by_key(|(_, group)| group.first().and_then(|first| first.node.head.offset));
    Ok(sought)
}

impl Traveller<'_> {
    /// The next segment of the path, and where it ends.
    fn segment(&self) -> Option<(&str, usize)> {
        let path = self.node.head.path()?;
        let segment = uri::segments(path.get(self.travelled..)?).next()?;
        Some((segment, segment.as_ptr().addr() - path.as_ptr().addr() + segment.len()))
    }
}
