//! Credentials, challenges and nonces.

use prose_mo::dm::session::Account;

use super::*;
use crate::exchange::Exchange;
use crate::written::{Device, OPENING, command, from_device, from_server, outline, serve, status};

/// The specification's example: `Bruce2` and `OhBehave`, with the nonce `Nonce` for MD5.
const DIGEST: &str = "Zz6EivR3yeaaENcRN6lpAQ==";
const BASIC: &str = "QnJ1Y2UyOk9oQmVoYXZl";

fn bruce() -> Account {
    Account::md5("Bruce2", "OhBehave")
}

fn random(seed: u64) -> impl FnMut() -> [u8; 16] + Send + Sync {
    let mut rng = fastrand::Rng::with_seed(seed);
    move || rng.u128(..).to_le_bytes()
}

fn cred(scheme: &str, data: &str) -> String {
    format!("<Cred><Meta><Type>syncml:auth-{scheme}</Type></Meta><Data>{data}</Data></Cred>")
}

/// With the nonce `Nonce`.
fn challenge(scheme: &str) -> String {
    format!(
        "<Chal><Meta><Type>syncml:auth-{scheme}</Type><NextNonce>Tm9uY2U=</NextNonce></Meta></Chal>"
    )
}

fn proof(bytes: &[u8]) -> Option<String> {
    Message::read(bytes).unwrap().header.credentials.map(|credentials| credentials.data)
}

fn proving(account: Account) -> Device<boxed::Root> {
    Device::with(device(&mut a_box(), SessionOptions::new()).credentials(account), a_box())
}

/// The last own nonce and the last of the peer.
fn nonces(events: &[Event]) -> [Vec<u8>; 2] {
    let mut nonces = [Vec::new(), Vec::new()];
    for event in events {
        match event {
            Event::OwnNonce(nonce) => nonces[0].clone_from(nonce),
            Event::PeerNonce(nonce) => nonces[1].clone_from(nonce),
            _ => {}
        }
    }
    nonces
}

#[test]
fn a_challenged_device_repeats_its_first_package_with_the_digest() {
    for account in [bruce(), Account::basic("Bruce2", "OhBehave")] {
        let mut device = proving(account);
        let body = status(1, 0, 407, &challenge("md5")) + &status(1, 1, 407, "") + "<Final/>";
        let again = device.reply(&from_server(1, "", &body));
        assert_eq!(
            (&*outline(&again), proof(&again)),
            ("200 1201 Replace Final", Some(DIGEST.into()))
        );
        assert_eq!(Message::read(again).unwrap().header.source_name.as_deref(), Some("Bruce2"));
        assert!(matches!(&device.events[..], [Event::OwnNonce(nonce)] if nonce == b"Nonce"));
    }
}

#[test]
fn credentials_are_sent_until_they_get_212() {
    let mut device = proving(Account::basic("Bruce2", "OhBehave"));
    for (number, code, expected) in [(1, 200, Some(BASIC)), (2, 212, None), (3, 200, None)] {
        let body = status(number, 0, code, "") + &command("Get", "Box/Port", "") + "<Final/>";
        assert_eq!(proof(&device.reply(&from_server(number, "", &body))).as_deref(), expected);
    }
}

#[test]
fn no_challenge_turns_md5_into_basic() {
    let mut device = proving(bruce());
    assert_eq!(
        device.answer(from_server(1, "", &(status(1, 0, 401, &challenge("basic")) + "<Final/>"))),
        ""
    );
    assert_eq!(device.session.ending(), Some(Ending::RefusedByPeer(StatusCode::UNAUTHORIZED)));
}

#[test]
fn a_server_reports_and_sends_nothing_until_the_proof_is_right() {
    let basic = || Account::basic("Bruce2", "OhBehave");
    for (account, header, expected) in [
        (bruce().nonce("Nonce"), cred("md5", DIGEST), "212 200 Get Final"),
        (basic(), cred("basic", BASIC), "212 200 Get Final"),
        (basic(), String::new(), "407 407 Final"),
        (basic(), cred("basic", "QnJ1Y2UyOk9oQmVoYXY="), "401 401 Final"),
        (basic(), cred("basic", "!"), "401 401 Final"),
        (bruce(), cred("md5", DIGEST), "401 401 Final"),
        (bruce(), cred("md5", ""), "401 401 Final"),
        (bruce().nonce("Other"), cred("md5", DIGEST), "401 401 Final"),
        (bruce().nonce("Nonce"), cred("basic", BASIC), "401 401 Final"),
    ] {
        let mut server = server(SessionOptions::new()).require(account, random(1));
        server.send([get("./Box/Port")]);
        let (events, reply) = serve(&mut server, &from_device(1, &header, OPENING));
        assert_eq!(outline(&reply), expected, "{header}");
        let is_accepted = expected.starts_with("212");
        assert_eq!(events.iter().any(|event| !matches!(event, Event::PeerNonce(_))), is_accepted);
        assert!(is_accepted || String::from_utf8(reply).unwrap().contains("<Chal>"));
    }
}

#[test]
fn a_nonce_works_once() {
    let (right, wrong) = (cred("md5", DIGEST), cred("md5", BASIC));
    let guarded =
        |nonce: &[u8]| server(SessionOptions::new()).require(bruce().nonce(nonce), random(1));

    let (events, _) = serve(&mut guarded(b"Nonce"), &from_device(1, &right, OPENING));
    let (_, replayed) = serve(&mut guarded(&nonces(&events)[1]), &from_device(1, &right, OPENING));
    assert_eq!(outline(&replayed), "401 401 Final");

    let mut server = guarded(b"Nonce");
    for (number, header) in [(1, &wrong), (2, &right), (3, &right)] {
        assert_eq!(server.ending(), None);
        assert_eq!(
            outline(&serve(&mut server, &from_device(number, header, OPENING)).1),
            "401 401 Final"
        );
    }
    assert_eq!(server.ending(), Some(Ending::Refused(StatusCode::UNAUTHORIZED)));
}

#[test]
fn a_device_runs_nothing_until_the_server_is_accepted_and_then_by_its_account() {
    let mut document = a_box();
    document.set_property("", prose_mo::Property::Acl, Some("Replace=Bruce2&Delete=srv")).unwrap();
    let session = device(&mut document, SessionOptions::new());
    let session = session.require(Account::basic("Bruce2", "OhBehave"), random(1));
    let mut device = Device::with(session, document.clone());
    let body = command("Replace", "Box/Label", "<Data>new</Data>")
        + &command("Delete", "Box/Port", "")
        + "<Final/>";
    assert_eq!(device.answer(from_server(1, "", &body)), "407 407 407 Final");
    assert_eq!(device.document, document);
    assert_eq!(device.answer(from_server(2, &cred("basic", BASIC), &body)), "212 200 425 Final");
}

#[test]
fn the_tail_of_an_object_that_was_begun_without_credentials_is_refused() {
    let session = device(&mut a_box(), SessionOptions::new());
    let session = session.require(Account::basic("Bruce2", "OhBehave"), random(1));
    let mut device = Device::with(session, a_box());
    device.answer(include_str!("cases/first-chunk.xml"));
    let tail = command("Replace", "./Box/Label", "<Data>second-half</Data>") + "<Final/>";
    assert_eq!(device.answer(from_server(2, &cred("basic", BASIC), &tail)), "212 407 Final");
    assert_eq!(device.document, a_box());
}

#[test]
fn an_unknown_server_that_ends_the_session_is_not_challenged_and_not_believed() {
    let session = device(&mut a_box(), SessionOptions::new()).require(bruce(), random(1));
    let mut device = Device::with(session, a_box());
    assert_eq!(device.answer(from_server(1, "", &(status(1, 1, 200, "") + "<Final/>"))), "");
    assert_eq!(statuses(&device.events), [None, None]);
    assert_eq!(device.session.ending(), Some(Ending::Refused(StatusCode::CREDENTIALS_MISSING)));
}

#[test]
fn stored_nonces_spare_the_next_session_its_challenges() {
    let hold = |seed, [own, peer]: [Account; 2], [servers_own, servers_peer]: [Account; 2]| {
        let mut document = a_box();
        let mut device =
            device(&mut document, sized(9000)).credentials(own).require(peer, random(seed));
        let mut server =
            server(sized(9000)).credentials(servers_own).require(servers_peer, random(!seed));
        server.send([set_label("new")]);
        let exchange = Exchange::hold(&mut device, &mut server, &mut document);
        assert_eq!((device.ending(), &*label(&document)), (Some(Ending::Completed), "new"));
        exchange
    };
    let srv = || Account::md5("srv", "secret");
    let first = hold(1, [bruce(), srv()], [srv(), bruce()]);
    assert_eq!(
        first.outlines()[1..5],
        [
            "407 407 407 Final",
            "407 1201 Replace Final",
            "212 200 200 Replace Final",
            "212 200 Final"
        ]
    );
    let ([a, b], [c, d]) = (nonces(&first.device), nonces(&first.server));
    let second = hold(2, [bruce().nonce(a), srv().nonce(b)], [srv().nonce(c), bruce().nonce(d)]);
    assert_eq!(second.outlines()[1..], ["212 200 200 Replace Final", "212 200 Final", "200 Final"]);
}

#[test]
fn a_wrong_password_ends_both_sides() {
    let mut document = a_box();
    let mut device = device(&mut document, sized(9000)).credentials(Account::md5("Bruce2", "no"));
    let mut server = server(sized(9000)).require(bruce(), random(1));
    assert_eq!(Exchange::hold(&mut device, &mut server, &mut document).requests.len(), 3);
    assert_eq!(
        device.ending().unwrap().to_string(),
        "refused by the peer with 401 (invalid credentials)"
    );
    assert_eq!(server.ending(), Some(Ending::Refused(StatusCode::UNAUTHORIZED)));
}

#[test]
fn no_secret_reaches_debug_or_an_error() {
    let account = Account::basic("Bruce2", "OhBehave");
    let mut device = device(&mut a_box(), SessionOptions::new()).credentials(account.clone());
    let mut server = server(SessionOptions::new()).require(account.clone(), random(1));
    let request = device.next_message().unwrap().unwrap();
    let cuts =
        (0..request.bytes.len()).map(|end| server.receive(&request.bytes[..end]).unwrap_err());
    let mut errors: Vec<_> = cuts.collect();
    for spoilt in ["#<x/>", "#&no;", "&#;", "#\u{1}", "<#/>", "<![CDATA[#"] {
        let header = cred("basic", &spoilt.replace('#', BASIC));
        errors.push(server.receive(&from_device(1, &header, OPENING)).unwrap_err());
    }
    let events = server.receive(&request.bytes).unwrap();
    let shown = format!("{account:?} {device:?} {server:?} {request:?} {events:?} {errors:?}");
    for secret in ["OhBehave", "79, 104, 66", &BASIC[10..16], "81, 110, 74"] {
        assert!(!shown.contains(secret), "{secret} in {shown}");
    }
}
