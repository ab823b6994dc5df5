//! The four procedures of UE-to-network relay discovery.

use super::{
    Denial, Discovery, DiscoveryMessage, Relay, RelayUeId, Service, ServiceCode, Situation, Ue,
    UserInfo,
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

/// What a message that was received leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reaction {
    /// It is not for this role, this relay or this service code.
    Ignored,
    /// The connectivity service has been discovered.
    Discovered(Relay),
    /// Pass this to the lower layers.
    Respond(DiscoveryMessage),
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
    stopped: Option<Denial>,
}

impl RelayDiscovery {
    /// Starts the procedure if the UE is authorised to perform it.
    pub fn start(
        role: Role,
        service_code: ServiceCode,
        ue: &Ue,
        situation: &Situation<'_>,
    ) -> Result<Self, Denial> {
        let mut procedure = Self { role, service_code, stopped: None };
        procedure.own_message(ue, situation).map(|_| procedure)
    }

    /// The message that the lower layers are to keep sending; none for the roles that only listen.
    pub fn transmit(
        &mut self,
        ue: &Ue,
        situation: &Situation<'_>,
    ) -> Result<Option<DiscoveryMessage>, Denial> {
        let own = self.own_message(ue, situation)?;
        Ok(own.filter(|_| self.role != Role::Discoveree).map(DiscoveryMessage::from))
    }

    /// Handles a message whose MIC the caller has checked.
    pub fn receive(
        &mut self,
        message: &DiscoveryMessage,
        ue: &Ue,
        situation: &Situation<'_>,
    ) -> Result<Reaction, Denial> {
        Ok(match (self.role, message.discovery, self.own_message(ue, situation)?) {
            (Role::Monitoring, Discovery::Announcement(relay), _)
            | (Role::Discoverer, Discovery::Response(relay), _)
                if relay.service_code == self.service_code =>
            {
                Reaction::Discovered(relay)
            }
            (
                _,
                Discovery::Solicitation { service_code, relay, .. },
                Some(response @ Discovery::Response(own)),
            ) if service_code == self.service_code
                && relay.is_none_or(|wanted| wanted == own.ue_id) =>
            {
                Reaction::Respond(response.into())
            }
            _ => Reaction::Ignored,
        })
    }

    /// Checks the conditions, and gives what the UE sends in its role.
    fn own_message(
        &mut self,
        ue: &Ue,
        situation: &Situation<'_>,
    ) -> Result<Option<Discovery>, Denial> {
        let outcome = self.stopped.map_or_else(
            || self.check_policies(ue, situation).and_then(|()| self.configured(ue, situation)),
            Err,
        );
        outcome.inspect_err(|&denial| self.stopped = Some(denial))
    }

    /// Condition (a) of each procedure. A relay is never authorised out of coverage.
    fn check_policies(&self, ue: &Ue, situation: &Situation<'_>) -> Result<(), Denial> {
        let services = match self.role {
            Role::Announcing => [Service::Relay, Service::PublicSafetyAnnouncing],
            Role::Discoveree => [Service::Relay, Service::PublicSafetyDiscoveree],
            Role::Monitoring => [Service::RemoteUe, Service::PublicSafetyMonitoring],
            Role::Discoverer => [Service::RemoteUe, Service::PublicSafetyDiscoverer],
        };
        services.into_iter().try_for_each(|service| ue.authorise(service, situation).map(drop))?;
        if situation.plmn.is_some() && !situation.supports_relay {
            Err(Denial::RelayUnsupported)
        } else {
            Ok(())
        }
    }

    /// Condition (b) of each procedure.
    fn configured(&self, ue: &Ue, situation: &Situation<'_>) -> Result<Option<Discovery>, Denial> {
        let service_code = self.service_code;
        let parameters = parameters(ue).ok_or(Denial::UnknownServiceCode)?;
        let is_sought = |code: &str| identifier(ue, code) == Some(service_code.0);
        let user_info = || {
            identifier(ue, parameters.user_info_id.as_str())
                .map(UserInfo)
                .ok_or(Denial::BadUserInfoId)
        };
        if let Role::Monitoring | Role::Discoverer = self.role {
            let entry = parameters
                .remote_ue_parameters
                .iter()
                .flatten()
                .find(|entry| is_sought(entry.relay_service_code.as_str()));
            return match (
                self.role,
                entry.ok_or(Denial::UnknownServiceCode)?.ip_versions.as_str().trim(),
            ) {
                (Role::Monitoring, "") => Err(Denial::NoIpVersions),
                (Role::Monitoring, _) => Ok(None),
                _ => Ok(Some(Discovery::Solicitation {
                    service_code,
                    user_info: user_info()?,
                    relay: None,
                })),
            };
        }
        let entry = parameters
            .relay_parameters
            .iter()
            .flatten()
            .find(|entry| is_sought(entry.relay_service_code.as_str()));
        let ue_id =
            identifier(ue, entry.ok_or(Denial::UnknownServiceCode)?.prose_relay_ue_id.as_str())
                .map(RelayUeId)
                .ok_or(Denial::BadRelayUeId)?;
        let relay = Relay {
            service_code,
            user_info: user_info()?,
            ue_id,
            has_resources: situation.has_relay_resources,
        };
        Ok(Some(if self.role == Role::Announcing {
            Discovery::Announcement(relay)
        } else {
            Discovery::Response(relay)
        }))
    }
}

fn parameters(ue: &Ue) -> Option<&RelayDiscoveryParameters> {
    ue.mo().public_safety_discovery_parameters.as_ref()?.relay_discovery_parameters.as_ref()
}

/// The octets of an identifier in the MO, if it fits into that many.
fn identifier<const N: usize>(ue: &Ue, text: &str) -> Option<[u8; N]> {
    let octets = (ue.read_identifier)(text)?.to_be_bytes();
    let (spare, own) = octets.split_last_chunk()?;
    spare.iter().all(|&octet| octet == 0).then_some(*own)
}
