//! A UE and a server in one process: from an empty tree, through the Generic Alert, to a provisioned
//! Release 13 management object. Only bytes pass between them.

use std::error::Error;

use prose_mo::dm::{
    Acl, Client, Command, CommandKind, DevInfo, Header, Message, PlanStyle, StatusCode, plan,
};
use prose_mo::{Document, Named, rel13};

const SERVER: &str = "prose-function.example";

fn main() -> Result<(), Box<dyn Error>> {
    let mut mo = empty();
    let header = Header::new("IMEI:001010123456789", SERVER);
    let request = Message::provisioning_request::<rel13::Root>(
        header,
        &DevInfo::new("Acme", "Radio 1", "en-GB"),
        &mo.node_uri(""),
    )?
    .to_wbxml()?;
    println!("UE -> server: the provisioning request, {} bytes", request.len());

    let commands = serve(&request)?;
    println!("server -> UE: the commands, {} bytes", commands.len());

    // The annex declares Add nowhere, so a UE that is to be provisioned must grant more than it.
    let mut client =
        Client::new(SERVER, format!("Add={SERVER}&Get=*&Replace={SERVER}").parse::<Acl>()?)
            .grant_all(true);
    let outcome = client.apply(&mut mo, &Message::read(&commands)?);
    for (code, command) in Message::read(outcome.reply.to_wbxml()?)?.statuses() {
        println!("UE -> server: {code} for {} {}", command.command_name, command.command_id);
    }
    println!("changed: {}", outcome.changed.join(", "));
    assert_eq!(mo, policy()?);
    Ok(())
}

/// The server's answer to a provisioning request.
fn serve(request: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let request = Message::read(request)?;
    request.provisioning_source::<rel13::Root>().ok_or("the UE does not ask for this MO")?;
    let answered = std::iter::once(None).chain(request.commands.iter().map(Some));
    let mut commands: Vec<_> =
        answered.map(|command| Command::status(StatusCode::OK, &request.header, command)).collect();
    commands.push(Command::new(
        CommandKind::Atomic(plan(&empty(), &policy()?, PlanStyle::Subtrees)?),
        Vec::new(),
    ));
    Ok(Message::new(request.header.reply(1), commands).to_wbxml()?)
}

fn empty() -> Document<rel13::Root> {
    Document::new(rel13::Root::new()).with_node_name("ProSe")
}

fn policy() -> Result<Document<rel13::Root>, prose_mo::Error> {
    let mut announcing = rel13::announcing_policy::Entry::new("00101".parse()?, 1440.try_into()?);
    announcing.range = Some(rel13::Range::Medium);
    let monitoring = rel13::monitoring_policy::Entry::new("00101".parse()?, 1440.try_into()?);
    let mut mo = empty();
    mo.announcing_policy = Some(rel13::AnnouncingPolicy::new(vec![Named::new("home", announcing)]));
    mo.monitoring_policy = Some(rel13::MonitoringPolicy::new(vec![Named::new("home", monitoring)]));
    Ok(mo)
}
