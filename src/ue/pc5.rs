//! The PC5_DISCOVERY messages of relay and group member discovery: TS 24.334 V18.0.0 11.2.5.1.

use core::fmt;

const LENGTH: usize = 29;
const ANNOUNCEMENT: u8 = 0x91;
const RESPONSE: u8 = 0x92;
const SOLICITATION: u8 = 0x96;
const GROUP_ANNOUNCEMENT: u8 = 0x99;
const GROUP_RESPONSE: u8 = 0x9A;
const GROUP_SOLICITATION: u8 = 0x9E;
/// The one bit in use of a relay's status, and of the composition of a solicitation for one.
const FLAG: u8 = 0x80;
/// The bits of the composition of a group's solicitation.
const TARGET_USER: u8 = 0x80;
const TARGET_GROUP: u8 = 0x40;

/// A relay service code, most significant octet first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ServiceCode(pub [u8; 3]);

/// A User Info ID, most significant octet first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UserInfo(pub [u8; 6]);

/// A ProSe Relay UE ID, most significant octet first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RelayUeId(pub [u8; 3]);

/// A Discovery Group ID, most significant octet first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DiscoveryGroupId(pub [u8; 3]);

/// A ProSe UE ID, most significant octet first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UeId(pub [u8; 3]);

/// A Target Group Info, such as a ProSe Layer-2 Group ID, most significant octet first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GroupInfo(pub [u8; 3]);

/// Who in a discovery group is to answer a solicitation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// One user.
    User(UserInfo),
    /// Every member of a group.
    Group(GroupInfo),
}

/// What a member of a discovery group says of itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member {
    /// The discovery group.
    pub group: DiscoveryGroupId,
    /// The announcer or discoveree info.
    pub user_info: UserInfo,
    /// Its Layer 2 ID for unicast communication.
    pub ue_id: UeId,
}

impl Member {
    /// A member, as for a message that a test rig sends.
    pub const fn new(group: DiscoveryGroupId, user_info: UserInfo, ue_id: UeId) -> Self {
        Self { group, user_info, ue_id }
    }
}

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
    /// Model A: a member of a discovery group announces itself.
    GroupAnnouncement(Member),
    /// Model B: a member asks for others.
    GroupSolicitation {
        /// The discovery group.
        group: DiscoveryGroupId,
        /// The discoverer info.
        user_info: UserInfo,
        /// Who is to answer.
        target: Target,
    },
    /// Model B: a member answers.
    GroupResponse(Member),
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

/// Why octets are not a message of relay or group member discovery.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessageError {
    /// There are this many octets, and not 29.
    Length(usize),
    /// The message is of this other type.
    Type(u8),
    /// A group's solicitation has this composition, which targets both a user and a group, or neither.
    Composition(u8),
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
        let mut octets = [0; LENGTH];
        let mut put = |kind: u8, fields: &[&[u8]]| {
            let fields = fields.iter().copied().flatten().copied();
            octets
                .iter_mut()
                .zip([kind].into_iter().chain(fields))
                .for_each(|(to, from)| *to = from);
        };
        match self.discovery {
            Discovery::Announcement(relay) | Discovery::Response(relay) => {
                let is_response = matches!(self.discovery, Discovery::Response(_));
                let Relay { service_code, user_info, ue_id, has_resources } = relay;
                put(
                    if is_response { RESPONSE } else { ANNOUNCEMENT },
                    &[&service_code.0, &user_info.0, &ue_id.0, &[flag(has_resources)]],
                );
            }
            Discovery::Solicitation { service_code, user_info, relay } => {
                let ue_id = relay.map_or([0; 3], |relay| relay.0);
                put(
                    SOLICITATION,
                    &[&service_code.0, &user_info.0, &[flag(relay.is_some())], &ue_id],
                );
            }
            Discovery::GroupAnnouncement(Member { group, user_info, ue_id }) => {
                put(GROUP_ANNOUNCEMENT, &[&group.0, &user_info.0, &ue_id.0]);
            }
            Discovery::GroupResponse(Member { group, user_info, ue_id }) => {
                put(GROUP_RESPONSE, &[&group.0, &user_info.0, &ue_id.0]);
            }
            Discovery::GroupSolicitation { group, user_info, target } => {
                let (composition, target): (_, &[u8]) = match &target {
                    Target::User(user) => (TARGET_USER, &user.0),
                    Target::Group(group) => (TARGET_GROUP, &group.0),
                };
                put(GROUP_SOLICITATION, &[&group.0, &user_info.0, &[composition], target]);
            }
        }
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
        let group = DiscoveryGroupId(field(octets, 1));
        let member = Member { group, user_info, ue_id: UeId(field(octets, 10)) };
        let discovery = match octets[0] {
            ANNOUNCEMENT => Discovery::Announcement(relay),
            RESPONSE => Discovery::Response(relay),
            SOLICITATION => Discovery::Solicitation {
                service_code,
                user_info,
                relay: (octets[10] & FLAG != 0).then(|| RelayUeId(field(octets, 11))),
            },
            GROUP_ANNOUNCEMENT => Discovery::GroupAnnouncement(member),
            GROUP_RESPONSE => Discovery::GroupResponse(member),
            GROUP_SOLICITATION => {
                let target = match octets[10] & (TARGET_USER | TARGET_GROUP) {
                    TARGET_USER => Target::User(UserInfo(field(octets, 11))),
                    TARGET_GROUP => Target::Group(GroupInfo(field(octets, 11))),
                    _ => return Err(MessageError::Composition(octets[10])),
                };
                Discovery::GroupSolicitation { group, user_info, target }
            }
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
                write!(
                    f,
                    "expected the message type 0x91, 0x92, 0x96, 0x99, 0x9A or 0x9E, found 0x{kind:02X}"
                )
            }
            Self::Composition(bits) => write!(
                f,
                "expected a solicitation for either a user or a group, found the composition 0x{bits:02X}"
            ),
        }
    }
}

impl core::error::Error for MessageError {}
