#![deny(deprecated)]

mod windows {
    prose_mo_derive::ddf!("windows.xml");
}

pub fn has_legacy(root: &windows::device::Root) -> bool {
    root.legacy.is_some()
}

fn main() {}
