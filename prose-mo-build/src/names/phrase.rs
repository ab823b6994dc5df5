//! The few words of a description that name a listed value.

use std::borrow::Cow;

/// A clause of up to this many words is a name as it stands.
const WHOLE: usize = 6;
/// How many words are kept of a longer one.
pub(super) const GIST: usize = 5;

const ARTICLES: &[&str] = &["a", "an", "the"];
const NEGATIONS: &[&str] =
    &["cannot", "cant", "doesnt", "dont", "isnt", "never", "no", "not", "without", "wont"];
/// The stems of verbs that negate what follows them.
const REFUSALS: &[&str] = &["block", "denie", "deny", "disable", "disallow", "forbid", "prevent"];
const FILLERS: &[&str] = &[
    "also",
    "and",
    "any",
    "are",
    "as",
    "at",
    "be",
    "been",
    "by",
    "do",
    "does",
    "for",
    "from",
    "has",
    "have",
    "if",
    "in",
    "indicates",
    "is",
    "it",
    "its",
    "of",
    "or",
    "policy",
    "setting",
    "specifies",
    "that",
    "their",
    "then",
    "these",
    "this",
    "to",
    "when",
    "which",
    "will",
    "with",
    "you",
    "your",
];

#[derive(Clone, Default)]
pub(super) struct Phrase<'a>(Vec<&'a str>);

impl<'a> Phrase<'a> {
    /// "Disabled" out of "Disabled. The device…", "Disabled: the…", "(Disabled) The…" and "0 - Disabled".
    pub(super) fn first_clause(description: &'a str) -> Self {
        let mut clauses = clauses(description).map(Self::of).filter(|clause| !clause.0.is_empty());
        let first = clauses.next().unwrap_or_default();
        let is_label = first
            .0
            .iter()
            .all(|word| word.trim_start_matches('{').starts_with(|c: char| c.is_ascii_digit()));
        let is_aside = first.is_like("this is default");
        if is_label || is_aside {
            clauses.find(|clause| !clause.0[0].starts_with('{')).unwrap_or(first)
        } else {
            first
        }
    }

    pub(super) fn of(text: &'a str) -> Self {
        let mut words: Vec<_> = text
            .split_whitespace()
            .filter(|word| word.contains(char::is_alphanumeric))
            .take(64)
            .collect();
        // The last `A` of "Profile A" is no article.
        let last = words.pop();
        words.retain(|word| !is_any(word, ARTICLES));
        words.extend(last);
        Self(words)
    }

    fn is_like(&self, text: &str) -> bool {
        self.0.iter().map(|word| plain(word)).eq(text.split(' '))
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether the phrase starts with a denial, which would reach any words put after it.
    pub(super) fn denies(&self) -> bool {
        self.0.iter().take(2).any(|word| {
            is_any(word, NEGATIONS) || REFUSALS.iter().any(|stem| plain(word).starts_with(stem))
        })
    }

    pub(super) fn is_short(&self) -> bool {
        self.len() <= WHOLE
    }

    /// How many words at the start, and then at the end, all the phrases share.
    pub(super) fn shared(phrases: &[&Self]) -> (usize, usize) {
        let [first, _, ..] = phrases else { return (0, 0) };
        let shortest = phrases.iter().map(|phrase| phrase.len()).min().unwrap_or(0);
        let agree = |place: &dyn Fn(&Self) -> usize| {
            let word = plain(first.0[place(first)]);
            phrases[1..].iter().all(|phrase| plain(phrase.0[place(phrase)]) == word)
        };
        let start = (0..shortest).take_while(|&at| agree(&|_| at)).count();
        (
            start,
            (1..=shortest - start).take_while(|&back| agree(&|phrase| phrase.len() - back)).count(),
        )
    }

    /// The phrase if it is short, and else its gist: the first words that carry meaning after those
    /// that its siblings share, with any negation.
    pub(super) fn name(&self, shared: (usize, usize)) -> String {
        if self.is_short() { self.joined() } else { self.gist(shared, GIST) }
    }

    pub(super) fn gist(&self, (start, end): (usize, usize), most: usize) -> String {
        let rest = &self.0[start.min(self.len().saturating_sub(1))..];
        // The shared end stays where there is room: "not" alone says less than "not enabled".
        let rest = if rest.len() > most && end < rest.len().saturating_sub(1) {
            &rest[..rest.len() - end]
        } else {
            rest
        };
        // "On" is a state after "turn" and at the end, and elsewhere a preposition.
        let is_state =
            |at: usize| at + 1 == rest.len() || (at > 0 && plain(rest[at - 1]).starts_with("turn"));
        let has_meaning = |&(at, word): &(usize, &str)| {
            !is_any(word, FILLERS) && (plain(word) != "on" || is_state(at))
        };
        let mut words: Vec<_> =
            rest.iter().copied().enumerate().filter(has_meaning).map(|(_, word)| word).collect();
        if let Some(negation) =
            words.iter().position(|word| is_any(word, NEGATIONS)).filter(|&at| at + 1 >= most)
        {
            words.drain(most.saturating_sub(2)..negation);
        }
        words.truncate(most);
        Self(if words.iter().all(|word| is_any(word, NEGATIONS)) {
            rest.iter().copied().take(most).collect()
        } else {
            words
        })
        .joined()
    }

    fn joined(&self) -> String {
        self.0.join(" ").chars().take(96).collect()
    }
}

fn clauses(text: &str) -> impl Iterator<Item = &str> {
    let ends_clause = move |&(at, c): &(usize, char)| match c {
        '.' | ':' | ';' => !text[at + 1..].starts_with(|next: char| !next.is_whitespace()),
        '-' => text[..at].ends_with(' '),
        _ => matches!(c, '(' | ')' | '[' | ']' | '\n' | '–' | '—'),
    };
    let ends = text.char_indices().filter(ends_clause).map(|(at, _)| at).chain([text.len()]);
    ends.scan(0, move |start, end| {
        Some(
            text[std::mem::replace(start, end)..end]
                .trim_start_matches(|c: char| !c.is_alphanumeric() && c != '{'),
        )
    })
}

fn plain(word: &str) -> Cow<'_, str> {
    if word.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return word.into();
    }
    word.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_any(word: &str, list: &[&str]) -> bool {
    list.contains(&&*plain(word))
}
