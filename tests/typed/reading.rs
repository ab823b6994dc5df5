use prose_mo::dm::session::{DeviceSession, Event, ServerSession, SessionOptions};
use prose_mo::dm::{Acl, Client, Command, CommandKind, Data, DeviceTree, Header, Item, Message};
use prose_mo::prelude::*;
use prose_mo::{AnyNode, Error, ErrorKind, Format, Partial, Schema, rel13};
use serde_json::json;

use crate::support::assert_has;
use crate::{managed, net, reply, server, shapes, tools, tree, windows};

fn ask(commands: impl Into<Vec<Command>>) -> Message {
    let servers = json!({"a b": {"Host": "h", "Port": 443}, "c": {"Host": ""}});
    let the_box = json!({"Serial": "1", "Secret": "s", "Key": "AP8=", "Fixed": {"Level": 3},
        "Servers": servers, "Tags": {}, "Ext": {"n": 7}});
    reply(&mut tree::<managed::Root>(json!({"Box": the_box})), commands)
}

fn get(uri: &str) -> Command {
    Command::new(CommandKind::Get, vec![Item::new(uri)])
}

fn result(source: &str, text: &str) -> Item {
    let mut item = Item::default();
    (item.source, item.data) = (Some(source.into()), Data::Text(text.into()));
    item
}

#[test]
fn each_leaf_is_read_from_the_one_reply() -> Result<(), Error> {
    let the_box = managed::Root::address();
    let (key, open) = (the_box.key(), the_box.ext().entry("n")?);
    let (port, host) =
        (the_box.servers().entry("a b")?.port(), the_box.servers().entry("c")?.host());
    let reply = ask([port.get(), key.get(), host.get(), open.get()]);
    assert_eq!(port.read(&reply)?.get(), 443);
    assert_eq!(key.read(&reply)?.as_bytes(), [0, 255]);
    assert_eq!(host.read(&reply)?.as_str(), "");
    assert_eq!(open.read(&reply)?, AnyNode::Int(7));
    Ok(())
}

#[test]
fn every_format_comes_back_as_it_was_sent() -> Result<(), Error> {
    let formats = shapes::Root::address().formats();
    let value = shapes::Formats {
        b64_leaf: vec![1].into(),
        bin_leaf: vec![2].into(),
        bool_leaf: true.into(),
        chr_leaf: " <a> ".into(),
        date_leaf: "2005-10-18".parse()?,
        float_leaf: 1.5.into(),
        int_leaf: (-1).into(),
        null_leaf: shapes::NullLeaf,
        time_leaf: "11:20:35".parse()?,
        xml_leaf: "<x/>".into(),
    };
    let mut device = tree::<shapes::Root>(json!({"Shapes": {}}));
    let reply = reply(&mut device, [formats.add(value.clone())?, formats.get()]);
    assert_eq!(formats.read(&reply)?, value);
    Ok(())
}

#[test]
fn a_subtree_is_read_from_its_own_get_an_ancestors_or_its_leaves() -> Result<(), Error> {
    let servers = managed::Root::address().servers();
    let first = servers.entry("a b")?;
    let expected = managed::servers::Entry { port: Some(443.into()), ..server("h") };
    for gets in [
        vec![first.get()],
        vec![servers.get()],
        vec![get("./Vendor/Box/Servers?list=TNDS")],
        vec![first.get_names(), first.host().get(), first.port().get()],
    ] {
        assert_eq!(first.read(&ask(gets))?, expected);
    }
    assert_eq!(servers.read(&ask([servers.get()]))?.len(), 2);
    let tags = managed::Root::address().tags();
    assert!(tags.read(&ask([tags.get()]))?.is_empty());
    assert_has(first.read(&ask([first.port().get()])).unwrap_err(), "the mandatory node `Host`");
    Ok(())
}

#[test]
fn tnds_without_values_has_names_but_no_leaf() {
    let (servers, reply) =
        (managed::Root::address().servers(), ask([get("./Vendor/Box/Servers?list=TNDS-Value")]));
    assert_eq!(servers.read_names(&reply).unwrap(), ["a b", "c"]);
    assert!(servers.entry("a b").unwrap().host().read(&reply).is_err());
}

#[test]
fn names_are_read_from_a_list_a_subtree_or_a_partial_tree() -> Result<(), Error> {
    let (servers, tags) = (managed::Root::address().servers(), managed::Root::address().tags());
    assert_eq!(servers.read_names(&ask([servers.get_names()]))?, ["a b", "c"]);
    assert_eq!(servers.read_names(&ask([servers.get()]))?, ["a b", "c"]);
    assert_eq!(tags.read_names(&ask([tags.get_names()]))?, [""; 0]);
    assert_eq!(
        tags.read_names(&tree::<managed::Root>(json!({"Box": {"Tags": {"Tag1": ""}}})))?,
        ["Tag1"]
    );
    assert_eq!(tags.read_names(&ask([])).unwrap_err().kind(), ErrorKind::MissingNode);
    let many = vec!["%7Bname%7D"; 1000].join("/");
    assert_eq!(servers.read_names(&vec![result(servers.uri(), &many)])?, ["{name}"; 1000]);
    Ok(())
}

#[test]
fn names_and_properties_do_not_pass_for_a_value() {
    let (fixed, serial) = (managed::Root::address().fixed(), managed::Root::address().serial());
    assert_eq!(fixed.read(&ask([fixed.get_names()])).unwrap_err().kind(), ErrorKind::Value);
    assert!(fixed.read(&ask([managed::Root::address().get_names()])).is_err());
    assert!(serial.read(&ask([get("./Vendor/Box/Serial?prop=Format")])).is_err());
}

#[test]
fn an_error_says_what_the_device_answered() {
    let the_box = managed::Root::address();
    let (absent, secret) = (the_box.active(), the_box.secret().grant_all());
    let reply = ask([absent.get(), secret.get()]);
    let said =
        |error: Error| (error.kind(), error.to_string().replace("expected the node's value, ", ""));
    assert_eq!(
        said(absent.read(&reply).unwrap_err()),
        (ErrorKind::MissingNode, "./Vendor/Box/Active: found the status 404 (not found)".into())
    );
    assert_eq!(
        said(secret.read(&reply).unwrap_err()),
        (ErrorKind::Access, "./Vendor/Box/Secret: found the status 405 (not allowed)".into())
    );
    assert_eq!(
        said(the_box.key().read(&reply).unwrap_err()),
        (ErrorKind::MissingNode, "./Vendor/Box/Key: found no result".into())
    );
    let nothing = Partial::new(&Schema::of::<managed::Root>());
    assert_eq!(the_box.key().read(&nothing).unwrap_err().kind(), ErrorKind::MissingNode);
}

#[test]
fn only_a_fault_in_the_nodes_own_result_is_an_error() -> Result<(), Error> {
    let kiosk = windows::device::Root::address();
    let results = vec![
        result("./DevInfo/Man", "Acme"),
        result("./Device/Vendor/MSFT/Kiosk/Newer", "1"),
        result("./User/Vendor/MSFT/Kiosk/Camera", "0"),
        result("./Device/Vendor/MSFT/Kiosk/Timeout", "1000"),
        // Windows has the one node under both prefixes.
        result("./Vendor/MSFT/Kiosk/Camera", "16"),
    ];
    assert_eq!(kiosk.camera().read(&results)?, windows::Camera::Audit);
    assert_has(kiosk.timeout().read(&results).unwrap_err(), "Kiosk/Timeout: expected an integer");
    Ok(())
}

#[test]
fn a_result_is_matched_as_the_ddf_compares_names() -> Result<(), Error> {
    let results =
        vec![result("Vendor/Tool/USERS/Ann", "1"), result("./a/ProSe/ToConRef/1/ConRef", "c")];
    assert_eq!(tools::Tool::address().users().entry("ann")?.read(&results)?.get(), 1);
    let reference =
        |root| rel13::Root::address_at(root)?.to_con_ref().entry("1")?.con_ref().read(&results);
    assert_eq!(reference("./a/ProSe")?.as_str(), "c");
    assert!(reference("./a/prose").is_err());
    Ok(())
}

#[test]
fn a_windows_entry_is_read_whole() -> Result<(), Error> {
    let mut device =
        tree::<net::Root>(json!({"Net": {"x": {"Profile": "p", "Origin": 1, "Status": 2}}}));
    let entry = net::Root::address().entry("x")?;
    let reply = reply(&mut device, [entry.get()]);
    assert_eq!(entry.read(&reply)?, net::Entry::new("p".into(), 1.into(), 2.into()));
    let mut mistyped = result(entry.status().uri(), "true");
    mistyped.meta.format = Some(Format::Bool);
    assert_eq!(entry.status().read(&vec![mistyped]).unwrap_err().kind(), ErrorKind::Format);
    Ok(())
}

#[test]
fn a_session_carries_the_commands_and_its_events_are_read() -> Result<(), Error> {
    let the_box = managed::Root::address();
    let (label, key, secret) = (the_box.label(), the_box.key(), the_box.secret().grant_all());
    let long = "x".repeat(5000);
    let in_order = CommandKind::Sequence(vec![label.replace(&long)?, label.get()]);

    let mut state = tree::<managed::Root>(json!({"Box": {"Label": "", "Secret": "s"}}));
    let mut tree = DeviceTree::new(Acl::open()).with_partial(&mut state);
    let (client, header) = (Client::for_server("server"), Header::new("device", "server"));
    let options = SessionOptions::new().max_message_size(2000);
    let mut device = DeviceSession::new(client, &mut tree, header, options.clone());
    let (mut server, mut events) = (ServerSession::new("server", options), Vec::new());
    server.send([Command::new(in_order, Vec::new()), key.get(), secret.get()]);
    while let Some(request) = device.next_message()? {
        events.extend(server.receive(&request.bytes)?);
        if let Some(response) = server.next_message()? {
            device.receive(&mut tree, &response.bytes)?;
        }
    }

    assert_eq!(label.read(&events)?.as_str(), long);
    assert_has(key.read(&events).unwrap_err(), "404");
    let Some(Event::Answered(last)) = events.last() else { panic!("{events:?}") };
    assert_eq!(secret.read(last).unwrap_err().kind(), ErrorKind::Access);
    Ok(())
}
