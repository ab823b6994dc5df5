//! T4005 and T4015.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;
use core::time::Duration;

use super::Service;
use crate::rel13::{Plmn, ProseDiscoveryUeId, Range, Root};

const DISCOVERY_ID_PATH: &str = "RestrictedDiscoveryPolicyForNonPS/ProSeDiscoveryUEIDInfo";

/// A timer, and what it limits. It is kept after it has expired, so that an update which leaves its
/// policy alone does not revive that.
#[derive(Clone, Debug)]
pub(super) struct Timer<T> {
    pub(super) subject: T,
    minutes: i64,
    pub(super) expires: Duration,
    /// The expiry has been reported.
    pub(super) is_done: bool,
}

pub(super) type T4005 = Timer<Option<Range>>;

#[derive(Clone, Debug, Default)]
pub(super) struct Timers {
    /// A timer for each entry that names the PLMN. The one that holds, which ends last, is last.
    t4005: BTreeMap<(Service, Plmn), Vec<T4005>>,
    pub(super) t4015: Option<Timer<ProseDiscoveryUeId>>,
}

impl<T: PartialEq> Timer<T> {
    /// The earlier timer if it is for the same values, or else one that starts now.
    fn continued(earlier: Option<Self>, subject: T, minutes: i64, now: Duration) -> Self {
        let length = Duration::from_secs(u64::try_from(minutes).unwrap_or(0).saturating_mul(60));
        let earlier = earlier.filter(|timer| timer.is_for(&subject, minutes));
        earlier.unwrap_or(Self {
            subject,
            minutes,
            expires: now.saturating_add(length),
            is_done: false,
        })
    }

    fn is_for(&self, subject: &T, minutes: i64) -> bool {
        self.subject == *subject && self.minutes == minutes
    }

    pub(super) fn is_running(&self, now: Duration) -> bool {
        now < self.expires
    }

    /// Whether it has expired since this was last asked.
    pub(super) fn fires(&mut self, now: Duration) -> bool {
        !self.is_running(now) && !core::mem::replace(&mut self.is_done, true)
    }
}

impl Timers {
    /// Follows the MO: stops the timers of revoked policies, and starts those of policies that are
    /// new, have other values, or were sent again. `is_resent` says the last of a node's path.
    pub(super) fn follow(&mut self, mo: &Root, now: Duration, is_resent: &dyn Fn(&str) -> bool) {
        let mut earlier = core::mem::take(&mut self.t4005);
        for &service in Service::ALL {
            for policy in service.policies(mo) {
                let (key, minutes) = ((service, policy.plmn.clone()), policy.validity.get());
                let candidates = earlier
                    .get_mut(&key)
                    .filter(|_| !is_resent(&format!("{}/{}", service.path(), policy.entry)));
                let own = candidates.and_then(|timers| {
                    Some(timers.remove(
                        timers.iter().rposition(|timer| timer.is_for(&policy.range, minutes))?,
                    ))
                });
                self.t4005.entry(key).or_default().push(Timer::continued(
                    own,
                    policy.range,
                    minutes,
                    now,
                ));
            }
        }
        self.t4005.values_mut().for_each(|timers| timers.sort_by_key(|timer| timer.expires));
        let earlier = self.t4015.take().filter(|_| !is_resent(DISCOVERY_ID_PATH));
        let info = mo
            .restricted_discovery_policy_for_non_ps
            .as_ref()
            .and_then(|policy| policy.prose_discovery_ue_id_info.as_ref());
        self.t4015 = info.map(|info| {
            Timer::continued(
                earlier,
                info.prose_discovery_ue_id.clone(),
                info.validity_timer_t4015.get(),
                now,
            )
        });
    }

    pub(super) fn t4005(&self, service: Service, plmn: &Plmn) -> Option<&T4005> {
        self.t4005.get(&(service, plmn.clone()))?.last()
    }

    /// The service's timer that ends last, in whichever PLMN.
    pub(super) fn longest_t4005(&self, service: Service) -> Option<&T4005> {
        let own = self.t4005.iter().filter(|((own, _), _)| *own == service);
        own.filter_map(|(_, timers)| timers.last()).max_by_key(|timer| timer.expires)
    }

    /// The policies that have expired since this was last asked.
    pub(super) fn fire_t4005(&mut self, now: Duration) -> Vec<(Service, Plmn)> {
        self.t4005
            .iter_mut()
            .filter_map(|(key, timers)| timers.last_mut()?.fires(now).then(|| key.clone()))
            .collect()
    }

    pub(super) fn next_expiry(&self) -> Option<Duration> {
        let t4005 = self
            .t4005
            .values()
            .filter_map(|timers| timers.last())
            .filter(|timer| !timer.is_done)
            .map(|timer| timer.expires);
        t4005
            .chain(self.t4015.iter().filter(|timer| !timer.is_done).map(|timer| timer.expires))
            .min()
    }
}
