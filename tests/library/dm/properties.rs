//! What holds for random documents and messages.

use fastrand::Rng;
use prose_mo::dm::{PlanStyle, plan};
use prose_mo::{Node, Property, Schema, rel13};

use super::*;
use crate::support::random::{self, for_seeds, pick};
use crate::support::tree::Tree;
use crate::{checks, shapes, support};

fn tree_of<T: Node>(document: &Document<T>) -> Tree {
    Tree::from_xml(&document.to_tnds().unwrap())
}

fn plan_gives_the_new_document<T: Node>(rng: &mut Rng, name: &str) {
    let [mut a, mut b] = [(); 2].map(|()| {
        Document::<T>::from_tnds(random::document(rng, &Schema::of::<T>(), name).to_xml()).unwrap()
    });
    for document in [&mut a, &mut b] {
        let path = pick(rng, &tree_of(document).paths()).0[1..].join("/");
        document
            .set_property(
                &path,
                pick(rng, &[Property::Acl, Property::Title]),
                Some(Acl::open().as_str()),
            )
            .unwrap();
    }
    let message =
        message(plan(&a, &b, pick(rng, &[PlanStyle::Subtrees, PlanStyle::Leaves])).unwrap());
    let bytes =
        if rng.bool() { message.to_wbxml().unwrap() } else { message.to_xml().unwrap().into() };
    let outcome = client().grant_all(true).apply(&mut a, &Message::read(bytes).unwrap());
    assert!(codes(&outcome).iter().all(|&code| code == 200), "{:?}", codes(&outcome));
    // Objects of `serde_json` are equal whatever their order.
    assert_eq!(serde_json::to_value(&a).unwrap(), serde_json::to_value(&b).unwrap());
}

#[test]
fn applying_the_plan_from_a_to_b_gives_b() {
    for_seeds(60, |rng| {
        plan_gives_the_new_document::<rel13::Root>(rng, "ProSe");
        plan_gives_the_new_document::<shapes::Root>(rng, "Shapes");
    });
}

/// Commands on the nodes of the document and of another one, most of them plausible.
fn random_commands(rng: &mut Rng, device: &Device, depth: usize) -> Vec<Command> {
    let (own, other) =
        (tree_of(device), random::document(rng, &Schema::of::<managed::Root>(), "Box"));
    let nodes = [own.paths(), other.paths()].concat();
    let one = |rng: &mut Rng| {
        let (names, node) = pick(rng, &nodes);
        let (target, parent) = (
            device.node_uri(&names[1..].join("/")),
            device.node_uri(&names[1..names.len().max(2) - 1].join("/")),
        );
        let format = match (&node.value, node.name.as_str()) {
            (None, _) => Format::Node,
            (_, "Port" | "Level") => Format::Int,
            (_, "Since") => Format::Date,
            _ => Format::Chr,
        };
        let value = Item::with_text(&target, format, node.value.clone().unwrap_or_default());
        let subtree = |target| {
            Item::with_document(target, &Document::<AnyNode>::from_tnds(node.to_xml()).unwrap())
                .unwrap()
        };
        match rng.u8(..12) {
            0..=2 => command(CommandKind::Add, value),
            3 => command(CommandKind::Replace, value),
            4..=5 => command(CommandKind::Delete, Item::new(target)),
            6 => command(CommandKind::Add, subtree(parent)),
            7 => command(CommandKind::Replace, subtree(target)),
            8 => command(
                CommandKind::Replace,
                Item::with_text(
                    target + "?prop=Name",
                    Format::Chr,
                    pick(rng, &["a0", "b1", "TAGa0", "z"]),
                ),
            ),
            9 => command(
                CommandKind::Replace,
                Item::with_text(
                    target + "?prop=ACL",
                    Format::Chr,
                    pick(rng, &["", "Add=*", "Delete=*&Replace=*"]),
                ),
            ),
            10 if depth > 0 => atomic(random_commands(rng, device, depth - 1)),
            _ if depth > 0 => command(CommandKind::Get, Item::new(target + "?list=TNDS")),
            _ => command(CommandKind::Add, value),
        }
    };
    (0..rng.usize(1..10)).map(|_| one(rng)).collect()
}

fn random_device(rng: &mut Rng) -> Device {
    Document::from_tnds(random::document(rng, &Schema::of::<managed::Root>(), "Box").to_xml())
        .unwrap()
}

#[test]
fn any_message_leaves_a_valid_document_and_what_failed_has_left_no_trace() {
    let mut changes = 0;
    for_seeds(1000, |rng| {
        let before = random_device(rng);
        let (commands, mut after) =
            (message(random_commands(rng, &before, 1)).commands, before.clone());
        let outcome = run(client().grant_all(true), &mut after, commands.clone());
        assert_eq!(Document::from_tnds(after.to_tnds().unwrap()).as_ref(), Ok(&after));

        let has_succeeded = |command: &Command| {
            outcome
                .reply
                .statuses()
                .any(|(code, of)| of.command_id == command.id && code.is_success())
        };
        let mut again = before.clone();
        run(
            client().grant_all(true),
            &mut again,
            commands.into_iter().filter(has_succeeded).collect(),
        );
        assert_eq!(again, after);
        assert!(after == before || !outcome.changed.is_empty());
        changes += usize::from(after != before);
    });
    assert!(changes > 500, "{changes}");
}

#[test]
fn a_failed_atomic_leaves_the_document_exactly_as_it_was() {
    let mut undone = 0;
    for_seeds(500, |rng| {
        let before = random_device(rng);
        // Those that succeed one after the other, so that there is much to undo.
        let commands = message(random_commands(rng, &before, 0)).commands;
        let trial = run(client().grant_all(true), &mut before.clone(), commands.clone());
        let good = commands
            .into_iter()
            .zip(codes(&trial))
            .filter(|(_, code)| *code == 200)
            .map(|(command, _)| command);
        let mut after = before.clone();
        let outcome = run(
            client().grant_all(true),
            &mut after,
            vec![atomic(good.chain([delete("Nothing")]).collect())],
        );
        assert_eq!(
            (codes(&outcome)[0], after.to_tnds(), outcome.changed.len()),
            (507, before.to_tnds(), 0)
        );
        undone += codes(&outcome).iter().filter(|&&code| code == 216).count();
    });
    assert!(undone > 500, "{undone}");
}

#[test]
fn damaged_messages_are_refused_or_answered() {
    let old =
        Document::<rel13::Root>::from_tnds(support::read("tests/cases/good.tnds.xml")).unwrap();
    let new = from_json(
        json!({"ProSe": {"Ext": {"a": {"b": 1}}, "AnnouncingPolicy": {"x": {"PLMN": "00102", "ValidityTimerT4005": 1}}}}),
    );
    let message = message(plan(&old, &new, PlanStyle::Subtrees).unwrap());
    let forms = [message.to_wbxml().unwrap(), message.to_xml().unwrap().into()];
    for_seeds(1000, |rng| {
        let bytes = pick(rng, &forms);
        checks::message(&random::mutate(rng, &bytes));
    });
}
