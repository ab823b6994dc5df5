//! Two UEs are provisioned by TNDS. One, out of coverage, discovers the other as a relay, until the
//! relay's T4005 runs out.

use std::error::Error;
use std::time::Duration;

use prose_mo::ue::{
    DiscoveryMessage, Reaction, RelayDiscovery, Role, Service, ServiceCode, Situation, Ue,
};
use prose_mo::{Document, prelude::*, rel13};
use rel13::public_safety_discovery_parameters::RelayDiscoveryParameters;
use rel13::public_safety_discovery_parameters::relay_discovery_parameters::{
    relay_parameters as relayed, remote_ue_parameters as wanted,
};
use rel13::public_safety_discovery_policy_not_in_eutran::discovery_radio_parameters as radio;
use rel13::restricted_discovery_policy_for_ps::restricted_model_a_announcing_policy as announcing;
use rel13::ue_to_network_relay_policy::{authorisation_for_relay, authorisation_for_remote_ue};
use rel13::{PublicSafetyDiscoveryParameters as Parameters, UeToNetworkRelayPolicy as Policy};

const HOME: &str = "00101";
const VOICE: ServiceCode = ServiceCode([0x00, 0xA1, 0xB2]);

fn main() -> Result<(), Box<dyn Error>> {
    let home: rel13::Plmn = HOME.parse()?;
    let mut relay = Ue::new(Document::from_tnds(relay_tnds()?)?, Duration::ZERO);
    let remote = Ue::new(Document::from_tnds(remote_tnds()?)?, Duration::ZERO);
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

fn relay_tnds() -> Result<String, prose_mo::Error> {
    let relay = authorisation_for_relay::Entry::builder().plmn(HOME).validity_timer_t4005(30);
    let announce = announcing::Entry::builder().plmn(HOME).validity_timer_t4005(1440);
    let announce = rel13::RestrictedDiscoveryPolicyForPs::builder()
        .restricted_model_a_announcing_policy([("home", announce)]);
    let voice = relayed::Entry::builder().relay_service_code("00A1B2").prose_relay_ue_id("C0FFEE");
    let voice = voice.security_content(relayed::entry::SecurityContent::new());
    let own = RelayDiscoveryParameters::builder().user_info_id("000000000001");
    let own = own.relay_parameters([("voice", voice)]);
    let root = rel13::Root::builder()
        .ue_to_network_relay_policy(Policy::builder().authorisation_for_relay([("home", relay)]))
        .restricted_discovery_policy_for_ps(announce)
        .public_safety_discovery_parameters(Parameters::builder().relay_discovery_parameters(own));
    Document::new(root.build()?).with_node_name("ProSe").to_tnds()
}

fn remote_tnds() -> Result<String, prose_mo::Error> {
    let home = authorisation_for_remote_ue::Entry::builder().plmn(HOME).validity_timer_t4005(1440);
    let tunnel = radio::Entry::builder().radio_parameters_contents(vec![0x01, 0x02]);
    let tunnel = tunnel.geographical_area(radio::entry::GeographicalArea::new());
    let may_monitor = rel13::MonitoringAuthorisationNotInEutran::Authorised;
    let out_of_coverage = rel13::PublicSafetyDiscoveryPolicyNotInEutran::builder()
        .monitoring_authorisation_not_in_eutran(may_monitor)
        .discovery_radio_parameters([("tunnel", tunnel)]);
    let voice = wanted::Entry::builder().relay_service_code("00A1B2").ip_versions("IPv6");
    let voice = voice.security_content(wanted::entry::SecurityContent::new());
    let own = RelayDiscoveryParameters::builder().user_info_id("000000000002");
    let own = own.remote_ue_parameters([("voice", voice)]);
    let root = rel13::Root::builder()
        .ue_to_network_relay_policy(Policy::builder().authorisation_for_remote_ue([("home", home)]))
        .public_safety_discovery_policy_not_in_eutran(out_of_coverage)
        .public_safety_discovery_parameters(Parameters::builder().relay_discovery_parameters(own));
    Document::new(root.build()?).with_node_name("ProSe").to_tnds()
}

fn hex(octets: &[u8]) -> String {
    octets.iter().map(|octet| format!("{octet:02X}")).collect::<Vec<_>>().concat()
}
