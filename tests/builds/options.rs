//! Options that depend on the user's manifest.

use crate::support::scratch::Scratch;
use crate::support::{self, assert_has};

#[test]
fn serde_without_the_feature_is_one_error_that_names_it() {
    let scratch = Scratch::new("featureless", "2024", &["prose-mo-types"], &[]);
    let schema = support::load("examples/device/ddf/device.xml");
    scratch
        .write("src/lib.rs", prose_mo_build::Config::new().serde(true).generate(&schema).unwrap());
    let messages = scratch.failure("build");
    assert_has(&messages, "turn on the feature `serde` of `prose-mo-types`");
    assert_has(&messages, "due to 1 previous error");
}
