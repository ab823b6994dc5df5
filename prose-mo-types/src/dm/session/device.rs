//! The device's side.

use alloc::string::String;
use alloc::vec::Vec;
use core::{fmt, mem};

#[cfg(feature = "auth")]
use super::Account;
use super::link::{Link, Role};
use super::{Ending, Event, Outgoing, SessionOptions};
use crate::Error;
use crate::dm::alert::{CLIENT_INITIATED, SERVER_INITIATED, alert};
use crate::dm::client::Unfinished;
use crate::dm::{Client, Command, CommandKind, DeviceTree, Failure, Header};

/// A device's side of one session with one server.
///
/// Post each [`next_message`](Self::next_message) and [`receive`](Self::receive) the answer, until
/// there is no next message. The documents are valid after each call and hold nothing half-made,
/// so a session whose transport fails can simply be dropped.
pub struct DeviceSession<'h> {
    link: Link,
    client: Client<'h>,
    unfinished: Unfinished,
}

impl<'h> DeviceSession<'h> {
    /// A session that the device starts, with Alert 1201 and the `DevInfo` of `tree`.
    ///
    /// `header` has the device as its source and the server's URI as its target. Give it a
    /// `session_id` other than that of the last session.
    pub fn new(
        client: Client<'h>,
        tree: &mut DeviceTree<'_>,
        header: Header,
        options: SessionOptions,
    ) -> Self {
        Self::open(CLIENT_INITIATED, client, tree, header, options)
    }

    /// A session that the server has asked for, with Alert 1200. The `session_id` is that of its
    /// notification.
    pub fn on_notification(
        client: Client<'h>,
        tree: &mut DeviceTree<'_>,
        header: Header,
        options: SessionOptions,
    ) -> Self {
        Self::open(SERVER_INITIATED, client, tree, header, options)
    }

    fn open(
        code: u16,
        mut client: Client<'h>,
        tree: &mut DeviceTree<'_>,
        header: Header,
        options: SessionOptions,
    ) -> Self {
        let (own, session) = (&mut client.limits, &options.limits);
        own.input_bytes = own.input_bytes.min(session.input_bytes);
        own.nodes = own.nodes.min(session.nodes);
        own.depth = own.depth.min(session.depth);
        let mut link = Link::new(Role::Device, header, options);
        link.queue(alert(code, Vec::new()));
        let dev_info = tree.dev_info();
        if !dev_info.is_empty() {
            link.queue(Command::new(CommandKind::Replace, dev_info));
        }
        Self { link, client, unfinished: Unfinished::default() }
    }

    /// Proves the device to the server with this account.
    #[cfg(feature = "auth")]
    #[must_use]
    pub fn credentials(mut self, account: Account) -> Self {
        self.link.authentication.prove(account);
        self
    }

    /// Challenges the server until it proves this account, and meanwhile runs none of its commands.
    /// ACLs are then held against the account's name, in place of the one that the [`Client`] has.
    /// Nonces are made from `random`, which must be unpredictable.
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

    /// Queues an Alert, such as [`Command::provisioning_alert`], for the device's next package. It
    /// gets an [`Event::Answered`].
    pub fn send(&mut self, alert: Command) {
        self.link.queue(alert);
    }

    /// The message to post, or `None` if the session is over or the server's answer is awaited.
    ///
    /// It is an error if an Alert cannot be sent, which is then dropped; or if the server's
    /// `MaxMsgSize` has no room for a reply, which ends the session.
    pub fn next_message(&mut self) -> Result<Option<Outgoing>, Error> {
        self.link.next_message()
    }

    /// Takes in a message from the server, and runs its commands on `tree`.
    ///
    /// It is an error, which leaves the session and the tree as they were, if the message cannot be
    /// read or is not the next of this session. After the end, messages are ignored.
    pub fn receive(
        &mut self,
        tree: &mut DeviceTree<'_>,
        bytes: &[u8],
    ) -> Result<Vec<Event>, Error> {
        let Self { link, client, unfinished } = self;
        let mut events = link.receive(bytes, |message, verdicts, events| {
            for event in &*events {
                if let Event::Accepted(name) = event {
                    client.set_server(name);
                }
            }
            let outcome =
                client.apply_in_session(tree, message, unfinished, &|item| verdicts.of(item));
            report(outcome.changed, outcome.failures, events);
            outcome.reply.commands
        })?;
        if self.link.is_ending() {
            self.finish(tree, &mut events);
        }
        Ok(events)
    }

    /// Makes the next message the last, with Alert 1223, and reports what is left unfinished.
    pub fn abort(&mut self, tree: &mut DeviceTree<'_>) -> Vec<Event> {
        let mut events = Vec::new();
        self.link.end(Ending::Aborted, &mut events);
        self.finish(tree, &mut events);
        events
    }

    /// Why the session is over, once its last message has been taken.
    pub fn ending(&self) -> Option<Ending> {
        self.link.ending()
    }

    fn finish(&mut self, tree: &mut DeviceTree<'_>, events: &mut Vec<Event>) {
        let (changed, failures) = self.client.finish(tree, mem::take(&mut self.unfinished));
        report(changed, failures, events);
    }
}

impl fmt::Debug for DeviceSession<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DeviceSession")
            .field("server", &self.link.header.target)
            .field("ending", &self.ending())
            .finish_non_exhaustive()
    }
}

fn report(changed: Vec<String>, failures: Vec<Failure>, events: &mut Vec<Event>) {
    events.extend(changed.into_iter().map(Event::Changed));
    events.extend(failures.into_iter().map(Event::Failed));
}
