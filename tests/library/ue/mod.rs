//! The rules of TS 24.334.

mod authorisation;
mod relay;

use std::time::Duration;

use prose_mo::Document;
use prose_mo::rel13::{self, Plmn};
use prose_mo::ue::{Denial, Service, Situation, Ue};
use serde_json::{Value, json};

const HOME: &str = "00101";

fn minutes(minutes: u64) -> Duration {
    Duration::from_secs(60 * minutes)
}

fn plmn(digits: &str) -> Plmn {
    digits.parse().unwrap()
}

/// A list with one policy, for the home PLMN.
fn policy(minutes: u32) -> Value {
    json!({"home": {"PLMN": HOME, "ValidityTimerT4005": minutes}})
}

/// Radio parameters for the area `harbour`.
fn radio() -> Value {
    let polygon = json!({"p": {"Coordinates": {"c": {"Latitude": "52", "Longitude": "4"}}}});
    json!({"harbour": {"RadioParametersContents": "AQI=", "GeographicalArea": {"Polygon": polygon}}})
}

fn mo(children: Value) -> Document<rel13::Root> {
    crate::from_json(json!({ "ProSe": children }))
}

fn ue(children: Value) -> Ue {
    Ue::new(mo(children), Duration::ZERO)
}
