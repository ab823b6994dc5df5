// A server and a device, written against the second release.

use prose_mo::dm::session::{Account, DeviceSession, Ending, Event, ServerSession, SessionOptions};
use prose_mo::dm::{Acl, Checker, Client, DevInfo, DeviceTree, Header, Planner, Script};
use prose_mo::prelude::*;
use prose_mo::{Document, Error, Partial, Schema};

mod kinds {
    include!("kinds.rs");
}

#[allow(dead_code)]
mod shapes {
    include!("shapes.rs");
}

/// The prelude has methods of these names, and a user's own go first.
impl kinds::List {
    fn insert(&mut self) -> &'static str {
        "own"
    }
}

fn device() -> Result<Document<kinds::Root>, Error> {
    Document::from_tnds(include_str!("../document.xml"))
}

#[test]
fn parts_and_profiles_open() -> Result<(), Error> {
    let schema = Schema::of::<kinds::Root>();
    let part = Partial::from_json(&schema, include_str!("part.json"))?;
    assert_eq!(Partial::from_wbxml(&schema, include_bytes!("part.wbxml"))?, part);
    assert_eq!(kinds::Root::address().list().read_names(&part)?, ["z", "a b"]);

    for profile in [&include_bytes!("profile.xml")[..], include_bytes!("profile.wbxml")] {
        let script = Script::read(profile)?;
        assert!(Checker::new().check(&schema, &script).is_empty());
        assert_eq!(script.to_xml()?, Script::new(Planner::new().send(&part)?.commands).to_xml()?);
    }
    Ok(())
}

#[test]
fn nodes_are_built_by_name_and_serialized_alone() -> Result<(), Box<dyn std::error::Error>> {
    let mut list = kinds::List::builder().entries([("z", 2), ("a", 1)]).build()?;
    assert_eq!(serde_json::to_string(&list)?, r#"{"z":2,"a":1}"#);
    assert_eq!(serde_json::from_str::<kinds::List>(r#"{"z":2,"a":1}"#)?, list);
    assert_eq!((list.insert(), list.remove("z").is_some()), ("own", true));
    assert_eq!(kinds::Mode::On as i64, 1);
    Ok(())
}

#[test]
fn a_session_sets_a_leaf_and_reads_it_back() -> Result<(), Error> {
    let (mut document, mode) = (device()?, kinds::Root::address().mode());
    document.set_property("", prose_mo::Property::Acl, Some("Get=*&Replace=*"))?;
    let info = DevInfo::new("Acme", "One", "en");
    let mut tree = DeviceTree::new(Acl::open()).with(&mut document).with_dev_info("one", &info);
    let (client, header) = (Client::for_server("dm"), Header::new("one", "dm"));
    let mut device = DeviceSession::new(client, &mut tree, header, SessionOptions::new())
        .credentials(Account::basic("one", "secret"));
    let mut server = ServerSession::new("dm", SessionOptions::new())
        .require(Account::basic("one", "secret"), || [7; 16]);
    server.send([mode.replace(kinds::Mode::Off)?, mode.get()]);

    let mut events: Vec<Event> = Vec::new();
    while let Some(request) = device.next_message()? {
        events.extend(server.receive(&request.bytes)?);
        if let Some(response) = server.next_message()? {
            device.receive(&mut tree, &response.bytes)?;
        }
    }
    assert_eq!(device.ending(), Some(Ending::Completed));
    assert_eq!(mode.read(&events[..])?, kinds::Mode::Off);
    Ok(())
}
