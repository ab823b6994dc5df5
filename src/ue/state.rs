use alloc::collections::BTreeSet;
use alloc::string::String;
use core::time::Duration;

use super::Service;
use super::timers::Timers;
use crate::Document;
use crate::dm::{Client, Message, Outcome};
use crate::rel13::{Plmn, ProseDiscoveryUeId, Root};

/// A UE's management object, with the timers that run on it.
#[derive(Clone, Debug)]
pub struct Ue {
    mo: Document<Root>,
    pub(super) timers: Timers,
    pub(super) requests: Requests,
    read_identifier: fn(&str) -> Option<u64>,
}

/// The upper layers' requests, and where the UE last was.
#[derive(Clone, Debug, Default)]
pub(super) struct Requests {
    pub(super) services: BTreeSet<Service>,
    pub(super) plmn: Option<Plmn>,
}

impl Ue {
    /// A UE whose MO has just arrived. With an empty MO, nothing is authorised.
    pub fn new(mo: Document<Root>, now: Duration) -> Self {
        let mut timers = Timers::default();
        timers.follow(&mo, now, &|_| true);
        Self { mo, timers, requests: Requests::default(), read_identifier: read_hex }
    }

    /// Sets how the MO spells relay service codes and the IDs of users, UEs and groups. The default,
    /// hexadecimal, is an assumption that is not checked against TS 24.333 clause 5.2.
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

    /// The octets of an identifier in the MO, if it fits into that many.
    pub(super) fn identifier<const N: usize>(&self, text: &str) -> Option<[u8; N]> {
        let octets = (self.read_identifier)(text)?.to_be_bytes();
        let (spare, own) = octets.split_last_chunk()?;
        spare.iter().all(|&octet| octet == 0).then_some(*own)
    }
}

fn read_hex(text: &str) -> Option<u64> {
    let text = text.trim();
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text);
    u64::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}
