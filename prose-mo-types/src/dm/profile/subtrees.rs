//! The nodes of the TNDS in an item.

use alloc::string::String;
use alloc::vec::Vec;

use crate::dm::address::{below, decoded, to_uri};
use crate::dm::check::value;
use crate::error::{Error, ErrorKind};
use crate::schema::{Access, Def, Router, names};
use crate::text::{Quoted, uri};
use crate::tree::RawNode;
use crate::value::Format;

/// The names that lead to a top node. That of an Add goes below the target; that of a Replace stands
/// for the target, unless a `Path` puts it below.
pub(super) fn place_of(
    top: &RawNode<'_>,
    verb: Access,
    target: &[String],
    ignores_case: bool,
) -> Vec<String> {
    let is_same = |a: &str, b: &str| names::key(a, ignores_case) == names::key(b, ignores_case);
    let are_same = |a: &[String], b: &[String]| {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b))
    };
    let name = Some(&*top.head.name).filter(|name| !matches!(*name, "" | "."));
    let path = Vec::from_iter(decoded(top.head.path().unwrap_or_default()));
    let is_target = target.split_last().is_some_and(|(own, parent)| {
        top.head.path().is_none()
            || (name.is_none_or(|name| is_same(name, own))
                && (path.is_empty() || are_same(&path, parent)))
    });
    let path = match verb {
        Access::REPLACE if is_target => return target.into(),
        Access::REPLACE => match path.split_at_checked(target.len()) {
            Some((start, rest)) if are_same(start, target) => rest,
            _ => &path,
        },
        _ => &path,
    };
    target.iter().chain(path).cloned().chain(name.map(String::from)).collect()
}

/// Checks names, formats and values. Which nodes are missing depends on the device.
pub(super) fn check(
    top: &RawNode<'_>,
    def: &Def<'_>,
    names: &[String],
    report: &mut dyn FnMut(Error),
) {
    check_node(top, def, &to_uri(names), &mut Router::default(), report);
}

fn check_node(
    RawNode { head, children }: &RawNode<'_>,
    def: &Def<'_>,
    uri: &str,
    router: &mut Router,
    report: &mut dyn FnMut(Error),
) {
    if let Err(error) = uri::check_uri_length(uri) {
        return report(error);
    }
    let format = def.format.unwrap_or(head.apparent_format());
    if let Some(stated) = head.format.filter(|&stated| !format.accepts(stated)) {
        let expected = format_args!("the Format {format}");
        report(Error::expected(ErrorKind::Format, expected, stated).within(uri));
    } else if format != Format::Node
        && !head.value.is_absent()
        && let Err(error) = value(def, format, head.value.borrowed())
    {
        report(error.within(uri));
    }
    for child in children {
        let (name, uri) = (&*child.head.name, below(uri.into(), &child.head.name));
        match router.route(def, name, 0) {
            Some(slot) => check_node(child, def.children[slot], &uri, router, report),
            None if def.children.is_empty() => {
                let expected = format_args!("nothing below a leaf of format {format}");
                report(Error::expected(ErrorKind::UnknownNode, expected, Quoted(name)).within(uri));
            }
            None => report(def.lacks_child(name).within(uri)),
        }
    }
}
