//! Release 13 documents of any size.

use prose_mo::{AnyNode, Document, Named, rel13};

/// Every node of the annex, with each outermost list grown until compact TNDS has about `bytes`.
pub fn of_size(bytes: usize) -> Document<rel13::Root> {
    let loader = &mut prose_mo_build::__tools::Loader::new(
        env!("CARGO_MANIFEST_DIR"),
        prose_mo::Limits::new(),
    );
    let schema = loader.load("ddf/rel13.toml".as_ref()).unwrap();
    let example = schema.example(&schema.roots[0], false).unwrap().to_tnds().unwrap();
    let grown = |copies| {
        let mut tree = Document::<AnyNode>::from_tnds(&example).unwrap();
        grow(&mut tree, copies);
        tree.to_tnds().unwrap()
    };
    let (one, two) = (grown(1).len(), grown(2).len());
    Document::from_tnds(grown(1 + bytes.saturating_sub(one) / (two - one))).unwrap()
}

fn grow(node: &mut AnyNode, copies: usize) {
    let AnyNode::Interior(children) = node else { return };
    match &children[..] {
        [entry] if entry.node_name() == "entry1" => {
            *children = (1..=copies)
                .map(|number| Named::new(format!("entry{number}"), (**entry).clone()))
                .collect()
        }
        _ => children.iter_mut().for_each(|child| grow(child, copies)),
    }
}
