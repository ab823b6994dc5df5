//! Writing: turns a typed tree into a stream of nodes, and checks it on the way.

use alloc::format;

use super::{Cursor, Trail};
use crate::Limits;
use crate::error::{Error, ErrorKind, Report};
use crate::glue::Slot;
use crate::properties::Properties;
use crate::schema::{Def, Presence, Router, names};
use crate::text::Quoted;
use crate::value::{Format, Value};

/// A node on its way out.
pub(crate) struct View<'a> {
    pub(crate) name: &'a str,
    /// `None` where a server has asked for the tree without formats.
    pub(crate) format: Option<Format>,
    /// `None` where a server has asked for the tree without types.
    pub(crate) type_name: Option<&'a str>,
    pub(crate) is_interior: bool,
    /// No DDF says what the format is.
    pub(crate) is_open: bool,
    /// Never empty.
    pub(crate) properties: Option<&'a Properties>,
    pub(crate) value: &'a Value<'a>,
}

pub(crate) trait NodeSink {
    fn open(&mut self, view: &View<'_>) -> Result<(), Error>;
    fn close(&mut self);
}

/// Writes nothing, for a walk that only checks.
impl NodeSink for () {
    fn open(&mut self, _: &View<'_>) -> Result<(), Error> {
        Ok(())
    }

    fn close(&mut self) {}
}

/// Sends the tree under `top` to `sink`. After an error, what the sink has is to be thrown away.
pub(crate) fn walk(
    top: Cursor<'_>,
    presence: Presence,
    sink: &mut dyn NodeSink,
) -> Result<(), Error> {
    let mut walker = Walker {
        sink,
        presence,
        report: Report::new(Limits::new().violations),
        router: Router::default(),
    };
    let trail = Trail::top(top.name);
    walker.note(names::check_top(top.def, top.name), &trail);
    walker.node(top, &trail);
    walker.report.finish()
}

struct Walker<'s> {
    sink: &'s mut dyn NodeSink,
    presence: Presence,
    report: Report,
    router: Router,
}

impl Walker<'_> {
    #[inline]
    fn note(&mut self, outcome: Result<(), Error>, trail: &Trail<'_>) {
        if let Err(error) = outcome {
            self.report.add(|| error.within(trail));
        }
    }

    fn node(&mut self, node: Cursor<'_>, trail: &Trail<'_>) {
        let format = node.format();
        let (is_interior, is_open) = (format == Format::Node, node.def.format.is_none());
        let value = if is_interior { Value::Absent } else { node.data.mo_value() };
        if !(is_interior || (is_open && value.is_absent())) {
            self.note(value.check(format, node.def.value_constraint(format)), trail);
        }
        let properties = node
            .extras
            .map(|extras| &extras.properties)
            .filter(|properties| !properties.is_empty());
        let resized = properties.and_then(|properties| properties.resized(&value));
        let type_name = node.type_name();
        let properties = resized.as_ref().or(properties);
        let view = View {
            name: node.name,
            format: Some(format),
            type_name: Some(type_name),
            is_interior,
            is_open,
            properties,
            value: &value,
        };
        let outcome = self.sink.open(&view);
        self.note(outcome, trail);
        match Limits::WIDEST.check_depth(trail.depth) {
            Ok(()) if is_interior => self.children(node, trail),
            outcome => self.note(outcome, trail),
        }
        self.sink.close();
    }

    fn children(&mut self, parent: Cursor<'_>, trail: &Trail<'_>) {
        for child in 0..=parent.def.children.len() {
            let Some((def, slot)) = parent.slot(child) else { continue };
            let count = slot.count();
            if !def.occurrence.admits(count) && (count > 0 || self.presence == Presence::Checked) {
                self.note(Err(def.miscounted(count)), trail);
            }
            if def.is_entry() {
                self.check_names(parent.def, child, def, slot, trail);
            }
            for node in (0..count).filter_map(|index| parent.member(def, slot, index)) {
                self.node(node, &trail.child(node.name));
            }
        }
    }

    /// Checks that each entry would be read back as what it is.
    fn check_names(
        &mut self,
        parent: &Def,
        child: usize,
        def: &Def,
        slot: &dyn Slot,
        trail: &Trail<'_>,
    ) {
        let is_unknown = child == parent.children.len();
        for name in (0..slot.count()).map(|index| slot.name(index)) {
            let outcome =
                names::check(name).and_then(|()| match self.router.route(parent, name, child) {
                    routed if is_unknown || routed == Some(child) => Ok(()),
                    Some(other) if names::takes(def, name) => {
                        let expected = format!(
                            "a name that is not taken by {}",
                            Quoted(parent.children[other].name)
                        );
                        Err(Error::expected(ErrorKind::Name, expected, Quoted(name)))
                    }
                    _ => Err(Error::expected(ErrorKind::Name, def.describe(), Quoted(name))),
                });
            self.note(outcome, &trail.child(name));
        }
        names::find_repeats(
            slot.count(),
            |index| slot.name(index),
            def.ignores_case,
            |index| {
                self.note(Err(names::repeated(slot.name(index))), &trail.child(slot.name(index)));
            },
        );
    }
}
