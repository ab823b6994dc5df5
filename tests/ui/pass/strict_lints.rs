//! Generated and derived code has no warning of its own, whether it is public or unused.

#![deny(warnings, missing_docs, unreachable_code, unused)]
#![forbid(unsafe_code)]

/// Awkward names, beside names of the user's own.
pub mod names {
    /// Not the prelude's.
    pub type Result<T> = std::io::Result<T>;

    prose_mo_derive::ddf!("names.xml");
}

/// Deprecated nodes.
pub mod windows {
    prose_mo_derive::ddf!("windows.xml");
}

mod unused {
    prose_mo_derive::ddf!("device.xml");
}

/// A struct of the user's own.
#[derive(prose_mo_derive::Node)]
#[mo(ddf = "device.xml")]
pub struct Device {
    label: String,
}

fn main() {
    let xml = prose_mo::Document::new(Device { label: "a".into() }).to_tnds().unwrap();
    assert!(xml.contains("<Value>a</Value>"));
}
