//! Code that follows the typed address of every node.

use std::fmt::Write;

use prose_mo_build::__tools::Item;
use prose_mo_types::__tools::push_segment;

/// What the statements call.
pub const SUPPORT: &str = "
use prose_mo_types::{Document, Node, Partial, Schema, address::Address, prelude::*};

fn is_below(parent: &str, uri: &str, rest: &str) {
    assert_eq!(uri.strip_prefix(parent), Some(rest), \"{uri}\");
}

fn carry<T: Node + Clone + PartialEq, Verbs>(root: &Address<T, Verbs>, xml: &str) {
    let value = Document::<T>::from_tnds(xml).unwrap().into_inner();
    let mut tree = Partial::new(&Schema::of::<T>());
    root.set(&mut tree, value.clone()).unwrap();
    assert!(root.read(&tree).unwrap() == value, \"{root}\");
    root.grant_all().add(value.clone()).unwrap();
    root.grant_all().replace(value).unwrap();
}";

/// A statement that checks the URI of each node of a root, and carries the root's `example`.
pub fn statement(root: &Item<'_>, type_path: &str, example: &str) -> String {
    let start = match root.node.is_placed_root() {
        true => "address()".into(),
        false => format!("address_at({:?}).unwrap()", format!(".{}", segment(root))),
    };
    let mut code = format!("(|| {{ let at = {type_path}::{start}; carry(&at, {example});\n");
    below(root, &mut code);
    code + "})();\n"
}

fn below(parent: &Item<'_>, code: &mut String) {
    for child in &parent.children {
        let arguments = match child.node.is_entry() {
            true => format!("({:?}).unwrap()", name(child)),
            false => "()".into(),
        };
        let (step, rest) = (child.step(), segment(child));
        writeln!(code, "{{ let (parent, at) = (&at, at.{step}{arguments});").unwrap();
        writeln!(code, "is_below(parent.uri(), at.uri(), {rest:?});").unwrap();
        below(child, code);
        *code += "}\n";
    }
}

fn name(item: &Item<'_>) -> String {
    format!("{}{}", item.node.facts.name, if item.node.is_entry() { "~1" } else { "" })
}

fn segment(item: &Item<'_>) -> String {
    let mut segment = String::from("/");
    push_segment(&mut segment, &name(item));
    segment
}
