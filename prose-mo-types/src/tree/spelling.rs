//! A flat document is folded before it meets a schema, so a `Path` that spells a node in another case
//! implies a second node. Where the DDF says `CIS`, the two are one.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::mem::take;

use super::{Origin, RawNode};
use crate::order;
use crate::schema::{Def, Router, names};

impl RawNode<'_> {
    /// The subtree, with the children of each such node moved to its namesake.
    pub(crate) fn joined(&self, def: &Def<'_>) -> Cow<'_, Self> {
        let mut joined = Cow::Borrowed(self);
        if self.has_implied_nodes() {
            join(joined.to_mut(), def, def.ignores_case, &mut Router::default());
        }
        joined
    }

    fn has_implied_nodes(&self) -> bool {
        self.head.origin == Origin::Path || self.children.iter().any(Self::has_implied_nodes)
    }
}

fn join(node: &mut RawNode<'_>, def: &Def<'_>, ignores_case: bool, router: &mut Router) {
    let children = &mut node.children;
    let mut route = |child: &RawNode<'_>| {
        let def = def.children[router.route(def, &child.head.name, 0)?];
        // An open subtree compares names as its top does.
        Some((def, if def.format.is_none() { ignores_case } else { def.ignores_case }))
    };
    let routes = Vec::from_iter(children.iter().map(&mut route));
    let key = |index: usize| {
        let (head, ignores_case) =
            (&children[index].head, routes[index].is_some_and(|route| route.1));
        (names::key(&head.name, ignores_case).into_owned(), head.origin == Origin::Path)
    };
    let keys = Vec::from_iter((0..children.len()).map(key));
    let (mut first, mut is_kept) = (None::<usize>, alloc::vec![true; keys.len()]);
    for index in order::sorted(keys.len(), &|a, b| keys[a].cmp(&keys[b])) {
        match first {
            Some(first) if keys[index].1 && keys[index].0 == keys[first].0 => {
                let moved = take(&mut children[index].children);
                children[first].children.extend(moved);
                is_kept[index] = false;
            }
            _ => first = Some(index),
        }
    }
    for ((mut child, route), is_kept) in take(children).into_iter().zip(routes).zip(is_kept) {
        if let Some((def, ignores_case)) = route {
            join(&mut child, def, ignores_case, router);
        }
        if is_kept {
            children.push(child);
        }
    }
    // Entries keep the order of the document, however their Paths are spelt.
    if ignores_case {
        order::sort_by(children, |a, b| a.head.offset.cmp(&b.head.offset));
    }
}
