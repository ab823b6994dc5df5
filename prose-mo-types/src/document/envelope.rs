use alloc::boxed::Box;
use alloc::format;
use alloc::rc::Rc;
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

    /// Each path is built only when its node's turn comes, since together they may be large.
    pub(super) fn unknown_nodes<'a>(
        &'a self,
        top: &'a dyn Data,
    ) -> Box<dyn Iterator<Item = (String, &'a AnyNode)> + 'a> {
        fn below<'a>(
            node: Cursor<'a>,
            prefix: Rc<str>,
        ) -> Box<dyn Iterator<Item = (String, &'a AnyNode)> + 'a> {
            let (own, unknown) =
                (Rc::clone(&prefix), node.extras.into_iter().flat_map(|extras| &extras.unknown));
            let annotated = node.children().filter(|(_, child)| child.extras.is_some());
            let deeper = annotated.flat_map(move |(_, child)| {
                below(child, format!("{prefix}{}/", child.name).into())
            });
            Box::new(
                deeper.chain(
                    unknown.map(move |node| (format!("{own}{}", node.node_name()), &**node)),
                ),
            )
        }
        below(self.cursor(top), "".into())
    }

    /// Compares two envelopes of equal trees. What is left of nodes that were removed does not count.
    pub(super) fn is_same(&self, top: &dyn Data, other: &Self, other_top: &dyn Data) -> bool {
        fn have_same_extras(a: Cursor<'_>, b: Cursor<'_>) -> bool {
            let none = Extras::default();
            let (own, others) = (a.extras.unwrap_or(&none), b.extras.unwrap_or(&none));
            let are_bare = own.children.is_empty() && others.children.is_empty();
            (&own.properties, &own.unknown) == (&others.properties, &others.unknown)
                && (are_bare
                    || a.children()
                        .zip(b.children())
                        .all(|((_, a), (_, b))| have_same_extras(a, b)))
        }
        (&self.name, &self.path, &self.device) == (&other.name, &other.path, &other.device)
            && have_same_extras(self.cursor(top), other.cursor(other_top))
    }
}
