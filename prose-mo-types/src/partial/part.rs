use alloc::vec::Vec;

use crate::Named;
use crate::glue::{Blank, Data, Slot, Unfit};
use crate::schema::{Def, names};
use crate::value::{Format, Value};

/// A node of a partial tree. Its definition is found from the root's.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// The children by their index in the DDF, up to the last one in use.
    pub(super) slots: Vec<Vec<Named<Part>>>,
    pub(super) format: Format,
    pub(super) value: Value<'static>,
}

static NO_CHILDREN: Vec<Named<Part>> = Vec::new();

impl Data for Part {
    fn mo_slot(&self, child: usize) -> Option<&dyn Slot> {
        Some(self.slots.as_slice().get(child).unwrap_or(&NO_CHILDREN))
    }

    fn mo_slot_mut(&mut self, child: usize) -> Option<&mut dyn Slot> {
        Some(self.members_mut(child))
    }

    fn mo_format(&self) -> Format {
        self.format
    }

    fn mo_value(&self) -> Value<'_> {
        self.value.borrowed()
    }

    fn mo_set(&mut self, format: Format, value: Value<'_>) -> Result<(), Unfit> {
        self.format = if format == Format::B64 { Format::Bin } else { format };
        self.value = value.into_owned();
        Ok(())
    }
}

impl Blank for Part {
    fn blank() -> Self {
        Self { slots: Vec::new(), format: Format::Node, value: Value::Absent }
    }
}

impl Part {
    pub(super) fn members(&self, slot: usize) -> &[Named<Part>] {
        self.slots.as_slice().get(slot).unwrap_or(&NO_CHILDREN)
    }

    pub(super) fn members_mut(&mut self, slot: usize) -> &mut Vec<Named<Part>> {
        if self.slots.len() <= slot {
            self.slots.resize_with(slot + 1, Vec::new);
        }
        let members = &mut self.slots[slot];
        // Most slots hold one node, and a `Vec` would make room for four.
        members.reserve_exact(usize::from(members.is_empty()));
        members
    }

    /// The index of the child of this name in a slot whose definition is `def`.
    pub(super) fn position(&self, slot: usize, def: &Def<'_>, name: &str) -> Option<usize> {
        let key = names::key(name, def.ignores_case);
        let is_named = |member: &Named<Part>| {
            !def.is_entry() || names::key(member.node_name(), def.ignores_case) == key
        };
        // What was added last is most often wanted next.
        self.members(slot).iter().rposition(is_named)
    }
}
