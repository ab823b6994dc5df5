//! The rules of TS 24.334.

mod authorisation;
mod coverage;
mod group;
mod relay;

use std::time::Duration;

use prose_mo::Document;
use prose_mo::rel13::{self, Plmn};
use prose_mo::ue::{Denial, DiscoveryGroupId, Service, ServiceCode, Situation, Ue};
use serde_json::{Value, json};

const HOME: &str = "00101";
const CODE: ServiceCode = ServiceCode([0x01, 0x02, 0x03]);
const GROUP: DiscoveryGroupId = DiscoveryGroupId([0x04, 0x05, 0x06]);

fn minutes(minutes: u64) -> Duration {
    Duration::from_secs(60 * minutes)
}

fn plmn(digits: &str) -> Plmn {
    digits.parse().unwrap()
}

/// A list with one policy, for the home PLMN.
fn policy(minutes: u32) -> Value {
    json!({"home": {"PLMN": HOME, "ValidityTimerT4005": minutes}})
}

/// Radio parameters for the area `harbour`.
fn radio() -> Value {
    let polygon = json!({"p": {"Coordinates": {"c": {"Latitude": "52", "Longitude": "4"}}}});
    json!({"harbour": {"RadioParametersContents": "AQI=", "GeographicalArea": {"Polygon": polygon}}})
}

fn mo(children: Value) -> Document<rel13::Root> {
    crate::from_json(json!({ "ProSe": children }))
}

fn ue(children: Value) -> Ue {
    Ue::new(mo(children), Duration::ZERO)
}

/// The lists of both models of discovery.
fn discovery_policies(minutes: u32) -> Value {
    json!({
        "RestrictedModelAMonitoringPolicy": policy(minutes), "RestrictedModelAAnnouncingPolicy": policy(minutes),
        "RestrictedModelBDiscovererPolicy": policy(minutes), "RestrictedModelBDiscovereePolicy": policy(minutes),
    })
}

/// An MO that meets every condition of every role.
fn everything() -> Value {
    json!({
        "RestrictedDiscoveryPolicyForPS": discovery_policies(10),
        "PublicSafetyDiscoveryPolicyNotInEUTRAN": {
            "MonitoringAuthorisationNotInEUTRAN": 1, "AnnouncingAuthorisationNotInEUTRAN": 1, "DiscovererAuthorisationNotInEUTRAN": 1,
            "DiscovereeAuthorisationNotInEUTRAN": 1, "DiscoveryRadioParameters": radio(),
        },
        "UEToNetworkRelayPolicy": {"AuthorisationForRemoteUE": policy(10), "AuthorisationForRelay": policy(10)},
        "PublicSafetyDiscoveryParameters": {"RelayDiscoveryParameters": {
            "UserInfoID": "111213141516",
            "RemoteUEParameters": {"r": {"RelayServiceCode": "010203", "IPVersions": "IPv6", "SecurityContent": {}}},
            "RelayParameters": {"r": {"RelayServiceCode": "0x10203", "ProSeRelayUEID": "a1A2A3", "SecurityContent": {}}},
        }, "GroupMemberDiscoveryParameters": {
            "a": {"UserInfoID": "999999999999", "DiscoveryGroupID": "999999", "ApplicationLayerGroupID": "police"},
            "b": {"UserInfoID": "212223242526", "DiscoveryGroupID": "040506", "ApplicationLayerGroupID": "fire"},
        }},
        "OneToOneDirectCommunicationParameters": {"PC5SignallingPriority": 1, "ApplicationLayerGroup": {
            "a": {"Layer2IDForUnicastCommunication": "999999", "SecurityParameters": {}, "ApplicationLayerGroupID": "police"},
            "b": {"Layer2IDForUnicastCommunication": "B1B2B3", "SecurityParameters": {}, "ApplicationLayerGroupID": "fire"},
        }},
        "GroupParameters": {
            "a": {"AddressType": "IPv6", "IPMulticastAddress": "ff02::1", "Layer2GroupID": "999999", "ApplicationLayerGroupID": "police"},
            "b": {"AddressType": "IPv6", "IPMulticastAddress": "ff02::2", "Layer2GroupID": "C1C2C3", "ApplicationLayerGroupID": "fire"},
        },
    })
}

/// Removes the node of this name, or gives it a value.
fn edit(tree: &mut Value, name: &str, value: Option<&str>) {
    let Value::Object(children) = tree else { return };
    if let (Some(_), Some(value)) = (children.remove(name), value) {
        children.insert(name.into(), value.into());
    }
    children.values_mut().for_each(|child| edit(child, name, value));
}

/// A UE that has `everything` but the nodes of these names.
fn without(names: &[&str]) -> Ue {
    let mut tree = everything();
    names.iter().for_each(|name| edit(&mut tree, name, None));
    ue(tree)
}

/// The type, the body padded to 184 bits, a MIC and a counter of zero.
fn octets(kind: u8, body: &[&[u8]]) -> Vec<u8> {
    let mut octets = [&[kind][..], &body.concat()].concat();
    octets.resize(1 + 184 / 8 + 4 + 1, 0);
    octets
}
