use alloc::vec::Vec;
use core::fmt;

use crate::{Error, Violation};

/// Something that a [`Checker`](super::Checker) has to say of a script.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub(super) is_error: bool,
    pub(super) violation: Violation,
}

impl Finding {
    /// Whether a device would refuse it. Anything else is a warning.
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// The place, the cause, and the URI as the item has it.
    pub fn violation(&self) -> &Violation {
        &self.violation
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", if self.is_error { "error" } else { "warning" }, self.violation)
    }
}

#[derive(Default)]
pub(super) struct Findings(pub(super) Vec<Finding>);

impl Findings {
    pub(super) fn error(&mut self, error: Error) {
        self.add(true, error);
    }

    pub(super) fn warning(&mut self, error: Error) {
        self.add(false, error);
    }

    pub(super) fn add(&mut self, is_error: bool, error: Error) {
        let violations = error.violations().iter().cloned();
        self.0.extend(violations.map(|violation| Finding { is_error, violation }));
    }
}
