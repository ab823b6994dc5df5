//! Fills a 5G ProSe vendor extension, which is an illustration and not a 3GPP standard, and
//! round-trips it inside a Release 13 document.

use prose_mo_types::{Document, Error, Named, Profile, WriteOptions};

mod mo {
    prose_mo_types::include_mo!("extended");
}

use mo::ext::prose5g::{
    self, direct_communication, direct_discovery, remote_ue, ue_to_network_relay, ue_to_ue_relay,
};

const HOME: &str = "00101";
const USER: &str = "00000000A11C";
const DAY: i64 = 24 * 60;

fn main() -> Result<(), Error> {
    let extension = mo::ext::Prose5g {
        direct_discovery: Some(discovery()?),
        direct_communication: Some(communication()?),
        ue_to_network_relay: Some(network_relay()?),
        remote_ue: Some(remote()?),
        ue_to_ue_relay: Some(ue_relay()?),
    };
    let mut document = Document::new(mo::Root::new()).with_node_name("ProSe");
    document.ext = Some(mo::Ext { prose5g: Some(extension) });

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

/// A list of one entry.
fn one<T, List: FromIterator<Named<T>>>(name: &str, entry: T) -> List {
    List::from_iter([Named::new(name, entry)])
}

fn discovery() -> Result<prose5g::DirectDiscovery, Error> {
    use direct_discovery::{groups, radio_parameters};
    let corners = [(52.0, 4.0), (52.1, 4.0), (52.0, 4.1)].into_iter().zip(1..).map(
        |((latitude, longitude), number)| {
            Named::new(
                format!("corner{number}"),
                radio_parameters::entry::area::Entry::new(latitude.into(), longitude.into()),
            )
        },
    );
    let mut discovery = prose5g::DirectDiscovery::new(DAY.try_into()?, true.into());
    discovery.open_monitoring = Some(one("home", HOME.parse()?));
    discovery.discoverer = Some(one("home", HOME.parse()?));
    discovery.groups = Some(one(
        "fire",
        groups::Entry::new("fire-brigade".into(), "00F1BE".parse()?, USER.parse()?),
    ));
    discovery.radio_parameters = Some(one(
        "harbour",
        radio_parameters::Entry::new(vec![0x5A, 0x01].into(), true.into(), corners.collect()),
    ));
    Ok(discovery)
}

fn communication() -> Result<prose5g::DirectCommunication, Error> {
    use direct_communication::{groups, services};
    let mut voice = services::Entry::new("push-to-talk".into(), 24.try_into()?);
    voice.path_preference = Some(services::entry::PathPreference::Pc5);
    let mut communication = prose5g::DirectCommunication::new(DAY.try_into()?, true.into());
    communication.plmns = Some(one("home", HOME.parse()?));
    communication.groups = Some(one(
        "fire",
        groups::Entry::new("fire-brigade".into(), "00F1BE".parse()?, "ff0e::db8:1".into()),
    ));
    communication.services = Some(one("voice", voice));
    Ok(communication)
}

fn network_relay() -> Result<prose5g::UeToNetworkRelay, Error> {
    use ue_to_network_relay::services::{self, entry};
    let mut session = entry::PduSession::new(entry::pdu_session::SessionType::Ipv6);
    session.dnn = Some("rescue.example".into());
    let mut service =
        services::Entry::new("00A1B2".parse()?, entry::Layer::Three, "FFFF01".parse()?);
    service.pdu_session = Some(session);
    let mut relay =
        prose5g::UeToNetworkRelay::new(DAY.try_into()?, USER.parse()?, one("voice", service));
    relay.layer3_plmns = Some(one("home", HOME.parse()?));
    relay.qos_mappings = Some(one(
        "voice",
        ue_to_network_relay::qos_mappings::Entry::new(65.try_into()?, 24.try_into()?, 0.5.into()),
    ));
    Ok(relay)
}

fn remote() -> Result<prose5g::RemoteUe, Error> {
    use remote_ue::services::{self, entry};
    let mut service =
        services::Entry::new("00A1B2".parse()?, entry::Layer::Three, "FFFF01".parse()?);
    service.security_content = Some(one("KeyServer", "pkmf.example".into()));
    Ok(prose5g::RemoteUe::new(DAY.try_into()?, USER.parse()?, true.into(), one("voice", service)))
}

fn ue_relay() -> Result<prose5g::UeToUeRelay, Error> {
    use ue_to_ue_relay::entry::{Role, services};
    let service =
        services::Entry::new("00C3D4".parse()?, services::entry::Layer::Two, "FFFF02".parse()?);
    Ok(one(
        "relay",
        ue_to_ue_relay::Entry::new(
            Role::Relay,
            DAY.try_into()?,
            true.into(),
            USER.parse()?,
            one("voice", service),
        ),
    ))
}
