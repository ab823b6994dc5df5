//! The typed addresses: one call of a macro, which is empty unless the runtime has the feature `dm`.

use std::fmt::{self, Display};

use prose_mo_types::Access;

use super::code::Code;
use super::context::{Context, deprecation};
use super::markdown;
use crate::names::{Group, Item, inside};
use crate::schema::{Node, Schema};

struct Addresses<'a> {
    context: &'a Context<'a>,
    /// By the nodes' ids.
    verbs: Vec<Access>,
}

/// The macro takes the two kinds apart.
#[derive(Clone, Copy, PartialEq)]
enum Steps {
    ToChildren,
    /// These take a name.
    ToEntries,
}

/// It displays as `[Get, Replace]`.
struct Verbs(Access);

pub(super) fn emit(code: &mut Code, schema: &Schema, groups: &[Group<'_>], context: &Context<'_>) {
    let addresses = Addresses { context, verbs: schema.verbs() };
    let roots = || {
        groups.iter().flat_map(|group| {
            group.roots.iter().map(|root| (root, inside("", group.module.as_deref())))
        })
    };
    code.gap();
    code.block(format_args!("{}::__v1::addresses!", context.style.runtime), |code| {
        for (root, modules) in roots() {
            let (name, verbs) = (&root.type_name, addresses.verbs_of(root.node));
            let placed = if root.node.is_placed_root() { " + Placed" } else { "" };
            code.line(format_args!("root {modules}{name}: {verbs}{placed};"));
        }
        for steps in [Steps::ToChildren, Steps::ToEntries] {
            roots().for_each(|(root, modules)| addresses.subtree(code, steps, root, &modules));
        }
    });
}

impl Addresses<'_> {
    /// `modules` lead to the type of `item`.
    fn subtree(&self, code: &mut Code, steps: Steps, item: &Item<'_>, modules: &str) {
        if !item.node.is_interior() {
            return;
        }
        let (below, takes_name) =
            (inside(modules, item.module.as_deref()), steps == Steps::ToEntries);
        let is_open = takes_name && item.node.is_open();
        let children = item.children.iter().enumerate();
        let mut children =
            children.filter(|(_, child)| child.node.is_entry() == takes_name).peekable();
        if is_open || children.peek().is_some() {
            let keyword = if takes_name { "entries" } else { "impl" };
            code.gap();
            code.block(format_args!("{keyword} {modules}{}", item.type_name), |code| {
                children.for_each(|(index, child)| self.step(code, index, child, &below));
                if is_open {
                    self.context
                        .doc(code, |doc| doc.paragraph("A child, which the DDF leaves open."));
                    code.line(format_args!("0 entry -> AnyNode: {};", self.verbs_of(item.node)));
                }
            });
        }
        item.children.iter().for_each(|child| self.subtree(code, steps, child, &below));
    }

    fn step(&self, code: &mut Code, index: usize, child: &Item<'_>, modules: &str) {
        let (node, step, name) = (child.node, child.step(), &child.type_name);
        self.context.doc(code, |doc| doc.paragraph(markdown::code(self.context.uri(node))));
        deprecation(code, node);
        code.line(format_args!("{index} {step} -> {modules}{name}: {};", self.verbs_of(node)));
    }

    fn verbs_of(&self, node: &Node) -> Verbs {
        Verbs(self.verbs[node.id.index()])
    }
}

impl Display for Verbs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for (index, verb) in self.0.names().filter(|&name| name != "Copy").enumerate() {
            f.write_str(if index == 0 { "" } else { ", " })?;
            f.write_str(verb)?;
        }
        f.write_str("]")
    }
}
