//! Where the nodes of TNDS go.

use super::*;

#[test]
fn the_paths_of_a_replace_are_relative_to_its_target() {
    let message =
        Message::read(support::read(&file("replace-tnds-path", "message.xml", ""))).unwrap();
    let expected = [
        json!({"A": "1", "B": "2"}),
        json!({"A": "1", "B": "2"}),
        json!({"A": "3"}),
        json!({"A": "4"}),
        json!({"A": "5"}),
    ];
    assert_eq!(message.commands.len(), expected.len());
    for (command, sub) in message.commands.into_iter().zip(expected) {
        let mut device = Device::of("replace-tnds-path");
        assert_eq!((device.send([command]), &device.state()["Box"]["Sub"]), (vec![200], &sub));
    }
}

#[test]
fn a_path_implies_the_nodes_on_its_way() {
    let node = |name, path| {
        format!("<Node><NodeName>{name}</NodeName><Path>{path}</Path><Value>v</Value></Node>")
    };
    let nodes =
        [node("x", "./a/b"), node("y", "./a/b"), node("z", "./a"), node("w", "./Box/Ext/c")];
    let mut command =
        replace("./Box/Ext", Format::Xml, &format!("<MgmtTree>{}</MgmtTree>", nodes.concat()));
    command.meta.type_name = Some("application/vnd.syncml.dmtnds+xml".into());
    let mut device = Device::of("");
    assert_eq!(device.send([command]), [200]);
    let ext = json!({"a": {"b": {"x": "v", "y": "v"}, "z": "v"}, "c": {"w": "v"}});
    assert_eq!(device.state()["Box"]["Ext"], ext);
}

/// A command with flat TNDS, of nodes given as `path name`, or as `path name value`.
fn flat(kind: CommandKind, uri: &str, nodes: &[&str]) -> Command {
    let nodes = String::from_iter(nodes.iter().map(|node| {
        let words = Vec::from_iter(node.split(' '));
        let value = words.get(2).map(|text| format!("<Value>{text}</Value>")).unwrap_or_default();
        format!("<Node><NodeName>{}</NodeName><Path>{}</Path>{value}</Node>", words[1], words[0])
    }));
    let mut item = Item::with_text(uri, Format::Xml, format!("<MgmtTree>{nodes}</MgmtTree>"));
    item.meta.type_name = Some("application/vnd.syncml.dmtnds+xml".into());
    Command::new(kind, vec![item])
}

#[test]
fn a_path_in_another_case_is_joined_where_the_ddf_ignores_case() {
    use CommandKind::{Add, Replace};
    let commands = [
        flat(Add, "./Box/Ext", &[". a", "./A x 1", "./a/B y 2", "./A/b z 3"]),
        flat(Add, "./Box/Ext", &["./A x 1", "./a/B y 2", ". a", "./A/b z 3"]),
        flat(Add, "./Box/Ext", &[". a", "./a x 1", "./a B", "./a/B y 2", "./a/b z 3"]),
        flat(Replace, "./Box/Ext", &[". a", "./A x 1", "./a/B y 2", "./A/b z 3"]),
        flat(Replace, "./Box/Ext", &["./BOX ext", "./box/EXT/a x 1", "./a/B y 2", "./A/b z 3"]),
    ];
    for (index, command) in commands.into_iter().enumerate() {
        let mut device = Device::holding("cis-open-subtree", json!({"Box": {"Ext": {}}}));
        let script = prose_mo::dm::Script::new(vec![command.clone()]);
        assert!(prose_mo::dm::Checker::new().check(device.tree.schema(), &script).is_empty());
        assert_eq!(device.send([command]), [200], "{index}: {:?}", device.outcome().failures);
        let expected = json!({"a": {"x": "1", "B": {"y": "2", "z": "3"}}});
        assert_eq!(device.state()["Box"]["Ext"], expected, "{index}");
    }

    let mut device = Device::of("");
    assert_eq!(device.send([flat(Add, "./Box/Ext", &[". a", "./A x 1"])]), [200]);
    assert_eq!(device.state()["Box"]["Ext"], json!({"a": {}, "A": {"x": "1"}}));
    let twice = flat(Replace, "./Box/Ext", &["./a x 1", "./A X 2"]);
    assert_ne!(Device::of("cis-open-subtree").send([twice]), [200]);
}

/// A Replace of `./Box/Ext` with these leaves, in this order.
fn leaves(names: &[&str]) -> Command {
    let node = |name| format!("<Node><NodeName>{name}</NodeName><Value>v</Value></Node>");
    let nodes = String::from_iter(names.iter().map(node));
    let tnds = format!("<MgmtTree><Node><NodeName>Ext</NodeName>{nodes}</Node></MgmtTree>");
    let mut command = replace("./Box/Ext", Format::Xml, &tnds);
    command.meta.type_name = Some("application/vnd.syncml.dmtnds+xml".into());
    command
}

#[test]
fn entries_get_the_order_of_the_tnds_and_keep_their_properties() {
    let mut device = Device::of("");
    let title = replace("./Box/Ext/a?prop=Title", Format::Chr, "T");
    assert_eq!(device.send([leaves(&["a", "b", "c"]), title]), [200; 2]);
    let undone = CommandKind::Atomic(vec![leaves(&["a", "d", "c"]), delete("./Box/Nothing")]);
    let commands = [leaves(&["c", "d", "a"]), Command::new(undone, vec![]), get("./Box/Ext")];
    assert_eq!(device.send(commands), [200, 507, 216, 404, 200]);
    assert_eq!(device.results(), ["c/d/a"]);
    assert_eq!(device.send([get("./Box/Ext"), get("./Box/Ext/a?prop=Title")]), [200; 2]);
    assert_eq!(device.results(), ["c/d/a", "T"]);
}

#[test]
fn a_name_comes_once_whether_its_node_is_old_or_new() {
    let mut device = Device::of("");
    let commands = [leaves(&["a"]), leaves(&["a", "b", "a"]), leaves(&["b", "a", "b"])];
    assert_eq!(device.send(commands), [200, 418, 418]);
    assert_eq!(device.state()["Box"]["Ext"], json!({"a": "v"}));
    let mut named = leaves(&["B", "B"]);
    let Data::Text(tnds) = &named.items[0].data else { panic!() };
    named.items = vec![Item::with_text("./Box/Sub", Format::Xml, tnds.replace("Ext", "Sub"))];
    assert_eq!(device.send([named]), [418]);
}

#[test]
fn a_failure_names_the_node_inside_the_tnds() {
    let mut device = Device::of("default-value");
    let entry = json!({"a": {"Host": "h", "Port": "x"}});
    assert_eq!(device.send([with_tnds(CommandKind::Add, "./Box/Acc", entry)]), [415]);
    support::assert_has(&device.outcome().failures[0], "./Box/Acc: ./Box/Acc/a/Port: expected");
}

#[test]
fn a_replace_deletes_the_nodes_that_lenient_reading_kept() {
    let options = ReadOptions::new().complete(true).lenient(true);
    let state = json!({"Box": {"Sub": {"A": "a", "Odd": {"Deep": "d"}}}}).to_string();
    let mut device = Device::on("", Partial::from_json_with(&schema(""), state, &options).unwrap());
    let bare = || with_tnds(CommandKind::Replace, "./Box/Sub", json!({"Sub": {"A": "a"}}));
    let undone = Command::new(CommandKind::Atomic(vec![bare(), delete("./Box/Nothing")]), vec![]);
    let deep = || get("./Box/Sub/Odd/Deep");
    assert_eq!(device.send([undone, deep(), bare(), deep()]), [507, 216, 404, 200, 200, 404]);
    assert_eq!(device.state(), json!({"Box": {"Sub": {"A": "a"}}}));
}
