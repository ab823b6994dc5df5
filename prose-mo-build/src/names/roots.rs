//! The names and the modules of roots.

use std::collections::{BTreeMap, HashSet};

use prose_mo_types::__tools::segments;

use super::scope::{snake_name, type_name};
use super::{Casing, Group, Item, Words, children, distinguish, name_variants, siblings};
use crate::schema::{Node, Schema};

pub(super) fn groups<'s>(schema: &'s Schema, casing: &Casing<'_>) -> Vec<Group<'s>> {
    let file = schema.path.file_stem().unwrap_or_default().to_string_lossy();
    let group = |module, roots: &[&'s Node]| Group { module, roots: items(roots, &file, casing) };
    let mut by_path = BTreeMap::<Vec<&str>, Vec<&Node>>::new();
    for root in &schema.roots {
        by_path.entry(segments(&root.facts.path).collect()).or_default().push(root);
    }
    let names: HashSet<_> =
        schema.roots.iter().map(|root| words(root, &file, casing).camel()).collect();
    if names.len() == schema.roots.len() || by_path.len() == 1 {
        return vec![group(None, &Vec::from_iter(&schema.roots))];
    }
    let paths: Vec<&[&str]> = by_path.keys().map(Vec::as_slice).collect();
    let mut modules: Vec<Words> =
        (0..paths.len()).map(|index| casing.words(&distinctive(&paths, index), "top")).collect();
    distinguish(&mut modules, |index, _| index, |words| words.snake().to_owned());
    modules
        .iter()
        .zip(by_path.values())
        .map(|(module, roots)| group(Some(snake_name(module)), roots))
        .collect()
}

/// The fewest segments that tell a path from the others, which are sorted, after those that all share.
fn distinctive(paths: &[&[&str]], index: usize) -> String {
    let shared = |a: &[&str], b: &[&str]| a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let start = shared(paths[0], paths[paths.len() - 1]);
    let neighbours =
        [index.wrapping_sub(1), index + 1].into_iter().filter_map(|other| paths.get(other));
    let end = neighbours.map(|other| shared(paths[index], other) + 1).max().unwrap_or(start);
    paths[index][start..end.min(paths[index].len())].join(" ")
}

fn items<'s>(roots: &[&'s Node], file: &str, casing: &Casing<'_>) -> Vec<Item<'s>> {
    let &[node] = roots else {
        return siblings(
            roots,
            roots.iter().map(|root| words(root, file, casing)).collect(),
            &[],
            casing,
        );
    };
    let words = words(node, file, casing);
    let type_name = type_name(&words, &[]);
    let children = children(node, &["Root", &type_name], casing);
    vec![Item {
        node,
        field: snake_name(&words),
        type_name,
        module: None,
        variants: name_variants(&node.values, casing),
        rival: None,
        children,
    }]
}

fn words(root: &Node, file: &str, casing: &Casing<'_>) -> Words {
    let name = Some(root.facts.name.as_str()).filter(|name| !matches!(*name, "" | "."));
    casing.words(
        root.facts
            .rust_name
            .as_deref()
            .or(name)
            .or(subject(&root.facts.identifier))
            .unwrap_or(file),
        "mo",
    )
}

/// `dmacc` out of `urn:oma:mo:oma-dm-dmacc:1.0`, and `EMail` out of `com.operatorX.dm/1.0/EMail`.
fn subject(identifier: &str) -> Option<&str> {
    let is_version =
        |part: &str| !part.trim_start_matches(['v', 'V']).contains(char::is_alphabetic);
    let part = identifier.rsplit([':', '/']).find(|part| !is_version(part))?;
    Some(
        ["ext-", "3gpp-", "oma-", "dm-"]
            .iter()
            .fold(part, |part, prefix| part.strip_prefix(prefix).unwrap_or(part)),
    )
}
