//! What must hold for any messages in a session.

use prose_mo::dm::session::{
    Account, DeviceSession, Event, Outgoing, ServerSession, SessionOptions,
};
use prose_mo::dm::{
    Acl, Client, Command, CommandKind, DevInfo, DeviceTree, Header, Item, Message, StatusCode,
};
use prose_mo::{Document, Error, Format, rel13};

use super::{brief, survives};

/// Gives the messages to each side. `variant` decides whether that asks for credentials.
pub fn hold(parts: &[&[u8]], variant: usize) {
    let messages: Vec<_> =
        parts.iter().zip(1..).filter_map(|(part, id)| in_turn(part, id)).collect();
    if !messages.is_empty() {
        let required = variant.is_multiple_of(4).then(|| Account::basic("a", "b"));
        device(&messages, required.clone());
        server(&messages, required);
    }
}

/// A message with the numbers that the session expects, which a fuzzer would seldom hit, and its
/// `MaxMsgSize`.
fn in_turn(bytes: &[u8], id: u32) -> Option<(Vec<u8>, Option<u64>)> {
    let mut message = Message::read(bytes).ok()?;
    let header = &mut message.header;
    (header.session_id, header.message_id, header.source) = ("1".into(), id, "peer".into());
    let size = header.meta.max_message_size.filter(|&size| size > 0);
    let written = if bytes[0] <= 3 { message.to_wbxml() } else { message.to_xml().map(Vec::from) };
    Some((written.ok()?, size))
}

/// The document stays valid, and untouched until the server is accepted.
fn device(messages: &[(Vec<u8>, Option<u64>)], required: Option<Account>) {
    fn tree(document: &mut Document<rel13::Root>) -> DeviceTree<'_> {
        let dev_info = DevInfo::new("Man", "Mod", "en");
        DeviceTree::new(Acl::open()).with(document).with_dev_info("own", &dev_info)
    }
    let before =
        Document::<rel13::Root>::from_tnds(include_str!("../tests/cases/good.tnds.xml")).unwrap();
    let (mut document, mut room, mut is_accepted) = (before.clone(), None, required.is_none());
    let client = Client::for_server("peer").grant_all(true).on_exec(|_, _| StatusCode::OK);
    let (header, options) = (Header::new("own", "peer"), SessionOptions::new());
    let mut session = DeviceSession::new(client, &mut tree(&mut document), header, options)
        .credentials(Account::md5("a", "b"));
    if let Some(account) = required {
        session = session.require(account, || [0; 16]);
    }
    for (bytes, size) in messages {
        speak(|| session.next_message(), room);
        if let Some(events) = brief(session.receive(&mut tree(&mut document), bytes)) {
            is_accepted |= events.iter().any(|event| matches!(event, Event::Accepted(_)));
            room = size.or(room);
        }
        document.validate().unwrap();
    }
    speak(|| session.next_message(), room);
    session.abort(&mut tree(&mut document));
    assert!(is_accepted || document == before);
    survives(Ok(document));
}

/// Every command gets one answer, in order.
fn server(messages: &[(Vec<u8>, Option<u64>)], required: Option<Account>) {
    let mut session =
        ServerSession::new("own", SessionOptions::new()).credentials(Account::md5("a", "b"));
    if let Some(account) = required {
        session = session.require(account, || [0; 16]);
    }
    let get = Command::new(CommandKind::Get, vec![Item::new("./ProSe"); 3]);
    let long = Item::with_text("./ProSe/Ext/a", Format::Chr, "é<".repeat(300));
    let add = Command::new(CommandKind::Add, vec![long]);
    let sequence = CommandKind::Sequence(vec![add.clone(), get.clone()]);
    let commands = [get, add, Command::new(sequence, Vec::new())];
    session.send(commands.clone());
    let (mut events, mut room) = (Vec::new(), None);
    for (bytes, size) in messages {
        if let Some(more) = brief(session.receive(bytes)) {
            events.extend(more);
            room = size.or(room);
        }
        speak(|| session.next_message(), room);
    }
    events.extend(session.abort());
    let answered = events.iter().filter_map(|event| match event {
        Event::Answered(answer) => Some(&answer.command),
        _ => None,
    });
    assert!(answered.eq(&commands));
}

/// After a few errors at most comes a message that can be read and is small enough, or none.
fn speak(mut next: impl FnMut() -> Result<Option<Outgoing>, Error>, room: Option<u64>) {
    let outcome = (0..8).find_map(|_| brief(next())).expect("the errors do not end");
    if let Some(Outgoing { bytes, .. }) = outcome {
        assert!(room.is_none_or(|room| bytes.len() as u64 <= room));
        Message::read(bytes).unwrap();
    }
}
