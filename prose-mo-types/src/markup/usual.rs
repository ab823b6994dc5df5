//! The usual `Node` of TNDS, in either encoding.
//!
//! Asking whether the tag that the DTD has next is there is many times faster than finding out
//! which tag is. Whatever else a node holds, such as an attribute, a reference or an ACL, leaves it
//! untouched for reading by events, so nothing here reports an error.

use super::Tag;
use crate::text::chars;
use crate::value::{Format, Value};

/// How many levels of elements a node's own fields take.
pub(super) const LEVELS: usize = 4;

/// A `Node` up to its end or its first child.
#[derive(Default)]
pub(crate) struct UsualNode<'a> {
    pub(crate) offset: usize,
    pub(crate) name: &'a str,
    pub(crate) path: Option<&'a str>,
    pub(crate) format: Option<Format>,
    /// `None` without `RTProperties`.
    pub(crate) type_name: Option<&'a str>,
    pub(super) content: Content<'a>,
}

#[derive(Clone, Copy, Default)]
pub(super) enum Content<'a> {
    #[default]
    Absent,
    Text(&'a str),
    Opaque(&'a [u8]),
}

/// What was read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Found {
    /// A node with its end tag.
    Childless,
    /// A node, and the start tag of its first child.
    Parent,
    /// The end tag of the open node.
    End,
}

impl<'a> UsualNode<'a> {
    #[inline]
    pub(crate) fn value(&self) -> Value<'a> {
        match self.content {
            Content::Absent => Value::Absent,
            Content::Text(text) => Value::text(text),
            Content::Opaque(bytes) => Value::Bytes(bytes.into()),
        }
    }
}

/// A place in the input, which moves on where it has what is asked for. Every method is inlined, so
/// that tags are constants and the place stays in registers.
pub(super) trait Scan<'a> {
    /// A start tag without attributes.
    fn start(&mut self, tag: Tag) -> bool;
    fn end(&mut self, tag: Tag) -> bool;
    /// An element that closes itself.
    fn empty(&mut self) -> Option<Tag>;
    /// Where the start tag that has just been passed began.
    fn start_offset(&self, tag: Tag) -> usize;
    /// Text that is one slice of the input, and then the end tag.
    fn text(&mut self, tag: Tag) -> Option<&'a str>;

    #[inline(always)]
    fn content(&mut self, tag: Tag) -> Option<Content<'a>> {
        self.text(tag).map(Content::Text)
    }

    /// The contents and the end of `RTProperties` that are nothing but a format and its usual type,
    /// where they can be told at a glance.
    #[inline(always)]
    fn usual_properties(&mut self) -> Option<(Format, &'a str)> {
        None
    }
}

/// Reads a node, whose start tag has been passed if `is_started`, or else the end of its parent.
#[inline(always)]
pub(super) fn read<'a>(
    scan: &mut impl Scan<'a>,
    is_started: bool,
    node: &mut UsualNode<'a>,
) -> Option<Found> {
    if !is_started {
        if !scan.start(Tag::Node) {
            return scan.end(Tag::Node).then_some(Found::End);
        }
        node.offset = scan.start_offset(Tag::Node);
    }
    scan.start(Tag::NodeName).then_some(())?;
    node.name = chars::trim(scan.text(Tag::NodeName)?);
    node.path = if scan.start(Tag::Path) { Some(chars::trim(scan.text(Tag::Path)?)) } else { None };
    (node.format, node.type_name) = match scan.start(Tag::RTProperties) {
        true => properties(scan).map(|(format, type_name)| (format, Some(type_name)))?,
        false => (None, None),
    };
    if scan.start(Tag::Value) {
        node.content = scan.content(Tag::Value)?;
        let is_final = match node.format {
            Some(Format::Node) => false,
            Some(Format::B64) => matches!(node.content, Content::Text(_)),
            _ => true,
        };
        return (is_final && scan.end(Tag::Node)).then_some(Found::Childless);
    }
    node.content = Content::Absent;
    if scan.start(Tag::Node) {
        return Some(Found::Parent);
    }
    scan.end(Tag::Node).then_some(Found::Childless)
}

#[inline(always)]
fn properties<'a>(scan: &mut impl Scan<'a>) -> Option<(Option<Format>, &'a str)> {
    if let Some((format, type_name)) = scan.usual_properties() {
        return Some((Some(format), type_name));
    }
    let (mut format, mut type_name) = (None, "");
    if scan.start(Tag::Format) {
        format = Some(scan.empty()?.format()?);
        scan.end(Tag::Format).then_some(())?;
    }
    if scan.start(Tag::Type) {
        if scan.start(Tag::MIME) {
            type_name = scan.text(Tag::MIME)?;
        } else if scan.start(Tag::DDFName) {
            type_name = scan.text(Tag::DDFName)?;
        } else {
            matches!(scan.empty()?, Tag::MIME | Tag::DDFName).then_some(())?;
        }
        scan.end(Tag::Type).then_some(())?;
    }
    scan.end(Tag::RTProperties).then(|| (format, chars::trim(type_name)))
}
