use alloc::vec::Vec;

use crate::glue::{Blank, Data, Slot, Table, Unfit};
use crate::schema::{ANY, Def};
use crate::value::{Format, Value};
use crate::{Named, Node};

/// A node of a schema that was loaded at run time. The document holds its real table.
#[derive(Clone, Debug)]
pub struct Dynamic {
    /// The children by their index in the DDF, up to the last one in use.
    slots: Vec<Vec<Named<Dynamic>>>,
    format: Format,
    value: Value<'static>,
}

static NO_CHILDREN: Vec<Named<Dynamic>> = Vec::new();

impl Data for Dynamic {
    fn mo_slot(&self, child: usize) -> Option<&dyn Slot> {
        Some(self.slots.as_slice().get(child).unwrap_or(&NO_CHILDREN))
    }

    fn mo_slot_mut(&mut self, child: usize) -> Option<&mut dyn Slot> {
        if self.slots.len() <= child {
            self.slots.resize_with(child + 1, Vec::new);
        }
        let slot = &mut self.slots[child];
        // Most slots hold one node, and a `Vec` would make room for four.
        slot.reserve_exact(usize::from(slot.is_empty()));
        Some(slot)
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

impl Blank for Dynamic {
    fn blank() -> Self {
        Self { slots: Vec::new(), format: Format::Node, value: Value::Absent }
    }
}

impl Table for Dynamic {
    const DEF: &'static Def<'static> = &ANY;
}

impl Node for Dynamic {}
