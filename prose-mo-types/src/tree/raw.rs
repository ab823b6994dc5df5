//! Nodes that have met no schema yet.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use super::{NodeSink, NodeSource, Stop, View};
use crate::error::Error;
use crate::markup::UsualNode;
use crate::properties::{Properties, Property};
use crate::value::{Format, Value};

/// What a node says of itself.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Head<'a> {
    pub name: Cow<'a, str>,
    pub format: Option<Format>,
    /// Empty if none is stated.
    pub type_name: Cow<'a, str>,
    pub value: Value<'a>,
    pub(crate) offset: Option<usize>,
    pub(crate) origin: Origin,
    /// Boxed, since few nodes have any and a head is moved for every node.
    pub(crate) rare: Option<Box<Rare>>,
}

/// What in the input stands for a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Node,
    /// Only the `Path` of another node.
    Path,
    /// The `null` of JSON, which is a leaf without a value, or else no node at all.
    #[cfg_attr(not(feature = "serde"), allow(dead_code, reason = "only serde has it"))]
    Null,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Rare {
    pub(crate) path: Option<String>,
    /// All but `Type`.
    pub(crate) properties: Properties,
}

impl<'a> Head<'a> {
    /// Becomes a node that has been scanned, without its `Path`.
    #[inline(always)]
    pub(crate) fn fill(&mut self, node: &UsualNode<'a>) {
        self.name = Cow::Borrowed(node.name);
        self.type_name = Cow::Borrowed(node.type_name.unwrap_or_default());
        self.value = node.value();
        (self.format, self.offset) = (node.format, Some(node.offset));
        if self.rare.is_some() {
            self.rare = None;
        }
    }

    /// A value rules them out, but for the list of them that a node labelled `node` may have.
    pub(crate) fn may_have_children(&self) -> bool {
        self.value.is_absent() || self.format == Some(Format::Node)
    }

    pub(crate) fn rare(&mut self) -> &mut Rare {
        self.rare.get_or_insert_default()
    }

    pub fn path(&self) -> Option<&str> {
        self.rare.as_ref()?.path.as_deref()
    }

    pub fn set_path(&mut self, path: &str) {
        self.rare().path = Some(path.into());
    }

    pub(crate) fn take_path(&mut self) -> Option<String> {
        let path = self.rare.as_mut()?.path.take();
        self.rare.take_if(|rare| rare.properties.is_empty());
        path
    }

    pub(crate) fn properties(&self) -> Option<&Properties> {
        self.rare.as_ref().map(|rare| &rare.properties).filter(|properties| !properties.is_empty())
    }

    /// The name and the text of each property but the format.
    #[cfg(feature = "serde")]
    pub fn stated_properties(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let type_name =
            Some((Property::Type, &*self.type_name)).filter(|(_, name)| !name.is_empty());
        let properties = self.properties().into_iter().flat_map(Properties::iter).chain(type_name);
        properties.map(|(property, text)| (property.tag().name(), text))
    }

    /// The format that is stated, or else the one that the value suggests.
    pub fn apparent_format(&self) -> Format {
        self.format.unwrap_or(self.value.natural_format())
    }

    fn borrowed(&self) -> Head<'_> {
        Head {
            name: Cow::Borrowed(&self.name),
            format: self.format,
            type_name: Cow::Borrowed(&self.type_name),
            value: self.value.borrowed(),
            offset: self.offset,
            origin: self.origin,
            rare: self.rare.clone(),
        }
    }
}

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
