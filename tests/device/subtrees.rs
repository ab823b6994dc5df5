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
