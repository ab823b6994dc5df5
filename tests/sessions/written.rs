//! A peer's messages as text, and outlines of ours to compare.

use super::*;

/// `header` is what follows the `Source`.
fn message(from: &str, to: &str, number: u32, header: &str, body: &str) -> Vec<u8> {
    format!(
        "<SyncML xmlns='SYNCML:SYNCML1.2'><SyncHdr><VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto>\
         <SessionID>1</SessionID><MsgID>{number}</MsgID><Target><LocURI>{to}</LocURI></Target>\
         <Source><LocURI>{from}</LocURI></Source>{header}</SyncHdr><SyncBody>{body}</SyncBody></SyncML>"
    )
    .into()
}

pub fn from_server(number: u32, header: &str, body: &str) -> Vec<u8> {
    message("srv", "dev", number, header, body)
}

pub fn from_device(number: u32, header: &str, body: &str) -> Vec<u8> {
    message("dev", "srv", number, header, body)
}

pub const OPENING: &str = "<Alert><CmdID>1</CmdID><Data>1201</Data></Alert><Final/>";

/// A command with one item. `rest` is what follows its `Target`.
pub fn command(name: &str, uri: &str, rest: &str) -> String {
    format!(
        "<{name}><CmdID>1</CmdID><Item><Target><LocURI>{uri}</LocURI></Target>{rest}</Item></{name}>"
    )
}

pub fn status(message: u32, command: u32, code: u16, challenge: &str) -> String {
    format!(
        "<Status><CmdID>9</CmdID><MsgRef>{message}</MsgRef><CmdRef>{command}</CmdRef><Cmd>Any</Cmd>\
         {challenge}<Data>{code}</Data></Status>"
    )
}

/// The code of each Status and Alert, the name of each other command with `+` for `MoreData`, and `Final`.
pub fn outline(bytes: &[u8]) -> String {
    let message = Message::read(bytes).unwrap();
    let words = message.commands.iter().map(|command| match &command.kind {
        CommandKind::Status { code, .. } => code.to_string(),
        CommandKind::Alert { code, .. } => code.to_string(),
        kind => {
            let name: String =
                format!("{kind:?}").chars().take_while(char::is_ascii_alphabetic).collect();
            let is_chunk = command.items.iter().any(|item| item.more_data);
            if is_chunk { format!("{name}+") } else { name }
        }
    });
    words.chain(message.is_final.then(|| "Final".into())).collect::<Vec<_>>().join(" ")
}

/// A device that has sent its first package.
pub struct Device<T> {
    pub session: DeviceSession<'static>,
    pub document: Document<T>,
    pub events: Vec<Event>,
}

impl<T: Node> Device<T> {
    pub fn new(mut document: Document<T>, options: SessionOptions) -> Self {
        Self::with(device(&mut document, options), document)
    }

    pub fn with(mut session: DeviceSession<'static>, document: Document<T>) -> Self {
        session.next_message().unwrap().unwrap();
        Self { session, document, events: Vec::new() }
    }

    /// The reply, which is empty if there is none.
    pub fn reply(&mut self, message: &[u8]) -> Vec<u8> {
        self.events = self.session.receive(&mut tree(&mut self.document), message).unwrap();
        self.session.next_message().unwrap().map(|reply| reply.bytes).unwrap_or_default()
    }

    pub fn answer(&mut self, message: impl AsRef<[u8]>) -> String {
        let reply = self.reply(message.as_ref());
        if reply.is_empty() { String::new() } else { outline(&reply) }
    }
}

/// The server's events and its answer.
pub fn serve(server: &mut ServerSession, message: &[u8]) -> (Vec<Event>, Vec<u8>) {
    (server.receive(message).unwrap(), server.next_message().unwrap().unwrap().bytes)
}
