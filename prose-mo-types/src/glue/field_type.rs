//! Whether a Rust type can stand for a node, decided while the user's crate compiles.

use alloc::string::String;
use alloc::vec::Vec;

use super::Table;
use crate::schema::{Constraint, Def};
use crate::value::Format;

/// The innermost type of a field of a derived struct.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand for a node",
    label = "expected `String`, an integer, `bool`, `f32`, `Vec<u8>`, `()`, a generated type or a derived struct"
)]
#[doc(hidden)]
pub trait FieldType {
    const STANDS_FOR: StandsFor;
}

#[derive(Clone, Copy)]
pub enum StandsFor {
    /// Any leaf of these formats. Its constraints are checked on reading and on writing.
    Formats(&'static [Format]),
    Node(&'static Def<'static>),
}

/// The node of a struct whose derive has failed. It fits anywhere, so that one error stays one.
pub static UNBOUND: Def = Def::open("/");

#[diagnostic::do_not_recommend]
impl<T: Table> FieldType for T {
    const STANDS_FOR: StandsFor = StandsFor::Node(T::DEF);
}

macro_rules! plain {
    ($($($type:ty),+ => $formats:expr;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl FieldType for $type {
            const STANDS_FOR: StandsFor = StandsFor::Formats(&$formats);
        }
    )+)*};
}

plain! {
    i8, i16, i32, i64, u8, u16, u32, u64 => [Format::Int];
    bool => [Format::Bool];
    f32 => [Format::Float];
    String => [Format::Chr, Format::Xml, Format::Date, Format::Time];
    Vec<u8> => [Format::Bin, Format::B64];
    () => [Format::Null];
}

/// `Iterator::all` over two slices, which a `const fn` cannot call.
macro_rules! pairwise {
    ($left:expr, $right:expr, |$a:ident, $b:ident| $same:expr) => {{
        let (left, right, mut index) = ($left, $right, 0);
        while index < left.len() && index < right.len() && {
            let ($a, $b) = (left[index], right[index]);
            $same
        } {
            index += 1;
        }
        index == left.len() && index == right.len()
    }};
}

impl StandsFor {
    pub const fn fits(self, def: &Def) -> bool {
        match (self, def.format) {
            (Self::Node(own), _) => is_same_text(own.name, UNBOUND.name) || is_same_node(own, def),
            (Self::Formats([first, rest @ ..]), Some(format)) => {
                *first as u8 == format as u8 || Self::Formats(rest).fits(def)
            }
            (Self::Formats(_), _) => false,
        }
    }
}

/// Whether a type made for `a` holds exactly the trees of `b`.
const fn is_same_node(a: &Def, b: &Def) -> bool {
    let (Some(a_format), Some(b_format)) = (a.format, b.format) else {
        return a.format.is_none() && b.format.is_none();
    };
    a_format as u8 == b_format as u8
        && is_same_text(a.name, b.name)
        && is_same_constraint(a.constraint, b.constraint)
        && pairwise!(a.children, b.children, |a, b| {
            a.occurrence.is_mandatory() == b.occurrence.is_mandatory()
                && a.occurrence.repeats() == b.occurrence.repeats()
                && is_same_node(a, b)
        })
}

const fn is_same_constraint(a: Constraint<'_>, b: Constraint<'_>) -> bool {
    match (a, b) {
        (Constraint::None, Constraint::None) => true,
        (Constraint::Range(a_least, a_most), Constraint::Range(b_least, b_most)) => {
            a_least == b_least && a_most == b_most
        }
        (Constraint::Length(a_least, a_most, a), Constraint::Length(b_least, b_most, b)) => {
            a_least == b_least
                && a_most == b_most
                && pairwise!(a, b, |a, b| a.0 == b.0 && a.1 == b.1)
        }
        (Constraint::Ints(a), Constraint::Ints(b)) => pairwise!(a, b, |a, b| a == b),
        (Constraint::Bools(a), Constraint::Bools(b)) => pairwise!(a, b, |a, b| a == b),
        (Constraint::Texts(a), Constraint::Texts(b)) => pairwise!(a, b, |a, b| is_same_text(a, b)),
        _ => false,
    }
}

const fn is_same_text(a: &str, b: &str) -> bool {
    pairwise!(a.as_bytes(), b.as_bytes(), |a, b| a == b)
}
