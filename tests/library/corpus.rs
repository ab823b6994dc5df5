//! Files that others wrote. `tests/builds/corpus.rs` compiles the DDFs among them.

use prose_mo::dm::{Acl, Client, CommandKind, Data, Message, StatusCode};
use prose_mo::{AnyNode, Document, ErrorKind, ReadOptions};

use crate::support::ddf::{leaf, node, occurs, tree};
use crate::support::tree::Tree;
use crate::support::{self, assert_has, corpus};

fn text(path: &str) -> String {
    std::fs::read_to_string(corpus(path)).unwrap()
}

#[test]
#[ignore = "needs PROSE_MO_CORPUS"]
fn valid_tnds_is_read_whole() {
    for file in [
        "email.xml",
        "email-flat.xml",
        "android/PerProviderSubscription.xml",
        "android/r2-ttls-tree.xml",
    ] {
        let xml = text(&format!("tnds/{file}"));
        assert_eq!(
            Tree::from_xml(&Document::<AnyNode>::from_tnds(&xml).unwrap().to_tnds().unwrap()),
            Tree::from_xml(&xml),
            "{file}"
        );
    }
}

#[test]
#[ignore = "needs PROSE_MO_CORPUS"]
fn what_android_refuses_is_refused() {
    let read = |fault: &str| text(&format!("tnds/android/PerProviderSubscription_{fault}.xml"));
    for (fault, kind) in [
        ("DuplicateHomeSP", ErrorKind::Duplicate),
        ("DuplicateValue", ErrorKind::Syntax),
        ("InvalidNode", ErrorKind::Syntax),
        ("MissingName", ErrorKind::Syntax),
    ] {
        assert_eq!(
            Document::<AnyNode>::from_tnds(read(fault)).unwrap_err().kind(),
            kind,
            "{fault}"
        );
    }
    let home = node(
        "HomeSP",
        "node",
        "",
        &["FriendlyName", "FQDN", "RoamingConsortiumOI"].map(|name| leaf(name, "chr")).concat(),
    );
    let subscription =
        node("", "node", &occurs("OneOrMore"), &(home + &leaf("Credential", "node")));
    let schema =
        support::schema_of(tree(&node("PerProviderSubscription", "node", "", &subscription)));
    for (fault, message) in [
        ("InvalidName", "did you mean `FriendlyName`?"),
        ("MissingValue", "FriendlyName: expected text, found no value"),
    ] {
        assert!(Document::<AnyNode>::from_tnds(read(fault)).is_ok());
        assert_has(support::whole(&schema, read(fault)).unwrap_err(), message);
    }
}

#[test]
#[ignore = "needs PROSE_MO_CORPUS"]
fn every_message_is_read_but_the_ill_formed_one() {
    let mut files = support::files(&corpus("syncml"));
    files.retain(|file| !file.parent().unwrap().ends_with("windows-examples"));
    assert_eq!(files.len(), 16);
    for file in files {
        let bytes = std::fs::read(&file).unwrap();
        crate::checks::message(&bytes);
        if file.ends_with("testalertconfirm.xml") {
            let text = String::from_utf8(bytes.clone()).unwrap();
            let (line, column) = text
                .lines()
                .zip(1..)
                .find_map(|(line, number)| Some((number, line.find("&DR")? + 1)))
                .unwrap();
            assert_has(
                Message::read(&bytes).unwrap_err(),
                &format!("line {line}, column {column}: "),
            );
            continue;
        }
        let message = Message::read(&bytes).unwrap();
        assert!(message.is_final && !message.commands.is_empty());
        if !file.ends_with("add-with-tnds.xml") {
            assert_eq!(Message::read(message.to_xml().unwrap()).as_ref(), Ok(&message));
            assert_eq!(Message::read(message.to_wbxml().unwrap()), Ok(message));
        }
    }
}

#[test]
#[ignore = "needs PROSE_MO_CORPUS"]
fn the_data_sync_message_has_its_tnds_and_gets_406() {
    let message = Message::read(text("syncml/add-with-tnds.xml")).unwrap();
    let CommandKind::Unsupported { commands, .. } = &message.commands[3].kind else {
        panic!("expected a Sync")
    };
    let Data::Tnds(tnds) = &commands[2].items[0].data else { panic!("expected TNDS") };
    assert_eq!(
        tnds.to_document::<AnyNode>(&ReadOptions::new()),
        Document::from_tnds(text("tnds/email.xml"))
    );
    let reply =
        Client::new("a", Acl::open()).apply(&mut Document::new(AnyNode::from(1)), &message).reply;
    assert_eq!(
        Vec::from_iter(reply.statuses().map(|(code, of)| (code, &*of.command_name))),
        [(StatusCode(513), "SyncHdr"), (StatusCode::NOT_SUPPORTED, "Sync")]
    );
}

#[test]
#[ignore = "needs PROSE_MO_CORPUS"]
fn androids_script_of_new_data_types_runs() {
    let mut device = Document::new(AnyNode::Interior(Vec::new()));
    let reply = Client::new("a", Acl::open())
        .apply(&mut device, &Message::read(text("syncml/android/testnewdatatype.xml")).unwrap())
        .reply;
    assert!(reply.statuses().all(|(code, _)| code == StatusCode::OK));
    let results = Vec::from_iter(
        reply.commands.iter().flat_map(|command| &command.items).map(|item| item.data.clone()),
    );
    assert_eq!(
        results,
        ["1.2345", "2005-345", "11:20:35+01:20"].map(|text| Data::Text(text.into()))
    );
    assert_eq!(serde_json::to_value(device).unwrap(), serde_json::json!({"": {"Test": {}}}));
}
