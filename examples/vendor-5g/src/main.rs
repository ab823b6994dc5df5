//! Fills a 5G ProSe vendor extension, which is an illustration and not a 3GPP standard, and
//! round-trips it inside a Release 13 document.

use prose_mo_types::{Document, Error, Profile, WriteOptions, prelude::*};

mod mo {
    prose_mo_types::include_mo!("extended");
}

use mo::ext::prose5g::{
    self, direct_communication, direct_discovery, remote_ue, ue_to_network_relay, ue_to_ue_relay,
};

const HOME: [(&str, &str); 1] = [("home", "00101")];
const USER: &str = "00000000A11C";
const DAY: i64 = 24 * 60;

fn main() -> Result<(), Error> {
    let extension = mo::ext::Prose5g::builder()
        .direct_discovery(discovery()?)
        .direct_communication(communication()?)
        .ue_to_network_relay(network_relay()?)
        .remote_ue(remote()?)
        .ue_to_ue_relay([("relay", ue_relay()?)]);
    let root = mo::Root::builder().ext(mo::Ext::builder().prose5g(extension)).build()?;
    let document = Document::new(root).with_node_name("ProSe");

    for profile in [Profile::Standard, Profile::Plain, Profile::Flat] {
        let options = WriteOptions::new().profile(profile);
        let (xml, wbxml) = (document.to_tnds_with(&options)?, document.to_wbxml_with(&options)?);
        assert_eq!(Document::from_tnds(&xml)?, document);
        assert_eq!(Document::from_wbxml(&wbxml)?, document);
        println!(
            "{profile:?}: {} bytes of XML and {} of WBXML came back unchanged",
            xml.len(),
            wbxml.len()
        );
    }
    Ok(())
}

fn discovery() -> Result<prose5g::DirectDiscovery, Error> {
    use direct_discovery::{groups, radio_parameters, radio_parameters::entry::area};
    let at = |north, east| area::Entry::builder().latitude(north).longitude(east);
    let area = [("a", at(52.0, 4.0)), ("b", at(52.1, 4.0)), ("c", at(52.0, 4.1))];
    let radio = radio_parameters::Entry::builder().contents([0x5A, 0x01]).operator_managed(true);
    let fire = groups::Entry::builder().application_layer_group_id("fire-brigade");
    prose5g::DirectDiscovery::builder()
        .validity_minutes(DAY)
        .authorised_out_of_coverage(true)
        .open_monitoring(HOME)
        .discoverer(HOME)
        .groups([("fire", fire.layer2_group_id("00F1BE").user_info_id(USER))])
        .radio_parameters([("harbour", radio.area(area))])
        .build()
}

fn communication() -> Result<prose5g::DirectCommunication, Error> {
    use direct_communication::{groups, services};
    let fire = groups::Entry::builder().application_layer_group_id("fire-brigade");
    let voice = services::Entry::builder().prose_identifier("push-to-talk").pqi(24);
    prose5g::DirectCommunication::builder()
        .validity_minutes(DAY)
        .authorised_out_of_coverage(true)
        .plmns(HOME)
        .groups([("fire", fire.layer2_group_id("00F1BE").multicast_address("ff0e::db8:1"))])
        .services([("voice", voice.path_preference(services::entry::PathPreference::Pc5))])
        .build()
}

fn network_relay() -> Result<prose5g::UeToNetworkRelay, Error> {
    use ue_to_network_relay::{qos_mappings, services, services::entry::PduSession};
    let session = PduSession::builder().session_type("IPv6").dnn("rescue.example");
    let voice = services::Entry::builder().relay_service_code("00A1B2").layer(3);
    let qos = qos_mappings::Entry::builder().five_qi(65).pqi(24).delay_factor(0.5);
    prose5g::UeToNetworkRelay::builder()
        .validity_minutes(DAY)
        .user_info_id(USER)
        .layer3_plmns(HOME)
        .services([("voice", voice.destination_layer2_id("FFFF01").pdu_session(session))])
        .qos_mappings([("voice", qos)])
        .build()
}

fn remote() -> Result<prose5g::RemoteUe, Error> {
    let voice = remote_ue::services::Entry::builder().relay_service_code("00A1B2").layer(3);
    let voice = voice.destination_layer2_id("FFFF01").security_content([("Keys", "pkmf.example")]);
    let remote = prose5g::RemoteUe::builder().validity_minutes(DAY).user_info_id(USER);
    remote.layer3_authorised(true).services([("voice", voice)]).build()
}

fn ue_relay() -> Result<ue_to_ue_relay::Entry, Error> {
    use ue_to_ue_relay::entry::{Role, services};
    let voice = services::Entry::builder().relay_service_code("00C3D4").layer(2);
    ue_to_ue_relay::Entry::builder()
        .role(Role::Relay)
        .validity_minutes(DAY)
        .authorised_out_of_coverage(true)
        .user_info_id(USER)
        .services([("voice", voice.destination_layer2_id("FFFF02"))])
        .build()
}
