mod envelope;
mod place;
mod read;
mod top;
mod write;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::schema::Def;
use crate::{AnyNode, Error, Input, Node, Property, ReadOptions, WriteOptions};
pub(crate) use envelope::Envelope;
pub(crate) use top::Top;
pub(crate) use write::{write_wbxml, write_xml};

/// A tree of type `T` as it travels in TNDS. It dereferences to the `T`.
///
/// `T` is any generated type, so a subtree can travel alone. The document holds what the structs have
/// no room for: the top node's name and `Path`, each node's [properties](Property), and the
/// nodes that [lenient](ReadOptions::lenient) reading kept. These are found by node name, so they stay
/// with their nodes when the tree is edited. Those of a node that is removed are not written, unless
/// a node of the same name takes its place.
///
/// Reading checks the input against the DDF, and writing checks the tree.
#[derive(Clone)]
pub struct Document<T> {
    pub(crate) def: &'static Def<'static>,
    pub(crate) envelope: Envelope,
    pub(crate) top: T,
}

impl<T: Node> Document<T> {
    /// A document whose top node has the DDF's name for it, or an empty name if the DDF has none.
    pub fn new(top: T) -> Self {
        Self { def: T::DEF, envelope: Envelope::new(T::DEF), top }
    }

    pub(crate) fn view(&self) -> Top<'_> {
        Top { def: self.def, envelope: &self.envelope, data: &self.top }
    }

    /// Reads TNDS in XML, nested or flat. An unknown node is an error.
    pub fn from_tnds(xml: impl Input) -> Result<Self, Error> {
        Self::from_tnds_with(xml, &ReadOptions::new())
    }

    /// Reads TNDS in XML with options.
    pub fn from_tnds_with(xml: impl Input, options: &ReadOptions) -> Result<Self, Error> {
        let mut top = T::blank();
        let envelope = Envelope::read_xml(xml.source(), T::DEF, &mut top, options)?;
        Ok(Self { def: T::DEF, envelope, top })
    }

    /// Reads TNDS in WBXML. An unknown node is an error.
    pub fn from_wbxml(wbxml: &[u8]) -> Result<Self, Error> {
        Self::from_wbxml_with(wbxml, &ReadOptions::new())
    }

    /// Reads TNDS in WBXML with options.
    pub fn from_wbxml_with(wbxml: &[u8], options: &ReadOptions) -> Result<Self, Error> {
        let mut top = T::blank();
        let envelope = Envelope::read_wbxml(wbxml, T::DEF, &mut top, options)?;
        Ok(Self { def: T::DEF, envelope, top })
    }

    /// Writes compact XML in the standard profile.
    pub fn to_tnds(&self) -> Result<String, Error> {
        self.to_tnds_with(&WriteOptions::new())
    }

    /// Writes XML with options.
    pub fn to_tnds_with(&self, options: &WriteOptions) -> Result<String, Error> {
        let mut xml = String::new();
        self.write_tnds(&mut xml, options).map(|()| xml)
    }

    /// Appends XML to `buffer`, which is left as it was after an error.
    pub fn write_tnds(&self, buffer: &mut String, options: &WriteOptions) -> Result<(), Error> {
        write_xml(&[self.view()], buffer, options)
    }

    /// Sends XML to `writer`. An invalid document sends nothing, and gives an error of the kind
    /// `InvalidData` with the [`Error`] inside.
    #[cfg(feature = "std")]
    pub fn write_tnds_to(
        &self,
        mut writer: impl std::io::Write,
        options: &WriteOptions,
    ) -> std::io::Result<()> {
        let xml = self
            .to_tnds_with(options)
            .map_err(|error| std::io::Error::new(std::io::ErrorKind::InvalidData, error))?;
        writer.write_all(xml.as_bytes())
    }

    /// Writes WBXML in the standard profile.
    pub fn to_wbxml(&self) -> Result<Vec<u8>, Error> {
        self.to_wbxml_with(&WriteOptions::new())
    }

    /// Writes WBXML with options.
    pub fn to_wbxml_with(&self, options: &WriteOptions) -> Result<Vec<u8>, Error> {
        let mut wbxml = Vec::new();
        self.write_wbxml(&mut wbxml, options).map(|()| wbxml)
    }

    /// Appends WBXML to `buffer`, which is left as it was after an error.
    pub fn write_wbxml(&self, buffer: &mut Vec<u8>, options: &WriteOptions) -> Result<(), Error> {
        write_wbxml(&[self.view()], buffer, options)
    }

    /// Checks what the types cannot, as writing does: the number of entries, their names, and text
    /// that XML cannot carry.
    pub fn validate(&self) -> Result<(), Error> {
        self.view().walk(&mut ())
    }

    /// A property of the node at `path`: the names below the top node joined by `/`, or `""` for the
    /// top node itself.
    pub fn property(&self, path: &str, property: Property) -> Option<&str> {
        self.view().find(path).ok()?.0.property(property)
    }

    /// Sets a property of the node at `path`, or removes it with `None`. The node must exist.
    pub fn set_property(
        &mut self,
        path: &str,
        property: Property,
        text: Option<&str>,
    ) -> Result<(), Error> {
        self.envelope.set_property(self.def, &self.top, path, property, text)
    }

    /// The nodes that lenient reading kept, each with its path below the top node.
    pub fn unknown_nodes(&self) -> impl Iterator<Item = (String, &AnyNode)> {
        self.view().unknown_nodes()
    }
}

impl<T> Document<T> {
    /// The top node's name. If it is empty, the target of the command that carries it names the node.
    pub fn node_name(&self) -> &str {
        &self.envelope.name
    }

    /// Names the top node.
    #[must_use]
    pub fn with_node_name(mut self, name: impl Into<String>) -> Self {
        self.envelope.name = name.into();
        self
    }

    /// The top node's `Path`: the URI of its parent.
    pub fn node_path(&self) -> Option<&str> {
        self.envelope.path.as_deref()
    }

    /// Sets the top node's `Path`, or removes it with an empty one.
    #[must_use]
    pub fn with_node_path(mut self, path: impl Into<String>) -> Self {
        self.envelope.path = Some(path.into()).filter(|path| !path.is_empty());
        self
    }

    /// The document's `Man`.
    pub fn manufacturer(&self) -> Option<&str> {
        self.envelope.device.manufacturer.as_deref()
    }

    /// The document's `Mod`.
    pub fn model(&self) -> Option<&str> {
        self.envelope.device.model.as_deref()
    }

    /// The typed tree, without the name, the properties and the unknown nodes.
    pub fn into_inner(self) -> T {
        self.top
    }
}

impl<T> Deref for Document<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.top
    }
}

impl<T> DerefMut for Document<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.top
    }
}

impl<T: Node> From<T> for Document<T> {
    fn from(top: T) -> Self {
        Self::new(top)
    }
}

impl<T: Node + Default> Default for Document<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: Node + PartialEq> PartialEq for Document<T> {
    fn eq(&self, other: &Self) -> bool {
        self.top == other.top && self.view().is_same(other.view())
    }
}

impl<T: Node + Eq> Eq for Document<T> {}

impl<T: fmt::Debug> fmt::Debug for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Envelope { name, path, .. } = &self.envelope;
        f.debug_struct("Document")
            .field("node_name", name)
            .field("node_path", path)
            .field("top", &self.top)
            .finish_non_exhaustive()
    }
}
