//! The methods that make an interior node from its children's names.

use std::fmt::{self, Display};

use super::code::{Code, Wrap};
use super::field::Field;

/// The type that the methods of all nodes are on.
pub(super) fn declare(code: &mut Code) {
    code.gap();
    code.line("impl_node!(builder);");
}

pub(super) fn emit(code: &mut Code, name: &str, fields: &[Field<'_>]) {
    let mandatory = Vec::from_iter(fields.iter().filter(|field| field.is_mandatory()));
    let mut arguments = vec![Argument::Head(name)];
    pair(&mandatory, 0, 0, &mut arguments);
    let optional = fields.iter().filter(|field| !field.is_mandatory());
    arguments.extend(optional.map(|field| Argument::Child { field, opens: 0, closes: 0 }));
    code.list("impl_node!(", &arguments, ");", Wrap::Fill);
}

enum Argument<'a> {
    Head(&'a str),
    NoChild,
    /// With the number of parentheses before it and after it.
    Child {
        field: &'a Field<'a>,
        opens: usize,
        closes: usize,
    },
}

/// Nests the fields in pairs, as a balanced tree.
fn pair<'a>(
    fields: &[&'a Field<'a>],
    opens: usize,
    closes: usize,
    arguments: &mut Vec<Argument<'a>>,
) {
    match *fields {
        [] => arguments.push(Argument::NoChild),
        [field] => arguments.push(Argument::Child { field, opens, closes }),
        _ => {
            let (first, second) = fields.split_at(fields.len() / 2);
            pair(first, opens + 1, 0, arguments);
            pair(second, 0, closes + 1, arguments);
        }
    }
}

impl Display for Argument<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Head(name) => write!(f, "builder {name}"),
            Self::NoChild => f.write_str("()"),
            Self::Child { field, opens, closes } => {
                let is_deprecated = field.node.is_some_and(|node| node.facts.deprecation.is_some());
                let mark = if is_deprecated { "#[deprecated] " } else { "" };
                let method = if field.name == "build" { " as build_" } else { "" };
                let (name, present) = (field.name, field.present());
                write!(f, "{:(<opens$}[{mark}{name}{method}: {present}]{:)<closes$}", "", "")
            }
        }
    }
}
