//! AccessType and ACLs.

use prose_mo::Property;

use super::*;
use CommandKind::{Add, Replace};
use Format::Chr;

fn guarded(acls: &[(&str, &str)]) -> Device {
    let mut device = device();
    for (path, acl) in acls {
        device.set_property(path, Property::Acl, Some(acl)).unwrap();
    }
    device
}

fn under(inherited: &str) -> Client<'static> {
    Client::new("me", inherited.parse().unwrap())
}

#[test]
fn each_acl_rule() {
    let set_acl = |path: &str| replace(&format!("{path}?prop=ACL"), Chr, "Get=me");
    let entry = |acl: &str| json!({"a": {"Host": {"/ACL": acl, "/Value": "a.example"}, "Port": 1}});
    let new_entry = json!({"b": {"Host": {"/ACL": "Get=*", "/Value": ""}}});
    let rules: [(_, _, &[_], _, _); 26] = [
        ("the top node inherits the caller's", "Get=other", &[], get("Label"), 425),
        ("a star is everyone", "Get=*", &[], get("Label"), 200),
        ("one of a list", "Get=a+me&Add=a", &[], get("Label"), 200),
        ("a prefix is another server", "Get=me2", &[], get("Label"), 425),
        (
            "the nearest ancestor's holds",
            "Get=*",
            &[("", "Get=*"), ("Servers", "Get=other")],
            get("Servers/a/Host"),
            425,
        ),
        (
            "it is inherited whole",
            "Get=*&Replace=*",
            &[("Servers", "Replace=me")],
            get("Servers/a/Host"),
            425,
        ),
        ("an empty one inherits", "Get=*", &[("Label", "")], get("Label"), 200),
        ("a node's own overrides", "Get=other", &[("Label", "Get=me")], get("Label"), 200),
        ("a garbled one grants nothing", "Get=*", &[("Label", "everyone")], get("Label"), 425),
        ("Replace needs its right", "Get=*&Add=*", &[], replace("Label", Chr, ""), 425),
        ("Exec needs its right", "Get=*", &[], exec("Reboot"), 425),
        (
            "Add needs its right on the parent",
            "Add=*",
            &[("Servers/a", "Get=*")],
            add("Servers/a/Login/User", Chr, ""),
            425,
        ),
        ("Delete needs its right", "Get=*", &[], delete("Servers"), 425),
        (
            "Delete needs it below too",
            "Delete=*",
            &[("Servers/a/Port", "Delete=other")],
            delete("Servers"),
            425,
        ),
        (
            "Replace on the parent changes a leaf's ACL",
            "Replace=me",
            &[("Label", "Get=other")],
            set_acl("Label"),
            200,
        ),
        (
            "a leaf's own Replace does not",
            "Get=*",
            &[("Label", "Replace=me")],
            set_acl("Label"),
            425,
        ),
        (
            "an interior node's own does",
            "Get=*",
            &[("Servers", "Replace=me")],
            set_acl("Servers"),
            200,
        ),
        (
            "a rename needs Replace below too",
            "Replace=*",
            &[("Servers/a/Port", "Get=*")],
            replace("Servers/a?prop=Name", Chr, "b"),
            425,
        ),
        (
            "TNDS does not retype a guarded leaf",
            "Replace=*",
            &[("Servers/a/Port", "Get=*")],
            with_tnds(
                Replace,
                "Servers/a",
                json!({"a": {"Host": "", "Port": {"/Type": "a/b", "/Value": 1}}}),
            ),
            425,
        ),
        ("neither", "Get=*", &[("Servers", "Get=me")], set_acl("Servers"), 425),
        (
            "a leaf's ACL in TNDS, with Replace on the parent",
            "Get=*&Replace=me",
            &[],
            with_tnds(Replace, "Servers/a", entry("Get=me")),
            200,
        ),
        (
            "a leaf's ACL in TNDS, with only its own",
            "Get=*",
            &[("Label", "Replace=me")],
            with_tnds(Replace, "Label", json!({"Label": {"/ACL": "Get=*", "/Value": ""}})),
            425,
        ),
        (
            "a new leaf's ACL in TNDS, without Replace",
            "Add=*",
            &[],
            with_tnds(Add, "", json!({"Key": {"/ACL": "Get=*", "/Format": "bin", "/Value": ""}})),
            425,
        ),
        (
            "an ACL in TNDS under a node of one's own making",
            "Add=*",
            &[],
            with_tnds(Add, "Servers", new_entry),
            200,
        ),
        (
            "TNDS does not replace a guarded leaf",
            "Replace=*&Delete=*",
            &[("Servers/a/Host", "Get=other")],
            with_tnds(Replace, "Servers/a", json!({"a": {"Host": "a.example"}})),
            425,
        ),
        (
            "TNDS does not delete a guarded leaf",
            "Replace=*&Delete=*",
            &[("Servers/a/Port", "Get=*")],
            with_tnds(Replace, "Servers/a", json!({"a": {"Host": ""}})),
            425,
        ),
    ];
    for (rule, inherited, acls, command, code) in rules {
        let mut device = guarded(acls);
        assert_eq!(
            codes(&run(under(inherited).grant_all(true), &mut device, vec![command])),
            [code],
            "{rule}"
        );
        assert!(code == 200 || device == guarded(acls), "{rule}");
    }
}

#[test]
fn a_server_owns_the_interior_node_that_it_adds_without_replace_rights() {
    for (server, inherited, acl) in [
        ("me", "Add=*", Some("Add=me&Delete=me&Replace=me")),
        ("me", "Add=*&Replace=me", None),
        ("a&Get=*", "Add=*", Some("Add=a%26Get%3D%2A&Delete=a%26Get%3D%2A&Replace=a%26Get%3D%2A")),
    ] {
        for command in
            [add("Servers/b/Host", Chr, ""), with_tnds(Add, "Servers", json!({"b": {"Host": ""}}))]
        {
            let mut device = device();
            assert_eq!(
                codes(&run(
                    Client::new(server, inherited.parse().unwrap()),
                    &mut device,
                    vec![command]
                )),
                [200]
            );
            assert_eq!(
                (
                    device.property("Servers/b", Property::Acl),
                    device.property("Servers/b/Host", Property::Acl)
                ),
                (acl, None)
            );
        }
    }
}

#[test]
fn acls_stay_with_their_nodes_and_go_with_them() {
    let mut device = guarded(&[("Servers/a", "Add=*&Delete=*&Replace=*")]);
    run(
        client(),
        &mut device,
        vec![
            with_tnds(Replace, "Servers", json!({"Servers": {"a": {"Host": "new"}}})),
            replace("Servers/a?prop=Name", Chr, "b"),
        ],
    );
    assert_eq!(device.property("Servers/b", Property::Acl), Some("Add=*&Delete=*&Replace=*"));
    assert_eq!(
        codes(&run(
            client(),
            &mut device,
            vec![delete("Servers/b"), add("Servers/b/Host", Chr, "")]
        )),
        [200, 200]
    );
    assert_eq!(device.property("Servers/b", Property::Acl), None);
}

#[test]
fn a_device_can_grant_more_than_its_ddf_but_not_delete_what_is_permanent() {
    let commands = || vec![replace("Serial", Chr, "x"), get("Secret"), delete("Fixed")];
    assert_eq!(codes(&run(client(), &mut device(), commands())), [405, 405, 405]);
    assert_eq!(codes(&run(client().grant_all(true), &mut device(), commands())), [200, 200, 405]);
    let mut whole = state();
    whole["Box"]["Serial"] = "forged".into();
    assert_eq!(codes(&run(client(), &mut device(), vec![with_tnds(Replace, "", whole)])), [405]);
}

#[test]
fn no_kind_of_get_shows_what_may_not_be_read() {
    let mut device = device();
    run(
        client(),
        &mut device,
        vec![
            add("Servers/hidden/Host", Chr, "hidden.example"),
            replace("Servers/hidden?prop=ACL", Chr, "Get=other"),
        ],
    );
    let queries = [
        "",
        "?list=Struct",
        "?list=StructData",
        "?list=TNDS",
        "?list=TNDS+Value",
        "?list=TNDS-Value",
        "?prop=ACL",
        "?prop=Name",
    ];
    for query in queries {
        for parent in ["", "Servers"] {
            let outcome = run(client(), &mut device, vec![get(&format!("{parent}{query}"))]);
            let xml = outcome.reply.to_xml().unwrap();
            // A list of children names those whose values `AccessType` keeps back.
            let secrets = &["hidden", "hush", "Secret"][..if query.is_empty() { 2 } else { 3 }];
            assert!(
                codes(&outcome) == [200] && secrets.iter().all(|secret| !xml.contains(secret)),
                "{xml}"
            );
        }
        for path in ["Servers/hidden", "Servers/hidden/Host", "Servers/hidden/Port"] {
            let outcome = run(client(), &mut device, vec![get(&format!("{path}{query}"))]);
            assert_eq!((codes(&outcome), results(&outcome).len()), (vec![425], 0));
        }
    }
}
