//! A schema as a picture.

mod svg;
mod text;

use prose_mo_build::__tools::{Node, printable, uri};
use prose_mo_types::__v1::Occurrence;

pub use svg::svg;
pub use text::text;

/// The name, after a root's `Path`, and the mark of the occurrence.
fn label(node: &Node) -> String {
    let mark = match node.occurrence {
        Occurrence::One => "",
        Occurrence::ZeroOrOne => " ?",
        Occurrence::ZeroOrMore | Occurrence::ZeroOrN(_) => " *",
        Occurrence::OneOrMore | Occurrence::OneOrN(_) => " +",
    };
    printable(&uri(&[node])).replace('\t', " ") + mark
}
