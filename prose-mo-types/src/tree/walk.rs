//! Writing: turns a typed tree into a stream of nodes, and checks it on the way.

use alloc::format;

use super::{Cursor, Trail};
use crate::error::{Error, ErrorKind, Report};
use crate::glue::Slot;
use crate::properties::Properties;
use crate::schema::{Def, Presence, Router, names};
use crate::text::Quoted;
use crate::value::{Format, Value};
use crate::{Limits, Property};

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
    walker.note(top.def.check_top_name(top.name), &trail);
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
            self.fault(error, trail);
        }
    }

    #[cold]
    fn fault(&mut self, error: Error, trail: &Trail<'_>) {
        self.report.add(|| error.within(trail));
    }

    #[inline(always)]
    fn node(&mut self, node: Cursor<'_>, trail: &Trail<'_>) {
        let format = node.format();
        let (is_interior, is_open) = (format == Format::Node, node.def.format.is_none());
        let value = if is_interior { Value::Absent } else { node.data.mo_value() };
        if !(is_interior || (is_open && value.is_absent())) {
            self.note(value.check(format, node.def.value_constraint(format)), trail);
        }
        let view = View {
            name: node.name,
            format: Some(format),
            type_name: Some(node.def.default_type(format)),
            is_interior,
            is_open,
            properties: None,
            value: &value,
        };
        let outcome = match node.extras {
            None => self.sink.open(&view),
            Some(extras) => self.open_with(&view, &extras.properties),
        };
        self.note(outcome, trail);
        match Limits::WIDEST.check_depth(trail.depth) {
            Ok(()) if is_interior => self.children(&node, trail),
            outcome => self.note(outcome, trail),
        }
        self.sink.close();
    }

    #[cold]
    fn open_with(&mut self, view: &View<'_>, properties: &Properties) -> Result<(), Error> {
        let resized = properties.resized(view.value);
        self.sink.open(&View {
            type_name: properties.get(Property::Type).or(view.type_name),
            properties: Some(resized.as_ref().unwrap_or(properties)).filter(|all| !all.is_empty()),
            ..*view
        })
    }

    #[inline(never)]
    fn children(&mut self, parent: &Cursor<'_>, trail: &Trail<'_>) {
        let slots = parent.def.children.len() + usize::from(parent.extras.is_some());
        for child in 0..slots {
            let Some((def, slot)) = parent.slot(child) else { continue };
            let count = slot.count();
            if count != 1 || def.is_entry() {
                self.check_members(parent.def, child, def, slot, trail);
            }
            for index in 0..count {
                if let Some(node) = parent.member(def, slot, index) {
                    self.node(node, &trail.child(node.name));
                }
            }
        }
    }

    /// Checks how many there are, and that each entry would be read back as what it is.
    #[inline(never)]
    fn check_members(
        &mut self,
        parent: &Def,
        child: usize,
        def: &Def,
        slot: &dyn Slot,
        trail: &Trail<'_>,
    ) {
        let count = slot.count();
        if !def.occurrence.admits(count) && (count > 0 || self.presence == Presence::Checked) {
            self.note(Err(def.miscounted(count)), trail);
        }
        let is_unknown = child == parent.children.len();
        for name in (0..count).map(|index| slot.name(index)) {
            let outcome =
                names::check(name).and_then(|()| match self.router.route(parent, name, child) {
                    routed if is_unknown || routed == Some(child) => Ok(()),
                    Some(other) if def.takes(name) => {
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
            count,
            |index| slot.name(index),
            def.ignores_case,
            |index| {
                self.note(Err(names::repeated(slot.name(index))), &trail.child(slot.name(index)));
            },
        );
    }
}
