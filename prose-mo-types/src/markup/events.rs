use alloc::borrow::Cow;

use super::Tag;
use super::usual::{Found, UsualNode};
use crate::error::Error;
use crate::limits::DEPTH_CEILING;

/// Room for the deepest tree inside the deepest SyncML command.
pub(super) const DEEPEST: usize = 2 * DEPTH_CEILING + 16;

#[derive(Debug, PartialEq)]
pub(crate) enum Event<'a> {
    Start(Tag),
    Text(Cow<'a, str>),
    Opaque(&'a [u8]),
    End,
}

/// A document in one encoding. It is used through `dyn`, so that a program links only the encodings
/// that it reads.
pub(super) trait Events<'a> {
    fn next(&mut self) -> Result<Event<'a>, Error>;

    /// Does what the events of a usual `Node` or of a `</Node>` would, or else nothing.
    fn usual_node(&mut self, is_started: bool, node: &mut UsualNode<'a>) -> Option<Found>;

    fn finish(&mut self) -> Result<(), Error>;
    fn offset(&self) -> usize;
    fn element_name(&self) -> &str;

    fn xml_position(&self) -> Option<(&'a str, usize)> {
        None
    }

    #[cfg(feature = "dm")]
    fn take_any_prefix(&mut self, _takes: bool) {}

    fn expansion(&self) -> usize {
        0
    }

    /// From now on, reads everything in the one way that takes everything.
    #[cfg(test)]
    fn forgo_speed(&mut self);
}
