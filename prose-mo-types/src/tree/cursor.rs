use super::Extras;
use crate::Property;
use crate::glue::{Data, Slot};
use crate::schema::{ANY, Def, names};
use crate::value::Format;

/// One node of a typed tree, with its definition and its extras.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub(crate) name: &'a str,
    pub(crate) def: &'a Def<'a>,
    pub(crate) data: &'a dyn Data,
    pub(crate) extras: Option<&'a Extras>,
}

impl<'a> Cursor<'a> {
    #[inline]
    pub(crate) fn format(&self) -> Format {
        self.def.format.unwrap_or_else(|| self.data.mo_format())
    }

    pub(crate) fn property(&self, property: Property) -> Option<&'a str> {
        self.extras?.properties.get(property)
    }

    #[cfg(feature = "dm")]
    pub(crate) fn type_name(&self) -> &'a str {
        self.property(Property::Type).unwrap_or_else(|| self.def.default_type(self.format()))
    }

    /// The nodes of one child of the DDF. The unknown nodes come after the last child.
    #[inline]
    pub(crate) fn slot(&self, child: usize) -> Option<(&'a Def<'a>, &'a dyn Slot)> {
        match self.def.children.get(child) {
            Some(def) => Some((def, self.data.mo_slot(child)?)),
            None => Some((&ANY, &self.extras?.unknown)),
        }
    }

    /// The node at `index` of one of this node's slots.
    #[inline]
    pub(crate) fn member(
        &self,
        def: &'a Def<'a>,
        slot: &'a dyn Slot,
        index: usize,
    ) -> Option<Self> {
        let (name, data) = slot.get(index)?;
        let name = if def.is_entry() { name } else { def.name };
        Some(Self {
            name,
            def,
            data,
            extras: self.extras.and_then(|extras| extras.children.get(name)),
        })
    }

    /// Every child, with the index of its slot and its index in that.
    pub(crate) fn children(self) -> impl Iterator<Item = ((usize, usize), Self)> {
        let slots =
            (0..=self.def.children.len()).filter_map(move |child| Some((child, self.slot(child)?)));
        slots.flat_map(move |(child, (def, slot))| {
            (0..slot.count())
                .filter_map(move |index| Some(((child, index), self.member(def, slot, index)?)))
        })
    }

    pub(crate) fn child(self, name: &str) -> Option<Self> {
        let is_named = |child: &Self| {
            names::key(child.name, child.def.ignores_case)
                == names::key(name, child.def.ignores_case)
        };
        self.children().map(|(_, child)| child).find(is_named)
    }
}
