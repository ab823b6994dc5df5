//! What a header and a `Meta` say of the commands.

use super::*;

#[test]
fn nothing_runs_under_a_header_of_another_version() {
    let text = support::read(&file("version-unchecked", "message.xml", ""));
    for (text, code) in [(text.clone(), 505), (text.replace(">9.9<", ">1.2<"), 513)] {
        let mut device = Device::of("");
        assert_eq!(device.apply(&Message::read(text).unwrap()), [0; 0]);
        let outcome = device.outcome();
        assert_eq!(outcome.reply.statuses().next().unwrap().0.0, code);
        assert_eq!(outcome.failures[0].command_name(), "SyncHdr");
        assert_eq!(device.state(), Device::of("").state());
    }
}

#[test]
fn a_meta_holds_inside_metinf() {
    let mut device = Device::of("metinf-wrapper");
    assert_eq!(device.play("message.xml"), [200; 4]);
    let ext = json!({"Dir": {}, "Key": {"/Format": "bin", "/Value": "AAEC"}});
    assert_eq!(device.state()["Box"]["Ext"], ext);
}

#[test]
fn a_leaf_takes_each_mime_type_of_its_ddf_in_any_spelling() {
    let mut device = Device::of("second-mime");
    assert_eq!(device.play("message.xml"), [200, 200, 200, 200, 200, 415, 415, 200]);
    assert_eq!(device.results(), ["audio/MP4-LATM"]);
    assert_eq!(device.state()["Box"]["Label"], "c");
}

#[test]
fn tnds_in_wbxml_may_come_as_base64_in_xml() {
    let mut device = Device::of("tnds-wbxml-in-xml");
    assert_eq!(device.play("message.xml"), [200]);
    assert_eq!(device.state()["Box"]["Sub"]["B"], "b");
}
