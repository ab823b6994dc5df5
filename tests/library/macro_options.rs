//! The options of `ddf!`, and the types that they give.

use std::collections::HashSet;

use prose_mo::prelude::*;
use serde_json::{from_str, json, to_string, to_value};

use crate::support::assert_has;

mod renamed {
    pub use prose_mo_types::*;
}

mod device {
    prose_mo_derive::ddf!(
        "examples/device/ddf/device.xml",
        serde = true,
        docs = false,
        default_lists = true,
        runtime_path = "crate::macro_options::renamed",
        derive(".", "Eq, std::hash::Hash"),
        derive("**", "serde::Serialize"),
        attribute("Servers", "#[repr(align(64))]"),
        limits(depth = 4, nodes = 6),
    );
}

/// An impl of the user's own is no obstacle to a derive above it.
impl Eq for device::Servers {}

mod derived {
    prose_mo_derive::ddf!(
        "tests/stored/kinds.toml",
        derive("**", "serde::Serialize, serde::Deserialize")
    );
}

mod shapes {
    prose_mo_derive::ddf!(
        "tests/cases/shapes.xml",
        derive("**", "serde::Serialize, serde::Deserialize"),
    );
}

fn gateway(port: i64) -> device::Root {
    let server = device::servers::Entry::builder().address("a").port(port);
    device::Root::builder().label("g").servers([("main", server)]).build().unwrap()
}

#[test]
fn each_option_shows_in_the_types() {
    assert_eq!(
        to_value(gateway(1)).unwrap(),
        json!({"Label": "g", "Servers": {"main": {"Address": "a", "Port": 1}}})
    );
    assert!(device::Servers::default().is_empty());
    assert_eq!(align_of::<device::Servers>(), 64);
}

#[test]
fn eq_and_hash_need_not_be_asked_of_the_children() {
    use std::hash::BuildHasher;
    assert_eq!(HashSet::from([gateway(1), gateway(2), gateway(1)]).len(), 2);
    let hasher = std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default();
    assert_ne!(hasher.hash_one(gateway(1)), hasher.hash_one(gateway(2)));
}

#[test]
fn the_derives_of_serde_take_entries_and_keep_a_leafs_check() {
    let text = r#"{"entries":{"b":1,"a":2}}"#;
    assert_eq!(to_string(&from_str::<shapes::Leaves>(text).unwrap()).unwrap(), text);
    assert_eq!(from_str::<shapes::Single>("{}").unwrap().entry, None);
    let two = from_str::<shapes::Single>(r#"{"entry":{"x":{"a":""},"y":{"a":""}}}"#);
    assert_has(two.unwrap_err(), "expected at most one entry");
    assert_eq!(from_str::<derived::Code>(r#""AB""#).unwrap().as_str(), "AB");
    assert_has(from_str::<derived::Code>(r#""ab""#).unwrap_err(), "Code: expected");
}
