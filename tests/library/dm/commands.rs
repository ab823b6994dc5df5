//! Each command, and each status code.

use prose_mo::dm::StatusCode;
use prose_mo::{Limits, ReadOptions};

use super::*;
use CommandKind::{Add, Replace};
use Format::{Chr, Int, Node};

#[test]
fn a_command_that_fails_has_its_code_and_changes_nothing() {
    let tweaked = |mut command: Command, tweak: fn(&mut Item)| {
        tweak(&mut command.items[0]);
        command
    };
    let alert = Command::new(CommandKind::Alert { code: 1100, correlator: None }, Vec::new());
    for (code, command) in [
        (404, get("Nothing")),
        (404, get("Label/")),
        (404, get("Servers/../Label")),
        (404, command(CommandKind::Get, Item::new("./Vendor/Other"))),
        (404, replace("Key", Format::Bin, "")),
        (404, delete("Servers/b")),
        (405, get("Secret")),
        (405, replace("Serial", Chr, "x")),
        (405, delete("Secret")),
        (405, exec("Label")),
        (405, delete("")),
        (405, delete("Fixed")),
        (405, add("Label/Child", Chr, "")),
        (405, add("Unheard", Chr, "")),
        (405, add("Servers/a%2Fb/Host", Chr, "")),
        (405, delete("Label")),
        (405, delete("Servers/a")),
        (405, add("Servers/b", Node, "")),
        (405, add("Servers/b/Port", Int, "1")),
        (405, with_tnds(Add, "Servers", json!({"b": {"Port": 1}}))),
        (405, with_tnds(Add, "Servers", json!({"b": {"Host": "", "Odd": ""}}))),
        (405, with_tnds(Replace, "Servers/a", json!({"b": {"Host": ""}}))),
        (405, replace("Label?prop=Size", Chr, "1")),
        (405, replace("Label?prop=Name", Chr, "Other")),
        (406, command(CommandKind::Copy, Item::new(uri("Label")))),
        (406, alert),
        (406, exec("Reboot")),
        (406, get("?list=Everything")),
        (406, get("?list=TNDS+ACL-Value")),
        (406, get("?prop=Colour")),
        (406, tweaked(replace("Label", Chr, "x"), |item| item.more_data = true)),
        (412, Command::new(Add, Vec::new())),
        (412, tweaked(get(""), |item| item.target = None)),
        (413, replace("Label", Chr, &"x".repeat(2000))),
        (414, get(&"x".repeat(5000))),
        (414, add(&format!("Ext{}", "/a".repeat(64)), Chr, "")),
        (415, replace("Servers/a/Port", Chr, "1")),
        (415, tweaked(replace("Servers/a/Port", Int, "1"), |item| item.meta.format = None)),
        (415, replace("Servers/a/Port", Int, "one")),
        (415, replace("Fixed/Level", Int, "10")),
        (415, replace("Servers", Chr, "x")),
        (
            415,
            tweaked(replace("Label", Chr, "x"), |item| {
                item.meta.type_name = Some("image/png".into())
            }),
        ),
        (
            415,
            tweaked(replace("Servers", Format::Xml, "<Oops"), |item| {
                item.meta.type_name = Some("application/vnd.syncml.dmtnds+xml".into())
            }),
        ),
        (415, with_tnds(Replace, "Fixed", json!({"Fixed": {"Level": 10}}))),
        (415, replace("Label?prop=ACL", Chr, "Get")),
        (418, add("Label", Chr, "x")),
        (418, with_tnds(Add, "Servers", json!({"a": {"Host": ""}}))),
    ] {
        let mut changed = device();
        let outcome = run(
            client().limits(Limits::new().input_bytes(1000)),
            &mut changed,
            vec![command.clone()],
        );
        assert_eq!(
            (codes(&outcome), &changed, outcome.changed.len()),
            (vec![code], &device(), 0),
            "{command:?}"
        );
    }
}

#[test]
fn commands_change_the_typed_tree_and_say_what_they_changed() {
    let mut device = device();
    let commands = vec![
        replace("Label", Chr, " new "),
        add("Servers/%7Bb%7D/Login/User", Chr, "u"),
        add("Servers/%7Bb%7D/Host", Chr, "h"),
        delete("Servers/a"),
        add("Key", Format::B64, "AP8="),
        with_tnds(Add, "Ext", json!({"Acme": {"On": true}})),
        replace("Servers/%7Bb%7D?prop=Name", Chr, "c"),
        replace("Label?prop=Title", Chr, "T"),
    ];
    let outcome = run(client(), &mut device, commands);
    assert_eq!(codes(&outcome), [200; 8]);
    let expected = json!({"Box": {
        "Serial": "S1", "Label": {"/Title": "T", "/Value": " new "}, "Secret": "hush", "Key": "AP8=", "Reboot": {}, "Fixed": {"Level": 1},
        "Servers": {"c": {"Host": "h", "Login": {"User": "u"}}}, "Ext": {"Acme": {"On": true}},
    }});
    assert_eq!(device, from_json(expected));
    let b = "Servers/%7Bb%7D";
    let changed = [
        "Label",
        b,
        &format!("{b}/Host"),
        "Servers/a",
        "Key",
        "Ext",
        "Servers/c",
        "Label?prop=Title",
    ];
    assert_eq!(outcome.changed, changed.map(uri));
}

#[test]
fn replace_with_tnds_deletes_what_the_document_lacks() {
    let mut device = device();
    let outcome = run(
        client(),
        &mut device,
        vec![with_tnds(
            Replace,
            "Servers",
            json!({"": {"b": {"Host": "b"}, "a": {"Host": "new"}}}),
        )],
    );
    assert_eq!(codes(&outcome), [200]);
    assert_eq!(
        serde_json::to_value(&device).unwrap()["Box"]["Servers"],
        json!({"a": {"Host": "new"}, "b": {"Host": "b"}})
    );
}

#[test]
fn occurrence_bounds_hold_at_once_and_a_deletion_makes_room() {
    let host = |name: &str| add(&format!("Servers/{name}/Host"), Chr, "");
    let since = |name: &str| add(&format!("Active/{name}/Since"), Format::Date, "2020");
    let commands = vec![
        host("b"),
        host("c"),
        host("d"),
        delete("Servers/b"),
        host("d"),
        since("x"),
        since("y"),
        delete("Active/x"),
        since("y"),
    ];
    let mut device = device();
    assert_eq!(
        codes(&run(client(), &mut device, commands)),
        [200, 200, 405, 200, 200, 200, 405, 200, 200]
    );
    assert_eq!(
        Vec::from_iter(device.servers.iter().flatten().map(|server| server.node_name())),
        ["a", "c", "d"]
    );
    assert_eq!(device.active.as_ref().unwrap().entry.as_ref().unwrap().node_name(), "y");
}

#[test]
fn a_node_that_is_added_again_has_nothing_of_the_one_deleted() {
    let user = || add("Servers/a/Login/User", Chr, "u");
    let title = replace("Servers/a/Host?prop=Title", Chr, "T");
    let again = || vec![delete("Servers"), add("Servers/a/Host", Chr, "h")];
    let mut device = device();
    assert_eq!(codes(&run(client(), &mut device, vec![user(), title])), [200; 2]);
    let before = device.clone();
    let undone = atomic([again(), vec![user(), delete("Nothing")]].concat());
    assert_eq!(codes(&run(client(), &mut device, vec![undone])), [507, 216, 216, 216, 404]);
    assert_eq!(device, before);
    assert_eq!(codes(&run(client(), &mut device, again())), [200; 2]);
    let servers = &serde_json::to_value(&device).unwrap()["Box"]["Servers"];
    assert_eq!(servers, &json!({"a": {"Host": "h"}}));
}

#[test]
fn only_the_commands_that_left_a_node_incomplete_are_undone() {
    let commands = vec![
        add("Servers/b", Node, ""),
        add("Servers/b/Port", Int, "2"),
        replace("Servers/b/Port", Int, "3"),
        delete("Label"),
        get("Label"),
        add("Label", Chr, "again"),
        delete("Servers/a/Host"),
        get("Servers"),
    ];
    let mut device = device();
    let outcome = run(client(), &mut device, commands);
    assert_eq!(codes(&outcome), [405, 405, 404, 200, 404, 200, 405, 200]);
    assert_eq!((text(results(&outcome)[0]), device.label.as_str()), ("a", "again"));
    assert_eq!(device.servers, super::device().servers);
}

#[test]
fn an_atomic_is_all_or_nothing() {
    let label = || replace("Label", Chr, "new");
    for (commands, expected) in [
        (vec![label(), delete("Nothing"), label()], vec![507, 216, 404, 215]),
        (vec![label(), get("Label"), label()], vec![507, 216, 500, 215]),
        (vec![label(), atomic(vec![label()])], vec![507, 216, 500, 215]),
        (vec![sequence(vec![label(), get("Label")])], vec![507, 200, 216, 500]),
        (vec![add("Servers/b/Port", Int, "1"), label()], vec![507, 405, 216]),
    ] {
        let mut changed = device();
        assert_eq!(
            (codes(&run(client(), &mut changed, vec![atomic(commands)])), changed),
            (expected, device())
        );
    }
    let built = vec![
        atomic(vec![add("Servers/b", Node, ""), add("Servers/b/Host", Chr, "")]),
        sequence(vec![delete("Nothing"), label()]),
    ];
    assert_eq!(codes(&run(client(), &mut device(), built)), [200, 200, 200, 200, 404, 200]);
}

#[test]
fn exec_goes_to_the_handler_once() {
    let mut calls = Vec::new();
    let client = Client::new("me", Acl::open()).on_exec(|uri, _| {
        calls.push(uri.to_owned());
        StatusCode(202)
    });
    // The Delete has the message run a second time.
    assert_eq!(
        codes(&run(client, &mut device(), vec![exec("Reboot"), delete("Label")])),
        [202, 405]
    );
    assert_eq!(calls, [uri("Reboot")]);
}

#[test]
fn exec_does_not_run_on_a_node_that_is_then_undone() {
    let mut calls = 0;
    let client = Client::new("me", Acl::open()).grant_all(true).on_exec(|_, _| {
        calls += 1;
        StatusCode::OK
    });
    assert_eq!(
        codes(&run(
            client,
            &mut device(),
            vec![add("Servers/b/Port", Int, "1"), exec("Servers/b")]
        )),
        [405, 404]
    );
    assert_eq!(calls, 0);
}

#[test]
fn the_work_of_one_message_is_bounded() {
    let outcome =
        run(client().limits(Limits::new().nodes(100)), &mut device(), vec![get("Secret"); 500]);
    assert_eq!((codes(&outcome)[0], codes(&outcome)[499]), (405, 413));
}

#[test]
fn get_gives_values_names_and_properties() {
    for (path, format, data) in [
        ("Servers/a/Port", Int, "1"),
        ("", Node, "Serial/Label/Secret/Reboot/Fixed/Servers"),
        ("?prop=Type", Chr, "urn:example:mo:box:1.0"),
        ("Label?prop=Format", Chr, "chr"),
        ("Label?prop=Size", Chr, "3"),
        ("Label?prop=Name", Chr, "Label"),
        ("Label?prop=ACL", Chr, ""),
    ] {
        let outcome = run(client(), &mut device(), vec![get(path)]);
        let item = results(&outcome)[0];
        assert_eq!(
            (item.source.clone(), item.meta.format, text(item)),
            (Some(uri(path)), Some(format), data)
        );
    }
}

#[test]
fn get_lists_a_subtree() {
    let listed =
        |query: &str| run(client(), &mut device(), vec![get(&format!("Servers?list={query}"))]);
    let paths = ["Servers", "Servers/a", "Servers/a/Host", "Servers/a/Port"].map(uri);
    for (query, values) in [("Struct", [""; 4]), ("StructData", ["", "", "a.example", "1"])] {
        let outcome = listed(query);
        assert_eq!(
            Vec::from_iter(
                results(&outcome).iter().map(|item| (item.source.as_ref().unwrap(), text(item)))
            ),
            Vec::from_iter(paths.iter().zip(values))
        );
    }
    let outcome = listed("TNDS");
    let Data::Tnds(tnds) = &results(&outcome)[0].data else { panic!("expected TNDS") };
    assert_eq!(
        Some(tnds.to_document::<managed::Servers>(&ReadOptions::new()).unwrap().into_inner()),
        device().servers
    );
    for (query, has) in [
        ("TNDS", [true; 3]),
        ("TNDS+ACL+Value", [false, false, true]),
        ("TNDS-Format-Value", [false, true, false]),
    ] {
        let xml = listed(query).reply.to_xml().unwrap();
        assert_eq!(["<chr/>", "<MIME>", "<Value>"].map(|part| xml.contains(part)), has, "{query}");
    }
    assert_eq!(
        codes(&run(
            client().limits(Limits::new().nodes(3)),
            &mut device(),
            vec![get("?list=TNDS")]
        )),
        [413]
    );
}

#[test]
fn the_reply_answers_the_header_and_each_item() {
    let (mut two, mut silent) = (get("Label"), replace("Label", Chr, "x"));
    two.items.push(Item::new(uri("Nothing")));
    silent.no_response = true;
    let reply = run(client(), &mut device(), vec![two, silent]).reply;
    assert_eq!(
        (&*reply.header.source, &*reply.header.target, reply.header.message_id),
        ("device", "server", 2)
    );
    let statuses = Vec::from_iter(
        reply
            .statuses()
            .map(|(code, of)| (code.0, &*of.command_id, &*of.command_name, of.targets.concat())),
    );
    assert_eq!(
        statuses,
        [
            (200, "0", "SyncHdr", "device".into()),
            (200, "1", "Get", uri("Label")),
            (404, "1", "Get", uri("Nothing"))
        ]
    );
    assert_eq!(
        Vec::from_iter(reply.commands.iter().map(|command| &*command.id)),
        ["1", "2", "3", "4"]
    );
}
