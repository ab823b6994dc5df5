//! Generating beside roxmltree's parsing alone, and what a node costs as the DDF grows.
//!
//! Growth is judged by counts, which no cache or other program disturbs. For each, this program runs
//! itself under valgrind.

#[path = "../tests/support/mod.rs"]
mod support;
#[path = "support/timing.rs"]
mod timing;

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

use prose_mo_build::{Config, SchemaLoader};
use support::ddf;
use timing::race;

/// A file or a folder. With it, the program only generates that, and prints its peak of memory.
const JOB: &str = "PROSE_MO_GENERATE";

fn main() {
    if let Some(job) = std::env::var_os(JOB).map(PathBuf::from) {
        for file in if job.is_dir() { support::files(&job) } else { vec![job] } {
            black_box(Config::new().source(&SchemaLoader::new().open(file).unwrap()).unwrap());
        }
        return print!("{}", std::fs::read_to_string("/proc/self/status").unwrap_or_default());
    }
    let folder = tempfile::tempdir().unwrap();
    match figure(&mut itself(&[], &siblings(folder.path(), 100_000)), "VmHWM:") {
        Some(kib) => println!("100000 siblings: {:.0} MiB resident at the peak", kib / 1024.0),
        None => println!("the peak of memory is measured only on Linux"),
    }
    if growth(folder.path()).is_none() {
        println!("install valgrind to count instructions and allocations");
    }
    match std::env::var_os("PROSE_MO_CORPUS") {
        Some(_) => corpus(folder.path()),
        None => println!("set PROSE_MO_CORPUS to time the corpus"),
    }
}

fn growth(folder: &Path) -> Option<()> {
    for (shape, write) in [
        ("all siblings", siblings as fn(&Path, usize) -> PathBuf),
        ("in groups of ten", grouped),
        ("with a table for each in an overlay", overlaid),
    ] {
        let [small, large] = [2_000, 20_000].map(|nodes| write(folder, nodes));
        println!(
            "20000 nodes, {shape}: {:.1} times the instructions of 2000, {:.0} allocations a node",
            instructions(folder, &large)? / instructions(folder, &small)?,
            allocations(folder, &large)? / 20_000.0
        );
    }
    Some(())
}

fn corpus(scratch: &Path) {
    let paths = support::files(&support::corpus("ddf"));
    let files = Vec::from_iter(paths.iter().map(|file| std::fs::read(file).unwrap()));
    let texts = Vec::from_iter(files.iter().map(|bytes| String::from_utf8_lossy(bytes)));
    let open = |bytes| SchemaLoader::new().open_bytes("test.xml", bytes).unwrap();
    let generate = |bytes| drop(black_box(Config::new().source(&open(bytes)).unwrap()));
    let parse = |text| {
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        drop(black_box(roxmltree::Document::parse_with_options(text, options).unwrap()));
    };
    let [ours, theirs] = race(
        10,
        [&mut || files.iter().for_each(generate), &mut || {
            texts.iter().for_each(|text| parse(text))
        }],
    );
    println!("{} DDFs: {ours:.2} s, {:.1} times roxmltree's parsing", files.len(), ours / theirs);
    if let Some(count) = allocations(scratch, &support::corpus("ddf")) {
        let nodes: usize = texts.iter().map(|text| text.matches("</Node>").count()).sum();
        println!("their {nodes} nodes: {:.0} allocations a node", count / nodes as f64);
    }
}

fn instructions(scratch: &Path, job: &Path) -> Option<f64> {
    let output = format!("--callgrind-out-file={}", scratch.join("counts").display());
    figure(&mut itself(&["valgrind", "--tool=callgrind", &output], job), "Collected :")
}

fn allocations(scratch: &Path, job: &Path) -> Option<f64> {
    let output = format!("--dhat-out-file={}", scratch.join("counts").display());
    figure(&mut itself(&["valgrind", "--tool=dhat", "--num-callers=2", &output], job), " bytes in ")
}

/// This program on one job, after the words of a `wrapper`.
fn itself(wrapper: &[&str], job: &Path) -> Command {
    let mut words = wrapper.iter().map(PathBuf::from).chain(std::env::current_exe());
    let mut command = Command::new(words.next().unwrap());
    command.args(words).env(JOB, job);
    command
}

/// The number after the first `label` that the command prints.
fn figure(command: &mut Command, label: &str) -> Option<f64> {
    let output = command.output().ok()?;
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{text}");
    text.split_once(label)?.1.split_whitespace().next()?.replace(',', "").parse().ok()
}

fn write(folder: &Path, name: String, text: String) -> PathBuf {
    std::fs::write(folder.join(&name), text).unwrap();
    folder.join(name)
}

fn leaves(numbers: std::ops::Range<usize>) -> String {
    numbers
        .map(|number| ddf::leaf(&format!("Leaf{number}"), ["chr", "int", "bool"][number % 3]))
        .collect()
}

fn siblings(folder: &Path, nodes: usize) -> PathBuf {
    write(folder, format!("siblings{nodes}.xml"), ddf::top(&leaves(0..nodes)))
}

fn grouped(folder: &Path, nodes: usize) -> PathBuf {
    let group = |first| ddf::node(&format!("Group{first}"), "node", "", &leaves(first..first + 9));
    let groups = String::from_iter((0..nodes).step_by(10).map(group));
    write(folder, format!("grouped{nodes}.xml"), ddf::top(&groups))
}

/// The selectors take each of their forms in turn.
fn overlaid(folder: &Path, nodes: usize) -> PathBuf {
    let table = |number: usize| {
        let group = number / 10 * 10;
        let selector = match number % 10 {
            9 => format!("Group{group}/*"),
            0..3 => format!("Group{group}/Leaf{number}"),
            3..6 => format!("*/Leaf{number}"),
            _ => format!("**/Leaf{number}"),
        };
        format!("[node.'{selector}']\noccurrence = 'ZeroOrOne'\n")
    };
    let base = grouped(folder, nodes);
    let overlay =
        format!("ddf = '{}'\n{}", base.display(), String::from_iter((0..nodes).map(table)));
    write(folder, format!("overlaid{nodes}.toml"), overlay)
}
