//! What holds for random messages where the device makes nodes of its own.

use fastrand::Rng;

use super::*;
use crate::support::random::{for_seeds, pick};
use Format::{Chr, Int, Node};

/// Each by its path, with `*` for an entry's name.
type Nodes = &'static [(&'static str, Format)];

/// Each case with the URI of its top node, and nodes below that.
const CASES: [(&str, &str, Nodes); 3] = [
    (
        "default-value",
        "./Box",
        &[("Acc", Node), ("Acc/*", Node), ("Acc/*/Host", Chr), ("Acc/*/Port", Int), ("Mode", Chr)],
    ),
    (
        "automatic",
        "./Settings",
        &[
            ("*", Node),
            ("*/Owner", Chr),
            ("*/Items", Node),
            ("*/Items/*", Node),
            ("*/Items/*/Text", Chr),
        ],
    ),
    (
        "device-made-nodes",
        "./Vendor/MSFT/Net",
        &[("*", Node), ("*/Profile", Chr), ("*/Origin", Int), ("*/Status", Int)],
    ),
];

fn commands(rng: &mut Rng, top: &str, nodes: Nodes, depth: usize) -> Vec<Command> {
    let one = |rng: &mut Rng| {
        let (path, format) = pick(rng, nodes);
        let uri = format!("{top}/{}", path.replace('*', pick(rng, &["a", "b"])));
        let text = if format == Node { String::new() } else { rng.u8(..).to_string() };
        match rng.u8(..10) {
            0..=4 => add(&uri, format, &text),
            5 => replace(&uri, format, &text),
            6 => replace(&format!("{uri}?prop=Name"), Chr, pick(rng, &["a", "b"])),
            7 if depth > 0 => {
                Command::new(CommandKind::Atomic(commands(rng, top, nodes, depth - 1)), Vec::new())
            }
            8 => with_tnds(CommandKind::Replace, &uri, json!({"": {}})),
            _ => delete(&uri),
        }
    };
    (0..rng.usize(1..8)).map(|_| one(rng)).collect()
}

#[test]
fn the_tree_stays_whole_and_only_what_succeeded_has_left_a_trace() {
    let mut changes = 0;
    for (case, top, nodes) in CASES {
        let start = Device::of(case).tree;
        for_seeds(100, |rng| {
            let grants_all = rng.bool();
            let on = |tree: &Partial| {
                Device::on(case, tree.clone()).with(|client| client.grant_all(grants_all))
            };
            let mut device = on(&start);
            for _ in 0..4 {
                let message = Message::new(Header::new("srv", "dev"), commands(rng, top, nodes, 1));
                let (before, mut again) = (device.state(), on(&device.tree));
                device.apply(&message);
                let has_succeeded = |command: &Command| {
                    let mut statuses = device.outcome().reply.statuses();
                    statuses.any(|(code, of)| of.command_id == command.id && code.is_success())
                };
                let codes =
                    again.send(Vec::from_iter(message.commands.into_iter().filter(has_succeeded)));
                assert!(codes.iter().all(|&code| code == 200), "{codes:?}");
                assert_eq!((again.state(), device.tree.missing()), (device.state(), vec![]));
                changes += usize::from(device.state() != before);
            }
        });
    }
    assert!(changes > 400, "{changes}");
}
