//! Reading: fills a blank typed tree from a stream of nodes, and checks it on the way.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use super::{Extras, Head, Origin, Trail};
use crate::error::{Error, ErrorKind, Report};
use crate::glue::{Data, Slot};
use crate::schema::{ANY, Def, Occurrence, PLAIN_TEXT, Presence, Router, names};
use crate::text::{Quoted, chars};
use crate::value::{Format, Value};
use crate::{Property, ReadOptions};

/// Nodes in document order.
pub(crate) trait NodeSource<'a> {
    /// Puts the next node in `head` and says whether children follow it. `None` ends the children
    /// of a node.
    fn next(&mut self, head: &mut Head<'a>) -> Result<Option<bool>, Stop>;
}

/// Why reading cannot go on.
pub(crate) enum Stop {
    Fault(Error),
    /// The document has a form that takes two passes.
    Irregular,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Fault(error)
    }
}

impl Stop {
    fn within(self, trail: &Trail<'_>) -> Self {
        match self {
            Self::Fault(error) => Self::Fault(error.within(trail)),
            Self::Irregular => Self::Irregular,
        }
    }
}

/// Most nodes have none, so they are not built until they are needed.
type LazyExtras = Option<Box<Extras>>;

pub(crate) struct Binder<'s, 'a> {
    source: &'s mut dyn NodeSource<'a>,
    options: &'s ReadOptions,
    report: Report,
    router: Router,
    nodes: usize,
    /// For each open node in turn, how often each child of its DDF has been seen.
    counts: Vec<usize>,
    /// For each open node in turn, the slot and the offset of each entry.
    entries: Vec<(usize, Option<usize>)>,
}

impl<'s, 'a> Binder<'s, 'a> {
    pub(crate) fn new(source: &'s mut dyn NodeSource<'a>, options: &'s ReadOptions) -> Self {
        let report = Report::new(options.limits.violations);
        Self {
            source,
            options,
            report,
            router: Router::default(),
            nodes: 0,
            counts: Vec::new(),
            entries: Vec::new(),
        }
    }

    /// Reads the top node into `data`, and returns its name, its path and its extras.
    pub(crate) fn top(
        &mut self,
        def: &Def,
        data: &mut dyn Data,
    ) -> Result<(String, Option<String>, Extras), Stop> {
        let mut head = Head::default();
        let has_children = self.next(&mut head, 1)?.unwrap_or_default();
        let (name, path) = (take(&mut head.name), head.take_path().filter(|path| !path.is_empty()));
        let trail = Trail::top(&name);
        let is_path_text =
            path.as_deref().map_or(Ok(()), |path| chars::check_xml(path, ErrorKind::Name));
        let extras = match names::check_top(def, &name).and(is_path_text) {
            Ok(()) => self.node(def, data, &mut head, has_children, &trail)?,
            Err(error) => self.refuse(&head, has_children, &trail, || error)?,
        };
        Ok((name.into(), path, extras.map_or_else(Extras::default, |extras| *extras)))
    }

    pub(crate) fn into_report(self) -> Report {
        self.report
    }

    #[inline]
    fn next(&mut self, head: &mut Head<'a>, depth: usize) -> Result<Option<bool>, Stop> {
        let next = self.source.next(head)?;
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

    fn node(
        &mut self,
        def: &Def,
        data: &mut dyn Data,
        head: &mut Head<'a>,
        has_children: bool,
        trail: &Trail<'_>,
    ) -> Result<LazyExtras, Stop> {
        let format = def.format.unwrap_or_else(|| head.apparent_format());
        if let Err(error) = check_claims(def, format, head, has_children) {
            return self.refuse(head, has_children, trail, || error);
        }
        let mut extras = self.properties(def, format, head, trail);
        if format == Format::Node {
            self.children(def, data, head.offset, has_children, trail, &mut extras)?;
        } else if let Err(error) =
            store(def, format, data, stated_value(def, head), self.options.trim)
        {
            self.fault(head.offset, trail, || error);
        }
        if let Some(extras) = &mut extras {
            extras.properties.measure(&data.mo_value());
        }
        Ok(extras)
    }

    #[inline]
    fn properties(
        &mut self,
        def: &Def,
        format: Format,
        head: &mut Head<'a>,
        trail: &Trail<'_>,
    ) -> LazyExtras {
        let is_usual = head.type_name.is_empty()
            || (&*head.type_name == PLAIN_TEXT && def.type_name.is_empty());
        let is_own_type = !is_usual && is_typed(head, format) && head.type_name != def.type_name;
        if !is_own_type && head.properties().is_none() {
            return None;
        }
        let mut properties = take(&mut head.rare().properties);
        properties.set(Property::Type, is_own_type.then(|| take(&mut head.type_name).into()));
        if let Err(error) = properties.check() {
            self.fault(head.offset, trail, || error);
        }
        Some(Box::new(Extras { properties, ..Extras::default() }))
    }

    fn children(
        &mut self,
        def: &Def,
        data: &mut dyn Data,
        offset: Option<usize>,
        has_children: bool,
        trail: &Trail<'_>,
        extras: &mut LazyExtras,
    ) -> Result<(), Stop> {
        let (first_count, first_entry) = (self.counts.len(), self.entries.len());
        let unknown = def.children.len();
        self.counts.resize(first_count + unknown + 1, 0);
        let mut head = Head::default();
        let mut likely = 0;
        while has_children
            && let Some(has_children) =
                self.next(&mut head, trail.depth + 1).map_err(|stop| stop.within(trail))?
        {
            let name = take(&mut head.name);
            let below = trail.child(&name);
            let routed = self
                .router
                .route(def, &name, likely)
                .and_then(|child| Some((child, def.children[child], data.mo_slot_mut(child)?)));
            let (child, child_def, slot): (_, _, &mut dyn Slot) = match routed {
                Some(routed) => routed,
                None if self.options.lenient => {
                    (unknown, &ANY, &mut extras.get_or_insert_default().unknown)
                }
                None => {
                    self.refuse(&head, has_children, &below, || def.lacks_child(&name))?;
                    continue;
                }
            };
            likely = child + 1;
            if head.origin == Origin::Null && self.takes_null_for_absent(child_def) {
                continue;
            }
            let index = self.counts[first_count + child];
            self.counts[first_count + child] += 1;
            if let Err(error) = check_place(child_def, index, &name) {
                self.fault(head.offset, &below, || error);
            }
            if index > 0 && !child_def.occurrence.repeats() {
                self.skip(has_children, &below)?;
                continue;
            }
            if child_def.occurrence.repeats() {
                self.entries.push((child, head.offset));
            }
            if let Some(found) =
                self.node(child_def, slot.place(index, &name), &mut head, has_children, &below)?
            {
                let key = if child_def.is_entry() { &name } else { child_def.name };
                extras.get_or_insert_default().children.insert(key.into(), *found);
            }
        }
        for (child, child_def) in def.children.iter().enumerate() {
            match self.counts[first_count + child] {
                0 if child_def.occurrence.is_mandatory()
                    && self.options.presence == Presence::Checked =>
                {
                    self.fault(offset, trail, || child_def.miscounted(0))
                }
                2.. if child_def.occurrence.repeats() => {
                    self.check_repeats(child_def, data.mo_slot(child), child, first_entry, trail)
                }
                _ => {}
            }
        }
        if let Some(extras) = extras {
            self.check_repeats(&ANY, Some(&extras.unknown), unknown, first_entry, trail);
        }
        self.counts.truncate(first_count);
        self.entries.truncate(first_entry);
        Ok(())
    }

    /// Where the node is needed, it is better reported as what it is than as missing.
    fn takes_null_for_absent(&self, def: &Def) -> bool {
        let is_needed =
            def.occurrence == Occurrence::One && self.options.presence == Presence::Checked;
        !is_needed && def.format.is_some_and(|format| format != Format::Null)
    }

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
    fn fault(&mut self, offset: Option<usize>, trail: &Trail<'_>, error: impl FnOnce() -> Error) {
        self.report.add(|| error().at(offset).within(trail));
    }

    /// Reports a node and passes over its children, whose faults would only follow from it.
    #[cold]
    fn refuse(
        &mut self,
        head: &Head<'_>,
        has_children: bool,
        trail: &Trail<'_>,
        error: impl FnOnce() -> Error,
    ) -> Result<LazyExtras, Stop> {
        self.fault(head.offset, trail, error);
        self.skip(has_children, trail).map(|()| None)
    }

    fn skip(&mut self, has_children: bool, trail: &Trail<'_>) -> Result<(), Stop> {
        let mut head = Head::default();
        let mut open = usize::from(has_children);
        while open > 0 {
            match self.next(&mut head, trail.depth + open).map_err(|stop| stop.within(trail))? {
                Some(has_children) => open += usize::from(has_children),
                None => open -= 1,
            }
        }
        Ok(())
    }
}

/// Peers leave out an empty `Value`. A leaf that does not even state its format has lost its value,
/// and one that no DDF describes is kept as it came.
#[inline]
fn stated_value<'a>(def: &Def, head: &mut Head<'a>) -> Value<'a> {
    match (take(&mut head.value), head.format) {
        (Value::Absent, Some(Format::Chr | Format::Xml | Format::Bin | Format::B64))
            if def.format.is_some() =>
        {
            Value::text("")
        }
        (value, _) => value,
    }
}

/// Whether the node states a type. Some peers put `text/plain` on interior nodes too.
#[inline]
fn is_typed(head: &Head<'_>, format: Format) -> bool {
    !(head.type_name.is_empty() || (format == Format::Node && head.type_name == PLAIN_TEXT))
}

/// Checks what a node says of itself against the format that it must have.
#[inline]
pub(crate) fn check_claims(
    def: &Def,
    format: Format,
    head: &Head<'_>,
    has_children: bool,
) -> Result<(), Error> {
    match head.format {
        Some(stated) if !format.accepts(stated) => {
            Err(Error::expected(ErrorKind::Format, format!("the format {format}"), stated))
        }
        _ if format != Format::Node && has_children => Err(Error::expected(
            ErrorKind::Format,
            format!("a leaf of format {format}"),
            "child nodes",
        )),
        _ if format != Format::Node => Ok(()),
        _ if !head.value.is_blank() => Err(Error::expected(
            ErrorKind::Format,
            "an interior node",
            format!("the value {}", head.value.describe(format)),
        )),
        _ if is_typed(head, format) => def.check_identifier(&head.type_name),
        _ => Ok(()),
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

/// Reads a value as it arrived into a leaf.
#[inline]
pub(crate) fn store(
    def: &Def,
    format: Format,
    leaf: &mut dyn Data,
    value: Value<'_>,
    trim: bool,
) -> Result<(), Error> {
    let value = match value {
        Value::Absent if def.format.is_none() => Value::Absent,
        Value::Text(text) if trim => {
            Value::Text(chars::trimmed(text)).read(format, def.value_constraint(format))?
        }
        value => value.read(format, def.value_constraint(format))?,
    };
    let int = if let Value::Int(int) = value { Some(int) } else { None };
    leaf.mo_set(format, value).map_err(|unfit| {
        let found = int.map_or_else(|| "another".into(), |int| format!("{int}"));
        Error::expected(ErrorKind::Value, format!("a value that fits {}", Quoted(unfit.0)), found)
    })
}
