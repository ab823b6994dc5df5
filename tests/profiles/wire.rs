//! The forms and the habits of peers on the wire.

use prose_mo::Format;
use prose_mo::dm::{Command, CommandKind, Data, Header, Item, Message};

use crate::envelope;
use crate::support::assert_has;

fn replace(inside: &str) -> String {
    format!(
        "<Replace><CmdID>1</CmdID><Item><Target><LocURI>./a</LocURI></Target>{inside}</Item></Replace>"
    )
}

fn only_item(message: &Message) -> &Item {
    let top = &message.commands[0];
    &top.kind.commands().first().unwrap_or(top).items[0]
}

#[test]
fn meta_may_be_wrapped_in_metinf() {
    let meta =
        "<Meta><MetInf xmlns='syncml:metinf'><Format>b64</Format></MetInf><Size>3</Size></Meta>";
    let message = Message::read(envelope(&replace(meta))).unwrap();
    let meta = &only_item(&message).meta;
    assert_eq!((meta.format, meta.size), (Some(Format::B64), Some(3)));

    let plain = Message::read(envelope(&replace("<Meta><Format>int</Format></Meta>"))).unwrap();
    let mut wbxml = plain.to_wbxml().unwrap();
    let format = wbxml.windows(7).position(|bytes| bytes == b"\x47\x03int\0\x01").unwrap();
    wbxml.insert(format + 7, 0x01);
    wbxml.insert(format, 0x4E);
    assert_eq!(Message::read(wbxml), Ok(plain));
}

#[test]
fn tnds_is_known_by_the_meta_around_it_and_in_base64() {
    // `<MgmtTree><Node><NodeName>B</NodeName></Node></MgmtTree>`, in XML and in WBXML.
    for data in [
        "&lt;MgmtTree>&lt;Node>&lt;NodeName>B&lt;/NodeName>&lt;/Node>&lt;/MgmtTree>",
        "AgFqAAACYGRmA0IAAQEB",
    ] {
        let meta = "<Meta><Type>Application/vnd.syncml.dmtnds+xml; v=1</Type></Meta>";
        let inner = replace(&format!("<Data>{data}</Data>"));
        let xml = envelope(&format!("<Atomic><CmdID>2</CmdID>{meta}{inner}</Atomic>"));
        let message = Message::read(xml).unwrap();
        assert!(matches!(only_item(&message).data, Data::Tnds(_)), "{data}");
    }
}

#[test]
fn white_space_before_the_declaration_and_a_nul_after_a_value_are_read() {
    let xml = |data| format!("\r\n <?xml version=\"1.0\"?>\n{}\0", envelope(&replace(data)));
    for data in ["<Data>en\0</Data>", "<Data><![CDATA[en\0]]></Data>"] {
        assert_eq!(only_item(&Message::read(xml(data)).unwrap()).data, Data::Text("en".into()));
    }
    assert_has(Message::read(xml("<Data>e\0n</Data>")).unwrap_err(), "line 3");

    for (format, expected) in
        [("chr", Data::Text("en".into())), ("bin", Data::Bytes(b"en\0".into()))]
    {
        let item = replace(&format!("<Meta><Format>{format}</Format></Meta><Data>en</Data>"));
        let mut wbxml = Message::read(envelope(&item)).unwrap().to_wbxml().unwrap();
        let string = wbxml.windows(4).position(|bytes| bytes == b"\x03en\0").unwrap();
        wbxml.insert(string, 0xC3);
        assert_eq!(only_item(&Message::read(wbxml).unwrap()).data, expected);
    }
}

#[test]
fn an_add_of_an_interior_node_has_an_empty_data_and_nothing_follows_the_message() {
    let mut item = Item::new("./a");
    item.meta.format = Some(Format::Node);
    let message =
        Message::new(Header::new("s", "d"), vec![Command::new(CommandKind::Add, vec![item])]);
    let xml = message.to_xml().unwrap();
    assert!(xml.ends_with("<Data></Data></Item></Add><Final/></SyncBody></SyncML>"), "{xml}");
    assert_eq!(Message::read(xml), Ok(message));
}

#[test]
fn a_foreign_version_is_written_back() {
    let xml = envelope("").replace(">1.2<", ">9.9<").replace("DM/1.2", "SyncML/1.2");
    assert_eq!(Message::read(&xml).unwrap().to_xml().unwrap(), xml);
}

#[test]
fn no_error_quotes_credentials() {
    for cred in ["<Data>hush&hush</Data>", "hush", "<Data>a<hush</Data>"] {
        let xml = envelope("").replace("</SyncHdr>", &format!("<Cred>{cred}</Cred></SyncHdr>"));
        let error = Message::read(xml).unwrap_err().to_string();
        assert!(error.contains("credentials") && !error.contains("hush"), "{error}");
    }
}
