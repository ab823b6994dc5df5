//! The URIs of Windows: `./Vendor/MSFT` and `./Device/Vendor/MSFT` are one node, and a name may hold
//! a `/`, as that of an event channel does.

use alloc::string::String;
use alloc::vec::Vec;

use super::editor::Mount;
use crate::dm::{Data, Item};
use crate::{Format, Peer};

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

/// No node's name can hold a `/`, so that stays encoded.
pub(super) fn keep_slashes(names: &mut [String]) {
    for name in names.iter_mut().filter(|name| name.contains('/')) {
        *name = name.replace('/', "%2F");
    }
}

/// Undoes the second encoding that results have given those.
pub(super) fn restore_slashes(results: &mut [Item]) {
    for Item { source, meta, data, .. } in results {
        let children = match data {
            Data::Text(names) if meta.format == Some(Format::Node) => Some(names),
            _ => None,
        };
        source.iter_mut().chain(children).for_each(|uri| *uri = uri.replace("%252F", "%2F"));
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
