use core::fmt;

use crate::error::{Error, ErrorKind};

/// The code of a SyncML `Status`. The constants are those that a [`Client`](super::Client) gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StatusCode(pub u16);

impl StatusCode {
    /// 200: done.
    pub const OK: Self = Self(200);
    /// 215: not run, since an earlier command of the Atomic failed.
    pub const NOT_EXECUTED: Self = Self(215);
    /// 216: undone, since another command of the Atomic failed.
    pub const ROLLED_BACK: Self = Self(216);
    /// 404: no such node.
    pub const NOT_FOUND: Self = Self(404);
    /// 405: the DDF does not allow it.
    pub const NOT_ALLOWED: Self = Self(405);
    /// 406: the feature is not supported.
    pub const NOT_SUPPORTED: Self = Self(406);
    /// 412: the command has no item, or the item no target.
    pub const INCOMPLETE: Self = Self(412);
    /// 413: the data or the result is too large.
    pub const TOO_LARGE: Self = Self(413);
    /// 414: the URI is too long.
    pub const URI_TOO_LONG: Self = Self(414);
    /// 415: the format, the type or the value is wrong.
    pub const WRONG_FORMAT: Self = Self(415);
    /// 418: the node exists already.
    pub const ALREADY_EXISTS: Self = Self(418);
    /// 425: the ACL forbids it.
    pub const PERMISSION_DENIED: Self = Self(425);
    /// 500: a Get or an Atomic is inside an Atomic.
    pub const FAILED: Self = Self(500);
    /// 507: the Atomic failed.
    pub const ATOMIC_FAILED: Self = Self(507);

    /// Whether the command took effect: a code from 200 to 299, other than 215 and 216.
    pub fn is_success(self) -> bool {
        matches!(self.0, 200..=214 | 217..=299)
    }

    pub(super) fn for_error(error: &Error) -> Self {
        match error.kind() {
            ErrorKind::Limit => Self::TOO_LARGE,
            ErrorKind::Duplicate => Self::ALREADY_EXISTS,
            ErrorKind::Syntax | ErrorKind::Format | ErrorKind::Value => Self::WRONG_FORMAT,
            ErrorKind::UnknownNode
            | ErrorKind::MissingNode
            | ErrorKind::TooMany
            | ErrorKind::Name
            | ErrorKind::Loss => Self::NOT_ALLOWED,
        }
    }

    /// Fails with this code unless the condition holds.
    pub(super) fn unless(self, condition: bool) -> Result<(), Self> {
        if condition { Ok(()) } else { Err(self) }
    }
}

impl fmt::Display for StatusCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
