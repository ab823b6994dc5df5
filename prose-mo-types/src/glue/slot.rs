//! These impls are compiled for every generated type, and so is each generic function that they
//! call. Hence `if` and built-in indexing, where `?`, `get` and combinators would be usual.

#![expect(clippy::manual_map, reason = "`map` would be compiled for each type")]

use alloc::vec::Vec;

use super::{Blank, Data};
use crate::Named;

/// A field of an interior node, whatever its occurrence: a list of nodes, each with a name or not.
#[doc(hidden)]
pub trait Slot {
    /// The field of a blank parent.
    fn vacant() -> Self
    where
        Self: Sized;

    fn count(&self) -> usize;

    /// A node, and its name unless the DDF fixes that.
    fn get(&self, index: usize) -> Option<(&str, &dyn Data)>;

    /// Puts a blank node at the end of a list, or else in place of the only one.
    fn place(&mut self, name: &str) -> &mut dyn Data;

    #[cfg(feature = "dm")]
    fn get_mut(&mut self, index: usize) -> Option<&mut dyn Data>;

    /// Exchanges two nodes of a list.
    #[cfg(feature = "dm")]
    fn swap(&mut self, _one: usize, _other: usize) {}

    /// Does nothing where the DDF fixes the name.
    #[cfg(feature = "dm")]
    fn rename(&mut self, index: usize, name: &str);

    /// Removes the nodes from `count` on. Does nothing where the field always has one.
    #[cfg(feature = "dm")]
    fn truncate(&mut self, _count: usize) {}
}

impl dyn Slot + '_ {
    #[inline]
    pub(crate) fn name(&self, index: usize) -> &str {
        self.get(index).map_or("", |(name, _)| name)
    }
}

/// What a field holds one or more of: a node, or a named node.
#[doc(hidden)]
pub trait Member: 'static {
    fn blank_named(name: &str) -> Self;
    fn parts(&self) -> (&str, &dyn Data);
    fn data_mut(&mut self) -> &mut dyn Data;
    #[cfg(feature = "dm")]
    fn set_name(&mut self, _name: &str) {}
}

impl<T: Blank> Member for T {
    fn blank_named(_: &str) -> Self {
        T::blank()
    }

    fn parts(&self) -> (&str, &dyn Data) {
        ("", self.mo_data())
    }

    fn data_mut(&mut self) -> &mut dyn Data {
        self.mo_data_mut()
    }
}

impl<T: Blank> Member for Named<T> {
    fn blank_named(name: &str) -> Self {
        Named::new(name, T::blank())
    }

    fn parts(&self) -> (&str, &dyn Data) {
        (self.node_name(), T::mo_data(self))
    }

    fn data_mut(&mut self) -> &mut dyn Data {
        T::mo_data_mut(self)
    }

    #[cfg(feature = "dm")]
    fn set_name(&mut self, name: &str) {
        Named::set_name(self, name);
    }
}

impl<M: Member> Slot for M {
    fn vacant() -> Self {
        M::blank_named("")
    }

    fn count(&self) -> usize {
        1
    }

    fn get(&self, _: usize) -> Option<(&str, &dyn Data)> {
        Some(self.parts())
    }

    fn place(&mut self, name: &str) -> &mut dyn Data {
        *self = M::blank_named(name);
        self.data_mut()
    }

    #[cfg(feature = "dm")]
    fn get_mut(&mut self, _: usize) -> Option<&mut dyn Data> {
        Some(self.data_mut())
    }

    #[cfg(feature = "dm")]
    fn rename(&mut self, _: usize, name: &str) {
        self.set_name(name);
    }
}

impl<M: Member> Slot for Option<M> {
    fn vacant() -> Self {
        None
    }

    fn count(&self) -> usize {
        usize::from(self.is_some())
    }

    fn get(&self, _: usize) -> Option<(&str, &dyn Data)> {
        if let Some(member) = self { Some(member.parts()) } else { None }
    }

    fn place(&mut self, name: &str) -> &mut dyn Data {
        self.insert(M::blank_named(name)).data_mut()
    }

    #[cfg(feature = "dm")]
    fn get_mut(&mut self, _: usize) -> Option<&mut dyn Data> {
        if let Some(member) = self { Some(member.data_mut()) } else { None }
    }

    #[cfg(feature = "dm")]
    fn rename(&mut self, _: usize, name: &str) {
        if let Some(member) = self {
            member.set_name(name);
        }
    }

    #[cfg(feature = "dm")]
    fn truncate(&mut self, count: usize) {
        if count == 0 {
            *self = None;
        }
    }
}

impl<T: Blank> Slot for Vec<Named<T>> {
    fn vacant() -> Self {
        Vec::new()
    }

    fn count(&self) -> usize {
        self.len()
    }

    fn get(&self, index: usize) -> Option<(&str, &dyn Data)> {
        if index < self.len() { Some(self.as_slice()[index].parts()) } else { None }
    }

    fn place(&mut self, name: &str) -> &mut dyn Data {
        let index = self.len();
        // Many lists have one entry, and a `Vec` would make room for four.
        self.reserve_exact(usize::from(index == 0));
        self.push(Member::blank_named(name));
        self.as_mut_slice()[index].data_mut()
    }

    #[cfg(feature = "dm")]
    fn get_mut(&mut self, index: usize) -> Option<&mut dyn Data> {
        if index < self.len() { Some(self.as_mut_slice()[index].data_mut()) } else { None }
    }

    #[cfg(feature = "dm")]
    fn swap(&mut self, one: usize, other: usize) {
        if one.max(other) < self.len() {
            self.as_mut_slice().swap(one, other);
        }
    }

    #[cfg(feature = "dm")]
    fn rename(&mut self, index: usize, name: &str) {
        if index < self.len() {
            self.as_mut_slice()[index].set_name(name);
        }
    }

    #[cfg(feature = "dm")]
    fn truncate(&mut self, count: usize) {
        Vec::truncate(self, count);
    }
}
