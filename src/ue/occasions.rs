//! When a UE asks for authorisation: TS 24.334 5.1.3.

use alloc::vec::Vec;

use super::{Service, Situation, Ue};
use crate::rel13::Plmn;

/// Why the UE must ask the ProSe Function of its HPLMN for authorisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Occasion {
    /// (a) The upper layers request a service that has no valid authorisation.
    Requested,
    /// (b) With the request still in place, the UE has registered in a PLMN for which the service has
    /// no valid policy, also after a time out of coverage.
    PlmnChanged,
    /// (c) With the request still in place, T4005 has expired in the registered PLMN; or, where a
    /// policy for any PLMN would do, in the last of them.
    Expired,
    /// (d) T4015 has expired, and a request for restricted discovery is still in place.
    DiscoveryUeIdExpired,
}

/// What the caller must know of, or act on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// Send the provisioning request. Asking authorises nothing: only the answer does.
    Ask(Service, Occasion),
    /// The service is no longer authorised in the PLMN.
    T4005Expired(Service, Plmn),
    /// The ProSe Discovery UE ID is no longer valid, and restricted discovery must stop.
    T4015Expired,
}

impl Ue {
    /// Records a request from the upper layers, after a [`poll`](Self::poll) whose events come first.
    #[must_use]
    pub fn request(&mut self, service: Service, situation: &Situation<'_>) -> Vec<Event> {
        let mut events = self.poll(situation);
        self.requests.services.insert(service);
        let is_asked = |event: &Event| matches!(event, Event::Ask(asked, _) if *asked == service);
        if self.lacks_authorisation(service, situation) && !events.iter().any(is_asked) {
            events.push(Event::Ask(service, Occasion::Requested));
        }
        events
    }

    /// A served UE has its authorisation whichever radio resources it intends to use.
    fn lacks_authorisation(&self, service: Service, situation: &Situation<'_>) -> bool {
        self.authorise(service, &Situation { uses_provisioned_radio: false, ..*situation }).is_err()
    }

    /// Records that the upper layers no longer want a service.
    pub fn release(&mut self, service: Service) {
        self.requests.services.remove(&service);
    }

    /// What has happened since the last call. Call it when the PLMN changes, and at
    /// [`next_expiry`](Self::next_expiry).
    #[must_use]
    pub fn poll(&mut self, situation: &Situation<'_>) -> Vec<Event> {
        let (now, registered) = (situation.now, situation.plmn());
        let entered = registered.filter(|&plmn| self.requests.plmn.as_ref() != Some(plmn));
        self.requests.plmn = registered.cloned();

        // A service is asked for once, on the first occasion that holds.
        let mut unasked = self.requests.services.clone();
        let mut events = Vec::new();
        for (service, plmn) in self.timers.fire_t4005(now) {
            // Only a remote UE needs a policy when it is not served.
            let needs_policy = registered.is_some() || service == Service::RemoteUe;
            let is_needed = registered == Some(&plmn)
                || needs_policy
                    && service.holds_in_any_plmn()
                    && self.lacks_authorisation(service, situation);
            events.push(Event::T4005Expired(service, plmn));
            if is_needed && entered.is_none() && unasked.remove(&service) {
                events.push(Event::Ask(service, Occasion::Expired));
            }
        }
        if let Some(plmn) = entered {
            unasked.retain(|&service| {
                let is_listed =
                    self.timers.t4005(service, plmn).is_some_and(|timer| timer.is_running(now));
                events.extend((!is_listed).then_some(Event::Ask(service, Occasion::PlmnChanged)));
                is_listed
            });
        }
        if let Some(t4015) = &mut self.timers.t4015 {
            let has_fired = t4015.fires(now);
            events.extend(has_fired.then_some(Event::T4015Expired));
            // What was asked out of coverage reached nobody.
            if has_fired || entered.is_some() && !t4015.is_running(now) {
                let stopped =
                    unasked.into_iter().filter(|service| service.is_restricted_discovery());
                events.extend(
                    stopped.map(|service| Event::Ask(service, Occasion::DiscoveryUeIdExpired)),
                );
            }
        }
        events
    }
}
