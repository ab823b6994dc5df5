use alloc::string::String;
use alloc::vec::Vec;
use core::slice::{Iter, IterMut};

use super::by_name::{insert, remove};
use super::sealed::Sealed;
use crate::glue::{find, find_mut};
use crate::{Named, Node};

/// A generated struct with entries, whatever other children it has.
///
/// They are its unnamed (`<X>`) nodes, or else its only named node that repeats. Their names and
/// their number are checked when the document is written.
///
/// The generator implements it. It is not to be implemented by hand.
pub trait List: Node {
    /// The type of an entry, without its name.
    type Entry;

    /// The index of the entries among the DDF's children.
    #[doc(hidden)]
    const MO_CHILD: usize;

    #[doc(hidden)]
    fn mo_entries(&self) -> &[Named<Self::Entry>];

    #[doc(hidden)]
    fn mo_entries_mut(&mut self) -> &mut Vec<Named<Self::Entry>>;

    /// Puts an entry in the place of its namesake, which it returns, or else at the end.
    ///
    /// Where the DDF says that case does not matter, a namesake may differ in case.
    fn insert(&mut self, name: impl Into<String>, entry: Self::Entry) -> Option<Self::Entry> {
        insert(self.mo_entries_mut(), Named::new(name, entry), ignores_case::<Self>())
    }

    /// Takes out the entry that [`insert`](Self::insert) would replace. The others keep their order.
    fn remove(&mut self, name: &str) -> Option<Self::Entry> {
        remove(self.mo_entries_mut(), name, ignores_case::<Self>())
    }

    /// The entry of exactly this name.
    fn get(&self, name: &str) -> Option<&Self::Entry> {
        find(self.mo_entries(), name)
    }

    /// The entry of exactly this name, to change.
    fn get_mut(&mut self, name: &str) -> Option<&mut Self::Entry> {
        find_mut(self.mo_entries_mut(), name)
    }

    /// The entries, in order.
    fn iter(&self) -> Iter<'_, Named<Self::Entry>> {
        self.mo_entries().iter()
    }

    /// The entries, in order, to change.
    fn iter_mut(&mut self) -> IterMut<'_, Named<Self::Entry>> {
        self.mo_entries_mut().iter_mut()
    }

    /// The number of entries.
    fn len(&self) -> usize {
        self.mo_entries().len()
    }

    /// Whether there are no entries.
    fn is_empty(&self) -> bool {
        self.mo_entries().is_empty()
    }
}

fn ignores_case<L: List>() -> bool {
    L::DEF.children.get(L::MO_CHILD).is_some_and(|entry| entry.ignores_case)
}

/// A [`List`] with no mandatory child beside its entries.
///
/// The generator implements it. It is not to be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot start empty",
    label = "expected a list with no mandatory child beside its entries"
)]
pub trait EmptyList: List {
    /// The list with no child. If it needs an entry, it cannot be written until it has one.
    fn empty() -> Self {
        Self::blank()
    }
}

/// The field of an optional [`EmptyList`].
pub trait OptionalList<L>: Sealed {
    /// The list, which is made if it is absent: `policy.or_empty().insert(name, entry)`.
    fn or_empty(&mut self) -> &mut L
    where
        L: EmptyList;
}

impl<L: List> Sealed for Option<L> {}

impl<L: List> OptionalList<L> for Option<L> {
    fn or_empty(&mut self) -> &mut L
    where
        L: EmptyList,
    {
        self.get_or_insert_with(L::empty)
    }
}
