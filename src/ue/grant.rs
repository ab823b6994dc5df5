//! Whether a service is authorised here and now.

use core::time::Duration;

use super::situation::Coverage;
use super::timers::T4005;
use super::{Denial, LimitedService, Service, Situation, Ue};
use crate::rel13::{Plmn, RadioParametersContents, Range};

/// The terms on which a service may be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grant<'a> {
    /// When T4005 expires. Most services have no timer out of coverage, and T4015 may end restricted
    /// discovery sooner.
    pub expires: Option<Duration>,
    /// The range, where the policy in the PLMN has one.
    pub range: Option<Range>,
    /// The first provisioned radio parameters in whose area the UE is. Without them, the UE uses the
    /// resources of the cell.
    pub radio_parameters: Option<&'a RadioParametersContents>,
    /// Before it sends messages of public-safety discovery, the UE must ask for radio resources with
    /// a service request or a tracking area update.
    pub must_request_resources: bool,
}

impl Ue {
    /// Whether the UE may use a service here and now.
    ///
    /// A served UE needs a policy for its registered PLMN, except that one for any PLMN does for
    /// [`Service::PublicSafetyMonitoring`]. One for any PLMN does for [`Service::RemoteUe`], served or not.
    pub fn authorise(
        &self,
        service: Service,
        situation: &Situation<'_>,
    ) -> Result<Grant<'_>, Denial> {
        let has_pool = match service {
            Service::PublicSafetyMonitoring => situation.supports_discovery,
            _ => service.is_public_safety_discovery() && situation.has_transmit_pool,
        };
        self.authorise_with_pool(service, situation, has_pool)
    }

    /// `has_pool`: the cell has common radio resources that serve in the limited service state.
    pub(super) fn authorise_with_pool(
        &self,
        service: Service,
        situation: &Situation<'_>,
        has_pool: bool,
    ) -> Result<Grant<'_>, Denial> {
        match situation.coverage {
            Coverage::Served(plmn) => self.authorise_served(service, plmn, situation),
            Coverage::Limited(LimitedService::Other) => Err(Denial::LimitedService),
            _ if service == Service::RemoteUe => {
                within(self.timers.longest_t4005(service), service, situation.now)
            }
            Coverage::Limited(_) if has_pool && service.is_authorised_unserved(self.mo()) => {
                Ok(self.provisioned(service, situation).unwrap_or_default())
            }
            _ => self.authorise_unserved(service, situation),
        }
    }

    fn authorise_served(
        &self,
        service: Service,
        plmn: &Plmn,
        situation: &Situation<'_>,
    ) -> Result<Grant<'_>, Denial> {
        let timer = if service.holds_in_any_plmn() {
            self.timers.longest_t4005(service)
        } else {
            self.timers.t4005(service, plmn)
        };
        let mut grant = within(timer, service, situation.now)?;
        let t4015 = self.timers.t4015.as_ref().filter(|_| service.is_restricted_discovery());
        if t4015.is_some_and(|timer| !timer.is_running(situation.now)) {
            return Err(Denial::DiscoveryUeIdExpired);
        }
        if service.is_public_safety_discovery() {
            if situation.uses_provisioned_radio {
                grant.radio_parameters = self.provisioned(service, situation)?.radio_parameters;
            } else if service != Service::PublicSafetyMonitoring {
                grant.must_request_resources = situation.is_idle && !situation.has_transmit_pool;
            }
        }
        Ok(grant)
    }

    /// By the policy for a UE that is not served by E-UTRAN.
    pub(super) fn authorise_unserved(
        &self,
        service: Service,
        situation: &Situation<'_>,
    ) -> Result<Grant<'_>, Denial> {
        if !service.is_authorised_unserved(self.mo()) {
            return Err(Denial::NotOutOfCoverage(service));
        }
        self.provisioned(service, situation)
    }

    /// The choice of provisioned radio parameters: 10A.2.1A.
    fn provisioned(
        &self,
        service: Service,
        situation: &Situation<'_>,
    ) -> Result<Grant<'_>, Denial> {
        let sets = service.radio_sets(self.mo());
        match sets.iter().find(|(area, _)| (situation.is_inside)(area)) {
            Some(&(_, parameters)) => {
                Ok(Grant { radio_parameters: Some(parameters), ..Grant::default() })
            }
            None if sets.is_empty() => Err(Denial::NoRadioParameters),
            None => Err(Denial::OutsideAreas),
        }
    }
}

fn within(
    timer: Option<&T4005>,
    service: Service,
    now: Duration,
) -> Result<Grant<'static>, Denial> {
    match timer {
        Some(timer) if timer.is_running(now) => {
            Ok(Grant { expires: Some(timer.expires), range: timer.subject, ..Grant::default() })
        }
        Some(_) => Err(Denial::Expired(service)),
        None => Err(Denial::NoPolicy(service)),
    }
}
