use core::fmt;

use crate::error::{Error, ErrorKind};

/// The code of a SyncML `Status`. The constants are those that this crate gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StatusCode(pub u16);

impl StatusCode {
    /// 200: done.
    pub const OK: Self = Self(200);
    /// 212: the credentials hold for the rest of the session.
    pub const AUTHENTICATED: Self = Self(212);
    /// 213: the chunk is kept until the rest of its object arrives.
    pub const CHUNK_ACCEPTED: Self = Self(213);
    /// 214: the user cancelled.
    pub const CANCELLED: Self = Self(214);
    /// 215: not run, since its Atomic failed or the user did not agree.
    pub const NOT_EXECUTED: Self = Self(215);
    /// 216: undone, since another command of the Atomic failed.
    pub const ROLLED_BACK: Self = Self(216);
    /// 304: the user said no.
    pub const NOT_MODIFIED: Self = Self(304);
    /// 400: the command is malformed.
    pub const BAD_REQUEST: Self = Self(400);
    /// 401: the credentials are wrong.
    pub const UNAUTHORIZED: Self = Self(401);
    /// 403: understood, and refused.
    pub const FORBIDDEN: Self = Self(403);
    /// 404: no such node.
    pub const NOT_FOUND: Self = Self(404);
    /// 405: the DDF does not allow it.
    pub const NOT_ALLOWED: Self = Self(405);
    /// 406: the feature is not supported.
    pub const NOT_SUPPORTED: Self = Self(406);
    /// 407: there are no credentials.
    pub const CREDENTIALS_MISSING: Self = Self(407);
    /// 411: the first chunk of an object has no `Size`.
    pub const SIZE_REQUIRED: Self = Self(411);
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
    /// 424: the chunks do not add up to the object's `Size`.
    pub const SIZE_MISMATCH: Self = Self(424);
    /// 425: the ACL forbids it.
    pub const PERMISSION_DENIED: Self = Self(425);
    /// 500: a Get or an Atomic is inside an Atomic.
    pub const FAILED: Self = Self(500);
    /// 505: the `VerDTD` is not supported.
    pub const WRONG_DTD_VERSION: Self = Self(505);
    /// 507: the Atomic failed.
    pub const ATOMIC_FAILED: Self = Self(507);
    /// 513: the `VerProto` is not supported.
    pub const WRONG_PROTOCOL_VERSION: Self = Self(513);

    /// Whether the command took effect: a code from 200 to 299, other than 214, 215 and 216.
    pub fn is_success(self) -> bool {
        matches!(self.0, 200..=213 | 217..=299)
    }

    /// The code in words, if OMA DM uses it.
    ///
    /// ```
    /// use prose_mo_types::dm::StatusCode;
    ///
    /// assert_eq!(StatusCode(418).name(), Some("already exists"));
    /// assert_eq!(StatusCode(999).name(), None);
    /// ```
    pub fn name(self) -> Option<&'static str> {
        Some(match self.0 {
            101 => "in progress",
            200 => "OK",
            201 => "item added",
            202 => "accepted for processing",
            204 => "no content",
            212 => "authentication accepted",
            213 => "chunk accepted",
            214 => "cancelled",
            215 => "not executed",
            216 => "rolled back",
            304 => "not modified",
            400 => "bad request",
            401 => "invalid credentials",
            403 => "forbidden",
            404 => "not found",
            405 => "not allowed",
            406 => "not supported",
            407 => "missing credentials",
            408 => "timed out",
            409 => "conflict",
            411 => "size required",
            412 => "incomplete command",
            413 => "too large",
            414 => "URI too long",
            415 => "unsupported type or format",
            416 => "requested size too big",
            417 => "retry later",
            418 => "already exists",
            420 => "device full",
            424 => "size mismatch",
            425 => "permission denied",
            500 => "command failed",
            501 => "not implemented",
            503 => "service unavailable",
            505 => "DTD version not supported",
            506 => "processing error",
            507 => "Atomic failed",
            510 => "data store failure",
            511 => "server failure",
            513 => "protocol version not supported",
            516 => "rollback failed",
            517 => "Atomic response too large",
            _ => return None,
        })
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
            | ErrorKind::Access
            | ErrorKind::Unused
            | ErrorKind::Deprecated
            | ErrorKind::Atomicity
            | ErrorKind::Loss => Self::NOT_ALLOWED,
        }
    }
}

impl fmt::Display for StatusCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
