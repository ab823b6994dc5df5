//! Why an item fails.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;

use crate::dm::StatusCode;
use crate::dm::check::forbidden;
use crate::error::{Error, ErrorKind};
use crate::schema::Access;

pub(super) type Verdict<T = ()> = Result<T, Refusal>;

/// A status code and its cause. Most are never worded, since a Get tries its rights on every node.
/// It is boxed because nearly every function returns one.
#[derive(Clone)]
pub(super) struct Refusal(Box<(StatusCode, Cause)>);

/// A refusal that needs no more words.
pub(super) type Reason = (StatusCode, &'static str);

#[derive(Clone)]
enum Cause {
    /// Empty for a status that only follows from another's failure.
    Plain(&'static str),
    AccessType {
        command: Access,
        declared: Access,
    },
    Acl(Access),
    Fault(Error),
}

pub(super) const NO_SUCH_NODE: Reason = (StatusCode::NOT_FOUND, "the device has no such node");
pub(super) const EXISTS: Reason = (StatusCode::ALREADY_EXISTS, "the node exists already");
pub(super) const UNKNOWN: &str = "the DDF lacks this node, which lenient reading has kept";

impl Refusal {
    pub(super) fn new(code: StatusCode, cause: &'static str) -> Self {
        Self::of(code, Cause::Plain(cause))
    }

    pub(super) fn by_access_type(command: Access, declared: Access) -> Self {
        Self::of(StatusCode::NOT_ALLOWED, Cause::AccessType { command, declared })
    }

    pub(super) fn by_acl(command: Access) -> Self {
        Self::of(StatusCode::PERMISSION_DENIED, Cause::Acl(command))
    }

    fn of(code: StatusCode, cause: Cause) -> Self {
        Self(Box::new((code, cause)))
    }

    pub(super) fn code(&self) -> StatusCode {
        self.0.0
    }

    pub(super) fn with_code(mut self, code: StatusCode) -> Self {
        self.0.0 = code;
        self
    }

    /// Whether it is a failure in its own right, and does not just follow from another.
    pub(super) fn is_cause(&self) -> bool {
        !(self.code().is_success() || matches!(self.0.1, Cause::Plain("")))
    }

    /// Names the node of a subtree that has failed, unless one below it is named already.
    pub(super) fn within(self, uri: &str) -> Self {
        Self::of(self.code(), Cause::Fault(self.to_error().within(shown(uri))))
    }

    /// The cause without a URI. Its message names the node, if that is not the target.
    pub(super) fn told_of(&self, target: Option<&str>) -> Error {
        let error = self.to_error();
        match error.violations().first().map(|first| (first.uri(), first.message())) {
            Some((uri, _)) if uri.is_empty() || Some(uri) == target => error,
            Some((uri, message)) => Error::new(error.kind(), String::from(uri) + ": " + message),
            None => error,
        }
    }

    fn to_error(&self) -> Error {
        let message = match &self.0.1 {
            Cause::Plain(text) => String::from(*text),
            Cause::AccessType { command, declared } => return forbidden(*command, *declared),
            Cause::Acl(command) => {
                format!("the ACL does not give this server the right to {command}")
            }
            Cause::Fault(error) => return error.clone(),
        };
        let kind = match self.code() {
            StatusCode::NOT_FOUND => ErrorKind::MissingNode,
            StatusCode::ALREADY_EXISTS => ErrorKind::Duplicate,
            StatusCode::TOO_LARGE | StatusCode::URI_TOO_LONG => ErrorKind::Limit,
            StatusCode::WRONG_FORMAT => ErrorKind::Format,
            StatusCode::INCOMPLETE | StatusCode::FAILED => ErrorKind::Syntax,
            _ => ErrorKind::Access,
        };
        Error::new(kind, message)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::of(StatusCode::for_error(&error), Cause::Fault(error))
    }
}

impl From<Reason> for Refusal {
    fn from((code, cause): Reason) -> Self {
        Self::new(code, cause)
    }
}

/// An encoded URI for a message. One that is very long loses its start, which the target tells.
pub(super) fn shown(uri: &str) -> &str {
    const LONGEST: usize = 400;
    uri.get(uri.len().saturating_sub(LONGEST)..).unwrap_or_default()
}

/// Fails with the code and the cause unless the condition holds.
pub(super) fn require(condition: bool, code: StatusCode, cause: &'static str) -> Verdict {
    if condition { Ok(()) } else { Err(Refusal::new(code, cause)) }
}

/// Fails with 405 unless the condition holds.
pub(super) fn allow(condition: bool, cause: &'static str) -> Verdict {
    require(condition, StatusCode::NOT_ALLOWED, cause)
}
