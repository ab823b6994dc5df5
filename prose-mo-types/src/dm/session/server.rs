//! The server's side.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

#[cfg(feature = "auth")]
use super::Account;
use super::assembly::Verdicts;
use super::commands::{family, is_reply, is_signal};
use super::link::{Link, Role};
use super::{Ending, Event, Outgoing, SessionOptions};
use crate::Error;
use crate::dm::{Command, CommandKind, Header, Item, Message, StatusCode};

/// A server's side of one session with one device.
///
/// For each request: [`receive`](Self::receive) it, [`send`](Self::send) whatever its events call
/// for, and answer with the [`next_message`](Self::next_message). The session ends when all
/// commands are answered and no more have been given.
pub struct ServerSession {
    link: Link,
}

impl ServerSession {
    /// A session that awaits its first message. `uri` is the server's `LocURI`.
    pub fn new(uri: impl Into<String>, options: SessionOptions) -> Self {
        Self { link: Link::new(Role::Server, Header::new(uri, ""), options) }
    }

    /// Has the device post its further messages to `uri`, as `RespURI`.
    #[must_use]
    pub fn response_uri(mut self, uri: impl Into<String>) -> Self {
        self.link.header.response_uri = Some(uri.into());
        self
    }

    /// Proves the server to the device with this account.
    #[cfg(feature = "auth")]
    #[must_use]
    pub fn credentials(mut self, account: Account) -> Self {
        self.link.authentication.prove(account);
        self
    }

    /// Challenges the device until it proves this account, and meanwhile reports nothing of it and
    /// sends it no command. Nonces are made from `random`, which must be unpredictable.
    #[cfg(feature = "auth")]
    #[must_use]
    pub fn require(
        mut self,
        account: Account,
        random: impl FnMut() -> [u8; 16] + Send + Sync + 'static,
    ) -> Self {
        self.link.authentication.require(account, random);
        self
    }

    /// Says whether the device takes objects in chunks, as its `DevDetail/LrgObj` does. The default
    /// is that it does.
    pub fn set_large_objects(&mut self, is_supported: bool) {
        self.link.capacity.lacks_large_objects = !is_supported;
    }

    /// The device's `LocURI`, once it has sent a message. It is a claim, not an accepted identity.
    pub fn device(&self) -> Option<&str> {
        self.link.has_heard().then_some(&self.link.header.target)
    }

    /// Takes in a message from the device.
    ///
    /// It is an error, which leaves the session as it was, if the message cannot be read or is not
    /// the next of this session. After the end, messages are ignored.
    pub fn receive(&mut self, bytes: &[u8]) -> Result<Vec<Event>, Error> {
        self.link.receive(bytes, report)
    }

    /// Queues commands, such as a plan. Each gets an [`Event::Answered`].
    ///
    /// They go out in order, in as many messages as the device's `MaxMsgSize` calls for.
    pub fn send(&mut self, commands: impl IntoIterator<Item = Command>) {
        commands.into_iter().for_each(|command| self.link.queue(command));
    }

    /// The answer to the message that was received, or `None` if no answer is due.
    ///
    /// It is an error if a command cannot be written, is past the device's `MaxObjSize`, or fits no
    /// message and cannot be divided. That command is dropped: call again to go on without it, or
    /// [`abort`](Self::abort) first.
    pub fn next_message(&mut self) -> Result<Option<Outgoing>, Error> {
        self.link.next_message()
    }

    /// Makes the next message the last, with Alert 1223, and gives the answers that are outstanding.
    /// After the end it only gives those, which an error of `next_message` can leave.
    pub fn abort(&mut self) -> Vec<Event> {
        let mut events = Vec::new();
        self.link.end(Ending::Aborted, &mut events);
        events
    }

    /// Why the session is over, once its last message has been taken.
    pub fn ending(&self) -> Option<Ending> {
        self.link.ending()
    }
}

impl fmt::Debug for ServerSession {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ServerSession")
            .field("device", &self.device())
            .field("ending", &self.ending())
            .finish_non_exhaustive()
    }
}

/// Reports what a device may send, which is its `DevInfo` and alerts, and gives each its status.
fn report(message: &Message, verdicts: &Verdicts, events: &mut Vec<Event>) -> Vec<Command> {
    let mut statuses = Vec::new();
    for command in message.commands.iter().filter(|command| !is_reply(command)) {
        let verdict = command.items.iter().find_map(|item| verdicts.of(item));
        let whole = command.items.iter().filter(|item| verdicts.of(item).is_none());
        let items: Vec<Item> = whole.cloned().collect();
        let is_news = verdict.is_none() || !items.is_empty();
        let mut code = verdict.unwrap_or(StatusCode::OK);
        match &command.kind {
            CommandKind::Alert { .. } if is_signal(command) => {}
            CommandKind::Alert { .. } | CommandKind::Replace if !is_news => {}
            CommandKind::Alert { .. } => {
                events.push(Event::Alert(Box::new(Command { items, ..command.clone() })));
            }
            CommandKind::Replace => {
                let described = |item: Item| Item { meta: item.meta.or(&command.meta), ..item };
                events.push(Event::DevInfo(items.into_iter().map(described).collect()));
            }
            _ => code = StatusCode::NOT_SUPPORTED,
        }
        let answered = family(command).filter(|command| !command.no_response);
        statuses
            .extend(answered.map(|command| Command::status(code, &message.header, Some(command))));
    }
    statuses
}
