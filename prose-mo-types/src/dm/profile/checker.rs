//! Holding a script against a schema.

use alloc::vec::Vec;

use super::commands::Walk;
use super::items::Settings;
use super::{Finding, Script};
use crate::Schema;

/// Finds what a device would refuse in a [`Script`], with no knowledge of the device's state.
///
/// ```
/// use prose_mo_types::dm::{Checker, Script};
/// use prose_mo_types::{AnyNode, Schema};
///
/// let script = Script::read(
///     "<Replace><Item>
///        <Target><LocURI>./Acme/Port</LocURI></Target>
///        <Meta><Format>int</Format></Meta>
///        <Data>eighty</Data>
///      </Item></Replace>",
/// )?;
/// let findings = Checker::new().check(&Schema::of::<AnyNode>(), &script);
/// assert_eq!(
///     findings[0].to_string(),
///     "error: line 4, column 8: ./Acme/Port: expected an integer, found `eighty`"
/// );
/// # Ok::<(), prose_mo_types::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Checker(Settings);

impl Checker {
    /// A checker for which each URI must be in the schema.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes a URI that the schema does not cover a warning. One that is plainly a slip for a URI in the
    /// schema stays an error.
    #[must_use]
    pub fn lenient(mut self, lenient: bool) -> Self {
        self.0.is_lenient = lenient;
        self
    }

    /// Allows every command on every node, whatever the DDF's `AccessType` says.
    #[must_use]
    pub fn grant_all(mut self, grant: bool) -> Self {
        self.0.grants_all = grant;
        self
    }

    /// The findings, in the order of the file. A good script has none.
    pub fn check(&self, schema: &Schema, script: &Script) -> Vec<Finding> {
        let mut findings = Walk::new(self.0, schema).script(script);
        findings.sort_by_key(|Finding { violation, .. }| {
            (violation.line(), violation.column(), violation.offset())
        });
        findings
    }
}
