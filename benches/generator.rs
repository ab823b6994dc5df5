//! Generating beside roxmltree's parsing alone, and how it grows with the DDF.

#[path = "../tests/support/mod.rs"]
mod support;
#[path = "support/timing.rs"]
mod timing;

use std::hint::black_box;

use support::ddf;
use timing::{growth, race};

fn generate(ddf: &[u8]) {
    black_box(prose_mo_build::Config::new().generate(&support::parse(ddf)).unwrap());
}

fn main() {
    for (shape, ddf_of) in
        [("in groups of ten", grouped as fn(usize) -> String), ("all siblings", siblings)]
    {
        for nodes in [100, 1_000, 10_000] {
            let (small, large) = (ddf_of(nodes), ddf_of(10 * nodes));
            let growth = growth(15, || generate(small.as_bytes()), || generate(large.as_bytes()));
            println!("{nodes} nodes, {shape}: ten times the nodes take {growth:.1} times as long");
        }
    }
    if std::env::var_os("PROSE_MO_CORPUS").is_none() {
        return println!("set PROSE_MO_CORPUS to time the corpus");
    }
    let files: Vec<_> = support::files(&support::corpus("ddf"))
        .iter()
        .map(|file| std::fs::read(file).unwrap())
        .collect();
    let texts: Vec<_> = files.iter().map(|bytes| String::from_utf8_lossy(bytes)).collect();
    let parse = |text| {
        drop(black_box(
            roxmltree::Document::parse_with_options(
                text,
                roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() },
            )
            .unwrap(),
        ))
    };
    let [ours, theirs] = race(
        10,
        [&mut || files.iter().for_each(|bytes| generate(bytes)), &mut || {
            texts.iter().for_each(|text| parse(text))
        }],
    );
    println!("{} DDFs: {ours:.2} s, {:.1} times roxmltree's parsing", files.len(), ours / theirs);
}

fn leaves(numbers: std::ops::Range<usize>) -> String {
    numbers
        .map(|number| ddf::leaf(&format!("Leaf{number}"), ["chr", "int", "bool"][number % 3]))
        .collect()
}

fn siblings(nodes: usize) -> String {
    ddf::top(&leaves(0..nodes))
}

fn grouped(nodes: usize) -> String {
    ddf::top(&String::from_iter(
        (0..nodes).step_by(10).map(|first| {
            ddf::node(&format!("Group{first}"), "node", "", &leaves(first..first + 9))
        }),
    ))
}
