//! The flat form: a top-level node whose `Path` points into another one continues that tree.

use std::collections::HashMap;

use prose_mo_types::__tools::segments;
use prose_mo_types::Limits;

use super::Draft;
use crate::diagnostic::{Code, Diagnostic};

/// For each URI, the root that its node is in and the way down from there.
type Places = HashMap<String, (usize, Vec<usize>)>;

pub(super) fn fold(nodes: Vec<Draft>, limits: &Limits) -> Result<Vec<Draft>, Diagnostic> {
    if nodes.len() == 1 {
        return Ok(nodes);
    }
    let mut nodes: Vec<_> = nodes.into_iter().enumerate().collect();
    nodes.sort_by_cached_key(|(_, node)| {
        segments(&node.facts.path).count() + usize::from(node.facts.name != ".")
    });
    let (mut roots, mut places) = (Vec::<(usize, Draft)>::new(), Places::new());
    for (position, mut node) in nodes {
        let parent_uri =
            segments(&node.facts.path).fold(String::new(), |uri, name| below(&uri, name));
        let Some((root, mut way)) =
            places.get(&parent_uri).filter(|_| !node.facts.path.is_empty()).cloned()
        else {
            let enters_a_root = parent_uri
                .match_indices('/')
                .skip(1)
                .any(|(end, _)| places.contains_key(&parent_uri[..end]));
            let is_stray_leaf = node.facts.path.is_empty() && node.leaf_format().is_some();
            if enters_a_root || is_stray_leaf {
                let cause = if enters_a_root {
                    "its Path leads into another root, but to no node there"
                } else {
                    "it is a leaf with no Path"
                };
                let warning = Diagnostic::new(
                    Code::DetachedRoot,
                    format!("this node is read as a root of its own, though {cause}"),
                );
                node.diagnostics.push(
                    warning
                        .at(&node.span)
                        .help("correct the Path, or look for a parent that is closed early"),
                );
            }
            record(&node, &parent_uri, roots.len(), &mut Vec::new(), &mut places);
            roots.push((position, node));
            continue;
        };
        limits
            .check_depth(way.len() + 1 + node.extent().1)
            .map_err(|error| Diagnostic::new(Code::Limit, error.to_string()).at(&node.span))?;
        let parent =
            way.iter().fold(&mut roots[root].1, |parent, &index| &mut parent.children[index]);
        way.push(parent.children.len());
        record(&node, &parent_uri, root, &mut way, &mut places);
        node.facts.path.clear();
        parent.children.push(node);
    }
    roots.sort_by_key(|&(position, _)| position);
    Ok(roots.into_iter().map(|(_, root)| root).collect())
}

fn record(node: &Draft, parent_uri: &str, root: usize, way: &mut Vec<usize>, places: &mut Places) {
    let uri = below(parent_uri, &node.facts.name);
    for (index, child) in node.children.iter().enumerate() {
        way.push(index);
        record(child, &uri, root, way, places);
        way.pop();
    }
    places.entry(uri).or_insert_with(|| (root, way.clone()));
}

fn below(uri: &str, name: &str) -> String {
    match name {
        "." => uri.to_owned(),
        "" | "<X>" | "<x>" => format!("{uri}/*"),
        _ => format!("{uri}/{name}"),
    }
}
