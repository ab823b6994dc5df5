//! The libraries, through generated types.

#[path = "../../fuzz/checks.rs"]
mod checks;
#[path = "../support/mod.rs"]
mod support;

mod annex;
mod builders;
mod cases;
mod config;
mod corpus;
mod ddf_faults;
mod ddf_forms;
mod derive;
mod dm;
mod enums;
mod forms;
mod inputs;
mod json;
mod leaves;
mod limits;
mod macro_options;
mod migrate;
mod overlays;
mod peers;
mod preservation;
mod properties;
mod rustdoc;
#[cfg(feature = "serde")]
mod serde_types;
mod stored;
#[cfg(feature = "ue")]
mod ue;
mod wbxml;

mod managed {
    prose_mo_derive::ddf!("tests/schemas/managed.xml");
}
mod names {
    prose_mo_derive::ddf!("tests/cases/names.xml");
}
mod shapes {
    prose_mo_derive::ddf!("tests/cases/shapes.xml");
}
mod windows {
    prose_mo_derive::ddf!("tests/schemas/windows.xml");
}

use prose_mo::{Document, Error, ErrorKind, Node, Profile};

const PROFILES: [Profile; 3] = [Profile::Standard, Profile::Plain, Profile::Flat];

/// The example of a schema's first root, as TNDS.
fn example(schema: &str) -> String {
    let schema = support::load(schema);
    schema.example(&schema.roots[0], false).unwrap().to_tnds().unwrap()
}

fn from_json<T: Node>(json: serde_json::Value) -> Document<T> {
    serde_json::from_value(json).unwrap()
}

/// The kind and the URI of each violation.
fn faults<T>(outcome: Result<T, Error>) -> Vec<(ErrorKind, String)> {
    outcome
        .err()
        .iter()
        .flat_map(Error::violations)
        .map(|violation| (violation.kind(), violation.uri().to_owned()))
        .collect()
}

#[track_caller]
fn assert_fault<T>(outcome: Result<T, Error>, kind: ErrorKind, uri: &str) {
    assert_eq!(faults(outcome), [(kind, uri.to_owned())]);
}
