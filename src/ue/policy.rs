//! Where the MO has each service's policies.

use alloc::vec::Vec;

use super::Area;
use crate::rel13::{Plmn, RadioParametersContents, Range, Root, ValidityTimerT4005};

/// The policy for one service in one PLMN.
pub(super) struct Policy<'a> {
    pub(super) entry: &'a str,
    pub(super) plmn: &'a Plmn,
    pub(super) validity: ValidityTimerT4005,
    pub(super) range: Option<Range>,
}

macro_rules! services {
    ($($(#[$doc:meta])* $service:ident: $path:literal => $($field:ident).+ $([$range:ident])?;)*) => {
        /// What the MO has a list of PLMNs for.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Service {
            $($(#[$doc])* #[doc = concat!("\n\nIts list is `", $path, "`.")] $service,)*
        }

        impl Service {
            /// Every service.
            pub const ALL: &[Self] = &[$(Self::$service),*];

            /// The path of the service's list, below the top node.
            pub(super) fn path(self) -> &'static str {
                match self {
                    $(Self::$service => $path,)*
                }
            }

            pub(super) fn policies(self, mo: &Root) -> Vec<Policy<'_>> {
                match self {
                    $(Self::$service => {
                        let list = Some(mo)$(.and_then(|parent| parent.$field.as_ref()))+;
                        Vec::from_iter(list.into_iter().flatten().map(|entry| Policy {
                            entry: entry.node_name(),
                            plmn: &entry.plmn,
                            validity: entry.validity_timer_t4005,
                            range: None$(.or(entry.$range))?,
                        }))
                    })*
                }
            }
        }
    };
}

services! {
    /// Open direct discovery: monitoring.
    Monitoring: "MonitoringPolicy" => monitoring_policy;
    /// Open direct discovery: announcing.
    Announcing: "AnnouncingPolicy" => announcing_policy [range];
    /// One-to-many direct communication.
    DirectCommunication: "DirectCommunicationPolicy" => direct_communication_policy;
    /// One-to-one direct communication.
    OneToOneCommunication: "OneToOneDirectCommunicationPolicy" => one_to_one_direct_communication_policy;
    /// Restricted direct discovery, model A: monitoring.
    RestrictedMonitoring: "RestrictedDiscoveryPolicyForNonPS/RestrictedModelAMonitoringPolicy"
        => restricted_discovery_policy_for_non_ps.restricted_model_a_monitoring_policy;
    /// Restricted direct discovery, model A: announcing.
    RestrictedAnnouncing: "RestrictedDiscoveryPolicyForNonPS/RestrictedModelAAnnouncingPolicy"
        => restricted_discovery_policy_for_non_ps.restricted_model_a_announcing_policy [range];
    /// Restricted direct discovery, model B: discoverer.
    RestrictedDiscoverer: "RestrictedDiscoveryPolicyForNonPS/RestrictedModelBDiscovererPolicy"
        => restricted_discovery_policy_for_non_ps.restricted_model_b_discoverer_policy [range];
    /// Restricted direct discovery, model B: discoveree.
    RestrictedDiscoveree: "RestrictedDiscoveryPolicyForNonPS/RestrictedModelBDiscovereePolicy"
        => restricted_discovery_policy_for_non_ps.restricted_model_b_discoveree_policy [range];
    /// Direct discovery for public safety use: monitoring.
    PublicSafetyMonitoring: "RestrictedDiscoveryPolicyForPS/RestrictedModelAMonitoringPolicy"
        => restricted_discovery_policy_for_ps.restricted_model_a_monitoring_policy;
    /// Direct discovery for public safety use: announcing.
    PublicSafetyAnnouncing: "RestrictedDiscoveryPolicyForPS/RestrictedModelAAnnouncingPolicy"
        => restricted_discovery_policy_for_ps.restricted_model_a_announcing_policy;
    /// Direct discovery for public safety use: discoverer.
    PublicSafetyDiscoverer: "RestrictedDiscoveryPolicyForPS/RestrictedModelBDiscovererPolicy"
        => restricted_discovery_policy_for_ps.restricted_model_b_discoverer_policy;
    /// Direct discovery for public safety use: discoveree.
    PublicSafetyDiscoveree: "RestrictedDiscoveryPolicyForPS/RestrictedModelBDiscovereePolicy"
        => restricted_discovery_policy_for_ps.restricted_model_b_discoveree_policy;
    /// Acting as a remote UE towards a UE-to-network relay.
    RemoteUe: "UEToNetworkRelayPolicy/AuthorisationForRemoteUE" => ue_to_network_relay_policy.authorisation_for_remote_ue;
    /// Acting as a UE-to-network relay.
    Relay: "UEToNetworkRelayPolicy/AuthorisationForRelay" => ue_to_network_relay_policy.authorisation_for_relay;
}

/// The areas and the radio parameters in a policy's list.
macro_rules! radio_sets {
    ($policy:expr, $list:ident) => {
        Vec::from_iter($policy.iter().flat_map(|policy| &policy.$list).flatten().map(|entry| {
            let polygons = entry.geographical_area.polygon.iter().flatten().map(|polygon| {
                let corners = polygon.coordinates.iter();
                corners.map(|corner| (&corner.latitude, &corner.longitude)).collect()
            });
            let area = Area { name: entry.node_name(), polygons: polygons.collect() };
            (area, &entry.radio_parameters_contents)
        }))
    };
}

/// Every other value of an `…AuthorisationNotInEUTRAN` leaf refuses or is reserved.
const AUTHORISED: i64 = 1;

impl Service {
    /// Whether a policy for any PLMN authorises a served UE: 10A.2.3.2 a) 2) and 10A.2.7.2 a) 2).
    pub(super) fn holds_in_any_plmn(self) -> bool {
        matches!(self, Self::RemoteUe | Self::PublicSafetyMonitoring)
    }

    /// Whether it needs the ProSe Discovery UE ID.
    pub(super) fn is_restricted_discovery(self) -> bool {
        matches!(
            self,
            Self::RestrictedMonitoring
                | Self::RestrictedAnnouncing
                | Self::RestrictedDiscoverer
                | Self::RestrictedDiscoveree
        )
    }

    pub(super) fn is_public_safety_discovery(self) -> bool {
        matches!(
            self,
            Self::PublicSafetyMonitoring
                | Self::PublicSafetyAnnouncing
                | Self::PublicSafetyDiscoverer
                | Self::PublicSafetyDiscoveree
        )
    }

    /// Whether its leaf authorises it when the UE is not served by E-UTRAN.
    pub(super) fn is_authorised_unserved(self, mo: &Root) -> bool {
        let communication = mo.direct_communication_policy_not_in_eutran.as_ref();
        let discovery = mo.public_safety_discovery_policy_not_in_eutran.as_ref();
        let leaf = || {
            Some(match self {
                Self::DirectCommunication => {
                    communication?.direct_communication_authorisation_not_in_eutran?.get()
                }
                Self::OneToOneCommunication => communication?
                    .one_to_one_direct_communication_authorisation_not_in_eutran?
                    .get(),
                Self::PublicSafetyMonitoring => {
                    discovery?.monitoring_authorisation_not_in_eutran?.get()
                }
                Self::PublicSafetyAnnouncing => {
                    discovery?.announcing_authorisation_not_in_eutran?.get()
                }
                Self::PublicSafetyDiscoverer => {
                    discovery?.discoverer_authorisation_not_in_eutran?.get()
                }
                Self::PublicSafetyDiscoveree => {
                    discovery?.discoveree_authorisation_not_in_eutran?.get()
                }
                _ => return None,
            })
        };
        leaf() == Some(AUTHORISED)
    }

    /// The radio parameters that are provisioned for it.
    pub(super) fn radio_sets(self, mo: &Root) -> Vec<(Area<'_>, &RadioParametersContents)> {
        match self {
            Self::DirectCommunication | Self::OneToOneCommunication => radio_sets!(
                mo.direct_communication_policy_not_in_eutran,
                direct_communication_radio_parameters
            ),
            _ if self.is_public_safety_discovery() => radio_sets!(
                mo.public_safety_discovery_policy_not_in_eutran,
                discovery_radio_parameters
            ),
            _ => Vec::new(),
        }
    }
}
