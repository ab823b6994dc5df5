//! Microsoft's DDFs and examples.

use prose_mo::dm::{Checker, Planner, Script};
use prose_mo::{ErrorKind, Schema};
use prose_mo_build::SchemaLoader;

use crate::slips::{SLIPS, finds};
use crate::support::random::for_seeds;
use crate::support::{self, corpus};

fn microsoft() -> Schema {
    SchemaLoader::new().load(corpus("ddf/microsoft")).unwrap()
}

#[test]
#[ignore = "needs PROSE_MO_CORPUS"]
fn each_well_formed_example_is_read_and_has_no_fault_of_verb_format_or_value() {
    let (schema, mut count) = (microsoft(), 0);
    for file in support::files(&corpus("syncml/windows-examples")) {
        let text = std::fs::read_to_string(&file).unwrap();
        let body = text
            .split_once("?>")
            .filter(|_| text.starts_with("<?"))
            .map_or(&*text, |(_, body)| body);
        let is_well_formed = roxmltree::Document::parse(&format!("<r>{body}</r>")).is_ok();
        let script = Script::read(&text);
        assert_eq!(script.is_ok(), is_well_formed, "{}: {script:?}", file.display());
        for finding in script.iter().flat_map(|script| Checker::new().check(&schema, script)) {
            let kind = finding.violation().kind();
            let is_of_item =
                matches!(kind, ErrorKind::Access | ErrorKind::Format | ErrorKind::Value);
            assert!(!is_of_item, "{}: {finding}", file.display());
        }
        count += usize::from(is_well_formed);
    }
    assert!(count >= 99, "{count}");
}

#[test]
#[ignore = "needs PROSE_MO_CORPUS"]
fn the_plan_of_each_example_passes_and_slips_in_it_are_found() {
    let (schema, mut plans) = (microsoft(), Vec::new());
    for file in
        support::files(&corpus("ddf/microsoft")).iter().filter(|file| !file.ends_with("Policy.xml"))
    {
        let ddf = support::load(file);
        for root in &ddf.roots {
            let plan = Planner::new().send(&ddf.example(root, false).unwrap()).unwrap().commands;
            for finding in Checker::new().check(&schema, &Script::new(plan.clone())) {
                assert_eq!(finding.violation().kind(), ErrorKind::Deprecated, "{finding}");
            }
            plans.extend(plan.chunks(4).map(<[_]>::to_vec));
        }
    }
    let mut counts = [0; SLIPS.len()];
    for_seeds(500, |rng| {
        let plan = &plans[rng.usize(..plans.len())];
        for (slip, count) in SLIPS.into_iter().zip(&mut counts) {
            *count += usize::from(finds(rng, &schema, plan, slip));
        }
    });
    assert!(counts.iter().all(|&count| count > 3), "{counts:?}");
}
