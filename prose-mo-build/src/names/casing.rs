//! From any text to the words of a Rust name.

use std::fmt::Write;

use heck::ToSnakeCase;

/// Terms that a change of case would split badly, and acronyms that are run together.
const TERMS: &[&str] = &[
    "IPv4v6", "IPv4", "IPv6", "IPsec", "IPSec", "WiFi", "WiMAX", "OAuth", "QoS", "QoE", "IoT",
    "CIoT", "VoIP", "VoLTE", "VoNR", "VoWiFi", "ViLTE", "PPPoE", "DoH", "NodeB", "eNB", "gNB",
    "mDNS", "eSIM", "eUICC", "ePDG", "eMBMS", "eDRX", "eCall", "iOS", "ProSe", "SyncML", "SMSoIP",
    "VoPS", "ICSIs", "ActiveX", "DirectX", "iSCSI", "UPnP", "PnP", "WUfB", "RSoP", "DoT", "MotW",
    "JScript", "AAuth", "PoC", "3GPP2", "3GPP", "5GS", "5GC", "2G", "3G", "4G", "5G", "URIs",
    "APIs", "CAs", "UE", "ID", "IP", "URI", "URL", "DNS", "LTE",
];

/// Lower-case ASCII words, at least one, of which the first starts with a letter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Words(Vec<String>);

pub(crate) struct Casing {
    /// Longest first.
    terms: Vec<String>,
}

impl Casing {
    pub(crate) fn new(more: &[String]) -> Self {
        let mut terms: Vec<String> =
            TERMS.iter().map(|&term| term.to_owned()).chain(more.iter().cloned()).collect();
        terms.sort_by(|a, b| b.len().cmp(&a.len()).then(a.cmp(b)));
        Self { terms }
    }

    /// `lead` goes first where the text has no word, or starts with a digit.
    pub(crate) fn words(&self, text: &str, lead: &str) -> Words {
        let mut words = Vec::new();
        for run in to_ascii(text).split(|c: char| !c.is_ascii_alphanumeric()) {
            self.split(run, &mut words);
        }
        if !words.first().is_some_and(|word| word.starts_with(|c: char| c.is_ascii_alphabetic())) {
            words.insert(0, lead.to_owned());
        }
        Words(words)
    }

    fn split(&self, run: &str, words: &mut Vec<String>) {
        let by_case = |text: &str| {
            Vec::from_iter(text.to_snake_case().split_terminator('_').map(str::to_owned))
        };
        let (mut done, mut at) = (0, 0);
        while at < run.len() {
            let before = run[done..at].bytes().next_back();
            let Some(length) = self.term(&run[at..], before, 3) else {
                at += 1;
                continue;
            };
            words.extend(by_case(&run[done..at]));
            words.push(run[at..at + length].to_ascii_lowercase());
            at += length;
            done = at;
        }
        words.extend(by_case(&run[done..]));
    }

    /// The length of the term that `rest` starts with, if it stands there as a word of its own.
    fn term(&self, rest: &str, before: Option<u8>, lookahead: usize) -> Option<usize> {
        let stands_alone = |term: &&String| {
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
        let listed = self
            .terms
            .iter()
            .filter(|term| rest.starts_with(term.as_str()))
            .find(stands_alone)
            .map(String::len);
        listed.or_else(|| {
            suffixed_acronym(rest).filter(|_| {
                !before.is_some_and(|before| before.is_ascii_uppercase()) && !self.holds_term(rest)
            })
        })
    }

    /// Whether a term with a capital and a small letter starts inside the capitals that `rest` starts with.
    fn holds_term(&self, rest: &str) -> bool {
        let capitals = rest.bytes().take_while(u8::is_ascii_uppercase).count();
        (1..capitals).any(|at| {
            self.terms
                .iter()
                .any(|term| term.len() > capitals - at && rest[at..].starts_with(term.as_str()))
        })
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
fn to_ascii(text: &str) -> String {
    const ACCENTED: &str = "ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝàáâãäåçèéêëìíîïñòóôõöøùúûüýÿ";
    const PLAIN: &[u8] = b"AAAAAACEEEEIIIINOOOOOOUUUUYaaaaaaceeeeiiiinoooooouuuuyy";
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
    ascii
}

impl Words {
    pub(crate) fn one(word: &str) -> Self {
        Self(vec![word.to_owned()])
    }

    pub(crate) fn with(&self, word: impl ToString) -> Self {
        Self(self.0.iter().cloned().chain([word.to_string()]).collect())
    }

    pub(crate) fn snake(&self) -> String {
        self.0.join("_")
    }

    pub(crate) fn camel(&self) -> String {
        let mut camel = String::new();
        for word in &self.0 {
            let (first, rest) = word.split_at(1);
            camel.extend([&first.to_ascii_uppercase(), rest]);
        }
        camel
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_as_a_reader_would() {
        let casing = Casing::new(&["McPTT".into()]);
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
