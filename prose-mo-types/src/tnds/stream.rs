//! TNDS in one pass, with no tree in between.

use super::fields::{Device, Fields};
use super::flat_stream::FlatStream;
use crate::Limits;
use crate::error::Error;
use crate::markup::{Found, Reader, Tag, UsualNode};
use crate::tree::{Head, NodeSource, Stop};
use crate::value::Format;

pub(crate) struct Stream<'a> {
    reader: Reader<'a>,
    device: Device,
    form: Form<'a>,
    /// The reader has just passed a `<Node>`, whose fields come next.
    is_in_node: bool,
    usual: UsualNode<'a>,
}

enum Form<'a> {
    /// The top node has been read up to its first child.
    Top(Head<'a>),
    Nested,
    /// Also a document of one node.
    Flat(FlatStream<'a>),
}

impl<'a> Stream<'a> {
    /// Reads up to the top node's children. `None` if that shows the document to be irregular.
    pub(crate) fn new(mut reader: Reader<'a>, limits: &Limits) -> Result<Option<Self>, Error> {
        let mut device = Device::default();
        reader.root(Tag::MgmtTree)?;
        device.read_to_first_node(&mut reader)?;
        let (fields, is_in_node) = Fields::read_first(&mut reader)?;
        let Some(top) = regular_head(fields, is_in_node, &reader)? else { return Ok(None) };
        let form =
            if is_in_node { Form::Top(top) } else { Form::Flat(FlatStream::new(top, limits)) };
        Ok(Some(Self { reader, device, form, is_in_node, usual: UsualNode::default() }))
    }

    /// The top node, until it is taken.
    pub(crate) fn top(&self) -> Option<&Head<'a>> {
        match &self.form {
            Form::Top(top) => Some(top),
            Form::Nested => None,
            Form::Flat(flat) => Some(flat.ahead()),
        }
    }

    /// Whether a fault that is met on the way is one. In the flat form, a later node may mend it.
    pub(crate) fn is_conclusive(&self) -> bool {
        !matches!(self.form, Form::Flat(_))
    }

    /// Reads what follows the last node.
    pub(crate) fn finish(mut self) -> Result<Device, Stop> {
        if !matches!(self.form, Form::Flat(_)) && self.device.read_to_node(&mut self.reader)? {
            return Err(Stop::Irregular);
        }
        self.reader.finish()?;
        Ok(self.device)
    }

    #[inline(never)]
    fn next_otherwise(&mut self, head: &mut Head<'a>) -> Result<Option<bool>, Stop> {
        match &mut self.form {
            Form::Flat(flat) => return flat.next(&mut self.reader, &mut self.device, head),
            Form::Top(top) => {
                core::mem::swap(head, top);
                self.form = Form::Nested;
                return Ok(Some(true));
            }
            Form::Nested => {}
        }
        if !self.is_in_node {
            match self.reader.child()? {
                None => return Ok(None),
                Some(Tag::Node) => {}
                Some(_) => return Err(Stop::Irregular),
            }
        }
        let mut fields = Fields::new(&self.reader);
        self.is_in_node = fields.read_to_child(&mut self.reader)?;
        if fields.path.is_some() {
            return Err(Stop::Irregular);
        }
        *head = regular_head(fields, self.is_in_node, &self.reader)?.ok_or(Stop::Irregular)?;
        Ok(Some(self.is_in_node))
    }
}

/// `None` if the name is still to come, or if there is a list of children to be checked.
fn regular_head<'a>(
    fields: Fields<'a>,
    has_children: bool,
    reader: &Reader<'a>,
) -> Result<Option<Head<'a>>, Error> {
    if fields.name.is_none() && has_children {
        return Ok(None);
    }
    let head = fields.into_head(reader)?;
    let has_list = has_children && head.format == Some(Format::Node) && !head.value.is_absent();
    Ok((!has_list).then_some(head))
}

impl<'a> NodeSource<'a> for Stream<'a> {
    fn next(&mut self, head: &mut Head<'a>) -> Result<Option<bool>, Stop> {
        let found = match self.form {
            Form::Nested => self.reader.usual_node(self.is_in_node, &mut self.usual),
            _ => None,
        };
        match found {
            None => self.next_otherwise(head),
            Some(Found::End) => Ok(None),
            Some(_) if self.usual.path.is_some() => Err(Stop::Irregular),
            Some(found) => {
                head.fill(&self.usual);
                self.is_in_node = found == Found::Parent;
                Ok(Some(self.is_in_node))
            }
        }
    }
}
