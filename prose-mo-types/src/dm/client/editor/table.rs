//! The nodes that a message has reached, by number, and how to find them.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Deref;

use super::Lookup;
use super::live::Live;
use super::mount::{ANCESTOR, Mount};
use super::rules::Rules;
use crate::dm::address::to_uri;
use crate::schema::{Router, names};

/// A node, whatever it is renamed to.
#[derive(Clone, Copy)]
pub(crate) struct Place<'d> {
    /// The top nodes come first, with the indices of their mounts.
    pub(crate) id: usize,
    rules: Rules<'d>,
}

pub(crate) struct Table<'d> {
    /// One of them is at the root.
    pub(crate) mounts: Vec<Mount<'d>>,
    pub(super) visits: Vec<Visit<'d>>,
    /// Each comes after those of the nodes above it.
    pub(super) lists: Vec<List>,
    /// In force at a root that has none of its own.
    root_acl: &'d str,
    router: Router,
}

pub(super) struct Visit<'d> {
    pub(super) rules: Rules<'d>,
    /// Of a top node, the nearest node above it in another document.
    pub(super) parent: usize,
    /// In its slot.
    pub(super) index: usize,
    pub(super) state: State,
    /// The message has made it, so what its fields hold at first is no node.
    pub(super) is_new: bool,
    /// By slot, the index of its list.
    lists: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Absent,
    /// The device has just made the node, and a server may still add its own instead.
    Provisional,
    Present,
}

/// The nodes in one slot of `owner`.
pub(super) struct List {
    pub(super) owner: usize,
    pub(super) slot: usize,
    /// By their indices, the absent ones too.
    pub(super) members: Vec<usize>,
    present: usize,
    ignores_case: bool,
    by_name: Lookup,
}

/// The number of no node and no list.
const NONE: usize = usize::MAX;

impl<'d> Deref for Place<'d> {
    type Target = Rules<'d>;

    fn deref(&self) -> &Rules<'d> {
        &self.rules
    }
}

impl Place<'_> {
    /// Whether it is a root that belongs to no document.
    pub(crate) fn is_outside(&self) -> bool {
        core::ptr::eq(self.def, &ANCESTOR)
    }
}

impl<'d> Visit<'d> {
    pub(super) fn new(rules: Rules<'d>, parent: usize, index: usize, state: State) -> Self {
        Self { rules, parent, index, state, is_new: state == State::Absent, lists: Vec::new() }
    }
}

impl List {
    /// Notes that a name now stands for the node `id`, or for none.
    pub(super) fn note(&mut self, name: &str, id: Option<usize>) {
        self.by_name.insert(names::key(name, self.ignores_case).into(), id.unwrap_or(NONE));
        self.present = if id.is_some() { self.present + 1 } else { self.present - 1 };
    }
}

/// Finding.
impl<'d> Table<'d> {
    pub(super) fn new(mounts: Vec<Mount<'d>>, root_acl: &'d str) -> Self {
        let mut visits = Vec::new();
        for mount in &mounts {
            visits.push(Visit::new(Rules::top(mount), NONE, 0, State::Present));
        }
        Self { mounts, visits, lists: Vec::new(), root_acl, router: Router::default() }
    }

    /// The deepest node of a document on the way to `names`, and the names that are left. Of two
    /// documents that hold them, it is the inner one, or else the first.
    pub(crate) fn nearest<'n>(&mut self, names: &'n [String]) -> (Place<'d>, &'n [String]) {
        let (top, length) = self.holder(names);
        if let Some(above) = length.checked_sub(1) {
            self.visits[top].parent = self.nearest(&names[..above]).0.id;
        }
        let (mut place, mut rest) = (self.place(top), &names[length..]);
        while let [name, deeper @ ..] = rest
            && let Some(child) = self.find(place, name)
        {
            (place, rest) = (child, deeper);
        }
        (place, rest)
    }

    /// The index of that document's mount, and how many of the names lead to its top node.
    pub(crate) fn holder(&self, names: &[String]) -> (usize, usize) {
        let mut best = (0, 0);
        for (index, mount) in self.mounts.iter().enumerate().rev() {
            if mount.location.len() >= best.1 && mount.holds(names) {
                best = (index, mount.location.len());
            }
        }
        best
    }

    /// Whether some document is below `names`, which makes that a node whatever holds it.
    pub(crate) fn leads_to_document(&self, names: &[String]) -> bool {
        self.mounts.iter().any(|mount| mount.is_below(names))
    }

    /// What a child of this name would be, if the DDF has it.
    pub(crate) fn route(&mut self, parent: &Rules<'d>, name: &str) -> Option<Rules<'d>> {
        Some(parent.child(self.router.route(parent.def, name, 0)?))
    }

    /// The spelling that all names of one child have in common.
    pub(crate) fn key(&mut self, parent: &Rules<'d>, name: &str) -> String {
        names::key(name, self.route(parent, name).is_some_and(|child| child.ignores_case)).into()
    }

    /// The same for all the names that lead to a node, which need not exist.
    pub(crate) fn keys(&mut self, names: &[String]) -> Vec<String> {
        let (top, length) = self.holder(names);
        let (mut keys, mut node) = (self.mounts[top].location.clone(), Some(*self.place(top)));
        for name in &names[length..] {
            node = node.and_then(|parent| self.route(&parent, name));
            keys.push(names::key(name, node.is_some_and(|node| node.ignores_case)).into());
        }
        keys
    }

    /// The child of this name.
    pub(crate) fn find(&mut self, parent: Place<'d>, name: &str) -> Option<Place<'d>> {
        let known = self.route(&parent, name).map(|child| child.slot);
        known.into_iter().chain([parent.def.children.len()]).find_map(|slot| {
            let def = parent.child(slot).def;
            let list = self.list(parent.id, slot);
            let name = if def.is_entry() { name } else { def.name };
            let id = *list.by_name.get(&*names::key(name, list.ignores_case))?;
            (id != NONE).then(|| self.place(id))
        })
    }

    /// In the order of their [positions](Self::position).
    pub(crate) fn children(&mut self, parent: Place<'d>) -> Vec<Place<'d>> {
        let (node, mut slots, mut children) = (self.live(parent).node, Vec::new(), Vec::new());
        for slot in 0..=parent.def.children.len() {
            if node.slot(slot).is_some_and(|(_, members)| members.count() > 0) {
                slots.push(slot);
            }
        }
        for slot in slots {
            for id in self.list(parent.id, slot).members.clone() {
                if self.visits[id].state != State::Absent {
                    children.push(self.place(id));
                }
            }
        }
        children
    }

    /// How many nodes are present in a slot of the node.
    pub(crate) fn count(&mut self, parent: Place<'d>, slot: usize) -> usize {
        self.list(parent.id, slot).present
    }

    /// Numbers the nodes of a slot, the first time that it is asked for.
    pub(super) fn list(&mut self, owner: usize, slot: usize) -> &mut List {
        let lists = &mut self.visits[owner].lists;
        lists.resize(lists.len().max(slot + 1), NONE);
        if lists[slot] == NONE {
            lists[slot] = self.lists.len();
            let list = self.survey(owner, slot, true);
            let Visit { rules, is_new, .. } = self.visits[owner];
            let state = if is_new { State::Absent } else { State::Present };
            for index in 0..list.members.len() {
                self.visits.push(Visit::new(rules.child(slot), owner, index, state));
            }
            self.lists.push(list);
        }
        &mut self.lists[self.visits[owner].lists[slot]]
    }

    fn survey(&self, owner: usize, slot: usize, may_ignore_case: bool) -> List {
        let Visit { rules, is_new, .. } = self.visits[owner];
        let ignores_case = may_ignore_case && rules.child(slot).ignores_case;
        let (members, by_name) = (Vec::new(), Lookup::new());
        let mut list = List { owner, slot, members, present: 0, ignores_case, by_name };
        if let Some((def, members)) = self.look(owner).and_then(|live| live.node.slot(slot)) {
            for index in 0..members.count() {
                let id = self.visits.len() + index;
                list.members.push(id);
                if !is_new {
                    list.note(
                        if def.is_entry() { members.name(index) } else { def.name },
                        Some(id),
                    );
                }
            }
        }
        // A stored open subtree may hold names that differ only in case. All must stay in reach.
        match ignores_case && list.by_name.len() < list.present {
            true => self.survey(owner, slot, false),
            false => list,
        }
    }
}

/// Reading.
impl<'d> Table<'d> {
    pub(super) fn place(&self, id: usize) -> Place<'d> {
        Place { id, rules: self.visits[id].rules }
    }

    /// A member of a list that is added later has this id or a higher one.
    pub(crate) fn next_id(&self) -> usize {
        self.visits.len()
    }

    /// `None` for a top node.
    pub(crate) fn parent(&self, place: Place<'d>) -> Option<Place<'d>> {
        (place.depth > 0).then(|| self.place(self.visits[place.id].parent))
    }

    /// The node's slot, and its index in that.
    pub(crate) fn position(&self, place: Place<'d>) -> (usize, usize) {
        (place.slot, self.visits[place.id].index)
    }

    /// Whether neither the node nor one above it is absent.
    pub(crate) fn exists(&self, place: Place<'d>) -> bool {
        self.visits[place.id].state != State::Absent
            && self.parent(place).is_none_or(|parent| self.exists(parent))
    }

    pub(crate) fn is_provisional(&self, place: Place<'d>) -> bool {
        self.visits[place.id].state == State::Provisional
    }

    pub(crate) fn provisional(&self) -> impl Iterator<Item = Place<'d>> {
        let places = (0..self.visits.len()).map(|id| self.place(id));
        places.filter(|&place| self.is_provisional(place) && self.exists(place))
    }

    /// A node that exists.
    pub(crate) fn live(&self, place: Place<'d>) -> Live<'_> {
        self.look(place.id).unwrap_or(Live::ancestor("", ""))
    }

    fn look(&self, id: usize) -> Option<Live<'_>> {
        let visit = self.visits.get(id)?;
        let above = self.look(visit.parent);
        let node = match self.mounts.get(id) {
            Some(mount) => mount.cursor()?,
            None => {
                let (def, members) = above?.node.slot(visit.rules.slot)?;
                above?.node.member(def, members, visit.index)?
            }
        };
        Some(Live { node, inherited: above.map_or(self.root_acl, |above| above.acl()) })
    }

    pub(crate) fn uri(&self, place: Place<'d>) -> String {
        to_uri(&self.names(place))
    }

    /// From the device's root.
    pub(crate) fn names(&self, place: Place<'d>) -> Vec<String> {
        let (top, steps) = self.way(place.id);
        let (mut names, mut node) = (self.mounts[top].location.clone(), self.mounts[top].cursor());
        for (slot, index) in steps {
            node = node.and_then(|node| {
                node.slot(slot).and_then(|(def, members)| node.member(def, members, index))
            });
            names.push(node.map_or("", |node| node.name).into());
        }
        names
    }

    /// The node's mount, and the positions that lead down from its top node.
    pub(super) fn way(&self, mut id: usize) -> (usize, Vec<(usize, usize)>) {
        let mut steps = Vec::new();
        while id >= self.mounts.len() {
            steps.push(self.position(self.place(id)));
            id = self.visits[id].parent;
        }
        steps.reverse();
        (id, steps)
    }
}
