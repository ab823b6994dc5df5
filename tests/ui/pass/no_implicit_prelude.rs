//! Generated and derived code needs no prelude, and no public module.

#![no_implicit_prelude]
#![deny(warnings, unreachable_pub)]

mod names {
    ::prose_mo_derive::ddf!("names.xml");
}
mod listed {
    ::prose_mo_derive::ddf!("listed.toml");
}
mod shapes {
    ::prose_mo_derive::ddf!(
        "shapes.xml",
        derive("**", "serde::Serialize, serde::Deserialize"),
        derive("**", "Copy, Default, Eq, PartialOrd, Ord, Hash"),
    );
}
mod device {
    ::prose_mo_derive::ddf!("device.xml", serde = true, derive(".", "Eq, Hash"));
}
mod windows {
    ::prose_mo_derive::ddf!("windows.xml");
}

#[derive(::prose_mo_derive::Node)]
#[mo(ddf = "device.xml")]
struct Device {
    label: ::std::string::String,
}

fn main() {
    let label = ::std::string::String::new();
    ::prose_mo::Document::new(Device { label }).validate().unwrap();
}
