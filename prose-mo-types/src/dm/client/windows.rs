//! To Windows, `./Vendor/MSFT` and `./Device/Vendor/MSFT` are one node.

use alloc::string::String;
use alloc::vec::Vec;

use super::editor::Mount;
use crate::Peer;
use crate::dm::Item;

const DEVICE: &str = "Device";

/// Gives `names` the other prefix, if that leads further into, or towards, a document for Windows.
pub(super) fn respell(mounts: &[Mount<'_>], names: &mut Vec<String>) {
    let short = without_device(names);
    if !matches!(short, [vendor, msft, ..] if vendor == "Vendor" && msft == "MSFT") {
        return;
    }
    let (most, mut other) = (short.len() + 1, short.to_vec());
    if short.len() == names.len() {
        other.insert(0, DEVICE.into());
    }
    let (mut own_reach, mut other_reach) = (None, None);
    for mount in mounts {
        let reach = Some(without_device(&mount.location).len().min(most));
        if mount.is_in_line(names) {
            own_reach = own_reach.max(reach);
        }
        if mount.peer == Peer::Windows && mount.is_in_line(&other) {
            other_reach = other_reach.max(reach);
        }
    }
    if other_reach > own_reach {
        *names = other;
    }
}

fn without_device(names: &[String]) -> &[String] {
    match names {
        [first, rest @ ..] if first == DEVICE => rest,
        _ => names,
    }
}

/// Gives the results of a Get the prefix that it has asked for.
pub(super) fn spell_as(get: &Item, results: &mut [Item]) {
    const PREFIXES: [&str; 2] = ["./Vendor/MSFT", "./Device/Vendor/MSFT"];
    let target = get.target.as_deref().unwrap_or_default().trim_start_matches(['.', '/']);
    let Some(asked) = PREFIXES.iter().find(|prefix| target.starts_with(&prefix[2..])) else {
        return;
    };
    for source in results.iter_mut().filter_map(|item| item.source.as_mut()) {
        if let Some(rest) = PREFIXES.iter().find_map(|prefix| source.strip_prefix(prefix)) {
            *source = String::from(*asked) + rest;
        }
    }
}
