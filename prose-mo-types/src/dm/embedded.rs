//! TNDS inside a message.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use crate::document::Envelope;
use crate::error::Error;
use crate::markup::{CheckedWriter, Reader, Vocabulary, WbxmlWriter, Writer, XmlWriter};
use crate::schema::{ANY, Presence};
use crate::tnds::{Budget, Device, TndsWriter, fold_other_cases, only_top, read_tops};
use crate::tree::{Collector, Cursor, NodeSink, RawNode, View, walk};
use crate::value::Format;
use crate::{Document, Node, ReadOptions, WriteOptions};

pub(super) const TNDS_XML: &str = "application/vnd.syncml.dmtnds+xml";
pub(super) const TNDS_WBXML: &str = "application/vnd.syncml.dmtnds+wbxml";

/// A TNDS document in an item, however it was embedded. It has met no schema yet.
#[derive(Clone, Debug)]
pub struct Tnds {
    pub(super) device: Device,
    pub(super) tops: Vec<RawNode<'static>>,
    /// A server has asked for the tree without `Type`, which is otherwise filled in.
    pub(super) omits_types: bool,
    /// Likewise without `Format`. The nodes still have theirs, since it says what kind of `Type` is theirs.
    pub(super) omits_formats: bool,
}

impl Tnds {
    /// Checks the tree against `T`.
    pub fn to_document<T: Node>(&self, options: &ReadOptions) -> Result<Document<T>, Error> {
        let (mut top, mut tops) = (T::blank(), Cow::from(&self.tops));
        if tops.len() > 1 {
            fold_other_cases(tops.to_mut(), T::DEF, &options.limits)?;
        }
        let envelope =
            Envelope::from_raw(only_top(&tops)?, &self.device, T::DEF, &mut top, options)?;
        Ok(Document { def: T::DEF, envelope, top })
    }

    pub(super) fn of(top: RawNode<'static>) -> Self {
        Self {
            device: Device::default(),
            tops: alloc::vec![top],
            omits_types: false,
            omits_formats: false,
        }
    }

    pub(super) fn of_subtree(top: Cursor<'_>, presence: Presence) -> Result<Self, Error> {
        let mut collector = Collector::stating_all();
        walk(top, presence, &mut collector).map(|()| Self::of(collector.top))
    }

    /// Reads the `MgmtTree` that has just started.
    pub(super) fn read(reader: &mut Reader<'_>, budget: &mut Budget) -> Result<Self, Error> {
        let (device, tops) = read_tops(reader, budget)?;
        Ok(Self {
            device,
            tops: tops.into_iter().map(RawNode::into_owned).collect(),
            omits_types: false,
            omits_formats: false,
        })
    }

    pub(super) fn write(&self, out: &mut dyn Writer) -> Result<(), Error> {
        let mut writer = TndsWriter::begin(out, &WriteOptions::new(), &self.device)?;
        for top in &self.tops {
            writer.top_path(top.head.path())?;
            self.write_node(top, &mut writer)?;
        }
        writer.finish();
        Ok(())
    }

    fn write_node(
        &self,
        RawNode { head, children }: &RawNode<'_>,
        writer: &mut TndsWriter<'_, dyn Writer + '_>,
    ) -> Result<(), Error> {
        let format = head.apparent_format();
        // The DTD has no `RTProperties` without a `Type`.
        let needs_type =
            !self.omits_types && (head.format.is_some() || head.properties().is_some());
        let type_name = Some(&*head.type_name)
            .filter(|name| !name.is_empty())
            .or(needs_type.then(|| ANY.default_type(format)));
        let is_interior = format == Format::Node;
        writer.open(&View {
            name: &head.name,
            format: head.format.filter(|_| !self.omits_formats),
            type_name,
            is_interior,
            is_open: false,
            properties: head.properties(),
            value: &head.value,
        })?;
        children.iter().try_for_each(|child| self.write_node(child, writer))?;
        writer.close();
        Ok(())
    }

    pub(super) fn to_xml(&self) -> Result<String, Error> {
        let mut xml = String::new();
        self.write(&mut XmlWriter::new(&mut xml, false)).map(|()| xml)
    }

    pub(super) fn to_wbxml(&self) -> Result<Vec<u8>, Error> {
        let (mut writer, mut wbxml) = (WbxmlWriter::new(Vocabulary::Tnds, true), Vec::new());
        let mut checked = CheckedWriter::new(&mut writer);
        self.write(&mut checked).and(checked.finish())?;
        writer.finish(&mut wbxml);
        Ok(wbxml)
    }

    pub(super) fn tops(&self) -> &[RawNode<'static>] {
        &self.tops
    }
}

impl PartialEq for Tnds {
    fn eq(&self, other: &Self) -> bool {
        self.to_xml() == other.to_xml()
    }
}
