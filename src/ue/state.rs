use alloc::collections::BTreeSet;
use alloc::string::String;
use core::time::Duration;

use super::occasions::Requests;
use super::timers::Timers;
use super::{Denial, Service, Situation};
use crate::Document;
use crate::dm::{Client, Message, Outcome};
use crate::rel13::{Plmn, ProseDiscoveryUeId, RadioParametersContents, Range, Root};

/// A UE's management object, with the timers that run on it.
#[derive(Clone, Debug)]
pub struct Ue {
    mo: Document<Root>,
    pub(super) timers: Timers,
    pub(super) requests: Requests,
    pub(super) read_identifier: fn(&str) -> Option<u64>,
}

/// The terms on which a service may be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grant<'a> {
    /// When T4005 expires. Most services have no timer out of coverage.
    pub expires: Option<Duration>,
    /// The range, where the policy in the PLMN has one.
    pub range: Option<Range>,
    /// Out of coverage, the first radio parameters in whose area the UE is.
    pub radio_parameters: Option<&'a RadioParametersContents>,
}

impl Ue {
    /// A UE whose MO has just arrived. With an empty MO, nothing is authorised.
    pub fn new(mo: Document<Root>, now: Duration) -> Self {
        let mut timers = Timers::default();
        timers.follow(&mo, now, &|_| true);
        Self { mo, timers, requests: Requests::default(), read_identifier: read_hex }
    }

    /// Sets how the MO spells relay service codes, User Info IDs and ProSe UE IDs. The default,
    /// hexadecimal, is an assumption: the clause of TS 24.333 that would say was not at hand.
    #[must_use]
    pub fn identifiers(self, read: fn(&str) -> Option<u64>) -> Self {
        Self { read_identifier: read, ..self }
    }

    /// The management object.
    pub fn mo(&self) -> &Document<Root> {
        &self.mo
    }

    /// Takes a whole new authorisation: every timer starts, also where its values are the same.
    pub fn reauthorise(&mut self, mo: Document<Root>, now: Duration) {
        self.timers = Timers::default();
        self.update(mo, now);
    }

    /// Takes an edited MO. Only the timers of policies that are new or have other values start, and
    /// those of policies that are gone stop.
    pub fn update(&mut self, mo: Document<Root>, now: Duration) {
        self.timers.follow(&mo, now, &|_| false);
        self.mo = mo;
    }

    /// Applies a server's message. The timers of the policies that it writes start, also where the
    /// values are the same, and no others.
    pub fn apply(&mut self, client: &mut Client<'_>, message: &Message, now: Duration) -> Outcome {
        let outcome = client.apply(&mut self.mo, message);
        let changed: BTreeSet<&str> =
            outcome.changed.iter().map(String::as_str).filter(|uri| !uri.contains('?')).collect();
        self.timers.follow(&self.mo, now, &|path| {
            let policy = self.mo.node_uri(path) + "/";
            let is_in_changed =
                policy.match_indices('/').any(|(end, _)| changed.contains(&policy[..end]));
            is_in_changed
                || changed
                    .range(policy.as_str()..)
                    .next()
                    .is_some_and(|uri| uri.starts_with(&policy))
        });
        outcome
    }

    /// Whether the UE may use a service here and now.
    ///
    /// The MO authorises a remote UE only by PLMN. Out of coverage it is taken as authorised while
    /// any of those policies is valid.
    pub fn authorise(
        &self,
        service: Service,
        situation: &Situation<'_>,
    ) -> Result<Grant<'_>, Denial> {
        let policy = match situation.plmn {
            Some(plmn) => self.timers.t4005(service, plmn),
            None if service == Service::RemoteUe => self.timers.longest_t4005(service),
            None => return self.authorise_out_of_coverage(service, situation),
        };
        match policy {
            Some(timer) if timer.is_running(situation.now) => Ok(Grant {
                expires: Some(timer.expires),
                range: timer.subject,
                radio_parameters: None,
            }),
            Some(_) => Err(Denial::Expired(service)),
            None => Err(Denial::NoPolicy(service)),
        }
    }

    fn authorise_out_of_coverage(
        &self,
        service: Service,
        situation: &Situation<'_>,
    ) -> Result<Grant<'_>, Denial> {
        let sets = service.radio_sets(&self.mo)?;
        match sets.iter().find(|(area, _)| (situation.is_inside)(area)) {
            Some(&(_, parameters)) => {
                Ok(Grant { radio_parameters: Some(parameters), ..Grant::default() })
            }
            None if sets.is_empty() => Err(Denial::NoRadioParameters),
            None => Err(Denial::OutsideAreas),
        }
    }

    /// When T4005 expires, or has expired, for a service in a PLMN.
    pub fn t4005_expiry(&self, service: Service, plmn: &Plmn) -> Option<Duration> {
        self.timers.t4005(service, plmn).map(|timer| timer.expires)
    }

    /// The ProSe Discovery UE ID, until T4015 expires. Its value is taken as minutes, as that of T4005 is.
    pub fn discovery_ue_id(&self, now: Duration) -> Option<&ProseDiscoveryUeId> {
        self.timers.t4015.as_ref().filter(|timer| timer.is_running(now)).map(|timer| &timer.subject)
    }

    /// When to [`poll`](Self::poll) next: the first expiry that has not been reported.
    pub fn next_expiry(&self) -> Option<Duration> {
        self.timers.next_expiry()
    }
}

fn read_hex(text: &str) -> Option<u64> {
    let text = text.trim();
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text);
    u64::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}
