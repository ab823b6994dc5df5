use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::error::{Error, ErrorKind};
use crate::glue::Data;
use crate::schema::Def;
use crate::text::{Quoted, chars, uri};
use crate::tnds::Device;
use crate::tree::{Collector, Cursor, Extras, RawNode, walk};
use crate::value::Format;
use crate::{AnyNode, Property};

/// All of a document but its typed tree. The work is done here, so that none of it is generic.
#[derive(Clone)]
pub(crate) struct Envelope {
    pub(crate) def: &'static Def,
    pub(crate) name: String,
    pub(crate) path: Option<String>,
    pub(crate) device: Device,
    pub(crate) extras: Extras,
}

impl Envelope {
    pub(crate) fn new(def: &'static Def) -> Self {
        Self {
            def,
            name: def.name.into(),
            path: None,
            device: Device::default(),
            extras: Extras::default(),
        }
    }

    pub(crate) fn cursor<'a>(&'a self, top: &'a dyn Data) -> Cursor<'a> {
        Cursor { name: &self.name, def: self.def, data: top, extras: Some(&self.extras) }
    }

    /// The checked tree, without its types.
    pub(crate) fn to_raw(&self, top: &dyn Data) -> Result<RawNode<'static>, Error> {
        let mut collector = Collector::default();
        walk(self.cursor(top), &mut collector)?;
        if let Some(path) = &self.path {
            collector.top.head.set_path(path);
        }
        Ok(collector.top)
    }

    /// The node at `path`, and the names that lead to it as the tree spells them.
    pub(super) fn find<'a>(
        &'a self,
        top: &'a dyn Data,
        path: &str,
    ) -> Result<(Cursor<'a>, Vec<String>), Error> {
        let (mut node, mut names) = (self.cursor(top), Vec::new());
        for name in uri::segments(path) {
            node = node.child(name).ok_or_else(|| {
                Error::expected(
                    ErrorKind::MissingNode,
                    format!("a node at {}", Quoted(path)),
                    "none",
                )
            })?;
            names.push(node.name.into());
        }
        Ok((node, names))
    }

    pub(super) fn set_property(
        &mut self,
        top: &dyn Data,
        path: &str,
        property: Property,
        text: Option<&str>,
    ) -> Result<(), Error> {
        let (node, names) = self.find(top, path)?;
        chars::check_xml(text.unwrap_or_default(), ErrorKind::Value)?;
        if let (Property::Type, Format::Node, Some(identifier)) = (property, node.format(), text) {
            node.def.check_identifier(identifier)?;
        }
        let value = node.data.mo_value().into_owned();
        let properties = &mut self.extras.descend(names.iter().map(String::as_str)).properties;
        properties.set(property, text.map(String::from));
        if property == Property::Size {
            properties.measure(&value);
        }
        Ok(())
    }

    pub(super) fn unknown_nodes<'a>(&'a self, top: &'a dyn Data) -> Vec<(String, &'a AnyNode)> {
        fn gather<'a>(node: Cursor<'a>, prefix: &str, found: &mut Vec<(String, &'a AnyNode)>) {
            for (_, child) in node.children().filter(|(_, child)| child.extras.is_some()) {
                gather(child, &format!("{prefix}{}/", child.name), found);
            }
            let unknown = node.extras.iter().flat_map(|extras| &extras.unknown);
            found.extend(unknown.map(|node| (format!("{prefix}{}", node.node_name()), &**node)));
        }
        let mut found = Vec::new();
        gather(self.cursor(top), "", &mut found);
        found
    }
}

impl PartialEq for Envelope {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.path, &self.device, &self.extras)
            == (&other.name, &other.path, &other.device, &other.extras)
    }
}
