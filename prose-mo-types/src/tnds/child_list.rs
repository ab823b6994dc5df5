//! Android's DM engine gives an interior node a `Value`: its children's names, as a Get returns them.

use alloc::vec::Vec;

use crate::error::{Error, ErrorKind};
use crate::order;
use crate::text::{Quoted, chars, uri};
use crate::tree::RawNode;
use crate::value::{Format, Value};

/// Removes the lists, which say nothing new. Any other value of a node labelled `node` is an error:
/// here if the node has children, and else where it is bound.
pub(super) fn remove(node: &mut RawNode<'_>) -> Result<(), Error> {
    let RawNode { head, children } = node;
    if let (Some(Format::Node), Value::Text(list), false) =
        (head.format, &head.value, children.is_empty())
    {
        let mut names = Vec::from_iter(children.iter().map(|child| &*child.head.name));
        order::sort_by(&mut names, Ord::cmp);
        let has = |name: &str| names.binary_search(&name).is_ok();
        let is_stray = |name: &&str| !name.is_empty() && !has(name) && !has(&uri::decode(name));
        if let Some(stray) = list.split('/').map(chars::trim).find(is_stray) {
            let expected = "only the names of its children in the `<Value>` of an interior node";
            return Err(Error::expected(ErrorKind::Format, expected, Quoted(stray)).at(head.offset));
        }
        head.value = Value::Absent;
    }
    children.iter_mut().try_for_each(remove)
}
