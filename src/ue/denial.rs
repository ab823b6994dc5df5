use core::fmt;

use super::Service;

/// The condition that is not met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Denial {
    /// The MO has no policy for the service in the registered PLMN.
    NoPolicy(Service),
    /// T4005 has expired for the service in the registered PLMN.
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
}

impl fmt::Display for Denial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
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
        }
    }
}

impl core::error::Error for Denial {}
