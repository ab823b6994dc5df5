//! Two UEs are provisioned by TNDS. One, out of coverage, discovers the other as a relay, until the
//! relay's T4005 runs out.

use std::error::Error;
use std::time::Duration;

use prose_mo::ue::{
    DiscoveryMessage, Reaction, RelayDiscovery, Role, Service, ServiceCode, Situation, Ue,
};
use prose_mo::{Document, Named, rel13};
use rel13::public_safety_discovery_parameters::{
    RelayDiscoveryParameters, relay_discovery_parameters as relaying,
};
use rel13::public_safety_discovery_policy_not_in_eutran::{
    DiscoveryRadioParameters, discovery_radio_parameters as radio,
};
use rel13::restricted_discovery_policy_for_ps::restricted_model_a_announcing_policy as announcing;
use rel13::ue_to_network_relay_policy::{authorisation_for_relay, authorisation_for_remote_ue};

const VOICE: ServiceCode = ServiceCode([0x00, 0xA1, 0xB2]);

fn main() -> Result<(), Box<dyn Error>> {
    let home: rel13::Plmn = "00101".parse()?;
    let mut relay = Ue::new(Document::from_tnds(relay_tnds(&home)?)?, Duration::ZERO);
    let remote = Ue::new(Document::from_tnds(remote_tnds(&home)?)?, Duration::ZERO);
    let in_cell = |now| Situation::served(now, &home).relay_supported(true).relay_resources(true);
    let in_tunnel = Situation::out_of_coverage(Duration::ZERO, &|area| area.name == "tunnel");

    assert_eq!(relay.request(Service::Relay, &in_cell(Duration::ZERO)), []);
    let mut announcing =
        RelayDiscovery::start(Role::Announcing, VOICE, &relay, &in_cell(Duration::ZERO))?;
    let mut monitoring = RelayDiscovery::start(Role::Monitoring, VOICE, &remote, &in_tunnel)?;
    let octets = announcing
        .transmit(&relay, &in_cell(Duration::ZERO))?
        .ok_or("nothing to send")?
        .to_octets();
    println!("minute 0: the relay announces {}", hex(&octets));
    let Reaction::Discovered(found) =
        monitoring.receive(&DiscoveryMessage::from_octets(&octets)?, &remote, &in_tunnel)?
    else {
        return Err("the relay was not discovered".into());
    };
    println!("minute 0: the remote UE has discovered relay {}", hex(&found.ue_id.0));

    let expiry = relay.next_expiry().ok_or("no timer runs")?;
    let minute = expiry.as_secs() / 60;
    for event in relay.poll(&in_cell(expiry)) {
        println!("minute {minute}: {event:?}");
    }
    let denial =
        announcing.transmit(&relay, &in_cell(expiry)).err().ok_or("the relay still announces")?;
    println!("minute {minute}: the relay stops: {denial}");
    Ok(())
}

fn relay_tnds(plmn: &rel13::Plmn) -> Result<String, prose_mo::Error> {
    let mut mo = Document::new(rel13::Root::new()).with_node_name("ProSe");
    let policy =
        Named::new("home", authorisation_for_relay::Entry::new(plmn.clone(), 30.try_into()?));
    mo.ue_to_network_relay_policy.get_or_insert_default().authorisation_for_relay =
        Some([policy].into_iter().collect());
    let policy = Named::new("home", announcing::Entry::new(plmn.clone(), 1440.try_into()?));
    mo.restricted_discovery_policy_for_ps
        .get_or_insert_default()
        .restricted_model_a_announcing_policy = Some([policy].into_iter().collect());

    let service = relaying::relay_parameters::Entry::new(
        "00A1B2".into(),
        "C0FFEE".into(),
        Default::default(),
    );
    let mut parameters = RelayDiscoveryParameters::new("000000000001".into());
    parameters.relay_parameters =
        Some(relaying::RelayParameters::new(vec![Named::new("voice", service)]));
    mo.public_safety_discovery_parameters.get_or_insert_default().relay_discovery_parameters =
        Some(parameters);
    mo.to_tnds()
}

fn remote_tnds(plmn: &rel13::Plmn) -> Result<String, prose_mo::Error> {
    let mut mo = Document::new(rel13::Root::new()).with_node_name("ProSe");
    let policy =
        Named::new("home", authorisation_for_remote_ue::Entry::new(plmn.clone(), 1440.try_into()?));
    mo.ue_to_network_relay_policy.get_or_insert_default().authorisation_for_remote_ue =
        Some([policy].into_iter().collect());
    let out_of_coverage = mo.public_safety_discovery_policy_not_in_eutran.get_or_insert_default();
    out_of_coverage.monitoring_authorisation_not_in_eutran =
        Some(rel13::MonitoringAuthorisationNotInEutran::Authorised);
    let radio = radio::Entry::new(vec![0x01, 0x02].into(), Default::default());
    out_of_coverage.discovery_radio_parameters =
        Some(DiscoveryRadioParameters::new(vec![Named::new("tunnel", radio)]));

    let service = relaying::remote_ue_parameters::Entry::new(
        "00A1B2".into(),
        "IPv6".into(),
        Default::default(),
    );
    let mut parameters = RelayDiscoveryParameters::new("000000000002".into());
    parameters.remote_ue_parameters =
        Some(relaying::RemoteUeParameters::new(vec![Named::new("voice", service)]));
    mo.public_safety_discovery_parameters.get_or_insert_default().relay_discovery_parameters =
        Some(parameters);
    mo.to_tnds()
}

fn hex(octets: &[u8]) -> String {
    octets.iter().map(|octet| format!("{octet:02X}")).collect::<Vec<_>>().concat()
}
