//! Names for listed values, from their descriptions.

use std::collections::{HashMap, HashSet};

use super::casing::{Casing, Words};
use super::phrase::{GIST, Phrase};
use super::scope::distinguish;
use crate::schema::{Literal, Values, Variant};

/// A clause of up to this many words is a label, not a sentence.
const LABEL: usize = 3;

/// A listed value or a flag, with its Rust name.
pub struct VariantName<'s> {
    pub variant: &'s Variant,
    words: Words,
    /// What it was called where that said the opposite of its description. Programs still use it.
    former: Option<Words>,
    /// It ends in a number only because another value has the plain name.
    pub is_numbered: bool,
}

impl VariantName<'_> {
    /// The name as an enum's variant.
    pub fn camel(&self) -> String {
        self.words.camel()
    }

    /// The name as a flag.
    pub fn constant(&self) -> String {
        self.words.snake().to_ascii_uppercase()
    }

    pub fn former_camel(&self) -> Option<String> {
        self.former.as_ref().map(Words::camel)
    }

    pub fn former_constant(&self) -> Option<String> {
        self.former.as_ref().map(|words| words.snake().to_ascii_uppercase())
    }

    pub(crate) fn snake(&self) -> &str {
        self.words.snake()
    }

    /// The name that decides which leaves share a type, so that mending one splits none.
    pub(super) fn first_name(&self) -> &str {
        self.former.as_ref().unwrap_or(&self.words).snake()
    }
}

/// Gives each value a name of its own. One that an overlay has named keeps that name.
pub(super) fn name_variants<'s>(values: &'s Values, casing: &Casing<'_>) -> Vec<VariantName<'s>> {
    let variants = values.variants();
    if variants.is_empty() {
        return Vec::new();
    }
    let is_open = matches!(values, Values::Listed { is_open: true, .. });
    let words = |text: &str| match casing.words(text, "value") {
        words if words.snake() == "self" || (is_open && words.snake() == "other") => {
            words.with("value")
        }
        words => words,
    };
    let clauses =
        Vec::from_iter(variants.iter().map(|variant| Phrase::first_clause(naming_text(variant))));
    let mut texts = leads(variants, &clauses);
    let mut names = Vec::from_iter(texts.iter().map(|text| words(text)));
    let mut mended = Vec::new();
    let alike = namesakes(&names);
    for alike in &alike {
        let descriptions: Vec<_> =
            alike.iter().map(|&index| Phrase::of(naming_text(&variants[index]))).collect();
        let shared = Phrase::shared(&Vec::from_iter(&descriptions));
        for (&index, description) in
            alike.iter().zip(&descriptions).filter(|(_, description)| description.len() > shared.0)
        {
            let (variant, clause) = (&variants[index], &clauses[index]);
            let own = own_name(variant);
            // In "Does not allow a choice. The new one is used", the "not" is not about the new one.
            if own.is_none()
                && (LABEL + 1..=shared.0).contains(&clause.len())
                && Phrase::of(&texts[index]).denies()
            {
                mended.push((index, words(&description.gist((shared.0, 0), GIST))));
            }
            texts[index] =
                own.unwrap_or_else(|| format!("{} {}", texts[index], description.gist(shared, 3)));
            names[index] = words(&texts[index]);
        }
    }
    if !alike.is_empty() {
        for index in namesakes(&names).into_iter().flatten() {
            names[index] = words(&format!("{} {}", texts[index], spelt(&variants[index].value)));
        }
    }
    let distinct = distinguish(&mut names, |index, _| spelt(&variants[index].value), Words::camel);
    let mut named = Vec::from_iter(variants.iter().zip(names).zip(distinct).map(
        |((variant, words), distinct)| VariantName {
            variant,
            words,
            former: None,
            is_numbered: distinct.rival.is_some(),
        },
    ));
    if !mended.is_empty() {
        rename(&mut named, mended);
    }
    named
}

/// The description, unless an overlay has named the value.
fn naming_text(variant: &Variant) -> &str {
    if variant.given_name.is_some() { "" } else { &variant.description }
}

/// A better name that is taken gets the value after it, since the former names stay in use.
fn rename(named: &mut [VariantName<'_>], mended: Vec<(usize, Words)>) {
    let mut uses = HashMap::<String, usize>::new();
    for words in named.iter().map(|name| &name.words).chain(mended.iter().map(|(_, words)| words)) {
        *uses.entry(words.camel()).or_default() += 1;
    }
    let mut taken: HashSet<String> = uses.keys().cloned().collect();
    let casing = Casing::new(&[]);
    for (index, mut words) in mended {
        let name = &mut named[index];
        if uses[&words.camel()] > 1 {
            words =
                casing.words(&format!("{} {}", words.snake(), spelt(&name.variant.value)), "value");
            if !taken.insert(words.camel()) {
                continue;
            }
        }
        name.former = Some(std::mem::replace(&mut name.words, words));
    }
}

/// A first try at each name, from the first clause of its description.
fn leads(variants: &[Variant], clauses: &[Phrase<'_>]) -> Vec<String> {
    let shared = Phrase::shared(&Vec::from_iter(clauses));
    let are_labels = clauses.iter().all(|clause| clause.len() <= LABEL);
    let lead = |(variant, clause): (&Variant, &Phrase<'_>)| {
        let own = || own_name(variant).filter(|_| !are_labels);
        variant.given_name.clone().or_else(own).unwrap_or_else(|| match clause.len() {
            0 => spelt(&variant.value),
            _ => clause.name(shared),
        })
    };
    variants.iter().zip(clauses).map(lead).collect()
}

/// A value that is a word says more than a sentence cut short.
fn own_name(variant: &Variant) -> Option<String> {
    match &variant.value {
        Literal::Text(text) if text.starts_with(char::is_alphabetic) && text.len() <= 40 => {
            Some(text.clone())
        }
        _ => None,
    }
}

fn spelt(value: &Literal) -> String {
    match value {
        Literal::Int(int @ ..0) => format!("minus {}", int.unsigned_abs()),
        Literal::Text(text) if text.is_empty() => "empty".to_owned(),
        other => other.value().to_string(),
    }
}

/// The indices of each set of words that give one name.
fn namesakes(names: &[Words]) -> Vec<Vec<usize>> {
    let mut sorted = Vec::from_iter(names.iter().map(Words::camel).zip(0..));
    sorted.sort_unstable();
    let alike = sorted.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1);
    alike.map(|alike| alike.iter().map(|&(_, index)| index).collect()).collect()
}
