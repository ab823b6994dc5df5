use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;

use crate::markup::UsualNode;
use crate::properties::Properties;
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
        use crate::properties::Property;

        let type_name =
            Some((Property::Type, &*self.type_name)).filter(|(_, name)| !name.is_empty());
        let properties = self.properties().into_iter().flat_map(Properties::iter).chain(type_name);
        properties.map(|(property, text)| (property.tag().name(), text))
    }

    /// The format that is stated, or else the one that the value suggests.
    pub fn apparent_format(&self) -> Format {
        self.format.unwrap_or(self.value.natural_format())
    }

    pub(super) fn borrowed(&self) -> Head<'_> {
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
