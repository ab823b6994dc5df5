//! ADMX payloads.

use prose_mo::Format;
use prose_mo::dm::{AdmxValue, Command, CommandKind, Data, Item, Script};

use crate::support::assert_has;
use crate::support::random::{for_seeds, pick};

#[test]
fn a_payload_in_a_profile_is_escaped_twice() {
    let value = AdmxValue::enabled().with("A", "old").with_list("B", [1, 2]).with("A", "x&\"y\"");
    let item = Item::with_text("./a", Format::Chr, value.to_string());
    let xml = Script::new(vec![Command::new(CommandKind::Replace, vec![item])]).to_xml().unwrap();
    assert_has(
        xml,
        "<Data>&lt;enabled/&gt;&lt;data id=\"A\" value=\"x&amp;amp;&amp;quot;y&amp;quot;\"/&gt;\
         &lt;data id=\"B\" value=\"1&amp;#xF000;2\"/&gt;</Data>",
    );
    assert_eq!(AdmxValue::disabled().to_string(), "<disabled/>");
}

#[test]
fn payloads_are_read_as_people_write_them() {
    let text = "\n <Enabled />\n<!-- why -->\n<Data\n id='A' VALUE='{\"a\": 1}'></Data><data value=\"1\u{F000}b&#xF000;\" id=\"B\"/> ";
    let value: AdmxValue = text.parse().unwrap();
    assert!(value.is_enabled());
    assert_eq!(value.get("A"), Some("{\"a\": 1}"));
    assert_eq!(Vec::from_iter(value.list("B")), ["1", "b", ""]);
    assert_eq!(value.list("C").count(), 0);
    assert_eq!("<disabled></disabled>".parse(), Ok(AdmxValue::disabled()));
}

#[test]
fn what_is_no_payload_is_refused_with_the_cause() {
    for (text, cause) in [
        ("1", "starts with `<enabled/>` or `<disabled/>`, found `1`"),
        ("", "found empty text"),
        ("<enabled>", "found `<enabled>`"),
        ("<data id=\"a\" value=\"b\"/>", "starts with `<enabled/>`"),
        ("<enabled/><disabled/>", "found `<disabled/>`"),
        ("<enabled/><data id=\"a\"/>", "found `<data id=\"a\"/>`"),
        ("<enabled/> and more", "found `and more`"),
        ("<enabled/><data id=“a” value=“b”/>", "curly quotes"),
        ("<enabled/><data id=\"a\" value=\"b&c\"/>", "`&amp;`"),
        ("&lt;enabled/&gt;", "escaped once too often"),
    ] {
        assert_has(text.parse::<AdmxValue>().unwrap_err(), cause);
    }
}

#[test]
fn any_text_comes_back_through_a_profile() {
    for_seeds(200, |rng| {
        let parts =
            ["a", " ", "\n", "\r", "\t", "&", "<", ">", "\"", "'", "]]>", "&amp;", "\u{F000}", "é"];
        let mut text = || String::from_iter((0..rng.usize(..6)).map(|_| pick(rng, &parts)));
        let value = AdmxValue::enabled().with(text(), text()).with(text(), text());
        let item = Item::with_text("./a", Format::Chr, value.to_string());
        let xml = Script::new(vec![Command::new(CommandKind::Add, vec![item])]).to_xml().unwrap();
        let script = Script::read(xml).unwrap();
        let Data::Text(sent) = &script.commands[0].items[0].data else { panic!("{script:?}") };
        assert_eq!(sent.parse(), Ok(value));
    });
}
