//! What must hold for any bytes. The fuzz targets call this, and so do the property tests.

mod sessions;

use prose_mo::dm::{Acl, Client, Message, StatusCode};
use prose_mo::{AnyNode, Document, Error, Limits, Node, Profile, ReadOptions, WriteOptions, rel13};
use prose_mo_build::__tools::Loader;

const LONGEST_MESSAGE: usize = 20_000;

/// XML is refused briefly, or it is well-formed and survives being written.
pub fn xml(bytes: &[u8]) {
    let lenient = ReadOptions::new().lenient(true);
    survives(Document::<rel13::Root>::from_tnds_with(bytes, &lenient));
    survives(Document::<AnyNode>::from_tnds(bytes));
    if let Ok(text) = str::from_utf8(bytes)
        && Document::<AnyNode>::from_tnds(text).is_ok()
    {
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        roxmltree::Document::parse_with_options(text, options)
            .expect("ill-formed XML was accepted");
    }
}

/// WBXML is refused briefly, or survives being written.
pub fn wbxml(bytes: &[u8]) {
    survives(Document::<rel13::Root>::from_wbxml_with(bytes, &ReadOptions::new().lenient(true)));
    survives(Document::<AnyNode>::from_wbxml(bytes));
}

fn survives<T: Node + PartialEq + std::fmt::Debug>(read: Result<Document<T>, Error>) {
    let Some(document) = brief(read) else { return };
    let reading = ReadOptions::new().lenient(true).limits(Limits::new().depth(256));
    for profile in [Profile::Standard, Profile::Flat] {
        let writing = WriteOptions::new().profile(profile);
        if document
            .to_tnds_with(&writing)
            .is_err_and(|error| error.to_string().contains("URI length"))
        {
            continue;
        }
        assert_eq!(
            Document::from_tnds_with(document.to_tnds_with(&writing).unwrap(), &reading).as_ref(),
            Ok(&document)
        );
        assert_eq!(
            Document::from_wbxml_with(&document.to_wbxml_with(&writing).unwrap(), &reading)
                .as_ref(),
            Ok(&document)
        );
    }
}

/// A DDF is explained, or gives Rust that parses.
pub fn ddf(bytes: &[u8]) {
    match Loader::new("", Limits::new()).load_bytes("input.xml".as_ref(), bytes, false) {
        Ok(schema) => {
            schema.diagnostics.iter().take(5).for_each(|found| drop(found.render(false)));
            prose_mo_build::Config::new().generate(&schema).unwrap();
        }
        Err(error) => assert!(error.to_string().starts_with("error[")),
    }
}

/// Messages, with two bytes of 0xFF between them, are each refused briefly or answered: one by one,
/// and by either side of a session.
pub fn message(bytes: &[u8]) {
    let (mut parts, mut rest) = (Vec::new(), bytes);
    while let Some(end) = rest.windows(2).position(|pair| pair == [0xFF; 2]) {
        parts.push(&rest[..end]);
        rest = &rest[end + 2..];
    }
    parts.push(rest);
    parts.iter().for_each(|part| lone_message(part));
    sessions::hold(&parts, bytes.len());
}

/// It leaves a valid document and a reply that can be read.
fn lone_message(bytes: &[u8]) {
    let Some(message) = brief(Message::read(bytes)) else { return };
    if let Ok(xml) = message.to_xml() {
        assert_eq!(Message::read(&xml).unwrap().commands.len(), message.commands.len());
    }
    let mut document =
        Document::<rel13::Root>::from_tnds(include_str!("../tests/cases/good.tnds.xml")).unwrap();
    let mut client = Client::new(&message.header.source, Acl::open())
        .grant_all(true)
        .on_exec(|_, _| StatusCode::OK);
    let reply = client.apply(&mut document, &message).reply;
    survives(Ok(document));
    Message::read(reply.to_xml().unwrap()).unwrap();
    Message::read(reply.to_wbxml().unwrap()).unwrap();
}

fn brief<T>(read: Result<T, Error>) -> Option<T> {
    read.inspect_err(|error| assert!(error.to_string().len() < LONGEST_MESSAGE)).ok()
}
