//! Defaults, and the nodes that the device makes.

use super::*;
use CommandKind::{Add, Replace};
use Format::{Chr, Int, Node};

const OFFICE: &str = "./Device/Vendor/MSFT/Net/office";

#[test]
fn a_leaf_that_is_given_no_value_gets_its_default() {
    let mut device = Device::of("default-value");
    assert_eq!(device.play("message.xml"), [200; 4]);
    let entry = json!({"Host": "h", "Port": 443});
    assert_eq!(
        device.state(),
        json!({"Box": {"Acc": {"a": entry, "b": entry}, "Mode": "eco", "Label": ""}})
    );

    let mut device = Device::holding("ddf-default-acl-value", json!({"Box": {"Secret": ""}}));
    assert_eq!(
        (device.send([bare(Add, "./Box/Port")]), &device.state()["Box"]["Port"]),
        (vec![200], &json!(443))
    );
}

#[test]
fn a_server_may_add_once_what_the_device_has_just_made() {
    let (mut device, port) =
        (Device::of("default-value"), |text| add("./Box/Acc/a/Port", Int, text));
    assert_eq!(
        device.send([add("./Box/Acc/a/Host", Chr, "h"), port("1"), port("2")]),
        [200, 200, 418]
    );
    assert_eq!(device.send([delete("./Box/Acc/a/Port"), get("./Box/Acc/a/Port")]), [200, 200]);
    assert_eq!(
        (device.results(), device.state()["Box"]["Acc"]["a"]["Port"].clone()),
        (vec!["443"], json!(443))
    );
    assert_eq!(device.send([port("3")]), [418]);
}

#[test]
fn a_node_that_the_server_must_add_is_not_made() {
    let mut device = Device::of("default-value");
    assert_eq!(
        device.send([add("./Box/Acc/a", Node, ""), add("./Box/Acc/a/Port", Int, "1")]),
        [405, 405]
    );
    assert_eq!(device.state()["Box"]["Acc"], json!({}));
}

#[test]
fn the_device_makes_the_nodes_that_no_server_may_add() {
    let mut device = Device::of("device-made-nodes");
    assert_eq!(device.play("message.xml"), [200]);
    assert_eq!(device.state()["Net"]["office"], json!({"Profile": "p", "Origin": 0, "Status": 0}));
    assert_eq!(device.outcome().changed, [OFFICE]);

    let mut device = Device::of("automatic");
    assert_eq!(device.play("message.xml"), [200; 4]);
    assert_eq!(
        device.send([
            add("./Settings/b/Items/k/Text", Chr, "v"),
            add("./Settings/b/Owner", Chr, "me")
        ]),
        [200; 2]
    );
    let entry = json!({"Owner": "me", "Items": {"k": {"Text": "v"}}});
    assert_eq!(device.state(), json!({"Settings": {"a": entry, "b": entry}}));
}

#[test]
fn the_caller_gives_the_values_that_have_no_default() {
    let giving = |text: &'static str| {
        Device::of("device-made-nodes").with(|client| {
            client
                .device_values(move |uri| (uri == format!("{OFFICE}/Status")).then(|| text.into()))
        })
    };
    let whole = || with_tnds(Add, "./Device/Vendor/MSFT/Net", json!({"office": {"Profile": "p"}}));
    for command in [add(&format!("{OFFICE}/Profile"), Chr, "p"), whole()] {
        let mut device = giving("7");
        assert_eq!(device.send([command.clone()]), [200]);
        assert_eq!(
            device.state()["Net"]["office"],
            json!({"Profile": "p", "Origin": 0, "Status": 7})
        );
        assert_eq!(giving("seven").send([command]), [500]);
    }
}

#[test]
fn a_replace_with_tnds_keeps_the_nodes_of_the_device() {
    let state = json!({"Net": {"office": {"Profile": "p", "Origin": 2, "Status": 7}}});
    let mut device = Device::holding("device-made-nodes", state);
    assert_eq!(
        device.send([with_tnds(Replace, OFFICE, json!({"office": {"Profile": "q"}}))]),
        [200]
    );
    assert_eq!(device.state()["Net"]["office"], json!({"Profile": "q", "Origin": 2, "Status": 7}));
}

#[test]
fn an_empty_value_is_one_that_the_leaf_takes() {
    let leaf = |(name, format, allowed): (&str, &str, &str)| {
        format!(
            "<Node><NodeName>{name}</NodeName><DFProperties><AccessType><Get/></AccessType>
             <DFFormat><{format}/></DFFormat>{allowed}</DFProperties></Node>"
        )
    };
    let range = |text| {
        format!(
            "<MSFT:AllowedValues ValueType='Range'><MSFT:Value>{text}</MSFT:Value></MSFT:AllowedValues>"
        )
    };
    let listed = "<MSFT:AllowedValues ValueType='ENUM'><MSFT:Enum><MSFT:Value>on</MSFT:Value></MSFT:Enum></MSFT:AllowedValues>";
    let leaves = [
        ("Text", "chr", ""),
        ("Flag", "bool", ""),
        ("Day", "date", ""),
        ("Bytes", "bin", ""),
        ("High", "int", &range("[5-9]")),
        ("Low", "int", &range("[(-9)-(-5)]")),
        ("Listed", "chr", listed),
    ];
    let ddf = format!(
        "<MgmtTree xmlns:MSFT='http://schemas.microsoft.com/MobileDevice/DM'><Node><NodeName>Top</NodeName>
         <DFProperties><DFFormat><node/></DFFormat></DFProperties><Node><NodeName>New</NodeName><DFProperties>
         <AccessType><Add/></AccessType><DFFormat><node/></DFFormat><Occurrence><ZeroOrOne/></Occurrence>
         </DFProperties>{}</Node></Node></MgmtTree>",
        leaves.map(leaf).concat()
    );
    let empty = "<MgmtTree><Node><NodeName>Top</NodeName></Node></MgmtTree>";
    let mut device = Device::on("", support::whole(&support::schema_of(ddf), empty).unwrap());
    assert_eq!(device.send([add("./Top/New", Node, "")]), [200]);
    assert_eq!(
        device.state()["Top"]["New"],
        json!({"Text": "", "Flag": false, "Day": "1970-01-01", "Bytes": "", "High": 5, "Low": -5, "Listed": "on"})
    );
}
