//! The UE's side.

use prose_mo::dm::session::{DeviceSession, Ending, Event};
use prose_mo::dm::{Client, Command, DevInfo, DeviceTree, Header};
use prose_mo::rel13;

use crate::{FUNCTION, IMEI, MAX_MESSAGE_SIZE, Mo, Result};
use crate::{function_account, http, options, random, ue_account};

/// Asks the Function at `url` for the management object.
pub fn fetch(url: &str, mo: &mut Mo) -> Result<()> {
    let alert = Command::provisioning_alert::<rel13::Root>(&mo.node_uri(""))?;
    let mut tree = DeviceTree::new(format!("Add={FUNCTION}&Get=*&Replace={FUNCTION}").parse()?)
        .with(mo)
        .with_dev_info(IMEI, &DevInfo::new("Acme", "Radio 1", "en-GB"));
    // The annex declares Add nowhere, so a UE that is to be provisioned must grant more than it.
    let client = Client::for_server(FUNCTION).grant_all(true);
    let mut session = DeviceSession::new(client, &mut tree, Header::new(IMEI, url), options())
        .credentials(ue_account())
        .require(function_account(), random);
    session.send(alert);

    while let Some(request) = session.next_message()? {
        // A `RespURI` can name any host, and where to post is ours to decide.
        if request.uri.split('?').next() != Some(url) {
            return Err("the Function redirects to another server".into());
        }
        let response = http::post(&request)?;
        println!("UE: sent {} bytes, got {}", request.bytes.len(), response.len());
        assert!(request.bytes.len().max(response.len()) as u64 <= MAX_MESSAGE_SIZE);
        for event in session.receive(&mut tree, &response)? {
            match event {
                Event::Accepted(name) => println!("UE: accepted {name}"),
                Event::Failed(failure) => println!("UE: {failure}"),
                _ => {}
            }
        }
    }
    match session.ending().ok_or("the session has not ended")? {
        Ending::Completed => Ok(()),
        other => Err(other.to_string().into()),
    }
}
