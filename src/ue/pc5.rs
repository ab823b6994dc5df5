//! The PC5_DISCOVERY messages of UE-to-network relay discovery: TS 24.334 V18.0.0 11.2.5.1.

use core::fmt;

const LENGTH: usize = 29;
const ANNOUNCEMENT: u8 = 0x91;
const RESPONSE: u8 = 0x92;
const SOLICITATION: u8 = 0x96;
/// The one bit in use of the status octet, and of the composition octet.
const FLAG: u8 = 0x80;

/// A relay service code, most significant octet first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ServiceCode(pub [u8; 3]);

/// A User Info ID, most significant octet first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UserInfo(pub [u8; 6]);

/// A ProSe Relay UE ID, most significant octet first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RelayUeId(pub [u8; 3]);

/// What a relay says of itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relay {
    /// The connectivity service that it offers.
    pub service_code: ServiceCode,
    /// The announcer or discoveree info.
    pub user_info: UserInfo,
    /// Its identifier for direct communication.
    pub ue_id: RelayUeId,
    /// Whether it has resources for more remote UEs.
    pub has_resources: bool,
}

/// The type and the body of a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Discovery {
    /// Model A: a relay announces itself.
    Announcement(Relay),
    /// Model B: a remote UE asks for a relay.
    Solicitation {
        /// The connectivity service that it seeks.
        service_code: ServiceCode,
        /// The discoverer info.
        user_info: UserInfo,
        /// The one relay that is to answer, if not any.
        relay: Option<RelayUeId>,
    },
    /// Model B: a relay answers.
    Response(Relay),
}

/// A message of 29 octets. Its MIC and its counter, from TS 33.303, are the caller's to fill and check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DiscoveryMessage {
    /// The type and the body.
    pub discovery: Discovery,
    /// The message integrity check.
    pub mic: [u8; 4],
    /// The least significant bits of the UTC-based counter.
    pub utc_counter: u8,
}

/// Why octets are not a relay discovery message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessageError {
    /// There are this many octets, and not 29.
    Length(usize),
    /// The message is of this other type.
    Type(u8),
}

impl From<Discovery> for DiscoveryMessage {
    /// With a MIC and a counter of zero.
    fn from(discovery: Discovery) -> Self {
        Self { discovery, mic: [0; 4], utc_counter: 0 }
    }
}

impl DiscoveryMessage {
    /// Writes the message, with its spare bits zero.
    pub fn to_octets(&self) -> [u8; LENGTH] {
        let flag = |is_set: bool| if is_set { FLAG } else { 0 };
        let of_relay = |kind,
                        Relay {
                            service_code,
                            user_info,
                            ue_id: RelayUeId([a, b, c]),
                            has_resources,
                        }| {
            (kind, service_code, user_info, [a, b, c, flag(has_resources)])
        };
        let (kind, service_code, user_info, rest) = match self.discovery {
            Discovery::Announcement(relay) => of_relay(ANNOUNCEMENT, relay),
            Discovery::Response(relay) => of_relay(RESPONSE, relay),
            Discovery::Solicitation { service_code, user_info, relay } => {
                let [a, b, c] = relay.map_or([0; 3], |relay| relay.0);
                (SOLICITATION, service_code, user_info, [flag(relay.is_some()), a, b, c])
            }
        };
        let mut octets = [0; LENGTH];
        octets[0] = kind;
        octets[1..4].copy_from_slice(&service_code.0);
        octets[4..10].copy_from_slice(&user_info.0);
        octets[10..14].copy_from_slice(&rest);
        octets[24..28].copy_from_slice(&self.mic);
        octets[28] = self.utc_counter;
        octets
    }

    /// Reads a message, ignoring its spare bits.
    pub fn from_octets(octets: &[u8]) -> Result<Self, MessageError> {
        fn field<const N: usize>(octets: &[u8; LENGTH], start: usize) -> [u8; N] {
            core::array::from_fn(|index| octets[start + index])
        }
        let octets: &[u8; LENGTH] =
            octets.try_into().map_err(|_| MessageError::Length(octets.len()))?;
        let (service_code, user_info) = (ServiceCode(field(octets, 1)), UserInfo(field(octets, 4)));
        let relay = Relay {
            service_code,
            user_info,
            ue_id: RelayUeId(field(octets, 10)),
            has_resources: octets[13] & FLAG != 0,
        };
        let discovery = match octets[0] {
            ANNOUNCEMENT => Discovery::Announcement(relay),
            RESPONSE => Discovery::Response(relay),
            SOLICITATION => Discovery::Solicitation {
                service_code,
                user_info,
                relay: (octets[10] & FLAG != 0).then(|| RelayUeId(field(octets, 11))),
            },
            other => return Err(MessageError::Type(other)),
        };
        Ok(Self { discovery, mic: field(octets, 24), utc_counter: octets[28] })
    }
}

impl fmt::Display for MessageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length(length) => write!(f, "expected {LENGTH} octets, found {length}"),
            Self::Type(kind) => {
                write!(f, "expected the message type 0x91, 0x92 or 0x96, found 0x{kind:02X}")
            }
        }
    }
}

impl core::error::Error for MessageError {}
