//! Plans for other people's DDFs.

use prose_mo::dm::{CommandKind, PlanStyle, Planner};
use prose_mo::{Access, Partial, Peer, SchemaNode};

use crate::support::{self, corpus};
use crate::{flat, refusals, run};

fn lists_add(node: &SchemaNode<'_>) -> bool {
    node.access().contains(Access::ADD) || node.children().any(|child| lists_add(&child))
}

/// The minimal and the full example of each root whose DDF can be taken at its word.
fn examples() -> Vec<(Partial, Partial)> {
    let mut examples = Vec::new();
    for file in support::files(&corpus("ddf")) {
        let ddf = support::load(&file);
        for root in &ddf.roots {
            let [minimal, full] =
                [true, false].map(|is_minimal| ddf.example(root, is_minimal).unwrap());
            let schema = full.schema();
            if schema.peer() == Peer::Windows || schema.roots().any(|root| lists_add(&root)) {
                examples.push((minimal, full));
            } else {
                assert!(Planner::new().change(&minimal, &full).is_ok(), "{}", file.display());
            }
        }
    }
    assert!(examples.len() > 350, "{}", examples.len());
    examples
}

#[test]
#[ignore = "needs PROSE_MO_CORPUS"]
fn no_plan_has_a_verb_that_the_ddf_forbids_and_the_device_takes_each() {
    let (mut count, mut refused) = (0, Vec::new());
    for (mut minimal, full) in examples() {
        let planner = Planner::new().style(PlanStyle::Leaves);
        let plans =
            [planner.send(&full), planner.change(&minimal, &full), planner.change(&full, &minimal)];
        for plan in plans.iter().flatten() {
            for command in flat(&plan.commands) {
                let verb = match command.kind {
                    CommandKind::Add => Access::ADD,
                    CommandKind::Replace => Access::REPLACE,
                    _ => Access::DELETE,
                };
                let uri = command.items[0].target.as_ref().unwrap();
                assert!(full.schema().find(uri).unwrap().access().contains(verb), "{verb} {uri}");
                count += 1;
            }
        }
        assert!(plans[0].is_ok() && plans[1].is_ok(), "{plans:?}");
        let plan = Planner::new().change(&minimal, &full).unwrap();
        refused.extend(refusals(&run(&mut minimal, plan.commands)));
    }
    assert!(count > 10_000, "{count}");
    assert!(refused.is_empty(), "{}: {:#?}", refused.len(), &refused[..refused.len().min(40)]);
}
