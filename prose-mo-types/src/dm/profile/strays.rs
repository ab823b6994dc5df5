//! Words for what reading has passed over.

use alloc::format;

use crate::dm::message::Stray;
use crate::error::{Error, ErrorKind};
use crate::markup::Tag;
use crate::text::{Excerpt, Quoted, chars, nearest};

/// What the DTDs of SyncML 1.2 and of its meta-information allow in an element.
fn children_of(parent: Tag) -> &'static str {
    match parent {
        Tag::SyncHdr => "VerDTD VerProto SessionID MsgID Target Source RespURI NoResp Cred Meta",
        Tag::Item => "Target Source Meta Data MoreData SourceParent TargetParent",
        Tag::Target | Tag::Source => "LocURI LocName Filter",
        Tag::Cred | Tag::Chal => "Meta Data",
        Tag::Meta => {
            "Format Type Mark Size Anchor Version NextNonce MaxMsgSize MaxObjSize EMI Mem FieldLevel"
        }
        Tag::Status => "CmdID MsgRef CmdRef Cmd TargetRef SourceRef Cred Chal Data Item",
        Tag::Results => "CmdID MsgRef CmdRef Meta TargetRef SourceRef Item",
        Tag::Alert => "CmdID NoResp Cred Data Correlator Item",
        Tag::Delete => "CmdID Meta Item NoResp Cred Archive SftDel",
        Tag::Get => "CmdID Meta Item NoResp Cred Lang",
        Tag::Exec => "CmdID Meta Item NoResp Cred Correlator",
        Tag::Atomic | Tag::Sequence => "CmdID Meta NoResp",
        _ => "CmdID Meta Item NoResp Cred",
    }
}

/// [`ErrorKind::Loss`] for an element that DM has no use for, and else [`ErrorKind::Syntax`].
pub(super) fn element(Stray { name, parent, place }: &Stray) -> Error {
    let (allowed, shown) = (children_of(*parent).split(' '), Excerpt(name));
    // Without a name, a token of WBXML cannot be told from one that is allowed.
    let is_token = name.starts_with("token ");
    let is_foreign = matches!(parent, Tag::Sync | Tag::Map | Tag::Put | Tag::Search | Tag::Other);
    if is_token || is_foreign || allowed.clone().any(|own| own == name) {
        let message = format!("`<{shown}>` has no use in DM, and is passed over");
        return Error::new(ErrorKind::Loss, message).placed(*place);
    }
    let advice = nearest(name, allowed).map(|near| format!("; did you mean `<{near}>`?"));
    let advice = advice.unwrap_or_default();
    let message = format!("`<{}>` cannot hold `<{shown}>`{advice}", parent.name());
    Error::new(ErrorKind::Syntax, message).placed(*place)
}

/// For text outside any command.
pub(super) fn text(text: &str) -> Error {
    let line = chars::trim(text).lines().next().unwrap_or_default();
    Error::expected(
        ErrorKind::Syntax,
        "a command or a comment",
        format_args!("the text {}", Quoted(line)),
    )
}
