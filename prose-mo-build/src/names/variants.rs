//! Names for listed values, from their descriptions.

use std::collections::HashMap;

use super::casing::{Casing, Words};
use super::scope::distinguish;
use crate::schema::{Literal, Variant};

const SHORT: usize = 6;
const LONG: usize = 12;
const ARTICLES: [&str; 3] = ["a", "an", "the"];
/// A name that is cut short does not end in one of these.
const LINKS: [&str; 22] = [
    "and", "are", "as", "at", "be", "by", "can", "for", "from", "if", "in", "is", "not", "of",
    "on", "or", "that", "this", "to", "when", "will", "with",
];

/// Gives each variant a name of its own. One that an overlay has named keeps that name.
pub(crate) fn name_variants(variants: &mut [Variant], is_open: bool, casing: &Casing) {
    let spelt = |value: &Literal| match value {
        Literal::Int(int @ ..0) => format!("minus {}", int.unsigned_abs()),
        Literal::Text(text) if text.is_empty() => "empty".to_owned(),
        other => other.value().to_string(),
    };
    let attempt = |variant: &Variant, round: usize| {
        let (lead, is_whole) = phrase(first_clause(&variant.description), SHORT);
        let is_own_name = matches!(&variant.value, Literal::Text(text) if text.starts_with(char::is_alphabetic) && text.len() <= 40);
        let text = match round {
            _ if !variant.name.is_empty() => variant.name.clone(),
            _ if lead.is_empty() || (is_own_name && (!is_whole || round > 0)) => {
                spelt(&variant.value)
            }
            0 => lead,
            1 => phrase(&variant.description, LONG).0,
            _ => format!("{lead} {}", spelt(&variant.value)),
        };
        let words = casing.words(&text, "value");
        if words.camel() == "Self" || (is_open && words.camel() == "Other") {
            words.with("value")
        } else {
            words
        }
    };
    let mut names: Vec<Words> = variants.iter().map(|variant| attempt(variant, 0)).collect();
    for round in 1..=2 {
        let mut uses = HashMap::<String, usize>::new();
        names.iter().for_each(|name| *uses.entry(name.camel()).or_default() += 1);
        for (name, variant) in
            names.iter_mut().zip(&*variants).filter(|(name, _)| uses[&name.camel()] > 1)
        {
            *name = attempt(variant, round);
        }
    }
    distinguish(&mut names, |index| spelt(&variants[index].value), Words::camel);
    for (variant, name) in variants.iter_mut().zip(names) {
        variant.name = name.snake();
    }
}

/// "Disabled" out of "Disabled. The device…", "Disabled: the…" and "(Disabled) The…".
fn first_clause(description: &str) -> &str {
    let text = description.trim_start_matches(['(', '[', ' ']);
    let ends_clause = |&(at, c): &(usize, char)| match c {
        '.' | ':' | ';' | ',' => !text[at + 1..].starts_with(|next: char| !next.is_whitespace()),
        '-' => text[..at].ends_with(' '),
        _ => matches!(c, '(' | ')' | '[' | ']' | '\n' | '–' | '—'),
    };
    &text[..text.char_indices().find(ends_clause).map_or(text.len(), |(at, _)| at)]
}

/// At most `most` words of the text, and whether that is all of them.
fn phrase(text: &str, most: usize) -> (String, bool) {
    let is_any =
        |word: &str, list: &[&str]| list.iter().any(|listed| listed.eq_ignore_ascii_case(word));
    let mut words: Vec<&str> = text
        .split_whitespace()
        .filter(|word| word.contains(char::is_alphanumeric))
        .take(2 * most)
        .collect();
    // The last `A` of "Profile A" is no article.
    let last = words.pop();
    words.retain(|word| !is_any(word, &ARTICLES));
    words.extend(last);
    let is_whole = words.len() <= most;
    words.truncate(most);
    while !is_whole && words.len() > 1 && words.pop_if(|word| is_any(word, &LINKS)).is_some() {}
    (words.join(" ").chars().take(96).collect(), is_whole)
}

impl Variant {
    /// The name as an enum's variant.
    pub fn camel_name(&self) -> String {
        self.name
            .split('_')
            .flat_map(|word| {
                word.chars().take(1).map(|c| c.to_ascii_uppercase()).chain(word.chars().skip(1))
            })
            .collect()
    }
}
