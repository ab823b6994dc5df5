use alloc::vec::Vec;
use core::fmt;
use core::time::Duration;

use crate::rel13::{Latitude, Longitude, Plmn};

/// Where and when a UE is, and what its lower layers say.
#[derive(Clone, Copy)]
pub struct Situation<'a> {
    pub(super) now: Duration,
    pub(super) coverage: Coverage<'a>,
    pub(super) is_inside: &'a dyn Fn(&Area<'_>) -> bool,
    pub(super) uses_provisioned_radio: bool,
    pub(super) is_idle: bool,
    pub(super) supports_discovery: bool,
    pub(super) supports_relay: bool,
    pub(super) has_transmit_pool: bool,
    pub(super) has_relay_resources: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Coverage<'a> {
    /// With the registered PLMN.
    Served(&'a Plmn),
    Limited(LimitedService),
    NotServed,
}

/// Why a UE is in the limited service state of TS 23.122.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LimitedService {
    /// It finds no suitable cell in the selected PLMN.
    NoSuitableCell,
    /// The network rejected it with cause #11.
    PlmnNotAllowed,
    /// The network rejected it with cause #7, for EPS or for GPRS.
    ServicesNotAllowed,
    /// Any other reason, with which nothing is authorised.
    Other,
}

/// The geographical area in which one set of radio parameters may be used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Area<'a> {
    /// The name of the entry that has the parameters.
    pub name: &'a str,
    /// The corners of each polygon, as the MO spells them. There may be none.
    pub polygons: Vec<Vec<(&'a Latitude, &'a Longitude)>>,
}

impl<'a> Situation<'a> {
    /// Served by E-UTRAN, and registered in `plmn`.
    pub fn served(now: Duration, plmn: &'a Plmn) -> Self {
        Self { coverage: Coverage::Served(plmn), ..Self::out_of_coverage(now, &|_| false) }
    }

    /// Not served by E-UTRAN. `is_inside` says whether the UE is in an area.
    pub fn out_of_coverage(now: Duration, is_inside: &'a dyn Fn(&Area<'_>) -> bool) -> Self {
        Self {
            now,
            coverage: Coverage::NotServed,
            is_inside,
            uses_provisioned_radio: false,
            is_idle: false,
            supports_discovery: false,
            supports_relay: false,
            has_transmit_pool: false,
            has_relay_resources: false,
        }
    }

    /// In EMM-IDLE mode and the limited service state. `is_inside` says whether the UE is in an area.
    pub fn limited_service(
        now: Duration,
        reason: LimitedService,
        is_inside: &'a dyn Fn(&Area<'_>) -> bool,
    ) -> Self {
        Self { coverage: Coverage::Limited(reason), ..Self::out_of_coverage(now, is_inside) }
    }

    /// A served UE intends to use its provisioned radio resources for public-safety discovery, and not
    /// those of the cell. `is_inside` says whether it is in an area.
    #[must_use]
    pub fn provisioned_radio(self, is_inside: &'a dyn Fn(&Area<'_>) -> bool) -> Self {
        Self { uses_provisioned_radio: true, is_inside, ..self }
    }

    /// Whether a served UE is in EMM-IDLE mode. By default not.
    #[must_use]
    pub fn idle(self, is_idle: bool) -> Self {
        Self { is_idle, ..self }
    }

    /// Whether the lower layers indicate that the cell supports public-safety discovery. By default not.
    #[must_use]
    pub fn discovery_supported(self, supported: bool) -> Self {
        Self { supports_discovery: supported, ..self }
    }

    /// Whether the lower layers indicate that the cell has a common pool of resources for sending
    /// discovery messages, so that the UE need not request any. By default not.
    #[must_use]
    pub fn transmit_pool(self, available: bool) -> Self {
        Self { has_transmit_pool: available, ..self }
    }

    /// Whether the lower layers indicate that the cell supports UE-to-network relays. By default not.
    #[must_use]
    pub fn relay_supported(self, supported: bool) -> Self {
        Self { supports_relay: supported, ..self }
    }

    /// Whether a relay has resources for more remote UEs, which its messages say. By default not.
    #[must_use]
    pub fn relay_resources(self, available: bool) -> Self {
        Self { has_relay_resources: available, ..self }
    }

    /// The registered PLMN, while the UE is served by E-UTRAN.
    pub(super) fn plmn(&self) -> Option<&'a Plmn> {
        match self.coverage {
            Coverage::Served(plmn) => Some(plmn),
            Coverage::Limited(_) | Coverage::NotServed => None,
        }
    }
}

impl fmt::Debug for Situation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Situation")
            .field("now", &self.now)
            .field("plmn", &self.plmn())
            .finish_non_exhaustive()
    }
}
