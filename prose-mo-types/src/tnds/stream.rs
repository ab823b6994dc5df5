//! Nested TNDS in one pass, with no tree in between.

use super::fields::{Device, Fields};
use super::shortcut;
use crate::error::Error;
use crate::markup::{Reader, Tag};
use crate::tree::{Head, NodeSource, Stop};

pub(crate) struct Stream<'a> {
    reader: Reader<'a>,
    device: Device,
    /// The reader has just passed a `<Node>`, whose fields come next.
    is_in_node: bool,
    is_top: bool,
    uses_shortcut: bool,
}

impl<'a> Stream<'a> {
    pub(crate) fn new(mut reader: Reader<'a>) -> Result<Self, Error> {
        let mut device = Device::default();
        reader.root(Tag::MgmtTree)?;
        device.read_to_first_node(&mut reader)?;
        Ok(Self { reader, device, is_in_node: true, is_top: true, uses_shortcut: true })
    }

    /// Reads what follows the top node.
    pub(crate) fn finish(mut self) -> Result<Device, Stop> {
        if self.device.read_to_node(&mut self.reader)? {
            return Err(Stop::Irregular);
        }
        self.reader.finish()?;
        Ok(self.device)
    }

    #[inline(never)]
    fn next_by_tokens(&mut self, head: &mut Head<'a>) -> Result<Option<bool>, Stop> {
        if !self.is_in_node {
            match self.reader.child()? {
                None => return Ok(None),
                Some(Tag::Node) => {}
                Some(_) => return Err(Stop::Irregular),
            }
        }
        let mut fields = Fields::new(&self.reader);
        self.is_in_node = fields.read_to_child(&mut self.reader)?;
        let is_top = core::mem::take(&mut self.is_top);
        if (fields.name.is_none() && self.is_in_node) || (fields.path.is_some() && !is_top) {
            return Err(Stop::Irregular);
        }
        *head = fields.into_head(&self.reader)?;
        Ok(Some(self.is_in_node))
    }
}

impl<'a> NodeSource<'a> for Stream<'a> {
    fn next(&mut self, head: &mut Head<'a>) -> Result<Option<bool>, Stop> {
        if let (Reader::Xml(xml), false, true) =
            (&mut self.reader, self.is_in_node, self.uses_shortcut)
            && let Some(next) = shortcut::next(xml, head)
        {
            return Ok(next);
        }
        self.next_by_tokens(head)
    }
}

#[cfg(test)]
mod tests;
