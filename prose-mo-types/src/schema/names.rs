//! What a node may be called, and when two names are one.

use alloc::borrow::Cow;
use alloc::format;
use alloc::vec::Vec;

use super::Def;
use crate::error::{Error, ErrorKind};
use crate::text::{Quoted, chars};

/// Checks that a name can stand in a URI and comes back from XML as it is.
#[inline]
pub fn check(name: &str) -> Result<(), Error> {
    let is_usual = |byte: u8| (byte > b'/') & (byte < 0x80);
    if !name.is_empty() && name.bytes().fold(true, |usual, byte| usual & is_usual(byte)) {
        return Ok(());
    }
    let expected = match name {
        "" => "a node name",
        "." | ".." => "a node name other than `.` and `..`",
        _ if name.contains('/') => "a node name without `/`",
        _ if !chars::is_trimmed(name) => "a node name without outer spaces",
        _ => return chars::check_xml(name, ErrorKind::Name),
    };
    Err(Error::expected(ErrorKind::Name, expected, Quoted(name)))
}

/// Checks the name of a document's top node, which may be left to the command's target.
pub(crate) fn check_top(def: &Def, name: &str) -> Result<(), Error> {
    match name {
        "" => Ok(()),
        "." if matches!(def.name, "" | ".") => Ok(()),
        _ if takes(def, name) => check(name),
        _ => Err(Error::expected(
            ErrorKind::Name,
            format!("{} for the top node", def.describe()),
            Quoted(name),
        )),
    }
}

/// Whether a node of this name can be a `def`, whatever its siblings take.
pub fn takes(def: &Def, name: &str) -> bool {
    let (own, name) = (key(def.name, def.ignores_case), key(name, def.ignores_case));
    if def.is_entry() { name.starts_with(&*own) } else { name == own }
}

/// The spelling under which names that count as one are equal.
#[inline]
pub fn key(name: &str, ignore_case: bool) -> Cow<'_, str> {
    if ignore_case {
        name.chars().flat_map(char::to_lowercase).collect()
    } else {
        Cow::Borrowed(name)
    }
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
    const FEW: usize = 8;
    let key = |index| key(name(index), ignore_case);
    if count <= FEW {
        (1..count)
            .filter(|&later| (0..later).any(|earlier| key(earlier) == key(later)))
            .for_each(found);
        return;
    }
    // Sorting hashes is quick, and stays n log n for names that were made to collide.
    let mut order: Vec<(u64, usize)> =
        (0..count).map(|index| (fnv1a(&key(index)), index)).collect();
    order.sort_unstable();
    for alike in order.chunk_by_mut(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1) {
        alike.sort_by_key(|&(_, index)| key(index));
        alike
            .windows(2)
            .filter(|pair| key(pair[0].1) == key(pair[1].1))
            .for_each(|pair| found(pair[1].1));
    }
}

fn fnv1a(text: &str) -> u64 {
    text.bytes().fold(0xCBF2_9CE4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
    })
}
