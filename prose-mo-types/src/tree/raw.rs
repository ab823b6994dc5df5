//! Nodes that have met no schema yet.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Head, NodeSink, NodeSource, Stop, View};
use crate::error::Error;
use crate::properties::Property;
use crate::value::Value;

/// A subtree held whole, for work that cannot be done in one pass.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct RawNode<'a> {
    pub head: Head<'a>,
    pub children: Vec<RawNode<'a>>,
}

impl<'a> RawNode<'a> {
    pub fn new(name: impl Into<Cow<'a, str>>, value: Value<'a>) -> Self {
        Head { name: name.into(), value, ..Head::default() }.into()
    }

    /// The subtree apart from its input, to which offsets no longer point.
    #[cfg(feature = "dm")]
    pub(crate) fn into_owned(self) -> RawNode<'static> {
        let Head { name, format, type_name, value, origin, rare, .. } = self.head;
        let (name, type_name) = (name.into_owned().into(), type_name.into_owned().into());
        let head =
            Head { name, format, type_name, value: value.into_owned(), offset: None, origin, rare };
        RawNode { head, children: self.children.into_iter().map(Self::into_owned).collect() }
    }
}

impl<'a> From<Head<'a>> for RawNode<'a> {
    fn from(head: Head<'a>) -> Self {
        Self { head, children: Vec::new() }
    }
}

/// Plays a [`RawNode`] as if it were being read.
pub(crate) struct Replay<'a>(Vec<core::slice::Iter<'a, RawNode<'a>>>);

impl<'a> Replay<'a> {
    pub(crate) fn new(top: &'a RawNode<'a>) -> Self {
        Self(alloc::vec![core::slice::from_ref(top).iter()])
    }
}

impl<'a> NodeSource<'a> for Replay<'a> {
    fn next(&mut self, head: &mut Head<'a>) -> Result<Option<bool>, Stop> {
        let Some(node) = self.0.last_mut().and_then(Iterator::next) else {
            self.0.pop();
            return Ok(None);
        };
        *head = node.head.borrowed();
        if !node.children.is_empty() {
            self.0.push(node.children.iter());
        }
        Ok(Some(!node.children.is_empty()))
    }
}

/// Gathers a typed tree into a [`RawNode`]. By default it states only what the DDF does not.
#[derive(Default)]
pub(crate) struct Collector {
    open: Vec<RawNode<'static>>,
    states_all: bool,
    pub(crate) top: RawNode<'static>,
}

#[cfg(feature = "dm")]
impl Collector {
    pub(crate) fn stating_all() -> Self {
        Self { states_all: true, ..Self::default() }
    }
}

impl NodeSink for Collector {
    fn open(&mut self, view: &View<'_>) -> Result<(), Error> {
        let mut node = RawNode::new(String::from(view.name), view.value.borrowed().into_owned());
        node.head.format = view.format.filter(|_| view.is_open || self.states_all);
        if let Some(properties) = view.properties {
            let mut properties = properties.clone();
            node.head.type_name = properties.set(Property::Type, None).unwrap_or_default().into();
            node.head.rare().properties = properties;
        }
        if self.states_all {
            node.head.type_name = String::from(view.type_name.unwrap_or_default()).into();
        }
        self.open.push(node);
        Ok(())
    }

    fn close(&mut self) {
        let node = self.open.pop().unwrap_or_default();
        match self.open.last_mut() {
            Some(parent) => parent.children.push(node),
            None => self.top = node,
        }
    }
}
