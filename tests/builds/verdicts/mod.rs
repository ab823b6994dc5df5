//! rustc judges the verdicts of `diff`: a use of every item of an old module is compiled against
//! the module of an edited DDF, for all cases in one run.

mod model;
mod source;
mod uses;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use fastrand::Rng;
use prose_mo_build::{Config, Ddf, SchemaLoader};
use serde_json::Value;

use crate::support::scratch::Scratch;
use source::Module;
use uses::Use;

const DDFS: u64 = 28;
const EDITS_OF_EACH: usize = 5;

struct Case<'a> {
    /// For the message of a failure.
    story: String,
    changes: Vec<Value>,
    old: &'a Module,
    new: Module,
    uses: &'a [Use],
    /// That of its first use, in the crate.
    first_line: usize,
}

fn open(device: &model::Node) -> Option<(Ddf, String)> {
    let ddf = SchemaLoader::new().open_bytes("test.xml", device.to_ddf()).ok()?;
    let source = Config::new().docs(false).source(&ddf).unwrap();
    Some((ddf, source))
}

#[test]
fn rustc_agrees_with_the_verdicts_of_diff() {
    let scratch = Scratch::new("verdicts", "2024", &["prose-mo-types"], &[]);
    let originals = Vec::from_iter((0..DDFS).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        let device = model::device(&mut rng);
        let (ddf, source) = open(&device).unwrap();
        scratch.write(&format!("src/old{seed}.rs"), &source);
        let module = Module::read(&source);
        (rng, device, ddf, uses::all(&module), module)
    }));
    let (mut cases, mut library) = (Vec::new(), "#![allow(warnings)]\nmod common;\n".to_owned());
    for (seed, (rng, device, old_ddf, uses, old)) in originals.iter().enumerate() {
        writeln!(library, "mod old{seed};").unwrap();
        let mut rng = rng.clone();
        let edits = std::iter::repeat_with(|| {
            let mut edited = device.clone();
            (0..1 + rng.usize(..4) / 3).try_for_each(|_| model::edit(&mut rng, &mut edited))?;
            open(&edited).filter(|_| edited.to_ddf() != device.to_ddf())
        });
        for (ddf, source) in edits.flatten().take(EDITS_OF_EACH) {
            let (number, diff) = (cases.len(), old_ddf.diff(&ddf));
            let json: Value = serde_json::from_str(&diff.to_json()).unwrap();
            let changes = json["changes"].as_array().unwrap().clone();
            scratch.write(&format!("src/new{number}.rs"), &source);
            writeln!(
                library,
                "mod new{number}; mod case{number} {{ use crate::{{common::*, old{seed} as old, new{number} as new}}; \
                 const RENAMES: &[(&str, &str)] = &[{}];",
                renames(&changes)
            )
            .unwrap();
            let first_line = library.lines().count() + 1;
            let new = Module::read(&source);
            library.extend(lines(uses, &new).flat_map(|line| [line, "\n"]).chain(["}\n"]));
            let story = format!("from old{seed}.rs to new{number}.rs:\n{diff}");
            cases.push(Case { story, changes, old, new, uses, first_line });
        }
    }
    scratch.write("src/common.rs", uses::COMMON);
    scratch.write("src/lib.rs", library);
    let errors =
        errors(&scratch.failure("check --message-format short --features prose-mo-types/dm"));
    let is_use = |line: &usize| {
        cases.iter().any(|case| (case.first_line..case.first_line + case.uses.len()).contains(line))
    };
    assert_eq!(errors.keys().find(|line| !is_use(line)), None, "an error is in no use");
    let faults = Vec::from_iter(cases.iter().filter_map(|case| {
        case.judge(&errors).err().map(|fault| format!("{fault}, {}", case.story))
    }));
    assert!(faults.is_empty(), "in {}:\n{}", scratch.folder.display(), faults.join("\n"));
    for verdict in ["compiles", "breaks", "changes-meaning"] {
        let has = |case: &&Case<'_>| case.changes.iter().any(|change| change["verdict"] == verdict);
        let count = cases.iter().filter(has).count();
        assert!(count >= 10, "only {count} cases of {verdict}");
    }
}

/// rustc searches every crate for each name that it cannot resolve, which would take most of the
/// time. So it gets the first such line of a case, and the others fail in a cheap way.
fn lines<'a>(uses: &'a [Use], new: &Module) -> impl Iterator<Item = &'a str> {
    let mut is_first = true;
    uses.iter().map(move |one| {
        let mut paths = one.line.split("new::").skip(1).map(|rest| {
            let end = rest.find(char::is_uppercase).unwrap_or(0);
            &rest[..end + rest[end..].find(|c: char| !c.is_alphanumeric()).unwrap_or(0)]
        });
        let resolves = paths.all(|path| new.paths().any(|known| known == path));
        if resolves || std::mem::take(&mut is_first) { &one.line } else { "const _: () = 0;" }
    })
}

/// A rename is a guess, so the judge takes those of `diff`.
fn renames(changes: &[Value]) -> String {
    let renamed = changes.iter().filter(|change| change["kind"] == "renamed");
    let pairs = renamed.map(|change| format!("({}, {}),", change["old"], change["new"]));
    String::from_iter(pairs).replace("<X>", "")
}

/// For each line with errors, whether they are all from evaluating a constant.
fn errors(output: &str) -> BTreeMap<usize, bool> {
    let mut lines = BTreeMap::new();
    for error in output.lines().filter(|line| line.contains(": error")) {
        let place = error.strip_prefix("src/lib.rs:").unwrap_or_else(|| panic!("{error}"));
        let number = place.split(':').next().unwrap().parse().unwrap();
        *lines.entry(number).or_insert(true) &= error.contains("error[E0080]");
    }
    lines
}

impl Case<'_> {
    fn judge(&self, errors: &BTreeMap<usize, bool>) -> Result<(), String> {
        let (mut broken, mut misled) = (Vec::new(), Vec::new());
        for (one, line) in self.uses.iter().zip(self.first_line..) {
            match errors.get(&line) {
                Some(_) if !one.is_probe => broken.push(one),
                Some(true) => misled.push(one),
                None if self.has_other_value(one) => misled.push(one),
                _ => {}
            }
        }
        let (breaks, misleads) = (self.hits("breaks"), self.hits("changes-meaning"));
        let is_within =
            |item: &str, hit: &str| item == hit || item.starts_with(&format!("{hit}::"));
        for one in &broken {
            let mentioned = one.mentions.iter().flat_map(|path| {
                let is_type = self.old.paths().any(|known| known == path);
                let (path, field) =
                    path.split_at(path.rfind("::").filter(|_| !is_type).unwrap_or(path.len()));
                self.spellings(path, field)
            });
            let items = Vec::from_iter(self.spellings(&one.owner, &one.member).chain(mentioned));
            // A `match` fails on a variant that is gone.
            let is_told = |hit: &&str| {
                items.iter().any(|item| {
                    is_within(item, hit) || (one.member.is_empty() && is_within(hit, item))
                })
            };
            check(breaks.iter().any(is_told), "an error is not foretold", &one.line)?;
        }
        for &hit in &breaks {
            let is_of_hit = |one: &&Use| {
                is_within(&one.item(), hit) || (one.member.is_empty() && one.mentions == [hit])
            };
            check(broken.iter().any(is_of_hit), "it still compiles", hit)?;
        }
        for one in &misled {
            let is_told = self
                .spellings(&one.owner, &one.member)
                .any(|item| misleads.iter().any(|hit| is_within(&item, hit)));
            check(is_told, "another meaning is not foretold", &one.item())?;
        }
        for hit in &misleads {
            // Below a rename, `diff` tells what code meets once it has followed that.
            let is_lost = |one: &&Use| one.member.is_empty() && is_within(hit, &one.owner);
            let is_so = misled.iter().any(|one| one.item() == *hit) || broken.iter().any(is_lost);
            check(is_so, "it means the same", hit)?;
        }
        let says = |key: &str| self.changes.iter().any(|change| change[key] == true);
        check(says("breaks_code") != broken.is_empty(), "the verdict is wrong", "breaks_code")?;
        check(
            says("changes_meaning") || misled.is_empty(),
            "the verdict is wrong",
            "changes_meaning",
        )
    }

    /// A changed description is nothing that a compiler sees.
    fn hits(&self, verdict: &str) -> BTreeSet<&str> {
        let changes = self.changes.iter().filter(|change| change["kind"] != "meaning");
        let hits = changes.flat_map(|change| change["hits"].as_array().unwrap());
        hits.filter(|hit| hit["verdict"] == verdict)
            .map(|hit| hit["item"].as_str().unwrap())
            .collect()
    }

    /// The member under every path that the type had.
    fn spellings<'a>(&'a self, path: &'a str, member: &'a str) -> impl Iterator<Item = String> {
        let paths = self.old.paths().filter(|other| self.old.home(other) == self.old.home(path));
        paths.map(move |path| format!("{path}{member}"))
    }

    fn has_other_value(&self, one: &Use) -> bool {
        let value = |module: &Module| {
            let defined = module.types.get(module.home(&one.owner))?;
            Some((
                defined.inner.clone(),
                defined.values.get(one.member.strip_prefix("::")?)?.clone(),
            ))
        };
        value(self.old)
            .zip(value(&self.new))
            .is_some_and(|(old, new)| old.0 == new.0 && old.1 != new.1)
    }
}

fn check(holds: bool, fault: &str, subject: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("{fault}: `{subject}`")) }
}
