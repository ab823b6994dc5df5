//! The server's side, against a device's messages as text.

use super::*;
use crate::written::{OPENING, command, from_device, outline, serve, status};

/// A server that has sent these commands, with the ids 3 and on, to a device that announces `header`.
fn asking(
    header: &str,
    options: SessionOptions,
    commands: Vec<Command>,
) -> (ServerSession, Vec<u8>) {
    let mut server = server(options);
    server.send(commands);
    let sent = serve(&mut server, &from_device(1, header, OPENING)).1;
    (server, sent)
}

fn results(command: u32, item: &str) -> String {
    format!(
        "<Results><CmdID>8</CmdID><CmdRef>{command}</CmdRef><Meta><Format>int</Format></Meta>\
         <Item><Source><LocURI>./Box/Port</LocURI></Source>{item}</Item></Results>"
    )
}

#[test]
fn dev_info_and_alerts_are_reported_and_anything_else_is_refused() {
    let mut server = server(SessionOptions::new()).response_uri("srv?s=7");
    let dev_info = "<Replace><CmdID>2</CmdID><Item><Source><LocURI>./DevInfo/Man</LocURI></Source>\
                    <Data>Acme</Data></Item></Replace>";
    let body = [dev_info, &command("Delete", "./x", ""), OPENING].concat();
    let (events, reply) = serve(&mut server, &from_device(1, "", &body));
    let [Event::DevInfo(items), Event::Alert(alert)] = &events[..] else { panic!("{events:?}") };
    assert_eq!(items[0].data, Data::Text("Acme".into()));
    assert_eq!(alert.kind, CommandKind::Alert { code: 1201, correlator: None });
    assert_eq!(outline(&reply), "200 200 406 200 Final");
    assert_eq!(Message::read(reply).unwrap().header.response_uri.as_deref(), Some("srv?s=7"));
    assert_eq!((server.device(), server.ending()), (Some("dev"), Some(Ending::Completed)));
}

#[test]
fn each_command_gets_its_status_and_results_when_the_package_is_whole() {
    let mut labelled = get("./Box/Port");
    labelled.id = "port".into();
    let atomic = Command::new(CommandKind::Atomic(vec![set_label("a"), set_label("b")]), vec![]);
    let (mut server, sent) = asking("", SessionOptions::new(), vec![labelled, atomic, get("./x")]);
    assert_eq!(outline(&sent), "200 200 Get Atomic Get Final");

    let codes = [(3, 200), (4, 507), (5, 216), (6, 415)].map(|(id, code)| status(1, id, code, ""));
    let (events, reply) = serve(&mut server, &from_device(2, "", &codes.concat()));
    assert_eq!((events.len(), &*outline(&reply)), (0, "200 1222"));

    let last = results(3, "<Data>443</Data>") + "<Final/>";
    let events = server.receive(&from_device(3, "", &last)).unwrap();
    assert_eq!(statuses(&events), [Some(200), Some(507), None]);
    let [port, atomic, unanswered] = answers(&events)[..] else { panic!() };
    assert_eq!(
        (&*port.command.id, port.is_success(), unanswered.is_success()),
        ("port", true, false)
    );
    assert_eq!(port.results[0].meta.format, Some(Format::Int));
    assert_eq!(port.results[0].data, Data::Text("443".into()));
    assert_eq!(
        Vec::from_iter(atomic.inner.iter().map(|inner| inner.status().unwrap().0)),
        [216, 415]
    );

    server.send([set_label("in answer")]);
    assert_eq!(outline(&server.next_message().unwrap().unwrap().bytes), "200 Replace Final");
}

#[test]
fn results_whose_chunks_go_astray_are_no_success() {
    let first =
        status(1, 3, 200, "") + &results(3, "<Meta><Size>3</Size></Meta><Data>4</Data><MoreData/>");
    for last in [results(3, "<Data>4</Data>"), String::new()] {
        let (mut server, _) = asking("", SessionOptions::new(), vec![get("./Box/Port")]);
        assert_eq!(outline(&serve(&mut server, &from_device(2, "", &first)).1), "200 213 1222");
        let (events, _) = serve(&mut server, &from_device(3, "", &(last + "<Final/>")));
        assert_eq!((statuses(&events), answers(&events)[0].results.len()), (vec![Some(424)], 0));
    }
}

#[test]
fn a_device_that_takes_a_chunk_for_the_whole_gets_no_more() {
    let small = "<Meta><MaxMsgSize>1500</MaxMsgSize></Meta>";
    let (mut server, sent) =
        asking(small, SessionOptions::new(), vec![set_label(&"x".repeat(5000))]);
    assert_eq!(outline(&sent), "200 200 Replace+");
    let (events, reply) =
        serve(&mut server, &from_device(2, "", &(status(1, 3, 200, "") + "<Final/>")));
    assert_eq!((statuses(&events), &*outline(&reply)), (vec![Some(424)], "200 Final"));
}

#[test]
fn a_command_that_cannot_be_sent_is_an_error_and_the_others_go_on() {
    let long = set_label(&"x".repeat(3000));
    let group = |kind| Command::new(kind, vec![]);
    let confirm = group(CommandKind::Alert { code: 1101, correlator: None });
    for (command, sizes, complaint) in [
        (
            group(CommandKind::Atomic(vec![long.clone()])),
            "",
            "this Atomic, which cannot be divided",
        ),
        (group(CommandKind::Sequence(vec![confirm, long.clone()])), "", "this Sequence"),
        (
            long.clone(),
            "<MaxObjSize>2999</MaxObjSize>",
            "2999 bytes (the peer's MaxObjSize), found 3000",
        ),
        (long, "", "at most 2000 bytes (the peer's MaxMsgSize)"),
        (set_label("\u{1}"), "", "U+0001"),
    ] {
        let mut server = server(SessionOptions::new());
        server.set_large_objects(!complaint.contains("MaxMsgSize"));
        server.send([command, get("./Box/Port")]);
        let header = format!("<Meta><MaxMsgSize>2000</MaxMsgSize>{sizes}</Meta>");
        server.receive(&from_device(1, &header, OPENING)).unwrap();
        let error = server.next_message().unwrap_err();
        assert_has(&error, complaint);
        assert_has(&error, "./Box/Label");
        assert_eq!(outline(&server.next_message().unwrap().unwrap().bytes), "200 200 Get Final");
        let (events, _) =
            serve(&mut server, &from_device(2, "", &(status(1, 3, 200, "") + "<Final/>")));
        assert_eq!(Vec::from_iter(answers(&events).iter().map(|a| a.is_success())), [false, true]);
    }
}

#[test]
fn an_abort_is_acknowledged_and_gives_the_answers_so_far() {
    let (mut server, _) = asking("", SessionOptions::new(), vec![set_label("a"), set_label("b")]);
    server.send([set_label("never sent")]);
    let body = status(1, 3, 200, "") + &OPENING.replace("1201", "1223");
    let (events, reply) = serve(&mut server, &from_device(2, "", &body));
    assert_eq!(
        (statuses(&events), &*outline(&reply)),
        (vec![Some(200), None, None], "200 200 Final")
    );
    assert_eq!(server.ending(), Some(Ending::AbortedByPeer));
}

#[test]
fn endless_results_are_cut_off() {
    let options = SessionOptions::new().limits(Limits::new().input_bytes(2000));
    let (mut server, _) = asking("", options, vec![get("./Box/Port")]);
    let body = results(3, &format!("<Data>{}</Data>", "1".repeat(900)));
    let replies =
        [2, 3, 4].map(|number| outline(&serve(&mut server, &from_device(number, "", &body)).1));
    assert_eq!(replies, ["200 1222", "200 1222", "200 1223 Final"]);
    assert_eq!(server.ending(), Some(Ending::OverLimit));
}

#[test]
fn a_message_from_another_device_is_an_error() {
    let (mut server, _) = asking("", SessionOptions::new(), vec![get("./Box/Port")]);
    let other = String::from_utf8(from_device(2, "", "<Final/>")).unwrap().replace(">dev<", ">x<");
    assert_has(server.receive(other.as_bytes()).unwrap_err(), "a message from `dev`, found `x`");
}

#[test]
fn a_server_session_can_move_between_threads() {
    fn is_shareable(_: impl Send + Sync + 'static) {}
    is_shareable(server(SessionOptions::new()));
}
