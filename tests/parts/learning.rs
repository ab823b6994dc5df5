use prose_mo::Partial;
use prose_mo::dm::{Command, CommandKind, Item};
use serde_json::json;

use crate::support::assert_has;
use crate::{json, run, the_box};

fn device() -> Partial {
    let servers = json!({"a b": {"/ACL": "Get=*", "Host": "h", "Port": 443}, "c": {"Host": ""}});
    json(
        &the_box(),
        json!({"Box": {"Serial": "1", "Key": "AP8=", "Servers": servers, "Ext": {"n": 7}}}),
    )
}

fn replies(paths: &[&str]) -> Vec<Command> {
    let get = |path| Command::new(CommandKind::Get, vec![Item::new(format!("./Vendor/Box{path}"))]);
    run(&mut device(), paths.iter().map(get).collect()).reply.commands
}

fn learnt(paths: &[&str]) -> serde_json::Value {
    let mut known = Partial::new(&the_box());
    known.learn(&replies(paths)).unwrap();
    let mut tree = serde_json::to_value(&known).unwrap()["Box"].take();
    tree.as_object_mut().unwrap().remove("/Path");
    tree
}

#[test]
fn leaves_are_learnt_with_their_formats() {
    let found = learnt(&["/Servers/a%20b/Port", "/Key", "/Ext/n", "/Servers/c/Host", "/Label"]);
    assert_eq!(
        found,
        json!({"Key": "AP8=", "Servers": {"a b": {"Port": 443}, "c": {"Host": ""}}, "Ext": {"n": 7}})
    );
}

#[test]
fn a_subtree_is_learnt_from_struct_data_and_from_tnds() {
    let expected = json!({"Servers": {"a b": {"Host": "h", "Port": 443}, "c": {"Host": ""}}});
    assert_eq!(learnt(&["/Servers?list=StructData"]), expected);
    assert_eq!(learnt(&["/Servers?list=TNDS-ACL"]), expected);
}

#[test]
fn lists_show_the_entries_and_properties_are_kept() {
    assert_eq!(learnt(&["/Servers"]), json!({"Servers": {"a b": {}, "c": {}}}));
    assert_eq!(learnt(&["/Servers?list=Struct"]), json!({"Servers": {"a b": {}, "c": {}}}));
    assert_eq!(
        learnt(&["/Servers/a%20b?prop=ACL"]),
        json!({"Servers": {"a b": {"/ACL": "Get=*"}}})
    );
}

#[test]
fn tnds_without_values_shows_no_leaf() {
    assert_eq!(learnt(&["/Servers?list=TNDS+Format"]), json!({"Servers": {"a b": {}, "c": {}}}));
    let with_acl = json!({"Servers": {"a b": {"/ACL": "Get=*"}, "c": {}}});
    assert_eq!(learnt(&["/Servers?list=TNDS-Value"]), with_acl);
    assert_eq!(learnt(&["/Servers?list=TNDS+ACL"]), with_acl);
    assert_eq!(learnt(&["/Key", "/Serial?list=TNDS-Value"]), json!({"Key": "AP8="}));
    assert_eq!(learnt(&["/Ext?list=TNDS+ACL"]), json!({"Ext": {}}));

    let mut known = device();
    known.learn(&replies(&["?list=TNDS-Value"])).unwrap();
    assert_eq!(known, device());
}

#[test]
fn a_known_leaf_gets_its_acl_from_tnds_without_values() {
    let mut device =
        json(&the_box(), json!({"Box": {"Label": {"/ACL": "Get=*", "/Value": "new"}}}));
    let uri = "./Vendor/Box?list=TNDS+ACL";
    let reply = run(&mut device, vec![Command::new(CommandKind::Get, vec![Item::new(uri)])]).reply;
    let mut items = reply.commands.last().unwrap().items.clone();
    items[0].source = Some(uri.into());
    let mut known = json(&the_box(), json!({"Box": {"Label": "old"}}));
    known.learn_items(&items).unwrap();
    let expected = json!({"Box": {"Label": {"/ACL": "Get=*", "/Value": "old"}}});
    assert_eq!(known, json(&the_box(), expected));
}

#[test]
fn a_result_that_the_ddf_forbids_teaches_nothing() {
    let mut results = replies(&["/Serial", "/Servers/a%20b/Port"]);
    let last = results.iter_mut().flat_map(|command| &mut command.items).next_back().unwrap();
    last.data = prose_mo::dm::Data::Text("many".into());
    let mut known = Partial::new(&the_box());
    assert_has(
        known.learn(&results).unwrap_err(),
        "./Vendor/Box/Servers/a%20b/Port: expected an integer",
    );
    assert_eq!(known.tops().len(), 0);
}
