use alloc::vec::Vec;
use core::fmt;
use core::time::Duration;

use crate::rel13::{Latitude, Longitude, Plmn};

/// Where and when a UE is, and what its lower layers say.
#[derive(Clone, Copy)]
pub struct Situation<'a> {
    pub(super) now: Duration,
    /// The registered PLMN, while the UE is served by E-UTRAN.
    pub(super) plmn: Option<&'a Plmn>,
    pub(super) is_inside: &'a dyn Fn(&Area<'_>) -> bool,
    pub(super) supports_relay: bool,
    pub(super) has_relay_resources: bool,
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
        Self { plmn: Some(plmn), ..Self::out_of_coverage(now, &|_| false) }
    }

    /// Not served by E-UTRAN. `is_inside` says whether the UE is in an area.
    pub fn out_of_coverage(now: Duration, is_inside: &'a dyn Fn(&Area<'_>) -> bool) -> Self {
        Self { now, plmn: None, is_inside, supports_relay: false, has_relay_resources: false }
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
}

impl fmt::Debug for Situation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Situation")
            .field("now", &self.now)
            .field("plmn", &self.plmn)
            .finish_non_exhaustive()
    }
}
