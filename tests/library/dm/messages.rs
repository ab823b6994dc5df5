//! SyncML as bytes, and the provisioning request.

use prose_mo::dm::{Credentials, DevInfo, Embedding, MessageOptions, PlanStyle, StatusCode, plan};
use prose_mo::{ErrorKind, rel13};

use super::*;
use crate::support::assert_has;
use crate::windows;

fn envelope(body: &str) -> String {
    let header = "<SessionID>7</SessionID><MsgID>1</MsgID><Target><LocURI>d</LocURI></Target><Source><LocURI>s</LocURI></Source>";
    format!(
        "<SyncML xmlns=\"SYNCML:SYNCML1.2\"><SyncHdr><VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto>{header}</SyncHdr><SyncBody>{body}<Final/></SyncBody></SyncML>"
    )
}

#[test]
fn the_provisioning_request_has_the_identifier_a_source_and_no_data() {
    let request = Message::provisioning_request::<rel13::Root>(
        Header::new("ue", "server"),
        &DevInfo::new("Acme", "R1", "en"),
        "./ProSe",
    )
    .unwrap();
    let xml = request.to_xml().unwrap();
    assert_has(
        &xml,
        "<SyncBody><Alert><CmdID>1</CmdID><Data>1201</Data></Alert><Replace><CmdID>2</CmdID><Item><Source><LocURI>./DevInfo/DevId</LocURI></Source><Data>ue</Data>",
    );
    assert_has(
        &xml,
        "<Alert><CmdID>3</CmdID><Data>1226</Data><Item><Source><LocURI>./ProSe</LocURI></Source><Meta><Type xmlns=\"syncml:metinf\">\
         urn:oma:mo:ext-3gpp-prose-public-safety-direct-provisioning:1.0:provision</Type></Meta></Item></Alert><Final/>",
    );
    let read = Message::read(request.to_wbxml().unwrap()).unwrap();
    assert_eq!(
        (read.provisioning_source::<rel13::Root>(), read.provisioning_source::<managed::Root>()),
        (Some("./ProSe"), None)
    );
    assert!(
        Message::provisioning_request::<managed::Servers>(
            Header::new("", ""),
            &DevInfo::new("", "", ""),
            ""
        )
        .is_err()
    );
}

#[test]
fn everything_in_a_message_survives_every_encoding() {
    let mut header = Header::new("s", "d");
    let mut credentials = Credentials::default();
    (credentials.meta.type_name, credentials.data) =
        (Some("syncml:auth-basic".into()), "YTpi".into());
    (header.credentials, header.source_name, header.response_uri) =
        (Some(credentials), Some("name".into()), Some("https://s.example/?a&b".into()));
    header.meta.max_message_size = Some(5000);
    let mut status = Command::status(StatusCode(401), &header, None);
    if let CommandKind::Status { challenge, .. } = &mut status.kind {
        challenge.get_or_insert_default().next_nonce = Some("bm9uY2U=".into());
    }
    let run = command(
        CommandKind::Exec { correlator: Some("job".into()) },
        Item::with_text("./a", Format::Chr, " <\r> "),
    );
    let message = Message::new(
        header,
        vec![
            status,
            atomic(vec![
                run,
                with_tnds(CommandKind::Add, "", json!({"A": {"/ACL": "Get=*", "B": 1}})),
            ]),
        ],
    );
    for embedding in [Embedding::Auto, Embedding::Elements, Embedding::Document] {
        let options =
            MessageOptions::new().embedding(embedding).indent(embedding == Embedding::Auto);
        assert_eq!(Message::read(message.to_xml_with(&options).unwrap()).as_ref(), Ok(&message));
        assert_eq!(Message::read(message.to_wbxml_with(&options).unwrap()).as_ref(), Ok(&message));
    }
    assert!(message.to_wbxml().unwrap().starts_with(b"\x02\xA4\x01\x6A"));
}

#[test]
fn tnds_is_taken_as_elements_as_text_and_as_cdata_with_paths_relative_to_the_target() {
    let tnds = "<MgmtTree><Node><NodeName>b</NodeName><Path>Servers</Path></Node><Node><NodeName>Host</NodeName><Path>Servers/b</Path><Value>h</Value></Node></MgmtTree>";
    let meta = "<Meta><Format xmlns='syncml:metinf'>xml</Format><Type xmlns='syncml:metinf'> application/vnd.syncml.dmtnds+xml </Type></Meta>";
    for data in [
        tnds.to_owned(),
        tnds.replace('<', "&lt;"),
        format!("\n<![CDATA[<?xml version='1.0'?>{tnds}]]>"),
    ] {
        let xml = envelope(&format!(
            "<Add><CmdID>1</CmdID>{meta}<Item><Target><LocURI>Vendor/Box</LocURI></Target><Data>{data}</Data></Item></Add>"
        ));
        let mut device = device();
        assert_eq!(codes(&client().apply(&mut device, &Message::read(xml).unwrap())), [200]);
        assert_eq!(device.servers.as_ref().unwrap().get("b").unwrap().host.as_str(), "h");
    }
}

#[test]
fn odd_items_fail_their_command_and_not_the_message() {
    let item = |meta: &str, data: &str| {
        format!(
            "<Replace><CmdID>1</CmdID><Item><Target><LocURI>{BOX}/Label</LocURI></Target>{meta}<Data>{data}</Data></Item></Replace>"
        )
    };
    let body = item("<Meta><Format>text</Format></Meta>", "x")
        + &item("", "<enabled/><data id=\"a\"/>")
        + "<Put><CmdID>3</CmdID></Put>";
    let mut device = device();
    assert_eq!(
        codes(&client().apply(&mut device, &Message::read(envelope(&body)).unwrap())),
        [415, 200, 406]
    );
    assert_eq!(device.label.as_str(), "<enabled/><data id=\"a\"/>");
}

#[test]
fn a_broken_message_is_refused_with_its_position() {
    assert_has(
        Message::read(envelope("\n<Get></Get>")).unwrap_err(),
        "line 2, column 6: expected a `<CmdID>`",
    );
    assert_has(
        Message::read(envelope("").replace("<MsgID>1", "<MsgID>one")).unwrap_err(),
        "expected a number, found `one`",
    );
    assert_eq!(
        message(vec![replace("Label", Format::Chr, "\u{0}")]).to_wbxml().unwrap_err().kind(),
        ErrorKind::Value
    );
}

#[test]
fn a_windows_policy_becomes_a_profile_without_tnds() {
    let wanted = from_json::<windows::device::Root>(
        json!({"Kiosk": {"Camera": 0, "Apps": {"{1}": {"Name": "n"}}}}),
    );
    let commands = plan(&Document::default(), &wanted, PlanStyle::Leaves).unwrap();
    let adds = Vec::from_iter(commands.iter().map(|add| {
        (
            &add.kind,
            add.items[0].target.as_deref().unwrap(),
            add.items[0].meta.format,
            text(&add.items[0]),
        )
    }));
    let (camera, name) =
        ("./Device/Vendor/MSFT/Kiosk/Camera", "./Device/Vendor/MSFT/Kiosk/Apps/%7B1%7D/Name");
    assert_eq!(
        adds,
        [
            (&CommandKind::Add, camera, Some(Format::Int), "0"),
            (&CommandKind::Add, name, Some(Format::Chr), "n")
        ]
    );
}

#[test]
fn a_plan_has_only_what_differs_and_refuses_the_impossible() {
    assert_eq!(plan(&device(), &device(), PlanStyle::Subtrees), Ok(Vec::new()));
    let mut new = device();
    new.fixed = None;
    assert_has(plan(&device(), &new, PlanStyle::Subtrees).unwrap_err(), "permanent");
    assert_has(
        plan(&device(), &device().with_node_path("./Other"), PlanStyle::Leaves).unwrap_err(),
        "both documents at `./Vendor/Box`",
    );
}
