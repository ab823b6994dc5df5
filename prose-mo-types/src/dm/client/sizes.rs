//! Results that are larger than the server takes. They are measured in the encoding of its message.

use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use super::flow::Answer;
use super::refusal::Refusal;
use super::reply;
use crate::dm::{Command, CommandKind, Data, Header, Item, Message, StatusCode};

/// Fails each Get that has a result larger than `most`, the server's `MaxObjSize`.
pub(super) fn bound_objects(to: &Header, most: Option<u64>, answers: &mut [Answer<'_>]) {
    let Some(most) = most else { return };
    let size = |item: &Item| match &item.data {
        Data::None => 0,
        Data::Text(text) => text.len(),
        Data::Bytes(bytes) => bytes.len(),
        Data::Tnds(tnds) if to.origin.is_wbxml => tnds.to_wbxml().map_or(0, |bytes| bytes.len()),
        Data::Tnds(tnds) => tnds.to_xml().map_or(0, |text| text.len()),
    };
    for answer in answers {
        if let (CommandKind::Get, Ok(items)) = (&answer.command.kind, &answer.verdict)
            && items.iter().any(|item| size(item) as u64 > most)
        {
            let cause = "a result is larger than the server's MaxObjSize";
            answer.verdict = Err(Refusal::new(StatusCode::TOO_LARGE, cause));
        }
    }
}

/// Fails each Get whose results do not fit within the server's `MaxMsgSize` beside those before it.
pub(super) fn bound_message(to: &Message, answers: &mut [Answer<'_>]) {
    let Some(most) = to.header.meta.max_message_size else { return };
    // No id is longer than this one.
    let id = (2 * answers.len() + 1).to_string();
    let size = |reply: &mut Message| {
        reply.commands.iter_mut().for_each(|command| command.id = id.clone());
        let bytes = match to.header.origin.is_wbxml {
            true => reply.to_wbxml(),
            false => reply.to_xml().map(Into::into),
        };
        bytes.map_or(0, |bytes| bytes.len() as u64)
    };
    let mut statuses = Vec::new();
    for answer in answers.iter().filter(|answer| !answer.command.no_response) {
        statuses.push(reply::status(&to.header, answer));
    }
    let mut total = size(&mut reply::message(to, StatusCode::OK, statuses));
    // Results are measured without the header, which may be large.
    let mut alone = Message::new(Header::new("", ""), Vec::new());
    let frame = size(&mut alone);
    for answer in answers {
        if let (CommandKind::Get, Ok(items)) = (&answer.command.kind, &mut answer.verdict) {
            alone.commands =
                vec![Command::new(reply::results(&to.header, answer.command), take(items))];
            let grown = total + size(&mut alone).saturating_sub(frame);
            if grown <= most {
                (total, *items) = (grown, take(&mut alone.commands[0].items));
            } else {
                let cause = "the results do not fit within the server's MaxMsgSize";
                answer.verdict = Err(Refusal::new(StatusCode::TOO_LARGE, cause));
            }
        }
    }
}
