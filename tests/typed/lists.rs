use prose_mo::prelude::*;
use prose_mo::{AnyNode, Document, ErrorKind, Named, rel13};

use crate::{managed, net, server, shapes, tools};

fn names_in<'a, T: 'a>(entries: impl Iterator<Item = &'a Named<T>>) -> Vec<&'a str> {
    entries.map(Named::node_name).collect()
}

#[test]
fn an_entry_takes_the_place_of_its_namesake_and_the_others_keep_their_order() {
    let mut servers = managed::Servers::empty();
    for name in ["c", "a", "b"] {
        assert_eq!(servers.insert(name, server(name)), None);
    }
    assert_eq!(servers.insert("c", server("new")), Some(server("c")));
    assert_eq!(names_in(servers.iter()), ["c", "a", "b"]);
    assert_eq!((servers.remove("C"), servers.remove("c")), (None, Some(server("new"))));
    assert_eq!(names_in(servers.iter()), ["a", "b"]);
}

#[test]
fn a_list_beside_named_siblings_has_the_same_methods() {
    let mut users = tools::tool::Users::empty();
    assert!(users.is_empty() && users.quota.is_none());
    users.quota = Some(9.into());
    users.insert("ann", 1.into());
    users.insert("bob", 2.into());
    *users.get_mut("bob").unwrap() = 3.into();
    users.iter_mut().for_each(|user| **user = (user.get() * 10).into());
    assert_eq!((users.len(), names_in(users.iter())), (2, vec!["ann", "bob"]));
    assert_eq!((users.get("bob"), users.get("Quota")), (Some(&30.into()), None));
}

#[test]
fn a_namesake_differs_in_case_where_the_ddf_says_so() {
    let mut users = Document::new(tools::tool::Users::empty());
    users.insert("Ann", 1.into());
    assert_eq!(users.insert("ANN", 2.into()), Some(1.into()));
    assert_eq!(names_in(users.iter()), ["ANN"]);
    users.validate().unwrap();
    assert_eq!(users.remove("ann"), Some(2.into()));
}

#[test]
fn named_nodes_that_repeat_and_open_subtrees_are_lists() {
    let mut repeats = shapes::Repeats::new("c".into(), Vec::new());
    repeats.insert("Identity1", "a".into());
    assert_eq!(repeats.identity, [Named::new("Identity1", "a".into())]);

    let mut ext = shapes::Ext::empty();
    ext.insert("Speed", 5.into());
    assert_eq!(ext.get("Speed"), Some(&AnyNode::Int(5)));
}

#[test]
fn each_of_several_lists_is_reached_by_its_field() {
    let mut links = tools::tool::Links::new();
    links.uplink.insert_named("Uplink1", "a".into());
    links.downlink.insert_named("Downlink1", "b".into());
    *links.uplink.named_mut("Uplink1").unwrap() = "c".into();
    assert_eq!(links.uplink.named("Uplink1"), Some(&"c".into()));
    assert_eq!(links.downlink.remove_named("Uplink1"), None);
    assert_eq!(links.downlink.remove_named("Downlink1"), Some("b".into()));
    // The slice's own methods are not hidden.
    assert_eq!(links.uplink.get(..1).map(<[_]>::len), Some(1));
}

#[test]
fn an_empty_list_that_needs_an_entry_is_not_written() {
    let mut doc = Document::new(rel13::Root::new());
    doc.monitoring_policy.or_empty();
    assert_eq!(doc.to_tnds().unwrap_err().kind(), ErrorKind::MissingNode);
    for name in ["home", "away"] {
        let entry = rel13::monitoring_policy::Entry::new(
            "00101".parse().unwrap(),
            1440.try_into().unwrap(),
        );
        doc.monitoring_policy.or_empty().insert(name, entry);
    }
    assert_eq!(doc.to_tnds().unwrap().matches("00101").count(), 2);
}

#[test]
fn a_documents_node_is_found_by_its_whole_uri() {
    let mut doc = Document::new(managed::Root::new("1".into(), "l".into(), managed::Reboot));
    doc.servers.or_empty().insert("a b", server("h"));
    assert_eq!(doc.node_at("./Vendor/Box/Servers/a%20b/Host"), Some("h".into()));
    assert_eq!(doc.node_at("Vendor/Box/Servers/a%20b").unwrap().children().len(), 1);
    assert_eq!(doc.node_at(&doc.node_uri("Label")), Some("l".into()));
    for absent in ["./Vendor", "./Box/Label", "./Vendor/Box/Key", "./Vendor/Box/Label/x", "?"] {
        assert_eq!(doc.node_at(absent), None, "{absent}");
    }
    let moved = doc.with_node_path("./Other");
    assert_eq!(moved.node_at("./Other/Box/Serial"), Some("1".into()));

    let net = Document::new(net::Root::empty());
    assert_eq!(net.node_at("./Vendor/MSFT/Net"), Some(AnyNode::Interior(Vec::new())));
}
