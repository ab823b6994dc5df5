#[cfg(feature = "dm")]
use alloc::borrow::ToOwned;
use alloc::string::String;
use core::ops::{Deref, DerefMut};

/// A node whose name the document gives: an entry of a list, or an unnamed (`<X>`) node.
///
/// It dereferences to the node. Names are checked when the document is written.
///
/// ```
/// use prose_mo_types::Named;
///
/// let port = Named::new("https", 443);
/// assert_eq!((port.node_name(), *port), ("https", 443));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Named<T> {
    name: String,
    node: T,
}

impl<T> Named<T> {
    /// Gives `node` a name.
    pub fn new(name: impl Into<String>, node: T) -> Self {
        Self { name: name.into(), node }
    }

    /// The `NodeName`.
    pub fn node_name(&self) -> &str {
        &self.name
    }

    #[cfg(feature = "dm")]
    pub(crate) fn set_name(&mut self, name: &str) {
        name.clone_into(&mut self.name);
    }

    /// The node without its name.
    pub fn into_inner(self) -> T {
        self.node
    }
}

impl<T> Deref for Named<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.node
    }
}

impl<T> DerefMut for Named<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.node
    }
}

impl<N: Into<String>, T> From<(N, T)> for Named<T> {
    fn from((name, node): (N, T)) -> Self {
        Self::new(name, node)
    }
}

impl<T: core::fmt::Display> core::fmt::Display for Named<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.node.fmt(f)
    }
}
