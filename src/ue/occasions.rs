//! When a UE asks for authorisation: TS 24.334 5.1.3.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::time::Duration;

use super::{Service, Situation, Ue};
use crate::rel13::Plmn;

/// Why the UE must ask the ProSe Function of its HPLMN for authorisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Occasion {
    /// (a) The upper layers request a service that has no valid authorisation.
    Requested,
    /// (b) While using a service, the UE has registered in a PLMN where it is not authorised.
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
    time: Duration,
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
        let mut events = self.after_move(situation);
        let has_moved = self.requests.plmn.as_ref() != situation.plmn;
        for ((service, plmn), timer) in &mut self.timers.t4005 {
            if timer.fires(situation.now) {
                events.push(Event::T4005Expired(*service, plmn.clone()));
                let has_asked =
                    has_moved && events.contains(&Event::Ask(*service, Occasion::PlmnChanged));
                let is_wanted =
                    self.requests.services.contains(service) && situation.plmn == Some(plmn);
                events.extend(
                    (is_wanted && !has_asked).then_some(Event::Ask(*service, Occasion::Expired)),
                );
            }
        }
        events.extend(
            self.timers
                .t4015
                .as_mut()
                .is_some_and(|timer| timer.fires(situation.now))
                .then_some(Event::T4015Expired),
        );
        (self.requests.plmn, self.requests.time) = (situation.plmn.cloned(), situation.now);
        events
    }

    fn after_move(&self, situation: &Situation<'_>) -> Vec<Event> {
        let Requests { services, plmn, time } = &self.requests;
        if situation.plmn.is_none() || situation.plmn == plmn.as_ref() {
            return Vec::new();
        }
        // Which area the UE was in is not kept, and asking once too often does no harm.
        let before =
            Situation { plmn: plmn.as_ref(), ..Situation::out_of_coverage(*time, &|_| true) };
        let is_cut_off = |&&service: &&Service| {
            self.authorise(service, &before).is_ok() && self.authorise(service, situation).is_err()
        };
        services
            .iter()
            .filter(is_cut_off)
            .map(|&service| Event::Ask(service, Occasion::PlmnChanged))
            .collect()
    }
}
