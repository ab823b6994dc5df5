//! What Windows does otherwise.

use prose_mo::Peer;

use super::*;

#[test]
fn a_replace_sets_a_policy_that_was_not_set() {
    let mut device = Device::of("kiosk");
    assert_eq!(device.play("replace-unset-policy.xml"), [200, 415, 404]);
    assert_eq!(device.state(), json!({"Kiosk": {"Timeout": 5}}));
    support::assert_has(&device.outcome().failures[1], "did you mean `Timeout`");
    let mut oma = Device::of("kiosk").with(|client| client.peer(Peer::Oma));
    assert_eq!(oma.play("replace-unset-policy.xml"), [404; 3]);
}

#[test]
fn the_two_prefixes_are_one_and_results_have_the_one_asked_for() {
    let mut device = Device::of("kiosk");
    assert_eq!(device.play("device-prefix.xml"), [200]);
    let uris = [
        "./Vendor/MSFT/Policy/Config/Kiosk/Timeout",
        "./Device/Vendor/MSFT/Policy/Config/Kiosk/Timeout",
        "./Vendor/MSFT/Policy",
    ];
    assert_eq!(device.send(uris.map(get)), [200; 3]);
    assert_eq!(device.results(), ["5", "5", "Config"]);
    let items = device.outcome().reply.commands.iter().flat_map(|command| &command.items);
    assert_eq!(Vec::from_iter(items.filter_map(|item| item.source.as_deref())), uris);
    assert_eq!(device.send([get("./User/Vendor/MSFT/Policy/Config/Kiosk/Timeout")]), [404]);

    let longer = add("./Device/Vendor/MSFT/Apps/a", Format::Node, "");
    assert_eq!(Device::of("add-without-format").send([longer]), [200]);
    assert_eq!(
        Device::of("kiosk").with(|client| client.peer(Peer::Oma)).play("device-prefix.xml"),
        [404]
    );
}

#[test]
fn an_add_needs_no_meta() {
    let mut device = Device::of("add-without-format");
    assert_eq!(device.play("message.xml"), [200, 200]);
    assert_eq!(device.state(), json!({"Apps": {"a": {}, "b": {"Job": ""}}}));
    let mut oma = Device::of("add-without-format").with(|client| client.peer(Peer::Oma));
    assert_eq!(oma.play("message.xml"), [415, 415]);
}

#[test]
fn an_ingested_policy_takes_any_format() {
    let (mut device, uri) =
        (Device::of("ingested-policy"), "./Vendor/MSFT/Policy/Config/acme~Policy~main/Token");
    assert_eq!(device.play("message.xml"), [200]);
    assert_eq!(device.send([replace(uri, Format::Int, "1"), delete(uri)]), [200, 200]);
}

#[test]
fn a_misspelt_area_is_not_taken_for_an_ingested_one() {
    let set =
        |area| replace(&format!("./Vendor/MSFT/Policy/Config/{area}/Timeout"), Format::Int, "5");
    let mut device = Device::on("", Partial::new(&support::schema_at("tests/cases/csp")));
    assert_eq!(device.send(["Kisok", "Kiosk", "acme~Policy~main"].map(set)), [404, 200, 200]);
    support::assert_has(&device.outcome().failures[0], "did you mean `Kiosk`");
    // Without the DDF of any area, no name is known to be wrong.
    assert_eq!(Device::of("ingested-policy").send([set("Kisok")]), [200]);
}

#[test]
fn a_name_may_hold_an_encoded_slash() {
    let (mut device, uri) = (Device::of("add-without-format"), "./Vendor/MSFT/Apps/Log%2FAdmin");
    assert_eq!(device.send([bare(CommandKind::Add, uri), get("./Vendor/MSFT/Apps")]), [200; 2]);
    assert_eq!(device.results(), ["Log%2FAdmin"]);
    assert_eq!(device.send([get(uri), delete(uri)]), [200; 2]);
    assert_eq!(device.outcome().reply.commands[2].items[0].source.as_deref(), Some(uri));
}
