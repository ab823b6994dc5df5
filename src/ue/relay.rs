//! The four procedures of UE-to-network relay discovery: TS 24.334 10A.2.2 to 10A.2.5.

use alloc::vec::Vec;

use super::procedure::Progress;
use super::{
    Denial, Discovery, DiscoveryMessage, Grant, Reaction, Relay, RelayUeId, Service, ServiceCode,
    Situation, Ue, UserInfo,
};
use crate::rel13::public_safety_discovery_parameters::RelayDiscoveryParameters;

/// What a UE does in relay discovery.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Model A, as the relay: it sends announcements.
    Announcing,
    /// Model A, as the remote UE: it listens for announcements.
    Monitoring,
    /// Model B, as the remote UE: it sends solicitations and listens for responses.
    Discoverer,
    /// Model B, as the relay: it answers solicitations.
    Discoveree,
}

/// One procedure, for one relay service code.
///
/// Every call checks the role's conditions. Once they have failed, the procedure has stopped for good:
/// the caller tells the lower layers, and starts another when the upper layers ask again. To stop at
/// their wish, drop it.
#[derive(Clone, Debug)]
pub struct RelayDiscovery {
    role: Role,
    service_code: ServiceCode,
    progress: Progress,
}

/// What the MO configures for a role.
enum Configured {
    Announcing(Relay),
    Monitoring(Accepted),
    Discoverer(UserInfo, Accepted),
    Discoveree(Relay),
}

/// The `UserInfoIDOfRelay` of each entry for the service code. An entry without one accepts any relay.
struct Accepted(Vec<Option<UserInfo>>);

impl RelayDiscovery {
    /// Starts the procedure if the UE is authorised to perform it.
    pub fn start(
        role: Role,
        service_code: ServiceCode,
        ue: &Ue,
        situation: &Situation<'_>,
    ) -> Result<Self, Denial> {
        let mut procedure = Self { role, service_code, progress: Progress::Running };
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
        let service_code = self.service_code;
        Ok(match self.check(ue, situation)?.1 {
            Configured::Announcing(own) => Some(Discovery::Announcement(own).into()),
            Configured::Discoverer(user_info, _) => {
                Some(Discovery::Solicitation { service_code, user_info, relay: None }.into())
            }
            Configured::Monitoring(_) | Configured::Discoveree(_) => None,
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
            (Configured::Monitoring(accepted), Discovery::Announcement(relay))
            | (Configured::Discoverer(_, accepted), Discovery::Response(relay))
                if relay.service_code == self.service_code && accepted.has(relay.user_info) =>
            {
                Reaction::Discovered(relay)
            }
            (Configured::Discoveree(own), Discovery::Solicitation { service_code, relay, .. })
                if service_code == self.service_code
                    && relay.is_none_or(|wanted| wanted == own.ue_id) =>
            {
                Reaction::Respond(Discovery::Response(own).into())
            }
            _ => Reaction::Ignored,
        })
    }

    fn check<'a>(
        &mut self,
        ue: &'a Ue,
        situation: &Situation<'_>,
    ) -> Result<(Grant<'a>, Configured), Denial> {
        let (role, code) = (self.role, self.service_code);
        self.progress.check(|| {
            Ok((authorised(role, ue, situation)?, configured(role, code, ue, situation)?))
        })
    }
}

impl Role {
    fn service(self) -> Service {
        match self {
            Self::Announcing => Service::PublicSafetyAnnouncing,
            Self::Monitoring => Service::PublicSafetyMonitoring,
            Self::Discoverer => Service::PublicSafetyDiscoverer,
            Self::Discoveree => Service::PublicSafetyDiscoveree,
        }
    }
}

impl Accepted {
    fn has(&self, relay: UserInfo) -> bool {
        self.0.iter().any(|wanted| wanted.is_none_or(|wanted| wanted == relay))
    }
}

/// Condition a) of each procedure. A relay needs a policy for its serving cell, so it is always served.
fn authorised<'a>(role: Role, ue: &'a Ue, situation: &Situation<'_>) -> Result<Grant<'a>, Denial> {
    let is_relay = matches!(role, Role::Announcing | Role::Discoveree);
    let acting =
        ue.authorise(if is_relay { Service::Relay } else { Service::RemoteUe }, situation)?;
    let has_pool =
        situation.supports_relay && (role == Role::Monitoring || situation.has_transmit_pool);
    let mut grant = ue.authorise_with_pool(role.service(), situation, has_pool).and_then(|grant| {
        let is_supported = situation.supports_relay || situation.plmn().is_none();
        is_supported.then_some(grant).ok_or(Denial::RelayUnsupported)
    });
    if is_relay && situation.uses_provisioned_radio {
        grant = grant.or_else(|_| ue.authorise_unserved(role.service(), situation));
    }
    let mut grant = grant?;
    grant.expires = grant.expires.into_iter().chain(acting.expires).min();
    Ok(grant)
}

/// Condition b) of each procedure.
fn configured(
    role: Role,
    service_code: ServiceCode,
    ue: &Ue,
    situation: &Situation<'_>,
) -> Result<Configured, Denial> {
    let parameters = parameters(ue).ok_or(Denial::UnknownServiceCode)?;
    let is_sought = |code: &str| ue.identifier(code) == Some(service_code.0);
    let user_info = || {
        ue.identifier(parameters.user_info_id.as_str()).map(UserInfo).ok_or(Denial::BadUserInfoId)
    };
    let own = || {
        let mut entries = parameters.relay_parameters.iter().flatten();
        let entry = entries.find(|entry| is_sought(entry.relay_service_code.as_str()));
        let ue_id = entry.ok_or(Denial::UnknownServiceCode)?.prose_relay_ue_id.as_str();
        let ue_id = ue.identifier(ue_id).map(RelayUeId).ok_or(Denial::BadRelayUeId)?;
        let has_resources = situation.has_relay_resources;
        Ok(Relay { service_code, user_info: user_info()?, ue_id, has_resources })
    };
    let accepted = || {
        let entries = parameters.remote_ue_parameters.iter().flatten();
        let mut entries =
            Vec::from_iter(entries.filter(|entry| is_sought(entry.relay_service_code.as_str())));
        if entries.is_empty() {
            return Err(Denial::UnknownServiceCode);
        }
        entries.retain(|entry| role != Role::Monitoring || !is_blank(entry.ip_versions.as_str()));
        if entries.is_empty() {
            return Err(Denial::NoIpVersions);
        }
        let relays = entries.iter().map(|entry| {
            // The annex lets no server delete the leaf, so a blank one is not configured.
            let text = entry.user_info_id_of_relay.as_ref().filter(|id| !is_blank(id.as_str()));
            text.map(|id| {
                ue.identifier(id.as_str()).map(UserInfo).ok_or(Denial::BadRelayUserInfoId)
            })
            .transpose()
        });
        relays.collect::<Result<_, _>>().map(Accepted)
    };
    match role {
        Role::Announcing => own().map(Configured::Announcing),
        Role::Discoveree => own().map(Configured::Discoveree),
        Role::Monitoring => accepted().map(Configured::Monitoring),
        Role::Discoverer => {
            accepted().and_then(|accepted| Ok(Configured::Discoverer(user_info()?, accepted)))
        }
    }
}

fn parameters(ue: &Ue) -> Option<&RelayDiscoveryParameters> {
    ue.mo().public_safety_discovery_parameters.as_ref()?.relay_discovery_parameters.as_ref()
}

fn is_blank(text: &str) -> bool {
    text.trim().is_empty()
}
