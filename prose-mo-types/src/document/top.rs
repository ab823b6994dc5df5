use alloc::boxed::Box;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use super::Envelope;
use crate::error::{Error, ErrorKind};
use crate::glue::Data;
use crate::schema::Def;
use crate::text::{Quoted, chars, uri};
use crate::tree::{Collector, Cursor, Extras, NodeSink, RawNode, walk};
use crate::value::Format;
use crate::{AnyNode, Property};

/// A top node with all below it, typed or not. The work is done here, so that none of it is generic.
#[derive(Clone, Copy)]
pub(crate) struct Top<'a> {
    pub(crate) def: &'a Def<'a>,
    pub(crate) envelope: &'a Envelope,
    pub(crate) data: &'a dyn Data,
}

impl<'a> Top<'a> {
    pub(crate) fn cursor(self) -> Cursor<'a> {
        let Self { def, envelope, data } = self;
        Cursor { name: &envelope.name, def, data, extras: Some(&envelope.extras) }
    }

    /// Sends the tree to `sink`, and checks it on the way.
    pub(crate) fn walk(self, sink: &mut dyn NodeSink) -> Result<(), Error> {
        walk(self.cursor(), self.envelope.presence, sink)
    }

    /// The checked tree, without its types.
    pub(crate) fn to_raw(self) -> Result<RawNode<'static>, Error> {
        let mut collector = Collector::default();
        self.walk(&mut collector)?;
        if let Some(path) = &self.envelope.path {
            collector.top.head.set_path(path);
        }
        Ok(collector.top)
    }

    /// The node at `path`, and the names that lead to it as the tree spells them.
    pub(crate) fn find(self, path: &str) -> Result<(Cursor<'a>, Vec<String>), Error> {
        let (mut node, mut names) = (self.cursor(), Vec::new());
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

    /// Each path is built only when its node's turn comes, since together they may be large.
    pub(crate) fn unknown_nodes(self) -> Box<dyn Iterator<Item = (String, &'a AnyNode)> + 'a> {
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
        below(self.cursor(), "".into())
    }

    /// Compares two envelopes of equal trees. What is left of nodes that were removed does not count.
    pub(crate) fn is_same(self, other: Top<'_>) -> bool {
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
        let (own, others) = (self.envelope, other.envelope);
        (&own.name, &own.path, &own.device) == (&others.name, &others.path, &others.device)
            && have_same_extras(self.cursor(), other.cursor())
    }
}

impl Envelope {
    pub(super) fn set_property(
        &mut self,
        def: &Def,
        data: &dyn Data,
        path: &str,
        property: Property,
        text: Option<&str>,
    ) -> Result<(), Error> {
        let (node, names) = Top { def, envelope: self, data }.find(path)?;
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
}
