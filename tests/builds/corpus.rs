//! Every real DDF generates.

use prose_mo_build::__tools::Node;

use crate::{modules, support};

#[test]
#[ignore = "needs PROSE_MO_CORPUS"]
fn every_ddf_of_the_corpus_compiles_and_round_trips() {
    let files = support::files(&support::corpus("ddf"));
    let schemas: Vec<_> = files.iter().map(support::load).collect();
    let mut total = 0;
    for (file, schema) in files.iter().zip(&schemas) {
        let text = String::from_utf8_lossy(&std::fs::read(file).unwrap()).into_owned();
        let xml = roxmltree::Document::parse_with_options(
            &text,
            roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() },
        )
        .unwrap();
        let nodes = xml.descendants().filter(|element| element.has_tag_name("Node")).count();
        assert_eq!(
            schema.roots.iter().map(Node::count).sum::<usize>(),
            nodes,
            "{}",
            file.display()
        );
        total += nodes;
    }
    assert_eq!((files.len(), total), (324, 6610));
    // Rustdoc takes most of the time, and uses one core for a crate.
    std::thread::scope(|scope| {
        for (index, part) in schemas.chunks(schemas.len().div_ceil(4)).enumerate() {
            scope.spawn(move || modules::check(&format!("corpus{index}"), "2024", part));
        }
    });
}
