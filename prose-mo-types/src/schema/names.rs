//! What a node may be called, and when two names are one.

use alloc::borrow::Cow;
use alloc::format;
use alloc::vec::Vec;

use crate::error::{Error, ErrorKind};
use crate::order;
use crate::text::{Quoted, bytes, case, chars};

/// Checks that a name can stand in a URI and comes back from XML as it is.
#[inline]
pub fn check(name: &str) -> Result<(), Error> {
    let is_unusual = |word: bytes::Word| word.has_below(b'0') | word.has_non_ascii();
    if name.is_empty() || bytes::any(name.as_bytes(), is_unusual) {
        check_unusual(name)
    } else {
        Ok(())
    }
}

fn check_unusual(name: &str) -> Result<(), Error> {
    let expected = match name {
        "" => "a node name",
        "." | ".." => "a node name other than `.` and `..`",
        _ if name.contains('/') => "a node name without `/`",
        _ if !chars::is_trimmed(name) => "a node name without outer spaces",
        _ => return chars::check_xml(name, ErrorKind::Name),
    };
    Err(Error::expected(ErrorKind::Name, expected, Quoted(name)))
}

/// The spelling under which names that count as one are equal.
#[inline]
pub fn key(name: &str, ignore_case: bool) -> Cow<'_, str> {
    if ignore_case { case::lower(name).into() } else { Cow::Borrowed(name) }
}

#[cold]
pub(crate) fn repeated(name: &str) -> Error {
    let message = format!("{} appears twice; expected each name once under a node", Quoted(name));
    Error::new(ErrorKind::Duplicate, message)
}

/// Calls `found` with the index of each name that repeats an earlier one.
pub(crate) fn find_repeats<'a>(
    count: usize,
    name: impl Fn(usize) -> &'a str,
    ignore_case: bool,
    mut found: impl FnMut(usize),
) {
    let key = |index| key(name(index), ignore_case);
    if count > 1 && !have_distinct_hashes(count, |index| order::hash(key(index).as_bytes())) {
        repeats(count, &key, &mut found);
    }
}

/// Says no also where a search takes long, as it does for names that were made to collide.
fn have_distinct_hashes(count: usize, hash: impl Fn(usize) -> u64) -> bool {
    const PROBES: usize = 48;
    let mut table = alloc::vec![0; (2 * count).next_power_of_two() + PROBES];
    let shift = u64::BITS - (table.len() - PROBES).ilog2();
    (0..count).map(|index| hash(index) | 1).all(|hash| {
        let mut probes = table.iter_mut().skip((hash >> shift) as usize).take(PROBES);
        let slot = probes.find(|slot| **slot == 0 || **slot == hash);
        slot.is_some_and(|slot| core::mem::replace(slot, hash) == 0)
    })
}

#[cold]
fn repeats<'a>(count: usize, key: &dyn Fn(usize) -> Cow<'a, str>, found: &mut dyn FnMut(usize)) {
    let keys = Vec::from_iter((0..count).map(key));
    for pair in order::sorted(count, &|a, b| keys[a].cmp(&keys[b])).windows(2) {
        if keys[pair[0]] == keys[pair[1]] {
            found(pair[1]);
        }
    }
}
