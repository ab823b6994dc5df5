//! The modules, which nest as the nodes do.

use super::code::{Code, Wrap};
use super::context::Context;
use super::style::Style;
use super::{address, builder, docs, interior, leaf, table};
use crate::diagnostic::{Diagnostic, printable};
use crate::names::{Group, Item, LeafType, Leaves};
use crate::schema::Schema;

const RUSTC_LINTS: &[&str] = &["dead_code", "deprecated", "unreachable_pub", "unused_imports"];

/// Those that a DDF's names and values can set off, and the groups that are a matter of taste.
const CLIPPY_LINTS: &[&str] = &[
    "clippy::approx_constant",
    "clippy::derivable_impls",
    "clippy::disallowed_names",
    "clippy::enum_variant_names",
    "clippy::module_inception",
    "clippy::self_named_constructors",
    "clippy::too_many_arguments",
    "clippy::upper_case_acronyms",
    "clippy::nursery",
    "clippy::pedantic",
    "clippy::restriction",
];

pub(crate) struct Module {
    pub(crate) source: String,
    /// About the user's options, a line each.
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn module(schema: &Schema, style: &Style) -> Result<Module, Diagnostic> {
    let groups = schema.named();
    let leaves = Leaves::of(&groups);
    let context = Context::new(schema, &leaves, style);
    let warnings = context.report()?;
    let file = schema.path.file_name().unwrap_or_default();
    let mut code = Code::file(printable(&file.to_string_lossy()));
    // Rustc's message about a second definition then says what to do.
    code.line("const __GIVE_EACH_DDF_A_MODULE_OF_ITS_OWN: () = ();");
    code.gap();
    code.line("#[allow(unreachable_pub, unused_imports)]");
    code.line("pub use self::__generated::*;");
    code.gap();
    // The inner module keeps these lints, and the imports, out of the user's own.
    // Rustfmt heeds the condition's form, and `no_implicit_prelude` would not find the bare one.
    code.line("#[cfg_attr(any(), rustfmt::skip)]");
    let undocumented = (!style.has_docs).then_some(&"missing_docs");
    code.list("#[allow(", RUSTC_LINTS.iter().chain(undocumented), ")]", Wrap::Column);
    code.list("#[allow(", CLIPPY_LINTS, ")]", Wrap::Column);
    code.block("mod __generated", |code| {
        import_prelude(code, &context);
        if style.has_serde {
            code.gap();
            code.line("impl_node!(serde);");
        }
        groups.iter().for_each(|roots| group(code, roots, &context));
        for hoisted in context.leaves.types.iter().filter(|leaf| leaf.is_hoisted) {
            leaf::emit(code, hoisted, &context);
        }
        builder::declare(code);
        table::emit(code, schema, &schema.roots, &style.runtime);
        address::emit(code, schema, &groups, &context);
    });
    Ok(Module { source: code.finish(), warnings })
}

fn import_prelude(code: &mut Code, context: &Context<'_>) {
    code.line(format_args!("use {}::__v1::prelude::*;", context.style.runtime));
}

fn group(code: &mut Code, group: &Group<'_>, context: &Context<'_>) {
    let path = group.roots.first().map_or("", |root| &root.node.facts.path);
    nest(code, group.module.as_deref(), path, &[], context, |code, modules| {
        if let [root] = &group.roots[..]
            && root.type_name != "Root"
        {
            code.gap();
            context.doc(code, |doc| doc.paragraph("The root of the management object."));
            code.line(format_args!("pub type Root = {};", root.type_name));
        }
        siblings(code, &group.roots, modules, context);
    });
}

/// Writes the types of `items` into the last of `modules`.
fn siblings(code: &mut Code, items: &[Item<'_>], modules: &[&str], context: &Context<'_>) {
    let leaf_of = |item: &Item<'_>| context.leaves.type_of(item.node);
    code.gap();
    for leaf in items.iter().filter_map(leaf_of).filter(|leaf| *leaf.home != *modules) {
        re_export(code, leaf, modules);
    }
    for item in items {
        match leaf_of(item) {
            None => interior::emit(code, item, context),
            Some(leaf) if *leaf.home == *modules => leaf::emit(code, leaf, context),
            Some(_) => {}
        }
        if !item.children.is_empty() {
            let uri = context.uri(item.node);
            nest(code, item.module.as_deref(), uri, modules, context, |code, modules| {
                siblings(code, &item.children, modules, context);
            });
        }
    }
}

fn re_export(code: &mut Code, leaf: &LeafType<'_>, modules: &[&str]) {
    let common = leaf.home.iter().zip(modules).take_while(|(a, b)| a == b).count();
    let up = modules[common..].iter().map(|_| "super");
    let path = Vec::from_iter(up.chain(leaf.home[common..].iter().copied()).chain([leaf.name()]));
    code.line(format_args!("pub use {};", path.join("::")));
}

/// Has `fill` write into a module of this name, or with no name into the last of `modules`.
fn nest(
    code: &mut Code,
    module: Option<&str>,
    uri: &str,
    modules: &[&str],
    context: &Context<'_>,
    fill: impl FnOnce(&mut Code, &[&str]),
) {
    let Some(module) = module else { return fill(code, modules) };
    code.gap();
    context.doc(code, |doc| docs::module(doc, uri));
    code.block(format_args!("pub mod {module}"), |code| {
        code.line("use super::{__builder, __table};");
        import_prelude(code, context);
        fill(code, &[modules, &[module]].concat());
    });
}
