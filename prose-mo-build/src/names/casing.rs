//! From any text to the words of a Rust name.

use std::borrow::Cow;
use std::fmt::{Display, Write};

use heck::AsSnakeCase;

/// Terms that a change of case would split badly, and acronyms that are run together.
const TERMS: &[&str] = &[
    "IPv4v6", "IPv4", "IPv6", "IPsec", "IPSec", "WiFi", "WiMAX", "OAuth", "QoS", "QoE", "IoT",
    "CIoT", "VoIP", "VoLTE", "VoNR", "VoWiFi", "ViLTE", "PPPoE", "DoH", "NodeB", "eNB", "gNB",
    "mDNS", "eSIM", "eUICC", "ePDG", "eMBMS", "eDRX", "eCall", "iOS", "ProSe", "SyncML", "SMSoIP",
    "VoPS", "ICSIs", "ActiveX", "DirectX", "iSCSI", "UPnP", "PnP", "WUfB", "RSoP", "DoT", "MotW",
    "JScript", "AAuth", "PoC", "3GPP2", "3GPP", "5GS", "5GC", "2G", "3G", "4G", "5G", "URIs",
    "APIs", "CAs", "UE", "ID", "IP", "URI", "URL", "DNS", "LTE",
];

/// Lower-case ASCII words joined by `_`, at least one, of which the first starts with a letter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Words(String);

pub(crate) struct Casing<'a> {
    /// By their first byte, and then longest first.
    terms: Vec<&'a str>,
    /// A bit for each byte that a term starts with.
    initials: u128,
}

impl<'a> Casing<'a> {
    /// `more` are ASCII, and not empty.
    pub(crate) fn new(more: &'a [String]) -> Self {
        let mut terms =
            Vec::from_iter(TERMS.iter().copied().chain(more.iter().map(String::as_str)));
        terms.sort_unstable_by_key(|term| (term.as_bytes()[0], std::cmp::Reverse(term.len())));
        let initials = terms.iter().fold(0, |bits, term| bits | 1 << term.as_bytes()[0]);
        Self { terms, initials }
    }

    /// `lead` goes first where the text has no word, or starts with a digit.
    pub(crate) fn words(&self, text: &str, lead: &str) -> Words {
        let mut words = String::with_capacity(text.len() + 8);
        for run in to_ascii(text).split(|c: char| !c.is_ascii_alphanumeric()) {
            self.split(run, &mut words);
        }
        if !words.starts_with(|c: char| c.is_ascii_alphabetic()) {
            words.insert_str(0, &format!("{lead}_"));
        }
        words.pop();
        Words(words)
    }

    /// Adds the words of a run of letters and digits, each followed by `_`.
    fn split(&self, run: &str, words: &mut String) {
        let (mut done, mut at) = (0, 0);
        while at < run.len() {
            let before = run[done..at].bytes().next_back();
            let Some(length) = self.term(&run[at..], before, 3) else {
                at += 1;
                continue;
            };
            push_by_case(&run[done..at], words);
            push_word(&run[at..at + length], words);
            at += length;
            done = at;
        }
        push_by_case(&run[done..], words);
    }

    /// The terms that `rest` starts with, longest first.
    fn terms_at(&self, rest: &str) -> impl Iterator<Item = &'a str> {
        let initial = rest.bytes().next().filter(|initial| self.initials >> initial & 1 == 1);
        let first = initial.map_or(self.terms.len(), |initial| {
            self.terms.partition_point(|term| term.as_bytes()[0] < initial)
        });
        let alike =
            self.terms[first..].iter().take_while(move |term| term.bytes().next() == initial);
        alike.copied().filter(move |term| rest.starts_with(term))
    }

    /// The length of the term that `rest` starts with, if it stands there as a word of its own.
    fn term(&self, rest: &str, before: Option<u8>, lookahead: usize) -> Option<usize> {
        let stands_alone = |term: &&str| {
            let is_acronym = !term.bytes().any(|byte| byte.is_ascii_lowercase());
            let starts = before.is_none_or(|before| match term.as_bytes()[0] {
                b'0'..=b'9' => before.is_ascii_lowercase(),
                first => first.is_ascii_uppercase() && !(is_acronym && before.is_ascii_uppercase()),
            });
            let ends = match &rest.as_bytes()[term.len()..] {
                [b'a'..=b'z', ..] => false,
                [b'0'..=b'9', ..] => {
                    lookahead > 0 && self.term(&rest[term.len()..], None, lookahead - 1).is_some()
                }
                [] | [_, b'a'..=b'z', ..] => true,
                _ => {
                    !is_acronym
                        || (lookahead > 0
                            && self.term(&rest[term.len()..], None, lookahead - 1).is_some())
                }
            };
            starts && ends
        };
        let listed = self.terms_at(rest).find(stands_alone).map(str::len);
        listed.or_else(|| {
            suffixed_acronym(rest).filter(|_| {
                !before.is_some_and(|before| before.is_ascii_uppercase()) && !self.holds_term(rest)
            })
        })
    }

    /// Whether a term with a capital and a small letter starts inside the capitals that `rest` starts with.
    fn holds_term(&self, rest: &str) -> bool {
        let capitals = rest.bytes().take_while(u8::is_ascii_uppercase).count();
        (1..capitals).any(|at| self.terms_at(&rest[at..]).any(|term| term.len() > capitals - at))
    }
}

fn push_word(word: &str, words: &mut String) {
    words.extend(word.bytes().map(|byte| char::from(byte.to_ascii_lowercase())).chain(['_']));
}

fn push_by_case(run: &str, words: &mut String) {
    if run.bytes().skip(1).any(|byte| byte.is_ascii_uppercase()) {
        let _ = write!(words, "{}_", AsSnakeCase(run));
    } else if !run.is_empty() {
        push_word(run, words);
    }
}

/// The length of a plural such as `APNs`, or of a version such as `IKEv2`.
fn suffixed_acronym(text: &str) -> Option<usize> {
    let capitals = text.bytes().take_while(u8::is_ascii_uppercase).count();
    match (&text.as_bytes()[..capitals], &text.as_bytes()[capitals..]) {
        // `Is` and `As` are words.
        ([] | [_] | [.., b'I' | b'A'], [b's', ..])
        | ([] | [_], _)
        | (_, [b's', b'a'..=b'z', ..]) => None,
        (_, [b's', ..]) => Some(capitals + 1),
        (_, [b'v', digits @ ..]) => {
            Some(digits.iter().take_while(|byte| byte.is_ascii_digit()).count())
                .filter(|&count| count > 0)
                .map(|count| capitals + 1 + count)
        }
        _ => None,
    }
}

/// Identifiers stay ASCII, since rustc warns of many other letters. Latin ones lose their accents.
fn to_ascii(text: &str) -> Cow<'_, str> {
    const ACCENTED: &str = "ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝàáâãäåçèéêëìíîïñòóôõöøùúûüýÿ";
    const PLAIN: &[u8] = b"AAAAAACEEEEIIIINOOOOOOUUUUYaaaaaaceeeeiiiinoooooouuuuyy";
    if text.is_ascii() && !text.contains('\'') {
        return text.into();
    }
    let mut ascii = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\'' | '’' => {}
            'ß' => ascii.push_str("ss"),
            _ if c.is_ascii() => ascii.push(c),
            _ => match ACCENTED.chars().position(|accented| accented == c) {
                Some(index) => ascii.push(char::from(PLAIN[index])),
                None if c.is_alphanumeric() => drop(write!(ascii, " u{:04x} ", u32::from(c))),
                None => ascii.push(' '),
            },
        }
    }
    ascii.into()
}

impl Words {
    pub(crate) fn one(word: &str) -> Self {
        Self(word.to_owned())
    }

    pub(crate) fn with(&self, word: impl Display) -> Self {
        Self(format!("{}_{word}", self.0))
    }

    pub(crate) fn snake(&self) -> &str {
        &self.0
    }

    pub(crate) fn camel(&self) -> String {
        let mut camel = String::with_capacity(self.0.len());
        for word in self.0.split('_') {
            let (first, rest) = word.split_at(1);
            camel.extend(first.chars().map(|c| c.to_ascii_uppercase()));
            camel.push_str(rest);
        }
        camel
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_as_a_reader_would() {
        let more = ["McPTT".into()];
        let casing = Casing::new(&more);
        for (name, snake) in [
            ("GatewayIPv4Address", "gateway_ipv4_address"),
            ("DHCPIPv6", "dhcp_ipv6"),
            ("ProSeSenderUEID", "prose_sender_ue_id"),
            ("UEToHost", "ue_to_host"),
            ("Layer3IDForMulticast", "layer3_id_for_multicast"),
            ("SSID", "ssid"),
            ("BarredIn5GS", "barred_in_5gs"),
            ("TimerNon3GPP", "timer_non_3gpp"),
            ("SMSoIPExempt", "smsoip_exempt"),
            ("Layer2GroupName", "layer2_group_name"),
            ("NoActiveXControls", "no_activex_controls"),
            ("IDENTITY", "identity"),
            ("AllowedURLs", "allowed_urls"),
            ("BlockedAPNsList", "blocked_apns_list"),
            ("DNSIsOn", "dns_is_on"),
            ("UseIKEv2Only", "use_ikev2_only"),
            ("AllowWiFiDirect", "allow_wifi_direct"),
            ("TheNB", "the_nb"),
            ("ProSession", "pro_session"),
            ("McPTTGroup", "mcptt_group"),
            ("P-CSCF_Address", "p_cscf_address"),
            ("3GPP_IMS", "node_3gpp_ims"),
            ("Größe", "grosse"),
            ("名", "u540d"),
            ("--", "node"),
        ] {
            assert_eq!(casing.words(name, "node").snake(), snake, "{name}");
        }
    }
}
