//! A table that owns what it points to, so that it can be dropped.

use alloc::string::String;
use alloc::vec::Vec;

use self_cell::self_cell;

use crate::schema::{Constraint, Def, Note};

/// What a node points to. Its texts stand end to end.
#[derive(Default)]
struct Parts {
    texts: String,
    ints: Vec<i64>,
    bools: Vec<bool>,
    class: Vec<(char, char)>,
    children: Vec<OwnedTable>,
}

/// The lists of references into the parts.
struct Lists<'a> {
    name: &'a str,
    type_name: &'a str,
    path: &'a str,
    listed: Vec<&'a str>,
    notes: Vec<Note<'a>>,
    children: Vec<&'a Def<'a>>,
}

self_cell!(
    struct Listed {
        owner: Parts,
        #[covariant]
        dependent: Lists,
    }
);

self_cell!(
    struct Defined {
        owner: Listed,
        #[covariant]
        dependent: Def,
    }
);

/// The table of a subtree that was loaded at run time.
pub struct OwnedTable(Defined);

impl OwnedTable {
    /// A copy of `def` that has these children in place of its own.
    pub fn new(def: &Def<'_>, children: Vec<Self>) -> Self {
        let mut parts = Parts { children, ..Parts::default() };
        match def.constraint {
            Constraint::Length(_, _, class) => parts.class = class.into(),
            Constraint::Ints(ints) => parts.ints = ints.into(),
            Constraint::Bools(bools) => parts.bools = bools.into(),
            Constraint::None | Constraint::Range(..) | Constraint::Texts(_) => {}
        }
        lists(def, |text| {
            parts.texts.push_str(text);
            ""
        });
        let listed = Listed::new(parts, |parts| {
            let mut rest = parts.texts.as_str();
            let mut lists = lists(def, |text| {
                let copy;
                (copy, rest) = rest.split_at(text.len());
                copy
            });
            lists.children = parts.children.iter().map(Self::def).collect();
            lists
        });
        Self(Defined::new(listed, |listed| define(def, listed)))
    }

    pub(super) fn def(&self) -> &Def<'_> {
        self.0.borrow_dependent()
    }
}

/// Passes each text of `def` through `copy`, always in the same order.
fn lists<'a>(def: &Def<'_>, mut copy: impl FnMut(&str) -> &'a str) -> Lists<'a> {
    let listed = if let Constraint::Texts(texts) = def.constraint { texts } else { &[] };
    Lists {
        name: copy(def.name),
        type_name: copy(def.type_name),
        path: copy(def.path),
        listed: listed.iter().map(|text| copy(text)).collect(),
        notes: def.notes.iter().map(|note| note.map_texts(&mut copy)).collect(),
        children: Vec::new(),
    }
}

fn define<'a>(def: &Def<'_>, listed: &'a Listed) -> Def<'a> {
    let (parts, lists) = (listed.borrow_owner(), listed.borrow_dependent());
    Def {
        name: lists.name,
        type_name: lists.type_name,
        path: lists.path,
        notes: &lists.notes,
        children: if def.is_open() { Def::open("").children } else { &lists.children },
        constraint: match def.constraint {
            Constraint::None => Constraint::None,
            Constraint::Range(least, most) => Constraint::Range(least, most),
            Constraint::Length(least, most, _) => Constraint::Length(least, most, &parts.class),
            Constraint::Ints(_) => Constraint::Ints(&parts.ints),
            Constraint::Bools(_) => Constraint::Bools(&parts.bools),
            Constraint::Texts(_) => Constraint::Texts(&lists.listed),
        },
        format: def.format,
        occurrence: def.occurrence,
        access: def.access,
        is_permanent: def.is_permanent,
        ignores_case: def.ignores_case,
        needs_atomic: def.needs_atomic,
        peer: def.peer,
    }
}
