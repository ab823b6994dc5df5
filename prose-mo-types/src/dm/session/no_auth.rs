//! Without the feature `auth` there are no credentials to send, and none are asked for.

use alloc::vec::Vec;

use super::Event;
use crate::dm::{Header, Meta, StatusCode};

#[derive(Default)]
pub(super) struct Authentication {}

impl Authentication {
    pub(super) fn sign(&self, _: &mut Header) {}

    pub(super) fn hear(&mut self, _: StatusCode, _: Option<&Meta>, _: &mut Vec<Event>) -> bool {
        false
    }

    pub(super) fn check(&mut self, _: &Header, _: &mut Vec<Event>) -> (StatusCode, Option<Meta>) {
        (StatusCode::OK, None)
    }
}
