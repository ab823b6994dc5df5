//! When a UE asks for authorisation: TS 24.334 5.1.3.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::{Service, Situation, Ue};
use crate::rel13::Plmn;

/// Why the UE must ask the ProSe Function of its HPLMN for authorisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Occasion {
    /// (a) The upper layers request a service that has no valid authorisation.
    Requested,
    /// (b) With the request still in place, the UE has registered in a PLMN where the service is not
    /// authorised, also after a time out of coverage.
    PlmnChanged,
    /// (c) T4005 has expired in the registered PLMN, and the request is still in place.
    Expired,
}

/// What the caller must know of, or act on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// Send the provisioning request. Until it is answered, the service is not authorised.
    Ask(Service, Occasion),
    /// The service is no longer authorised in the PLMN.
    T4005Expired(Service, Plmn),
    /// The ProSe Discovery UE ID is no longer valid.
    T4015Expired,
}

/// The upper layers' requests, and where the UE last was.
#[derive(Clone, Debug, Default)]
pub(super) struct Requests {
    services: BTreeSet<Service>,
    plmn: Option<Plmn>,
}

impl Ue {
    /// Records a request from the upper layers, after a [`poll`](Self::poll) whose events come first.
    #[must_use]
    pub fn request(&mut self, service: Service, situation: &Situation<'_>) -> Vec<Event> {
        let mut events = self.poll(situation);
        self.requests.services.insert(service);
        events.extend(
            self.authorise(service, situation)
                .is_err()
                .then_some(Event::Ask(service, Occasion::Requested)),
        );
        events
    }

    /// Records that the upper layers no longer want a service.
    pub fn release(&mut self, service: Service) {
        self.requests.services.remove(&service);
    }

    /// What has happened since the last call. Call it when the PLMN changes, and at
    /// [`next_expiry`](Self::next_expiry).
    #[must_use]
    pub fn poll(&mut self, situation: &Situation<'_>) -> Vec<Event> {
        let has_moved = self.requests.plmn.as_ref() != situation.plmn;
        let mut events = Vec::new();
        for (service, plmn) in self.timers.fire_t4005(situation.now) {
            let is_wanted =
                self.requests.services.contains(&service) && situation.plmn == Some(&plmn);
            events.push(Event::T4005Expired(service, plmn));
            events.extend(
                (is_wanted && !has_moved).then_some(Event::Ask(service, Occasion::Expired)),
            );
        }
        if has_moved && situation.plmn.is_some() {
            let refused = self
                .requests
                .services
                .iter()
                .filter(|&&service| self.authorise(service, situation).is_err());
            events.extend(refused.map(|&service| Event::Ask(service, Occasion::PlmnChanged)));
        }
        events.extend(
            self.timers
                .t4015
                .as_mut()
                .is_some_and(|timer| timer.fires(situation.now))
                .then_some(Event::T4015Expired),
        );
        self.requests.plmn = situation.plmn.cloned();
        events
    }
}
