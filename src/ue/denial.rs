use core::fmt;

use super::Service;

/// The condition that is not met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Denial {
    /// The MO has no policy for the service in a PLMN that counts.
    NoPolicy(Service),
    /// T4005 has expired for the service in every PLMN that counts.
    Expired(Service),
    /// The service is not authorised when the UE is not served by E-UTRAN.
    NotOutOfCoverage(Service),
    /// The MO has no radio parameters for use out of coverage.
    NoRadioParameters,
    /// The UE is in none of the areas of the radio parameters.
    OutsideAreas,
    /// The lower layers do not indicate that UE-to-network relays are supported.
    RelayUnsupported,
    /// The MO has no parameters for the relay service code in this role.
    UnknownServiceCode,
    /// The IP versions of the connectivity service are blank.
    NoIpVersions,
    /// The User Info ID is not an identifier of 48 bits.
    BadUserInfoId,
    /// The ProSe Relay UE ID is not an identifier of 24 bits.
    BadRelayUeId,
    /// The User Info ID of the relay that a remote UE is to use is not an identifier of 48 bits.
    BadRelayUserInfoId,
    /// T4015 has expired, which stops restricted discovery.
    DiscoveryUeIdExpired,
    /// The UE is in the limited service state for a reason that allows no ProSe service.
    LimitedService,
    /// The MO has no parameters for the discovery group.
    UnknownDiscoveryGroup,
    /// The application layer group has no Layer 2 ID of 24 bits for unicast communication, which a
    /// member sends as its ProSe UE ID.
    NoUnicastId,
}

impl fmt::Display for Denial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoPolicy(service) if service.holds_in_any_plmn() => {
                write!(f, "{service:?} has no policy in any PLMN")
            }
            Self::NoPolicy(service) => write!(f, "{service:?} has no policy in this PLMN"),
            Self::Expired(service) => write!(f, "T4005 has expired for {service:?}"),
            Self::NotOutOfCoverage(service) => {
                write!(f, "{service:?} is not authorised out of coverage")
            }
            Self::NoRadioParameters => {
                f.write_str("there are no radio parameters for use out of coverage")
            }
            Self::OutsideAreas => {
                f.write_str("the UE is outside the areas of its radio parameters")
            }
            Self::RelayUnsupported => f.write_str("the cell does not support UE-to-network relays"),
            Self::UnknownServiceCode => f.write_str("the relay service code is not configured"),
            Self::NoIpVersions => {
                f.write_str("no IP version is configured for the relay service code")
            }
            Self::BadUserInfoId => f.write_str("the User Info ID is not an identifier of 48 bits"),
            Self::BadRelayUeId => {
                f.write_str("the ProSe Relay UE ID is not an identifier of 24 bits")
            }
            Self::BadRelayUserInfoId => {
                f.write_str("the User Info ID of the relay is not an identifier of 48 bits")
            }
            Self::DiscoveryUeIdExpired => {
                f.write_str("T4015 has expired for the ProSe Discovery UE ID")
            }
            Self::LimitedService => {
                f.write_str("the reason for the limited service state allows no ProSe service")
            }
            Self::UnknownDiscoveryGroup => f.write_str("the discovery group is not configured"),
            Self::NoUnicastId => f.write_str(
                "the application layer group has no Layer 2 ID of 24 bits for unicast communication",
            ),
        }
    }
}

impl core::error::Error for Denial {}
