//! The flat form in one pass, where each subtree follows its top node without a break.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::mem::take;

use super::fields::{Device, Fields};
use crate::Limits;
use crate::markup::{Found, Reader, UsualNode};
use crate::text::uri;
use crate::tree::{Head, Stop};

/// Whether a node has children shows only in the next one, so this reads one node ahead.
pub(super) struct FlatStream<'a> {
    ahead: Head<'a>,
    /// How many of the open nodes are above that node. `None` after the last.
    ahead_level: Option<usize>,
    /// For each open node, the `Path` of its children as the document spells it.
    open: Vec<Cow<'a, str>>,
    /// The most nodes that may be open, given the levels of the top node's own `Path`.
    most_open: usize,
}

impl<'a> FlatStream<'a> {
    pub(super) fn new(top: Head<'a>, limits: &Limits) -> Self {
        let above = uri::segments(top.path().unwrap_or_default()).count();
        let most_open = limits.depth.saturating_sub(above + 1);
        Self { ahead: top, ahead_level: Some(0), open: Vec::new(), most_open }
    }

    pub(super) fn ahead(&self) -> &Head<'a> {
        &self.ahead
    }

    pub(super) fn next(
        &mut self,
        reader: &mut Reader<'a>,
        device: &mut Device,
        head: &mut Head<'a>,
    ) -> Result<Option<bool>, Stop> {
        if self.ahead_level != Some(self.open.len()) {
            self.open.pop();
            return Ok(None);
        }
        core::mem::swap(head, &mut self.ahead);
        let Some(path) = self.read_ahead(reader, device)? else {
            self.ahead_level = None;
            return Ok(Some(false));
        };
        if let Some(parent) = self.open.iter().rposition(|open| *open == path) {
            self.ahead_level = Some(parent + 1);
            return Ok(Some(false));
        }
        let own = self.open.last().map(|own| &**own).or(head.path()).unwrap_or_default();
        if !leads_to(&path, own, &head.name)
            || !head.value.is_absent()
            || self.open.len() == self.most_open
        {
            return Err(Stop::Irregular);
        }
        self.open.push(path);
        self.ahead_level = Some(self.open.len());
        Ok(Some(true))
    }

    /// Reads the next top-level node, if there is one, and returns its `Path`.
    fn read_ahead(
        &mut self,
        reader: &mut Reader<'a>,
        device: &mut Device,
    ) -> Result<Option<Cow<'a, str>>, Stop> {
        let mut usual = UsualNode::default();
        let path = match reader.usual_node(false, &mut usual) {
            Some(Found::End) => return Ok(None),
            Some(Found::Parent) => None,
            Some(Found::Childless) => {
                self.ahead.fill(&usual);
                usual.path.map(Cow::Borrowed)
            }
            None if !device.read_to_node(reader)? => return Ok(None),
            None => match Fields::read_first(reader)? {
                (_, true) => None,
                (mut fields, false) => {
                    let path = take(&mut fields.path);
                    self.ahead = fields.into_head(reader)?;
                    path
                }
            },
        };
        path.map(Some).ok_or(Stop::Irregular)
    }
}

/// Whether `path` is the URI of the node that has this `Path` and name.
fn leads_to(path: &str, parent: &str, name: &str) -> bool {
    let is_named = |segment| uri::decode(segment) == name;
    let mut segments = uri::segments(path);
    path.strip_prefix(parent).and_then(|rest| rest.strip_prefix('/')).is_some_and(is_named)
        || (matches!(name, "" | ".") || segments.next_back().is_some_and(is_named))
            && segments.eq(uri::segments(parent))
}
