//! Reading: fills a blank typed tree from a stream of nodes, and checks it on the way.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use super::claims::{check_claims, is_typed, stated_value};
use super::{Extras, Head, NodeSource, Origin, Stop, Trail};
use crate::error::{Error, ErrorKind, Report};
use crate::glue::{Data, Slot, store};
use crate::schema::{ANY, Def, Occurrence, PLAIN_TEXT, Presence, Router, names};
use crate::text::chars;
use crate::value::{Format, Value};
use crate::{Property, ReadOptions};

/// Most nodes have none, so they are not built until they are needed.
pub(crate) type LazyExtras = Option<Box<Extras>>;

pub(crate) struct Binder<'o> {
    options: &'o ReadOptions,
    report: Report,
    router: Router,
    nodes: usize,
    /// For each open node in turn, how often each child of its DDF has been seen.
    counts: Vec<usize>,
    /// For each open node in turn, the slot and the offset of each entry.
    entries: Vec<(usize, Option<usize>)>,
}

/// An interior node whose children are being read.
pub(crate) struct Parent<'p> {
    def: &'p Def<'p>,
    data: &'p mut dyn Data,
    extras: LazyExtras,
    first_count: usize,
    first_entry: usize,
    /// The child that comes next in the DDF.
    likely: usize,
}

impl Parent<'_> {
    /// Keeps the extras of a child.
    #[cold]
    pub(crate) fn keep(&mut self, def: &Def, name: &str, extras: Extras) {
        let key = if def.is_entry() { name } else { def.name };
        self.extras.get_or_insert_default().children.insert(key.into(), extras);
    }
}

/// For a source that is asked for one node after another.
impl<'o> Binder<'o> {
    pub(crate) fn new(options: &'o ReadOptions) -> Self {
        let (report, router) = (Report::new(options.limits.violations), Router::default());
        Self { options, report, router, nodes: 0, counts: Vec::new(), entries: Vec::new() }
    }

    /// Reads the top node into `data`, and returns its name, its path and its extras.
    pub(crate) fn top(
        &mut self,
        source: &mut dyn NodeSource<'_>,
        def: &Def,
        data: &mut dyn Data,
    ) -> Result<(String, Option<String>, Extras), Stop> {
        let mut head = Head::default();
        let has_children = self.next(source, &mut head, 1)?.unwrap_or_default();
        let (name, path) = (take(&mut head.name), head.take_path().filter(|path| !path.is_empty()));
        let trail = Trail::top(&name);
        let is_path_text = chars::check_xml(path.as_deref().unwrap_or_default(), ErrorKind::Name);
        let extras = match def.check_top_name(&name).and(is_path_text) {
            Ok(()) => self.subtree(source, def, data, &mut head, has_children, &trail)?,
            Err(error) => self.refuse(source, &head, has_children, &trail, error)?,
        };
        Ok((name.into(), path, extras.map_or_else(Extras::default, |extras| *extras)))
    }

    pub(crate) fn into_report(self) -> Report {
        self.report
    }

    #[inline]
    fn next<'a>(
        &mut self,
        source: &mut dyn NodeSource<'a>,
        head: &mut Head<'a>,
        depth: usize,
    ) -> Result<Option<bool>, Stop> {
        let next = source.next(head)?;
        if next.is_some() {
            self.nodes += 1;
            let limits = &self.options.limits;
            limits
                .check_nodes(self.nodes)
                .and_then(|()| limits.check_depth(depth))
                .map_err(|error| error.at(head.offset))?;
        }
        Ok(next)
    }

    /// Reads a node whose head has been taken from `source`, and all below it.
    #[inline(always)]
    pub(crate) fn subtree<'a>(
        &mut self,
        source: &mut dyn NodeSource<'a>,
        def: &Def,
        data: &mut dyn Data,
        head: &mut Head<'a>,
        has_children: bool,
        trail: &Trail<'_>,
    ) -> Result<LazyExtras, Stop> {
        let format = def.format.unwrap_or_else(|| head.apparent_format());
        if let Err(error) = check_claims(def, format, head, has_children) {
            return self.refuse(source, head, has_children, trail, error);
        }
        if format != Format::Node {
            return Ok(self.leaf(def, format, data, head, trail));
        }
        let extras = self.properties(def, format, head, trail);
        self.children(
            source,
            Parent { extras, ..self.parent(def, data) },
            head,
            has_children,
            trail,
        )
    }

    /// Uses the parent's `head` for each child in turn.
    fn children<'a>(
        &mut self,
        source: &mut dyn NodeSource<'a>,
        mut parent: Parent<'_>,
        head: &mut Head<'a>,
        has_children: bool,
        trail: &Trail<'_>,
    ) -> Result<LazyExtras, Stop> {
        let offset = head.offset;
        self.open(&parent);
        while has_children
            && let Some(has_children) =
                self.next(source, head, trail.depth + 1).map_err(|stop| stop.within(trail))?
        {
            let name = take(&mut head.name);
            let below = trail.child(&name);
            let Some((def, data)) = self.place(&mut parent, head, &below) else {
                self.skip(source, has_children, &below)?;
                continue;
            };
            if let Some(extras) = self.subtree(source, def, data, head, has_children, &below)? {
                parent.keep(def, &name, *extras);
            }
        }
        Ok(self.close(parent, offset, trail))
    }

    /// Reports a node and passes over its children, whose faults would only follow from it.
    #[cold]
    fn refuse(
        &mut self,
        source: &mut dyn NodeSource<'_>,
        head: &Head<'_>,
        has_children: bool,
        trail: &Trail<'_>,
        error: Error,
    ) -> Result<LazyExtras, Stop> {
        self.fault(head.offset, trail, error);
        self.skip(source, has_children, trail).map(|()| None)
    }

    #[cold]
    fn skip(
        &mut self,
        source: &mut dyn NodeSource<'_>,
        has_children: bool,
        trail: &Trail<'_>,
    ) -> Result<(), Stop> {
        let mut head = Head::default();
        let mut open = usize::from(has_children);
        while open > 0 {
            let next = self.next(source, &mut head, trail.depth + open);
            match next.map_err(|stop| stop.within(trail))? {
                Some(has_children) => open += usize::from(has_children),
                None => open -= 1,
            }
        }
        Ok(())
    }
}

/// The steps, which a source that calls back takes by itself.
impl Binder<'_> {
    #[inline]
    pub(crate) fn parent<'p>(&self, def: &'p Def<'p>, data: &'p mut dyn Data) -> Parent<'p> {
        let (first_count, first_entry) = (self.counts.len(), self.entries.len());
        Parent { def, data, extras: None, first_count, first_entry, likely: 0 }
    }

    /// Comes before the first child. The unknown ones are counted after those of the DDF.
    #[inline]
    pub(crate) fn open(&mut self, parent: &Parent<'_>) {
        self.counts.resize(parent.first_count + parent.def.children.len() + 1, 0);
    }

    /// Makes a blank child with the name that `trail` ends in, unless it is to be passed over.
    #[inline]
    pub(crate) fn place<'c, 'p>(
        &mut self,
        parent: &'c mut Parent<'p>,
        head: &Head<'_>,
        trail: &Trail<'_>,
    ) -> Option<(&'p Def<'p>, &'c mut dyn Data)> {
        let (name, own) = (trail.name, parent.def);
        let routed = self
            .router
            .route(own, name, parent.likely)
            .and_then(|child| Some((child, own.children[child], parent.data.mo_slot_mut(child)?)));
        let (child, def, slot): (_, _, &mut dyn Slot) = match routed {
            Some(routed) => routed,
            None if self.options.lenient => {
                (own.children.len(), &ANY, &mut parent.extras.get_or_insert_default().unknown)
            }
            None => {
                self.report.add(|| own.lacks_child(name).at(head.offset).within(trail));
                return None;
            }
        };
        parent.likely = child + 1;
        if head.origin == Origin::Null && self.takes_null_for_absent(def) {
            return None;
        }
        let count = &mut self.counts[parent.first_count + child];
        let index = core::mem::replace(count, *count + 1);
        if let Err(error) = check_place(def, index, name) {
            self.fault(head.offset, trail, error);
        }
        if def.occurrence.repeats() {
            self.entries.push((child, head.offset));
        } else if index > 0 {
            return None;
        }
        Some((def, slot.place(name)))
    }

    /// Takes a head that is known only once the children have been read.
    #[cfg(feature = "serde")]
    pub(crate) fn describe(
        &mut self,
        parent: &mut Parent<'_>,
        head: &mut Head<'_>,
        trail: &Trail<'_>,
    ) {
        if let Err(error) = check_claims(parent.def, Format::Node, head, true) {
            self.fault(head.offset, trail, error);
        } else if let Some(own) = self.properties(parent.def, Format::Node, head, trail) {
            parent.extras.get_or_insert_default().properties = own.properties;
        }
    }

    /// Comes after the last child.
    #[inline]
    pub(crate) fn close(
        &mut self,
        parent: Parent<'_>,
        offset: Option<usize>,
        trail: &Trail<'_>,
    ) -> LazyExtras {
        let Parent { def: own, data, mut extras, first_count, first_entry, .. } = parent;
        for (child, def) in own.children.iter().enumerate() {
            match self.counts[first_count + child] {
                0 if def.occurrence.is_mandatory()
                    && self.options.presence == Presence::Checked =>
                {
                    self.report.add(|| def.miscounted(0).at(offset).within(trail))
                }
                2.. if def.occurrence.repeats() => {
                    self.check_repeats(def, data.mo_slot(child), child, first_entry, trail)
                }
                _ => {}
            }
        }
        if let Some(extras) = &mut extras {
            self.check_repeats(&ANY, Some(&extras.unknown), own.children.len(), first_entry, trail);
            extras.properties.measure(&Value::Absent);
        }
        self.counts.truncate(first_count);
        self.entries.truncate(first_entry);
        extras
    }

    #[inline]
    fn leaf(
        &mut self,
        def: &Def,
        format: Format,
        data: &mut dyn Data,
        head: &mut Head<'_>,
        trail: &Trail<'_>,
    ) -> LazyExtras {
        let mut extras = self.properties(def, format, head, trail);
        if let Err(error) = store(def, format, data, stated_value(def, head), self.options.trim) {
            self.fault(head.offset, trail, error);
        }
        if let Some(extras) = &mut extras {
            extras.properties.measure(&data.mo_value());
        }
        extras
    }

    #[inline]
    fn properties(
        &mut self,
        def: &Def,
        format: Format,
        head: &mut Head<'_>,
        trail: &Trail<'_>,
    ) -> LazyExtras {
        let is_usual = head.type_name.is_empty()
            || (&*head.type_name == PLAIN_TEXT && def.type_name.is_empty());
        if is_usual && head.rare.is_none() {
            return None;
        }
        self.own_properties(def, format, head, !is_usual, trail)
    }

    #[inline(never)]
    fn own_properties(
        &mut self,
        def: &Def,
        format: Format,
        head: &mut Head<'_>,
        has_type: bool,
        trail: &Trail<'_>,
    ) -> LazyExtras {
        let is_own_type = has_type && is_typed(head, format) && head.type_name != def.type_name;
        if !is_own_type && head.properties().is_none() {
            return None;
        }
        let mut properties = take(&mut head.rare().properties);
        properties.set(Property::Type, is_own_type.then(|| take(&mut head.type_name).into()));
        if let Err(error) = properties.check() {
            self.fault(head.offset, trail, error);
        }
        Some(Box::new(Extras { properties, ..Extras::default() }))
    }

    /// Where the node is needed, it is better reported as what it is than as missing.
    fn takes_null_for_absent(&self, def: &Def) -> bool {
        let is_needed =
            def.occurrence == Occurrence::One && self.options.presence == Presence::Checked;
        !is_needed && def.format.is_some_and(|format| format != Format::Null)
    }

    #[inline(never)]
    fn check_repeats(
        &mut self,
        def: &Def,
        slot: Option<&dyn Slot>,
        child: usize,
        first_entry: usize,
        trail: &Trail<'_>,
    ) {
        let Some(slot) = slot else { return };
        names::find_repeats(
            slot.count(),
            |index| slot.name(index),
            def.ignores_case,
            |index| {
                self.report.add(|| {
                    let offset = self.entries[first_entry..]
                        .iter()
                        .filter(|entry| entry.0 == child)
                        .nth(index);
                    names::repeated(slot.name(index))
                        .at(offset.and_then(|entry| entry.1))
                        .within(trail.child(slot.name(index)))
                });
            },
        );
    }

    #[cold]
    pub(crate) fn fault(&mut self, offset: Option<usize>, trail: &Trail<'_>, error: Error) {
        self.report.add(|| error.at(offset).within(trail));
    }
}

/// Checks that one more node of this name may follow `earlier` others of its slot.
#[inline]
fn check_place(def: &Def, earlier: usize, name: &str) -> Result<(), Error> {
    match def.is_entry() {
        true if earlier == def.occurrence.most() => Err(def.miscounted(earlier + 1)),
        true => names::check(name),
        false if earlier > 0 => Err(names::repeated(name)),
        false => Ok(()),
    }
}
