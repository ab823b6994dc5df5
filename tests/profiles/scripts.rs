//! Reading and writing what is less than a message.

use prose_mo::ErrorKind;
use prose_mo::dm::{Header, Message, Script};

use crate::support::assert_has;
use crate::{HEADER, envelope};

const GET: &str = "<Get><Item><Target><LocURI>./a</LocURI></Target></Item></Get>";

#[test]
fn every_shape_is_read_and_only_a_whole_message_from_the_wire() {
    let two = format!("{GET}\n<!-- <Add> --><?pi?>{GET}");
    for xml in [
        format!("<?xml version='1.0'?><!-- first -->{two}<!-- last -->\n"),
        format!("<SyncBody>{two}</SyncBody>"),
        format!("<SyncML><SyncBody>{two}<Final/></SyncBody></SyncML>"),
        format!("<SyncML><SyncHdr/><SyncBody>{two}</SyncBody></SyncML>"),
        format!("{HEADER}<SyncBody>{two}</SyncBody>"),
        envelope(&two),
    ] {
        assert!(Script::recognises(&xml) && Message::read(&xml).is_err(), "{xml}");
        let script = Script::read(&xml).unwrap();
        assert_eq!(script.commands, Script::read(GET.repeat(2)).unwrap().commands, "{xml}");
        let back = Script::read(script.to_wbxml().unwrap()).unwrap();
        assert_eq!(back.to_xml(), script.to_xml());
    }
}

#[test]
fn what_is_not_one_run_of_commands_is_refused_with_its_place() {
    for (xml, expected) in [
        (format!("<SyncBody>{GET}...</SyncBody>"), "expected an element, found `...`"),
        (format!("{GET}\n</Atomic>"), "line 2, column 1"),
        (format!("{GET}\n<Get>"), "expected `</Get>`"),
        (envelope("<A:Get/>"), "expected a declared namespace prefix"),
        (envelope("").repeat(2), "expected one `<SyncML>`, found a second"),
    ] {
        assert_has(Script::read(xml).unwrap_err(), expected);
    }
}

#[test]
fn documents_are_told_from_scripts() {
    assert!(Script::recognises(GET.replace("Get", "get")));
    assert!(Script::recognises(format!("```xml\n{GET}")));
    assert!(!Script::recognises(format!("<MgmtTree><![CDATA[{GET}]]></MgmtTree>")));
    assert!(!Script::recognises(format!("{{\"a\": \"{GET}\"}}")));
}

#[test]
fn a_message_gets_ids_that_no_command_has() {
    let numbered = |id| GET.replace("<Get>", &format!("<Get><CmdID>{id}</CmdID>"));
    let script = Script::read(format!("{GET}{}{GET}{}", numbered(1), numbered(5))).unwrap();
    let message = script.into_message(Header::new("s", "d"));
    assert_eq!(Vec::from_iter(message.commands.iter().map(|get| &get.id)), ["6", "1", "3", "5"]);
    assert!(message.is_final);
}

#[test]
fn elements_that_are_not_kept_are_named() {
    let script =
        Script::read("<Get>\n<Lang>en</Lang><Item>\n <data>1</data></Item></Get>").unwrap();
    let [unused, misspelt] = script.passed_over() else { panic!("{script:?}") };
    assert_eq!((unused.kind(), misspelt.kind()), (ErrorKind::Loss, ErrorKind::Syntax));
    assert_eq!(
        misspelt.to_string(),
        "line 3, column 2: `<Item>` cannot hold `<data>`; did you mean `<Data>`?"
    );
}

#[test]
fn text_between_bare_commands_is_named_and_does_not_stop_the_reading() {
    let script =
        Script::read(format!("<!-- a -->Café\n{GET}\n  second <!-- b -->{GET}\n```")).unwrap();
    assert_eq!(script.commands.len(), 2);
    let places =
        script.passed_over().iter().map(|text| (text.line().unwrap(), text.column().unwrap()));
    assert_eq!(Vec::from_iter(places), [(1, 11), (3, 3), (4, 1)]);
    assert_has(
        &script.passed_over()[1],
        "expected a command or a comment, found the text `second`",
    );
}
