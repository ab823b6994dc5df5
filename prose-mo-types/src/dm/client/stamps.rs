//! `VerNo` and `TStamp`, on the nodes that have them.

use alloc::format;
use alloc::string::{String, ToString};

use super::editor::Place;
use super::run::Run;
use crate::Property;
use crate::text::chars;
use crate::tree::Cursor;
use crate::value::parse_int;

/// The stamps that a node has before it changes.
pub(super) struct Stamps {
    next_version: Option<u16>,
    has_time: bool,
}

impl Stamps {
    pub(super) fn of(node: Cursor<'_>) -> Self {
        let next =
            |text| parse_int(chars::trim(text)).map_or(0, |old| (old as u16).wrapping_add(1));
        Self {
            next_version: node.property(Property::VerNo).map(next),
            has_time: node.property(Property::TStamp).is_some(),
        }
    }
}

impl<'d> Run<'_, '_, 'd> {
    /// Notes that a node's value, one of its properties or the list of its children has changed.
    pub(super) fn touch(&mut self, place: Place<'d>) {
        self.editor.confirm(place);
        self.renew(place, Stamps::of(self.editor.live(place).node));
    }

    /// Without a clock the `TStamp` goes, since none is better than a stale one.
    pub(super) fn renew(&mut self, place: Place<'d>, stamps: Stamps) {
        if let Some(version) = stamps.next_version {
            self.editor.set_property(
                place,
                Property::VerNo,
                Some(&usize::from(version).to_string()),
            );
        }
        if stamps.has_time {
            self.editor.set_property(place, Property::TStamp, self.now.as_deref());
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
