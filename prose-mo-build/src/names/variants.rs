//! Names for listed values, from their descriptions.

use std::collections::HashMap;

use super::casing::{Casing, Words};
use super::phrase::Phrase;
use super::scope::distinguish;
use crate::schema::{Literal, Variant};

/// Gives each variant a name of its own. One that an overlay has named keeps that name.
pub(crate) fn name_variants(variants: &mut [Variant], is_open: bool, casing: &Casing) {
    let words = |text: &str| match casing.words(text, "value") {
        words if words.camel() == "Self" || (is_open && words.camel() == "Other") => {
            words.with("value")
        }
        words => words,
    };
    let mut texts = leads(variants);
    for alike in namesakes(&texts, &words) {
        let descriptions: Vec<_> =
            alike.iter().map(|&index| Phrase::of(&variants[index].description)).collect();
        let shared = Phrase::shared(&Vec::from_iter(&descriptions));
        for (&index, description) in
            alike.iter().zip(&descriptions).filter(|(_, description)| description.len() > shared.0)
        {
            texts[index] = own_name(&variants[index])
                .unwrap_or_else(|| format!("{} {}", texts[index], description.gist(shared, 3)));
        }
    }
    for index in namesakes(&texts, &words).into_iter().flatten() {
        texts[index] = format!("{} {}", texts[index], spelt(&variants[index].value));
    }
    let mut names: Vec<Words> = texts.iter().map(|text| words(text)).collect();
    distinguish(&mut names, |index| spelt(&variants[index].value), Words::camel);
    for (variant, name) in variants.iter_mut().zip(names) {
        variant.name = name.snake();
    }
}

/// A first try at each name, from the first clause of its description.
fn leads(variants: &[Variant]) -> Vec<String> {
    const LABEL: usize = 3;
    let clauses: Vec<_> =
        variants.iter().map(|variant| Phrase::first_clause(&variant.description)).collect();
    let shared = Phrase::shared(&Vec::from_iter(&clauses));
    let are_labels = clauses.iter().all(|clause| clause.len() <= LABEL);
    let lead = |(variant, clause): (&Variant, &Phrase<'_>)| match own_name(variant) {
        _ if !variant.name.is_empty() => variant.name.clone(),
        Some(text) if !are_labels => text,
        _ if clause.len() == 0 => spelt(&variant.value),
        _ => clause.name(shared),
    };
    variants.iter().zip(&clauses).map(lead).collect()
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

/// The indices of each set of texts that give one name.
fn namesakes(texts: &[String], words: &dyn Fn(&str) -> Words) -> Vec<Vec<usize>> {
    let mut by_name = HashMap::<String, Vec<usize>>::new();
    for (index, text) in texts.iter().enumerate() {
        by_name.entry(words(text).camel()).or_default().push(index);
    }
    by_name.into_values().filter(|indices| indices.len() > 1).collect()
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
