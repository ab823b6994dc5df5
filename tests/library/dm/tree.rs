//! Several documents under one root.

use prose_mo::dm::{DevInfo, DeviceTree};
use prose_mo::{Property, rel13};

use super::*;
use CommandKind::{Add, Delete, Get, Replace};

fn at(kind: CommandKind, uri: &str) -> Command {
    command(kind, Item::new(uri))
}

fn put(kind: CommandKind, uri: &str, text: &str) -> Command {
    command(kind, Item::with_text(uri, Format::Chr, text))
}

fn send(tree: &mut DeviceTree<'_>, commands: Vec<Command>) -> Outcome {
    Client::for_server("me").apply_to(tree, &message(commands))
}

fn texts(outcome: &Outcome) -> Vec<&str> {
    results(outcome).into_iter().map(text).collect()
}

fn acme(path: &str) -> Document<AnyNode> {
    from_json::<AnyNode>(json!({"Acme": {"Mode": "eco"}})).with_node_path(path)
}

#[test]
fn a_server_walks_down_from_the_root() {
    let (mut device, mut acme) = (device(), acme("./Vendor"));
    let mut prose = from_json::<rel13::Root>(json!({"ProSe": {}}));
    let mut tree = DeviceTree::new(Acl::device_root())
        .with_dev_info("IMEI:1", &DevInfo::new("Acme", "One", "en"))
        .with(&mut device)
        .with(&mut prose)
        .with(&mut acme);
    let uris = [".", "./Vendor", "./DevInfo", "./DevInfo/DevId", ".?prop=ACL", "./Vendor?prop=ACL"];
    assert_eq!(
        texts(&send(&mut tree, uris.map(|uri| at(Get, uri)).into())),
        ["DevInfo/Vendor/ProSe", "Box/Acme", "DevId/Man/Mod/DmV/Lang", "IMEI:1", "Add=*&Get=*", ""]
    );
    let all = send(&mut tree, vec![at(Get, ".?list=StructData"), at(Get, ".?list=TNDS")]);
    let leaf =
        results(&all).into_iter().find(|item| item.source.as_deref() == Some("./Vendor/Acme/Mode"));
    assert_eq!(leaf.map(text), Some("eco"));
    assert!(all.reply.to_xml().unwrap().contains("<Value>a.example</Value>"));
}

#[test]
fn what_is_in_no_document_can_only_be_read() {
    let mut device = device();
    let mut tree = DeviceTree::new(Acl::open())
        .with_dev_info("1", &DevInfo::new("", "", ""))
        .with(&mut device);
    for (code, command) in [
        (405, at(Delete, ".")),
        (405, at(Delete, "./Vendor")),
        (405, put(Replace, "./Vendor?prop=ACL", "Get=*")),
        (405, put(Replace, ".?prop=Title", "T")),
        (405, put(Replace, "./DevInfo/Man", "forged")),
        (418, put(Add, "./Vendor", "")),
        (404, put(Add, "./Other", "")),
        (404, at(Get, "./Vendor/Other")),
    ] {
        assert_eq!(codes(&send(&mut tree, vec![command.clone()])), [code], "{command:?}");
    }
}

#[test]
fn an_atomic_spans_documents() {
    let both = || vec![replace("Label", Format::Chr, "new"), put(Replace, "./Acme/Mode", "fast")];
    let (mut one, mut other) = (device(), acme(""));
    let failing = atomic([both(), vec![delete("Nothing")]].concat());
    let outcome =
        send(&mut DeviceTree::new(Acl::open()).with(&mut one).with(&mut other), vec![failing]);
    assert_eq!((codes(&outcome), &one, &other), (vec![507, 216, 216, 404], &device(), &acme("")));
    let outcome = send(
        &mut DeviceTree::new(Acl::open()).with(&mut one).with(&mut other),
        vec![atomic(both())],
    );
    assert_eq!(outcome.changed, [uri("Label"), "./Acme/Mode".into()]);
    assert_eq!((one.label.as_str(), other.child("Mode")), ("new", Some(&"fast".into())));
}

#[test]
fn the_tree_keeps_a_new_acl_of_its_root_and_never_an_empty_one() {
    let mut device = device();
    let set = |acl| put(Replace, ".?prop=ACL", acl);
    assert_eq!(codes(&run(client(), &mut device, vec![set("Get=*")])), [405]);
    let mut tree = DeviceTree::new(Acl::open()).with(&mut device);
    let commands = vec![
        set(""),
        atomic(vec![set("Add=a"), delete("Nothing")]),
        set("Get=other"),
        get("Label"),
    ];
    assert_eq!(codes(&send(&mut tree, commands)), [405, 507, 216, 404, 200, 425]);
    assert_eq!(tree.acl().as_str(), "Get=other");
}

#[test]
fn a_document_inside_another_is_listed_there_and_inherits_its_acl() {
    let (mut outer, mut inner) = (device(), acme(&uri("Servers/a/Ext")));
    outer.set_property("Servers", Property::Acl, Some("Get=*&Delete=*")).unwrap();
    let mut tree = DeviceTree::new(Acl::open()).with(&mut outer).with(&mut inner);
    let mode = "Servers/a/Ext/Acme/Mode";
    let commands = vec![
        get("Servers/a"),
        get("Servers/a/Ext"),
        get(mode),
        replace(mode, Format::Chr, ""),
        delete("Servers"),
    ];
    let outcome = send(&mut tree, commands);
    assert_eq!(codes(&outcome), [200, 200, 200, 425, 405]);
    assert_eq!(texts(&outcome), ["Host/Port/Ext", "Acme", "eco"]);
}
