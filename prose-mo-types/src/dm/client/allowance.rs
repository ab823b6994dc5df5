use super::refusal::{Verdict, require};
use crate::Limits;
use crate::dm::StatusCode;

/// How much more a server may make the device send or hold.
pub(super) struct Allowance {
    parts: usize,
    bytes: usize,
}

impl Allowance {
    pub(super) fn of(limits: &Limits) -> Self {
        Self { parts: limits.nodes, bytes: limits.input_bytes }
    }

    /// Counts one more part, of this size.
    pub(super) fn take(&mut self, bytes: usize) -> Verdict {
        let left = self.parts.checked_sub(1).zip(self.bytes.checked_sub(bytes));
        (self.parts, self.bytes) = left.unwrap_or_default();
        require(
            left.is_some(),
            StatusCode::TOO_LARGE,
            "the results are larger than the limits allow",
        )
    }
}
