//! A UE and a server in one process: from an empty tree, through the Generic Alert, to a provisioned
//! Release 13 management object. Only bytes pass between them.

use prose_mo::dm::{Acl, Client, Command, CommandKind, DevInfo, Header, Message, StatusCode};
use prose_mo::prelude::*;
use prose_mo::rel13::{Range, Root, announcing_policy, monitoring_policy};
use prose_mo::{Document, Error};

const SERVER: &str = "prose-function.example";

fn main() -> Result<(), Error> {
    let mut mo = Document::new(Root::new()).with_node_name("ProSe");
    let header = Header::new("IMEI:001010123456789", SERVER);
    let dev_info = DevInfo::new("Acme", "Radio 1", "en-GB");
    let request = Message::provisioning_request::<Root>(header, &dev_info, "./ProSe")?;
    let commands = serve(&Message::read(request.to_wbxml()?)?)?.to_wbxml()?;

    // The annex declares Add nowhere, so a UE that is to be provisioned must grant more than it.
    let mut client = Client::new(SERVER, Acl::open()).grant_all(true);
    let outcome = client.apply(&mut mo, &Message::read(commands)?);
    println!("changed: {}", outcome.changed.join(", "));

    let reply = Message::read(outcome.reply.to_wbxml()?)?;
    let range = Root::address_at("./ProSe")?.announcing_policy().entry("home")?.range();
    println!("{range} is {:?}", range.read(&reply)?);
    Ok(())
}

/// The server's answer to a provisioning request: two policies, and a Get of the one.
fn serve(request: &Message) -> Result<Message, Error> {
    let answered = std::iter::once(None).chain(request.commands.iter().map(Some));
    let mut commands =
        Vec::from_iter(answered.map(|of| Command::status(StatusCode::OK, &request.header, of)));
    if let Some(uri) = request.provisioning_source::<Root>() {
        let mo = Root::address_at(uri)?;
        let monitor = monitoring_policy::Entry::builder().plmn("00101").validity_timer_t4005(1440);
        let announce = announcing_policy::Entry::builder().plmn("00101").validity_timer_t4005(1440);
        commands.push(Command::new(
            CommandKind::Sequence(vec![
                mo.monitoring_policy().add([("home", monitor)])?,
                mo.announcing_policy().add([("home", announce.range(Range::Medium))])?,
                mo.announcing_policy().get(),
            ]),
            Vec::new(),
        ));
    }
    Ok(Message::new(request.header.reply(1), commands))
}
