//! The static table that drives the runtime: the definitions of `schema::table`, as code.

use std::collections::hash_map::{Entry, HashMap};
use std::fmt::{self, Display};

use prose_mo_types::__tools::Def;
use prose_mo_types::__v1::Note;
use prose_mo_types::{Constraint, Format, Occurrence, Peer};

use super::code::{Code, Wrap};
use super::literal::Text;
use crate::schema::{Above, Node, Purpose, Schema};

/// The path of a node's static, from any generated module.
#[derive(Clone, Copy)]
pub(crate) struct DefPath<'a>(pub(crate) &'a Node);

impl Display for DefPath<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "__table::NODE_{}", self.0.id.index())
    }
}

/// Writes the module `__table`, with the subtrees of `tops`.
pub(crate) fn emit(code: &mut Code, schema: &Schema, tops: &[Node], runtime: &str) {
    code.gap();
    code.block("mod __table", |code| {
        code.line(format_args!("use {runtime}::__v1::table::*;"));
        let mut leaves = Leaves::default();
        tops.iter().for_each(|top| leaves.count(top));
        tops.iter().for_each(|top| subtree(code, top, &schema.above(top), &mut leaves));
    });
}

/// Finds the leaves that are defined alike, which share a static to keep firmware small.
#[derive(Default)]
struct Leaves<'a> {
    /// A definition is kept only if its name recurs, which in a large DDF few do.
    names: HashMap<&'a str, usize>,
    numbers: HashMap<(&'a str, Format, Vec<Call>), usize>,
}

impl<'a> Leaves<'a> {
    fn count(&mut self, node: &'a Node) {
        if !node.is_interior() {
            *self.names.entry(&node.facts.name).or_default() += 1;
        }
        node.children.iter().for_each(|child| self.count(child));
    }

    /// The number of an earlier leaf with this definition. One that has a place stands for no other.
    fn twin(&mut self, node: &'a Node, def: &Def<'_>) -> Option<usize> {
        let name = node.facts.name.as_str();
        if node.is_interior() || !def.path.is_empty() || self.names.get(name) == Some(&1) {
            return None;
        }
        match self.numbers.entry((name, node.format, calls(def))) {
            Entry::Occupied(first) => Some(*first.get()),
            Entry::Vacant(entry) => {
                entry.insert(node.id.index());
                None
            }
        }
    }
}

fn subtree<'a>(code: &mut Code, node: &'a Node, above: &Above, leaves: &mut Leaves<'a>) {
    code.gap();
    node.with_def(above, Purpose::Generated, |def| match leaves.twin(node, def) {
        Some(twin) => {
            code.line(format_args!("pub use self::NODE_{twin} as NODE_{};", node.id.index()))
        }
        None => definition(code, node, def),
    });
    if !node.children.is_empty() {
        let below = above.below(node);
        node.children.iter().for_each(|child| subtree(code, child, &below, leaves));
    }
}

fn definition(code: &mut Code, node: &Node, def: &Def<'_>) {
    let (number, name, calls) = (node.id.index(), Text(def.name), calls(def));
    let head = format_args!("pub static NODE_{number}: Def = Def");
    let end = if calls.is_empty() { ";" } else { "" };
    match def.format {
        _ if def.is_open() => code.line(format_args!("{head}::open({name}){end}")),
        Some(Format::Node) | None => code.list(
            format_args!("{head}::interior({name}, &["),
            node.children.iter().map(|child| format!("&NODE_{}", child.id.index())),
            &format!("]){end}"),
            Wrap::Fill,
        ),
        Some(format) => code.line(format_args!("{head}::leaf({name}, Format::{format:?}){end}")),
    }
    code.indented(|code| {
        for (index, call) in calls.iter().enumerate() {
            let end = if index + 1 == calls.len() { ";" } else { "" };
            match call {
                Call::Plain(call) => code.line(format_args!(".{call}{end}")),
                Call::List(open, items, close) => {
                    code.list(format_args!(".{open}"), items, &[close, end].concat(), Wrap::Fill);
                }
            }
        }
    });
}

/// A method of `Def`, with its arguments.
#[derive(PartialEq, Eq, Hash)]
enum Call {
    Plain(String),
    List(String, Vec<String>, &'static str),
}

fn calls(def: &Def<'_>) -> Vec<Call> {
    let flag = |is_set: bool, method: &str| is_set.then(|| Call::Plain(format!("{method}()")));
    let text = |method: &str, text: &str| {
        (!text.is_empty()).then(|| Call::Plain(format!("{method}({})", Text(text))))
    };
    let slice = |method: &str, items: Vec<String>| {
        (!items.is_empty()).then(|| Call::List(format!("{method}(&["), items, "])"))
    };
    let commands = def.access.names().map(|name| format!("Access::{}", name.to_ascii_uppercase()));
    let calls = [
        (def.occurrence != Occurrence::One)
            .then(|| Call::Plain(format!("occurs(Occurrence::{:?})", def.occurrence))),
        slice("allows", commands.collect()),
        flag(def.is_permanent, "permanent"),
        flag(def.ignores_case, "ignore_case"),
        flag(def.needs_atomic, "atomic"),
        flag(def.peer == Peer::Windows, "windows"),
        text("typed", def.type_name),
        text("under", def.path),
        constraint(def.constraint),
        slice("noting", def.notes.iter().filter_map(note).collect()),
    ];
    calls.into_iter().flatten().collect()
}

fn note(note: &Note<'_>) -> Option<String> {
    Some(match *note {
        Note::Default(text) => format!("Note::Default({})", Text(text)),
        Note::Acl(text) => format!("Note::Acl({})", Text(text)),
        Note::Mime(text) => format!("Note::Mime({})", Text(text)),
        Note::Admx => "Note::Admx".into(),
        Note::List(text) => format!("Note::List({})", Text(text)),
        Note::Deprecated => "Note::Deprecated".into(),
        _ => return None,
    })
}

fn constraint(constraint: Constraint<'_>) -> Option<Call> {
    fn listing<T: fmt::Debug>(start: &str, items: &[T]) -> Call {
        let items = items.iter().map(|item| format!("{item:?}")).collect();
        Call::List(format!("constrained(Constraint::{start}&["), items, "]))")
    }
    Some(match constraint {
        Constraint::Range(least, most) => {
            Call::Plain(format!("constrained(Constraint::Range({least}, {most}))"))
        }
        Constraint::Length(least, most, class) => {
            listing(&format!("Length({least}, {most}, "), class)
        }
        Constraint::Ints(ints) => listing("Ints(", ints),
        Constraint::Bools(bools) => listing("Bools(", bools),
        Constraint::Texts(texts) => listing("Texts(", texts),
        _ => return None,
    })
}
