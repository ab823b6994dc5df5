//! The device's side, against a server's messages as text.

use super::*;
use crate::written::{Device, command, from_server, outline, status};

const FIRST_CHUNK: &str = include_str!("cases/first-chunk.xml");
const LAST_CHUNK: &str = include_str!("cases/last-chunk.xml");

fn started() -> Device<boxed::Root> {
    Device::new(a_box(), SessionOptions::new())
}

fn with_accounts() -> Device<accounts::Root> {
    Device::new(from_json(json!({"Box": {"Acc": {}}})), SessionOptions::new())
}

fn replace_label(number: u32, rest: &str, end: &str) -> Vec<u8> {
    from_server(number, "", &(command("Replace", "./Box/Label", rest) + end))
}

#[test]
fn the_first_message_has_the_alert_the_dev_info_and_the_sizes() {
    let mut document = a_box();
    let mut session = device(&mut document, sized(4000).max_object_size(9000));
    session.send(Command::provisioning_alert::<prose_mo::rel13::Root>("./ProSe").unwrap());
    let request = session.next_message().unwrap().unwrap();
    assert_eq!(outline(&request.bytes), "1201 Replace 1226 Final");
    assert_eq!((&*request.uri, request.content_type), ("srv", "application/vnd.syncml.dm+xml"));
    assert!(request.bytes.ends_with(b"</SyncML>"));
    let Message { header, commands, .. } = Message::read(&request.bytes).unwrap();
    assert_eq!(
        (header.meta.max_message_size, header.meta.max_object_size),
        (Some(4000), Some(9000))
    );
    assert_eq!(commands[1].items.len(), 5);
    assert_eq!((session.next_message(), session.ending()), (Ok(None), None));

    let (client, header) = (Client::for_server("srv"), Header::new("dev", "srv"));
    let mut asked =
        DeviceSession::on_notification(client, &mut tree(&mut document), header, sized(4000));
    assert_eq!(outline(&asked.next_message().unwrap().unwrap().bytes), "1200 Replace Final");
}

#[test]
fn a_package_of_statuses_ends_the_session_without_an_answer() {
    let mut device = started();
    let body = [status(1, 0, 200, ""), status(1, 1, 200, ""), status(1, 2, 500, "")].concat();
    assert_eq!(device.answer(from_server(1, "", &(body + "<Final/>"))), "");
    assert_eq!(statuses(&device.events), [Some(200), Some(500)]);
    assert_eq!(device.session.ending(), Some(Ending::Completed));
}

#[test]
fn a_package_over_two_messages_is_answered_with_final_only_at_its_end() {
    let mut device = started();
    assert_eq!(device.answer(replace_label(1, "<Data>new</Data>", "")), "200 200 1222");
    assert_eq!(
        device.answer(from_server(2, "", &command("Get", "Box/Port", ""))),
        "200 200 Results"
    );
    assert_eq!(device.answer(from_server(3, "", "<Final/>")), "200 Final");
}

#[test]
fn resp_uri_redirects_the_rest_of_the_session() {
    let mut device = started();
    let get = command("Get", "Box/Port", "") + "<Final/>";
    for (number, header) in [(1, "<RespURI>srv?s=7</RespURI>"), (2, "")] {
        let message = from_server(number, header, &get);
        device.session.receive(&mut tree(&mut device.document), &message).unwrap();
        assert_eq!(device.session.next_message().unwrap().unwrap().uri, "srv?s=7");
    }
}

#[test]
fn an_object_takes_effect_only_whole() {
    let mut device = started();
    assert_eq!(device.answer(FIRST_CHUNK), "200 213 1222");
    assert_eq!(device.document, a_box());
    assert!(device.events.is_empty(), "{:?}", device.events);
    assert_eq!(device.answer(LAST_CHUNK), "200 200 Final");
    assert_eq!(label(&device.document), "first-half-second-half");
}

#[test]
fn no_chunk_of_a_bad_object_is_stored() {
    let small = || SessionOptions::new().max_object_size(21);
    let limited = || SessionOptions::new().limits(Limits::new().input_bytes(1000));
    for (size, options, expected) in [
        ("<Size xmlns=\"syncml:metinf\">23</Size>", SessionOptions::new(), [213, 424]),
        ("<Size xmlns=\"syncml:metinf\">21</Size>", SessionOptions::new(), [213, 424]),
        ("<Size xmlns=\"syncml:metinf\">5</Size>", SessionOptions::new(), [424, 424]),
        ("", SessionOptions::new(), [411, 411]),
        ("<Size xmlns=\"syncml:metinf\">22</Size>", small(), [413, 413]),
        ("<Size xmlns=\"syncml:metinf\">1001</Size>", limited(), [413, 413]),
    ] {
        let mut device = Device::new(a_box(), options);
        let first = FIRST_CHUNK.replace("<Size xmlns=\"syncml:metinf\">22</Size>", size);
        assert_eq!(device.answer(first), format!("200 {} 1222", expected[0]));
        assert_eq!(device.answer(LAST_CHUNK), format!("200 {} Final", expected[1]));
        assert_eq!(device.document, a_box());
    }
}

#[test]
fn no_object_is_kept_under_an_endless_uri() {
    let first = FIRST_CHUNK.replace("Label", &"a".repeat(5000));
    assert_eq!(started().answer(first), "200 414 1222");
}

#[test]
fn a_command_between_chunks_gets_alert_1225_and_the_object_can_be_sent_again() {
    let mut device = started();
    device.answer(FIRST_CHUNK);
    let delete = command("Delete", "./Box/Port", "");
    assert_eq!(device.answer(from_server(2, "", &delete)), "200 200 1225 1222");
    assert_eq!(device.answer(replace_label(3, "<Data>second-half</Data>", "")), "200 424 1222");
    assert_eq!(label(&device.document), "old");
    device.answer(replace_label(4, "<Meta><Size>2</Size></Meta><Data>a</Data><MoreData/>", ""));
    assert_eq!(device.answer(replace_label(5, "<Data>b</Data>", "<Final/>")), "200 200 Final");
    assert_eq!(label(&device.document), "ab");
}

#[test]
fn chunks_inside_an_atomic_are_refused_to_the_last() {
    let mut device = started();
    let first =
        command("Replace", "Box/Label", "<Meta><Size>2</Size></Meta><Data>a</Data><MoreData/>");
    let atomic = format!("<Atomic><CmdID>2</CmdID>{first}</Atomic>");
    assert_eq!(device.answer(from_server(1, "", &atomic)), "200 507 406 1222");
    assert_eq!(device.answer(replace_label(2, "<Data>b</Data>", "<Final/>")), "200 406 Final");
    assert_eq!(device.document, a_box());
}

#[test]
fn base64_may_be_cut_anywhere_or_encoded_by_the_chunk_and_sized_either_way() {
    for (size, first, last) in [(8, "AQI", "DBAU="), (5, "AQID", "BAU="), (5, "AQI=", "AwQF")] {
        let mut device = started();
        let meta = format!("<Meta><Format>b64</Format><Size>{size}</Size></Meta>");
        let first = command("Add", "Box/Blob", &format!("{meta}<Data>{first}</Data><MoreData/>"));
        device.answer(from_server(1, "", &first));
        let last = format!("<Add><CmdID>1</CmdID><Item><Data>{last}</Data></Item></Add><Final/>");
        assert_eq!(device.answer(from_server(2, "", &last)), "200 200 Final");
        assert_eq!(to_json(&device.document)["Box"]["Blob"], "AQIDBAU=");
    }
}

#[test]
fn an_entry_may_get_its_leaves_in_a_later_message() {
    let mut device = with_accounts();
    assert_eq!(device.answer(include_str!("cases/empty-entry.xml")), "200 200 Final");
    assert_eq!(to_json(&device.document), json!({"Box": {"Acc": {}}}));
    let host = command("Add", "./Box/Acc/a/Host", "<Data>h</Data>") + "<Final/>";
    assert_eq!(device.answer(from_server(2, "", &host)), "200 200 Final");
    assert_eq!(
        to_json(&device.document),
        json!({"Box": {"Acc": {"a": {"Host": "h", "Port": 443}}}})
    );
}

#[test]
fn an_entry_that_stays_incomplete_is_reported_at_the_end() {
    let mut device = with_accounts();
    device.answer(include_str!("cases/empty-entry.xml"));
    assert_eq!(device.answer(from_server(2, "", "<Final/>")), "");
    let [Event::Failed(failure)] = &device.events[..] else { panic!("{:?}", device.events) };
    assert_has(failure, "Host");
    assert_eq!(to_json(&device.document), json!({"Box": {"Acc": {}}}));
}

#[test]
fn alert_1222_gets_200_and_an_abort_ends_the_session() {
    let mut device = started();
    let more = "<Alert><CmdID>1</CmdID><Data>1222</Data></Alert><Final/>";
    assert_eq!(device.answer(from_server(1, "", more)), "200 200 Final");

    let mut device = started();
    assert_eq!(device.answer(include_str!("cases/abort.xml")), "");
    assert_eq!(device.answer(replace_label(2, "<Data>later</Data>", "<Final/>")), "");
    assert_eq!((device.session.ending(), device.document), (Some(Ending::AbortedByPeer), a_box()));
}

#[test]
fn another_version_runs_nothing() {
    for (own, other, code) in [(">1.2<", ">9.9<", 505), ("DM/1.2", "SyncML/1.2", 513)] {
        let mut device = started();
        let message = String::from_utf8(replace_label(1, "<Data>new</Data>", "<Final/>")).unwrap();
        assert_eq!(device.answer(message.replace(own, other)), format!("{code} {code} Final"));
        assert_eq!(device.session.ending(), Some(Ending::Refused(StatusCode(code))));
        assert_eq!(device.document, a_box());
    }
}

#[test]
fn a_message_out_of_place_is_an_error_that_changes_nothing() {
    let mut device = started();
    device.answer(FIRST_CHUNK);
    for (message, complaint) in [
        (FIRST_CHUNK.to_owned(), "expected a MsgID above 1, found 1"),
        (
            LAST_CHUNK.replace("<SessionID>1", "<SessionID>2"),
            "expected the SessionID `1`, found `2`",
        ),
        ("<html/>".to_owned(), "SyncML"),
    ] {
        let outcome = device.session.receive(&mut tree(&mut device.document), message.as_bytes());
        assert_has(outcome.unwrap_err(), complaint);
    }
    assert_eq!(device.answer(LAST_CHUNK), "200 200 Final");
}

#[test]
fn a_server_that_asks_faster_than_it_listens_is_cut_off() {
    let small = "<Meta><MaxMsgSize>1000</MaxMsgSize></Meta>";
    let more = "<Alert><CmdID>1</CmdID><Data>1222</Data></Alert>";
    for asking in [&command("Get", "Box/Port", ""), more] {
        let mut device =
            Device::new(a_box(), SessionOptions::new().limits(Limits::new().nodes(100)));
        let last = (1..10).find_map(|number| {
            let reply = device.answer(from_server(number, small, &asking.repeat(20)));
            device.session.ending().map(|ending| (ending, reply.ends_with("1223 Final")))
        });
        assert_eq!(last, Some((Ending::OverLimit, true)), "{asking}");
    }
}

#[test]
fn a_result_past_the_servers_sizes_gets_413_or_comes_in_chunks() {
    let get = command("Get", "./Box/Label", "") + "<Final/>";
    for (object, expected) in
        [("<MaxObjSize>100</MaxObjSize>", "200 413 Final"), ("", "200 200 Results+")]
    {
        let long = from_json::<boxed::Root>(json!({"Box": {"Label": "x".repeat(3000)}}));
        let sizes = format!("<Meta><MaxMsgSize>1500</MaxMsgSize>{object}</Meta>");
        let reply = Device::new(long, SessionOptions::new()).reply(&from_server(1, &sizes, &get));
        assert_eq!((&*outline(&reply), reply.len() <= 1500), (expected, true));
    }
}

#[test]
fn a_device_that_is_turned_away_runs_nothing() {
    let mut device = started();
    let body = status(1, 0, 403, "") + &command("Delete", "./Box/Port", "") + "<Final/>";
    assert_eq!(device.answer(from_server(1, "", &body)), "");
    assert_eq!(device.session.ending(), Some(Ending::RefusedByPeer(StatusCode::FORBIDDEN)));
    assert_eq!(device.document, a_box());
}

#[test]
fn a_message_size_without_room_for_a_reply_ends_the_session() {
    let mut device = started();
    let get = command("Get", "Box/Port", "") + "<Final/>";
    let message = from_server(1, "<Meta><MaxMsgSize>100</MaxMsgSize></Meta>", &get);
    device.session.receive(&mut tree(&mut device.document), &message).unwrap();
    assert_has(
        device.session.next_message().unwrap_err(),
        "at most 100 bytes (the peer's MaxMsgSize)",
    );
    assert_eq!(
        (device.session.next_message(), device.session.ending()),
        (Ok(None), Some(Ending::OverLimit))
    );
}
