use alloc::string::String;
use alloc::vec::Vec;

use super::sealed::Sealed;
use crate::Named;
use crate::glue::{find, find_mut};
use crate::schema::names;

/// What a [`List`](super::List) has, for a field that holds entries: one of several in its struct,
/// or one of a derived struct. Names are compared exactly.
///
/// ```
/// use prose_mo_types::prelude::*;
///
/// let mut ports = Vec::new();
/// ports.insert_named("https", 8443);
/// assert_eq!(ports.insert_named("https", 443), Some(8443));
/// assert_eq!(ports.named("https"), Some(&443));
/// ```
pub trait ByName<T>: Sealed {
    /// The entry of this name.
    fn named(&self, name: &str) -> Option<&T>;

    /// The entry of this name, to change.
    fn named_mut(&mut self, name: &str) -> Option<&mut T>;

    /// Puts an entry in the place of its namesake, which it returns, or else at the end.
    fn insert_named(&mut self, name: impl Into<String>, entry: T) -> Option<T>;

    /// Takes out the entry of this name. The others keep their order.
    fn remove_named(&mut self, name: &str) -> Option<T>;
}

impl<T> Sealed for Vec<Named<T>> {}

impl<T> ByName<T> for Vec<Named<T>> {
    fn named(&self, name: &str) -> Option<&T> {
        find(self, name)
    }

    fn named_mut(&mut self, name: &str) -> Option<&mut T> {
        find_mut(self, name)
    }

    fn insert_named(&mut self, name: impl Into<String>, entry: T) -> Option<T> {
        insert(self, Named::new(name, entry), false)
    }

    fn remove_named(&mut self, name: &str) -> Option<T> {
        remove(self, name, false)
    }
}

pub(super) fn insert<T>(
    entries: &mut Vec<Named<T>>,
    entry: Named<T>,
    ignores_case: bool,
) -> Option<T> {
    let Some(index) = position(entries, entry.node_name(), ignores_case) else {
        entries.push(entry);
        return None;
    };
    Some(core::mem::replace(&mut entries[index], entry).into_inner())
}

pub(super) fn remove<T>(entries: &mut Vec<Named<T>>, name: &str, ignores_case: bool) -> Option<T> {
    position(entries, name, ignores_case).map(|index| entries.remove(index).into_inner())
}

fn position<T>(entries: &[Named<T>], name: &str, ignores_case: bool) -> Option<usize> {
    let key = names::key(name, ignores_case);
    entries.iter().position(|entry| names::key(entry.node_name(), ignores_case) == key)
}
