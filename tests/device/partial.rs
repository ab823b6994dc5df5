//! A device of which only a part is known.

use super::*;
use Format::{Chr, Int};

fn unknown(schema: &Schema) -> Device {
    Device::on("", Partial::new(schema))
}

#[test]
fn nothing_is_undone_or_made_up_for_a_mandatory_node() {
    let mut device = unknown(&schema("default-value"));
    assert_eq!(
        device.send([add("./Box/Acc/a/Port", Int, "1"), add("./Box/Acc/b/Host", Chr, "h")]),
        [200; 2]
    );
    assert_eq!(device.state(), json!({"Box": {"Acc": {"a": {"Port": 1}, "b": {"Host": "h"}}}}));
}

#[test]
fn a_mandatory_node_is_there_for_commands_though_the_tree_lacks_it() {
    let mut device = unknown(&schema("default-value"));
    let host = |entry| replace(&format!("./Box/Acc/{entry}/Host"), Chr, "h");
    let commands =
        [add("./Box/Acc/a/Port", Int, "1"), host("a"), host("b"), replace("./Box/Label", Chr, "")];
    assert_eq!(device.send(commands), [200, 200, 404, 404]);
    assert_eq!(
        unknown(&schema("automatic")).send([add("./Settings/a/Items/k/Text", Chr, "v")]),
        [200]
    );
}

#[test]
fn commands_reach_every_root_and_only_those_that_they_fill_stay() {
    let schema: Schema =
        ["ingested-policy", "kiosk", "device-made-nodes"].map(schema).into_iter().collect();
    let mut device = unknown(&schema);
    let commands = [
        replace("./Vendor/MSFT/Policy/Config/Kiosk/Timeout", Int, "5"),
        add("./Vendor/MSFT/Net/office/Status", Int, "1"),
        get("./Vendor/MSFT"),
        get("./Vendor/MSFT/Policy/Config"),
        get("./Vendor/MSFT/Nett"),
    ];
    assert_eq!(device.send(commands), [200, 405, 200, 200, 404]);
    assert_eq!(device.results(), ["Policy/Net", "Kiosk"]);
    support::assert_has(&device.outcome().failures[1], "did you mean `Net`");
    assert_eq!(Vec::from_iter(device.tree.tops().map(|top| top.name().to_owned())), ["Kiosk"]);
}

#[test]
fn the_schema_may_name_the_peer() {
    let mut device = unknown(&schema("").with_peer(prose_mo::Peer::Windows));
    assert_eq!(device.send([replace("./Box/Sub/A", Chr, "a")]), [200]);
}

#[test]
fn an_exec_reaches_a_mandatory_leaf_but_not_a_missing_entry() {
    let exec = |uri| bare(CommandKind::Exec { correlator: None }, uri);
    let handled = |schema| {
        unknown(&schema).with(|client| client.on_exec(|_, _| prose_mo::dm::StatusCode(202)))
    };
    assert_eq!(
        handled(support::schema_at("tests/schemas/managed.xml"))
            .send([exec("./Vendor/Box/Reboot")]),
        [202]
    );
    assert_eq!(
        handled(schema("add-without-format")).send([exec("./Vendor/MSFT/Apps/a/Job")]),
        [404]
    );
}
