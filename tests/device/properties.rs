//! ACLs from the DDF, stamps, permanent nodes and what a server may list.

use super::*;
use CommandKind::{Add, Replace};
use Format::Chr;

#[test]
fn the_acl_of_the_ddf_holds_until_a_node_is_given_another() {
    let case = "ddf-default-acl-value";
    let state = support::whole(&schema(case), support::read(&file(case, "state.xml", ""))).unwrap();
    let mut stranger = Device::on(case, state.clone());
    assert_eq!(stranger.play("message.xml"), [425, 425]);
    let guess = with_tnds(Replace, "./Box", json!({"Box": {"Secret": "mine"}}));
    assert_eq!(stranger.send([guess, delete("./Box/Secret")]), [425, 425]);

    let mut owner = Device::on(case, state).with(|_| Client::for_server("owner"));
    assert_eq!(owner.play("message.xml"), [200, 200]);
    assert_eq!(owner.results(), ["text", "Get=owner&Replace=owner"]);
    assert_eq!(owner.send([replace("./Box/Secret?prop=ACL", Chr, "")]), [200]);
    let stored = support::whole(&schema(case), owner.tree.to_tnds().unwrap()).unwrap();
    assert_eq!(Device::on(case, stored).play("message.xml"), [200, 200]);
}

#[test]
fn the_root_keeps_an_acl() {
    let mut device = Device::of("root-acl");
    assert_eq!(device.play("message.xml"), [405, 200, 425]);
    assert_eq!(device.results(), ["Get=*&Replace=srv"]);
}

#[test]
fn the_root_and_the_ancestors_are_nodes() {
    let mut device = Device::of("root-and-ancestors");
    assert_eq!(device.play("message.xml"), [200, 200, 405, 200, 200]);
    assert_eq!(device.results(), ["Vendor", "Box", Acl::open().as_str(), "Label"]);
}

#[test]
fn a_list_of_children_names_those_without_get() {
    let mut device = Device::of("child-list-hides");
    assert_eq!(device.play("message.xml"), [200; 4]);
    assert_eq!(device.results()[0], "Label/Password/Reboot");
}

#[test]
fn case_does_not_count_in_an_open_subtree_of_a_node_where_it_does_not() {
    assert_eq!(Device::of("cis-open-subtree").play("message.xml"), [200, 200, 418]);
    let mut stored =
        Device::holding("cis-open-subtree", json!({"Box": {"Ext": {"K": "1", "k": "2"}}}));
    assert_eq!(stored.send([get("./Box/Ext/K"), get("./Box/Ext/k")]), [200, 200]);
    assert_eq!(stored.results(), ["1", "2"]);
}

#[test]
fn a_permanent_node_is_neither_added_nor_retyped() {
    let mut device = Device::of("permanent");
    assert_eq!(device.play("message.xml"), [405, 404, 405, 200, 200]);
    let through_tnds = [
        with_tnds(Add, "./Box", json!({"Fixed": "x"})),
        with_tnds(Replace, "./Box", json!({"Box": {"Fixed": "x", "Dir": {}}})),
        with_tnds(Replace, "./Box/Dir", json!({"Dir": {"/Type": "com.other/1.0/X"}})),
        with_tnds(Replace, "./Box", json!({"Box": {"Dir": {"/Type": "com.other/1.0/X"}}})),
    ];
    assert_eq!(device.send(through_tnds), [405; 4]);
    // Under a dynamic node, it comes with that.
    assert_eq!(device.send([add("./Box/Dyn/Perm", Chr, "p")]), [200]);
    assert_eq!(device.state()["Box"]["Dyn"], json!({"Perm": "p"}));
}

#[test]
fn properties_have_their_syntax() {
    let mut device = Device::of("property-syntax");
    assert_eq!(device.play("message.xml"), [415, 415, 405, 415]);
    let leaf = json!({"B": {"/Size": "999", "/TStamp": "20010711T163817Z", "/VerNo": "65535", "/Value": "b"}});
    let longest = replace("./Box/Label?prop=Title", Chr, &"t".repeat(255));
    assert_eq!(device.send([with_tnds(Add, "./Box/Sub", leaf), longest]), [200, 200]);
    assert_eq!(device.state()["Box"]["Sub"]["B"]["/Size"], "1");
}

#[test]
fn a_change_renews_the_stamps_that_a_node_has() {
    let mut without_clock = Device::of("stamps");
    assert_eq!(without_clock.play("message.xml"), [200, 200, 406, 406, 200]);
    assert_eq!(without_clock.state()["Box"]["Label"], json!({"/VerNo": "8", "/Value": "b"}));

    let stamped = |version: &str, time: &str| json!({"/VerNo": version, "/TStamp": time});
    let mut state = json!({"Box": {"Sub": stamped("65535", "20010711T163817Z")}});
    state["Box"]["Sub"]["A"] = json!({"/VerNo": "1", "/Value": "a"});
    for (command, versions) in [
        (replace("./Box/Sub/A", Chr, "b"), ["65535", "2"]),
        (replace("./Box/Sub/A?prop=Title", Chr, "T"), ["65535", "2"]),
        (add("./Box/Sub/B", Chr, ""), ["0", "1"]),
        (with_tnds(Replace, "./Box/Sub", json!({"Sub": {"A": "a"}})), ["65535", "1"]),
        (with_tnds(Replace, "./Box/Sub", json!({"Sub": {"A": "b", "B": ""}})), ["0", "2"]),
    ] {
        // As `date -u -d @1709251199` has it.
        let mut device =
            Device::holding("stamps", state.clone()).with(|client| client.clock(|| 1_709_251_199));
        let gets = ["?prop=VerNo", "/A?prop=VerNo", "?prop=TStamp"]
            .map(|rest| get(&format!("./Box/Sub{rest}")));
        assert_eq!(device.send([&[command][..], &gets].concat()), [200; 4]);
        let time = if versions[0] == "0" { "20240229T235959Z" } else { "20010711T163817Z" };
        assert_eq!(device.results(), [versions[0], versions[1], time]);
    }
}
