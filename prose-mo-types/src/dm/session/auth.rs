//! Basic and MD5 authentication.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_PAD_INDIFFERENT};
use md5::{Digest, Md5};
use subtle::ConstantTimeEq;

use super::Event;
use crate::dm::{Credentials, Header, Meta, StatusCode};
use crate::value::Format;

const BASIC: &str = "syncml:auth-basic";
const MD5: &str = "syncml:auth-md5";

/// A name and a password, and the scheme by which they are proved.
#[derive(Clone)]
pub struct Account {
    name: String,
    password: Vec<u8>,
    scheme: Scheme,
    nonce: Option<Vec<u8>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Scheme {
    Basic,
    Md5,
}

impl Account {
    /// `syncml:auth-basic`, which shows the password to whoever can read the message.
    pub fn basic(name: impl Into<String>, password: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), password: password.into(), scheme: Scheme::Basic, nonce: None }
    }

    /// `syncml:auth-md5`. No challenge can make such an account use basic.
    pub fn md5(name: impl Into<String>, password: impl Into<Vec<u8>>) -> Self {
        Self { scheme: Scheme::Md5, ..Self::basic(name, password) }
    }

    /// Sets the nonce from the last session. Without one, MD5 takes a challenge and a round trip.
    #[must_use]
    pub fn nonce(mut self, nonce: impl Into<Vec<u8>>) -> Self {
        self.nonce = Some(nonce.into());
        self
    }

    /// The `Data` of a `Cred`, before base64. MD5 has none without a nonce.
    fn proof(&self) -> Option<Vec<u8>> {
        let pair = [self.name.as_bytes(), b":", &self.password].concat();
        if self.scheme == Scheme::Basic {
            return Some(pair);
        }
        let secret = STANDARD.encode(Md5::digest(pair));
        Some(Md5::digest([secret.as_bytes(), b":", self.nonce.as_ref()?].concat()).to_vec())
    }

    fn meta(&self) -> Meta {
        let scheme = if self.scheme == Scheme::Md5 { MD5 } else { BASIC };
        Meta { format: Some(Format::B64), type_name: Some(scheme.into()), ..Meta::default() }
    }

    fn is_proved_by(&self, credentials: &Credentials) -> bool {
        let given = STANDARD_PAD_INDIFFERENT.decode(&credentials.data).ok();
        // Digests have one length, so the time does not show how long the password is.
        let is_same = |(given, own)| Md5::digest(given).ct_eq(&Md5::digest(own)).into();
        Scheme::of(&credentials.meta) == Some(self.scheme)
            && given.zip(self.proof()).is_some_and(is_same)
    }
}

/// Without the password.
impl fmt::Debug for Account {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Account")
            .field("name", &self.name)
            .field("scheme", &self.scheme)
            .finish_non_exhaustive()
    }
}

impl Scheme {
    /// SyncML takes basic where no type is stated.
    fn of(meta: &Meta) -> Option<Self> {
        let name = meta.type_name.as_deref().unwrap_or(BASIC);
        let schemes = [(BASIC, Self::Basic), (MD5, Self::Md5)];
        schemes
            .into_iter()
            .find(|(own, _)| own.eq_ignore_ascii_case(name))
            .map(|(_, scheme)| scheme)
    }
}

/// Both directions of one session.
#[derive(Default)]
pub(super) struct Authentication {
    /// Until the peer has accepted it for the session.
    own: Option<Account>,
    /// Until the peer is accepted.
    peer: Option<Guard>,
}

struct Guard {
    account: Account,
    random: Box<dyn FnMut() -> [u8; 16] + Send + Sync>,
}

impl Authentication {
    pub(super) fn prove(&mut self, account: Account) {
        self.own = Some(account);
    }

    pub(super) fn require(
        &mut self,
        account: Account,
        random: impl FnMut() -> [u8; 16] + Send + Sync + 'static,
    ) {
        self.peer = Some(Guard { account, random: Box::new(random) });
    }

    pub(super) fn sign(&self, header: &mut Header) {
        let Some(account) = &self.own else { return };
        header.source_name = Some(account.name.clone()).filter(|_| account.scheme == Scheme::Md5);
        header.credentials = account
            .proof()
            .map(|proof| Credentials { meta: account.meta(), data: STANDARD.encode(proof) });
    }

    /// Takes in the status of our header, and says whether we now have other credentials to offer.
    pub(super) fn hear(
        &mut self,
        code: StatusCode,
        challenge: Option<&Meta>,
        events: &mut Vec<Event>,
    ) -> bool {
        let Some(account) = &mut self.own else { return false };
        let nonce = challenge
            .filter(|challenge| Scheme::of(challenge) == Some(Scheme::Md5))
            .and_then(|challenge| {
                STANDARD_PAD_INDIFFERENT.decode(challenge.next_nonce.as_ref()?).ok()
            })
            .filter(|nonce| {
                account.nonce.as_ref() != Some(nonce) || account.scheme == Scheme::Basic
            });
        let is_new = nonce.is_some();
        if let Some(nonce) = nonce {
            events.push(Event::OwnNonce(nonce.clone()));
            (account.scheme, account.nonce) = (Scheme::Md5, Some(nonce));
        }
        if code == StatusCode::AUTHENTICATED {
            self.own = None;
        }
        is_new
    }

    /// The status of the peer's header, and the challenge that goes with it.
    pub(super) fn check(
        &mut self,
        header: &Header,
        events: &mut Vec<Event>,
    ) -> (StatusCode, Option<Meta>) {
        let Some(Guard { account, random }) = &mut self.peer else { return (StatusCode::OK, None) };
        let code = match &header.credentials {
            None => StatusCode::CREDENTIALS_MISSING,
            Some(credentials) if account.is_proved_by(credentials) => StatusCode::AUTHENTICATED,
            Some(_) => StatusCode::UNAUTHORIZED,
        };
        let mut challenge = (code != StatusCode::AUTHENTICATED).then(|| account.meta());
        if account.scheme == Scheme::Md5 {
            // Printable, since peers written in C take a nonce for a string.
            let nonce = STANDARD.encode(random()).into_bytes();
            challenge = Some(Meta { next_nonce: Some(STANDARD.encode(&nonce)), ..account.meta() });
            events.push(Event::PeerNonce(nonce.clone()));
            account.nonce = Some(nonce);
        }
        if code == StatusCode::AUTHENTICATED {
            events.push(Event::Accepted(account.name.clone()));
            self.peer = None;
        }
        (code, challenge)
    }
}
