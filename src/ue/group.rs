//! The four procedures of group member discovery: TS 24.334 10A.2.6 to 10A.2.9.

use alloc::vec::Vec;

use super::procedure::Progress;
use super::{
    Denial, Discovery, DiscoveryGroupId, DiscoveryMessage, Grant, GroupInfo, Member, Reaction,
    Service, Situation, Target, Ue, UeId, UserInfo,
};
use crate::Named;
use crate::rel13::public_safety_discovery_parameters::group_member_discovery_parameters::Entry;

/// What a UE does in group member discovery.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GroupRole {
    /// Model A: it sends announcements.
    Announcing,
    /// Model A: it listens for announcements.
    Monitoring,
    /// Model B: it solicits a user or a group, and listens for responses.
    Discoverer(Target),
    /// Model B: it answers solicitations of its user, and of this group. With `None`, the group is the
    /// `Layer2GroupID` of its application layer group, if the MO has one.
    Discoveree(Option<GroupInfo>),
}

/// One procedure, for one discovery group.
///
/// Every call checks the role's conditions, and it stops as a [`RelayDiscovery`](super::RelayDiscovery) does.
#[derive(Clone, Debug)]
pub struct GroupDiscovery {
    role: GroupRole,
    group: DiscoveryGroupId,
    progress: Progress,
}

/// What the MO configures for a role.
enum Configured {
    Announcing(Member),
    Monitoring,
    Discoverer(UserInfo, Target),
    /// Who the UE is in each application layer group of the discovery group.
    Discoveree(Vec<(Member, Option<GroupInfo>)>),
}

impl GroupDiscovery {
    /// Starts the procedure if the UE is authorised to perform it.
    pub fn start(
        role: GroupRole,
        group: DiscoveryGroupId,
        ue: &Ue,
        situation: &Situation<'_>,
    ) -> Result<Self, Denial> {
        let mut procedure = Self { role, group, progress: Progress::Running };
        procedure.check(ue, situation).map(|_| procedure)
    }

    /// The terms on which it runs: with which radio resources, and whether the UE must first ask for them.
    pub fn grant<'a>(
        &mut self,
        ue: &'a Ue,
        situation: &Situation<'_>,
    ) -> Result<Grant<'a>, Denial> {
        self.check(ue, situation).map(|(grant, _)| grant)
    }

    /// The message that the lower layers are to keep sending; none for the roles that only listen.
    pub fn transmit(
        &mut self,
        ue: &Ue,
        situation: &Situation<'_>,
    ) -> Result<Option<DiscoveryMessage>, Denial> {
        let group = self.group;
        Ok(match self.check(ue, situation)?.1 {
            Configured::Announcing(own) => Some(Discovery::GroupAnnouncement(own).into()),
            Configured::Discoverer(user_info, target) => {
                Some(Discovery::GroupSolicitation { group, user_info, target }.into())
            }
            Configured::Monitoring | Configured::Discoveree(_) => None,
        })
    }

    /// Handles a message whose MIC the caller has checked.
    pub fn receive(
        &mut self,
        message: &DiscoveryMessage,
        ue: &Ue,
        situation: &Situation<'_>,
    ) -> Result<Reaction, Denial> {
        Ok(match (self.check(ue, situation)?.1, message.discovery) {
            (Configured::Monitoring, Discovery::GroupAnnouncement(member))
            | (Configured::Discoverer(..), Discovery::GroupResponse(member))
                if member.group == self.group =>
            {
                Reaction::DiscoveredMember(member)
            }
            (Configured::Discoveree(own), Discovery::GroupSolicitation { group, target, .. })
                if group == self.group =>
            {
                let targeted = own.into_iter().find(|(member, group)| match target {
                    Target::User(user) => user == member.user_info,
                    Target::Group(wanted) => Some(wanted) == *group,
                });
                targeted.map_or(Reaction::Ignored, |(member, _)| {
                    Reaction::Respond(Discovery::GroupResponse(member).into())
                })
            }
            _ => Reaction::Ignored,
        })
    }

    fn check<'a>(
        &mut self,
        ue: &'a Ue,
        situation: &Situation<'_>,
    ) -> Result<(Grant<'a>, Configured), Denial> {
        let (role, group) = (self.role, self.group);
        let service = match role {
            GroupRole::Announcing => Service::PublicSafetyAnnouncing,
            GroupRole::Monitoring => Service::PublicSafetyMonitoring,
            GroupRole::Discoverer(_) => Service::PublicSafetyDiscoverer,
            GroupRole::Discoveree(_) => Service::PublicSafetyDiscoveree,
        };
        self.progress
            .check(|| Ok((ue.authorise(service, situation)?, configured(role, group, ue)?)))
    }
}

/// Condition b) of each procedure.
fn configured(role: GroupRole, group: DiscoveryGroupId, ue: &Ue) -> Result<Configured, Denial> {
    let parameters = ue.mo().public_safety_discovery_parameters.iter();
    let entries = parameters.flat_map(|all| &all.group_member_discovery_parameters).flatten();
    let entries = Vec::from_iter(
        entries.filter(|entry| ue.identifier(entry.discovery_group_id.as_str()) == Some(group.0)),
    );
    if entries.is_empty() {
        return Err(Denial::UnknownDiscoveryGroup);
    }
    let user_info = |entry: &Entry| {
        ue.identifier(entry.user_info_id.as_str()).map(UserInfo).ok_or(Denial::BadUserInfoId)
    };
    let member = |entry: &Entry| {
        Ok(Member { group, user_info: user_info(entry)?, ue_id: ue_id(entry, ue)? })
    };
    Ok(match role {
        GroupRole::Announcing => Configured::Announcing(usable(&entries, member)?[0]),
        GroupRole::Monitoring => Configured::Monitoring,
        GroupRole::Discoverer(target) => {
            Configured::Discoverer(usable(&entries, user_info)?[0], target)
        }
        GroupRole::Discoveree(given) => Configured::Discoveree(usable(&entries, |entry| {
            Ok((member(entry)?, given.or_else(|| layer_2_group(entry, ue))))
        })?),
    })
}

/// What the entries that have all a role needs give it. If none has, the fault of the first.
fn usable<T>(
    entries: &[&Named<Entry>],
    read: impl Fn(&Entry) -> Result<T, Denial>,
) -> Result<Vec<T>, Denial> {
    let usable = Vec::from_iter(entries.iter().filter_map(|entry| read(entry).ok()));
    if usable.is_empty() { entries.iter().map(|entry| read(entry)).collect() } else { Ok(usable) }
}

/// The Layer 2 ID for unicast communication in the entry's application layer group.
fn ue_id(entry: &Entry, ue: &Ue) -> Result<UeId, Denial> {
    let parameters = ue.mo().one_to_one_direct_communication_parameters.iter();
    let mut groups = parameters.flat_map(|all| &all.application_layer_group).flatten();
    groups
        .find(|group| is_same_group(entry, group.application_layer_group_id.as_str()))
        .and_then(|group| ue.identifier(group.layer2_id_for_unicast_communication.as_str()))
        .map(UeId)
        .ok_or(Denial::NoUnicastId)
}

fn layer_2_group(entry: &Entry, ue: &Ue) -> Option<GroupInfo> {
    let mut groups = ue.mo().group_parameters.iter().flatten();
    let group =
        groups.find(|group| is_same_group(entry, group.application_layer_group_id.as_str()))?;
    ue.identifier(group.layer2_group_id.as_str()).map(GroupInfo)
}

fn is_same_group(entry: &Entry, application_layer_group: &str) -> bool {
    entry.application_layer_group_id.as_str().trim() == application_layer_group.trim()
}
