//! The flat form: a top-level node whose `Path` leads into another one continues that tree.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;

use super::budget::Budget;
use super::fields::value_beside_children;
use crate::Limits;
use crate::error::Error;
use crate::order;
use crate::schema::{Def, names};
use crate::text::uri::{self, Segments};
use crate::tree::{Origin, RawNode};
use crate::value::Value;

/// Moves each node under its parent, in any order, and returns those that have none.
pub(super) fn fold<'a>(
    nodes: Vec<RawNode<'a>>,
    paths: &[Option<Cow<'_, str>>],
    budget: &mut Budget,
) -> Result<Vec<RawNode<'a>>, Error> {
    let mut parties: Vec<Party<'_>> = Vec::new();
    for (index, (node, path)) in nodes.iter().zip(paths).enumerate() {
        let (path, is_nameless) = (path.as_deref(), matches!(&*node.head.name, "" | "."));
        match parties.last_mut() {
            Some(last) if last.path == path && !last.is_nameless && !is_nameless => {
                last.members.end += 1
            }
            _ => {
                let mut ahead = uri::segments(path.unwrap_or_default());
                let depth = ahead.clone().count() + 1;
                budget.limits.check_depth(depth).map_err(|error| error.at(node.head.offset))?;
                parties.push(Party {
                    members: index..index + 1,
                    path,
                    next: ahead.next(),
                    ahead,
                    is_nameless,
                });
            }
        }
    }
    let (mut folder, mut tops) = (Folder { nodes, budget }, Vec::new());
    folder.outside(parties, &mut tops)?;
    order::sort_by(&mut tops, |a, b| a.head.offset.cmp(&b.head.offset));
    Ok(tops)
}

/// The top node that the others may be meant to continue.
pub(crate) fn highest<'n, 'a>(tops: &'n [RawNode<'a>]) -> Option<&'n RawNode<'a>> {
    tops.iter().min_by_key(|top| uri::segments(top.head.path().unwrap_or_default()).count())
}

/// Folds in the nodes whose `Path` spells the [highest] in another case, if its `def` allows that.
pub(crate) fn fold_other_cases(
    tops: &mut Vec<RawNode<'_>>,
    def: &Def<'_>,
    limits: &Limits,
) -> Result<(), Error> {
    let Some(RawNode { head, .. }) = highest(tops).filter(|_| def.ignores_case) else {
        return Ok(());
    };
    let level = uri::segments(head.path().unwrap_or_default()).count();
    let (key, mut spelling) = (names::key(&head.name, true).into_owned(), String::new());
    uri::push_segment(&mut spelling, &head.name);
    let respell = |top: &mut RawNode<'_>| {
        let mut path = top.head.take_path()?;
        let own = uri::segments(&path).nth(level);
        if let Some(own) = own.filter(|own| names::key(&uri::decode(own), true) == key) {
            let start = own.as_ptr().addr() - path.as_ptr().addr();
            path = alloc::format!("{}{spelling}{}", &path[..start], &path[start + own.len()..]);
        }
        Some(Cow::Owned(path))
    };
    let paths = Vec::from_iter(tops.iter_mut().map(respell));
    fold(take(tops), &paths, &mut Budget::new(limits)).map(|folded| *tops = folded)
}

/// Top-level nodes in a row that have one `Path`, on their way down it.
#[derive(Clone)]
struct Party<'p> {
    members: Range<usize>,
    path: Option<&'p str>,
    /// The segment that comes next, and those after it.
    next: Option<&'p str>,
    ahead: Segments<'p>,
    /// A node without a name is the place itself, and travels alone.
    is_nameless: bool,
}

type Parties<'p> = Vec<Party<'p>>;

struct Folder<'a, 'b> {
    nodes: Vec<RawNode<'a>>,
    budget: &'b mut Budget,
}

impl<'a> Folder<'a, '_> {
    /// Handles a place on the paths that is above every node of the document.
    fn outside(
        &mut self,
        mut parties: Parties<'_>,
        tops: &mut Vec<RawNode<'a>>,
    ) -> Result<(), Error> {
        let mut here = Vec::new();
        match parties.iter().position(|party| party.is_nameless && party.has_arrived()) {
            Some(index) => {
                self.alight(&parties.remove(index), true, &mut here);
                let strangers = self.unload(&mut parties, &|party| party.path.is_none(), true);
                self.inside(&mut here[0], parties)?;
                here.extend(strangers);
            }
            None => {
                here = self.unload(&mut parties, &Party::has_arrived, true);
                for (_, group) in self.descend(&mut here, &parties)? {
                    self.outside(group, tops)?;
                }
            }
        }
        tops.extend(here);
        Ok(())
    }

    fn inside(&mut self, parent: &mut RawNode<'a>, mut parties: Parties<'_>) -> Result<(), Error> {
        if !parties.is_empty() && !parent.head.may_have_children() {
            return Err(value_beside_children(self.offset(&parties)));
        }
        parent.children.extend(self.unload(&mut parties, &Party::has_arrived, false));
        for (name, group) in self.descend(&mut parent.children, &parties)? {
            let mut implied = RawNode::new(name.into_owned(), Value::Absent);
            (implied.head.offset, implied.head.origin) = (self.offset(&group), Origin::Path);
            self.budget.admit(1).map_err(|error| error.at(implied.head.offset))?;
            self.inside(&mut implied, group)?;
            parent.children.push(implied);
        }
        Ok(())
    }

    /// Takes each party one step, into one of `nodes`. Returns the rest by the name that they seek.
    fn descend<'p>(
        &mut self,
        nodes: &mut [RawNode<'a>],
        parties: &[Party<'p>],
    ) -> Result<Vec<(Cow<'p, str>, Parties<'p>)>, Error> {
        if parties.is_empty() {
            return Ok(Vec::new());
        }
        let by_name =
            order::sorted(nodes.len(), &|a, b| nodes[a].head.name.cmp(&nodes[b].head.name));
        let find = |name: &str| {
            let up_to =
                &by_name[..by_name.partition_point(|&node| *nodes[node].head.name <= *name)];
            up_to.last().copied().filter(|&node| nodes[node].head.name == name)
        };
        let goals = Vec::from_iter(parties.iter().map(|party| {
            let segment = party.next.unwrap_or_default();
            let name = uri::decode(segment);
            // Not every peer encodes its paths.
            find(&name).or_else(|| find(segment)).ok_or(name)
        }));
        let mut sought = Vec::new();
        let by_goal = order::sorted(goals.len(), &|a, b| goals[a].cmp(&goals[b]));
        for alike in by_goal.chunk_by(|&a, &b| goals[a] == goals[b]) {
            let group = Vec::from_iter(alike.iter().map(|&party| parties[party].stepped()));
            match &goals[alike[0]] {
                Ok(node) => self.inside(&mut nodes[*node], group)?,
                Err(name) => sought.push((name.clone(), group)),
            }
        }
        order::sort_by(&mut sought, |a, b| a.1[0].members.start.cmp(&b.1[0].members.start));
        Ok(sought)
    }

    /// The nodes of the parties that stop here.
    fn unload<'p>(
        &mut self,
        parties: &mut Parties<'p>,
        stops: &dyn Fn(&Party<'p>) -> bool,
        are_tops: bool,
    ) -> Vec<RawNode<'a>> {
        let mut nodes = Vec::new();
        parties.retain(|party| {
            stops(party).then(|| self.alight(party, are_tops, &mut nodes)).is_none()
        });
        nodes
    }

    fn alight(&mut self, party: &Party<'_>, are_tops: bool, out: &mut Vec<RawNode<'a>>) {
        for node in &mut self.nodes[party.members.clone()] {
            if let (Some(path), true) = (party.path, are_tops) {
                node.head.set_path(path);
            }
            out.push(take(node));
        }
    }

    fn offset(&self, parties: &[Party<'_>]) -> Option<usize> {
        self.nodes[parties.first()?.members.start].head.offset
    }
}

impl<'p> Party<'p> {
    fn has_arrived(&self) -> bool {
        self.next.is_none()
    }

    fn stepped(&self) -> Self {
        let mut party = self.clone();
        party.next = party.ahead.next();
        party
    }
}
