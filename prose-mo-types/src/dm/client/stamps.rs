//! `VerNo` and `TStamp`, on the nodes that have them.

use alloc::format;
use alloc::string::{String, ToString};

use super::place::Place;
use super::run::Run;
use crate::Property;
use crate::tree::Cursor;

/// What becomes of the stamps that a node has when it changes. Without a time its `TStamp` goes, since
/// none is better than a stale one.
pub(super) fn renewed(
    node: Cursor<'_>,
    now: Option<&str>,
) -> impl Iterator<Item = (Property, Option<String>)> + use<> {
    let next = |number: &str| number.trim().parse().map_or(0, |number: u16| number.wrapping_add(1));
    let version =
        node.property(Property::VerNo).map(|old| (Property::VerNo, Some(next(old).to_string())));
    let time = node.property(Property::TStamp).map(|_| (Property::TStamp, now.map(String::from)));
    version.into_iter().chain(time)
}

impl<'d> Run<'_, '_, 'd> {
    /// Notes that a node's value, one of its properties or the list of its children has changed.
    pub(super) fn touch(&mut self, place: &Place<'d>) {
        self.editor.confirm(place);
        let stamps = self.editor.live(place).map(|live| renewed(live.node, self.now.as_deref()));
        for (property, text) in stamps.into_iter().flatten() {
            self.editor.set_property(place, property, text.as_deref());
        }
    }
}

/// Seconds since 1970 in the basic form of ISO 8601, such as `20010711T163817Z`.
pub(super) fn time_stamp(seconds: u64) -> String {
    const LAST_OF_9999: u64 = 253_402_300_799;
    let seconds = seconds.min(LAST_OF_9999);
    let (mut year, mut month, mut day) = (1970, 1, seconds / 86_400);
    loop {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let days = match month {
            2 => 28 + u64::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if day < days {
            break;
        }
        (year, month, day) = (year + month / 12, month % 12 + 1, day - days);
    }
    let (hour, minute, second) = (seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
    format!("{year}{month:02}{:02}T{hour:02}{minute:02}{second:02}Z", day + 1)
}
