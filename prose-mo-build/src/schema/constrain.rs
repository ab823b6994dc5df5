//! Fits a constraint and a default to the format of their leaf.

use std::collections::HashSet;

use prose_mo_types::__tools::Quoted;
use prose_mo_types::__v1::{Constraint, Value};
use prose_mo_types::Format;

use super::{List, Literal, Node, Values, Variant};
use crate::ddf::{Allowed, Choice, Rule};
use crate::diagnostic::{Code, Diagnostic};

pub(super) fn values(node: &mut Node, allowed: &Allowed) -> Result<(), Diagnostic> {
    let fitted = fit(&allowed.rule, node.format, allowed.is_from_overlay);
    node.values = fitted.map_err(|reason| {
        let name = Quoted(node.facts.label()).to_string();
        if allowed.is_from_overlay {
            let error =
                Diagnostic::new(Code::Overlay, format!("this does not fit {name}: {reason}"));
            return error.at(&allowed.span).help("narrow the selector, or set `format` too");
        }
        node.facts.remarks.push(("Allowed values, not enforced".into(), outline(&allowed.rule)));
        let note = Diagnostic::new(
            Code::NotEnforced,
            format!("the allowed values of {name} are not enforced: {reason}"),
        );
        note.at(&allowed.span).help("an overlay can set the format or the values")
    })?;
    Ok(())
}

/// A rule that does not fit leaves the items free.
pub(super) fn list(format: Format, delimiter: String, rule: Option<&Rule>) -> Option<List> {
    if delimiter.is_empty() || format == Format::Node {
        return None;
    }
    let is_numeric = matches!(rule, Some(Rule::Range(..) | Rule::Flags(_)));
    let format = if is_numeric { Format::Int } else { format };
    let values = rule.and_then(|rule| fit(rule, format, false).ok());
    Some(List { delimiter, format, values: values.unwrap_or(Values::Any) })
}

fn fit(rule: &Rule, format: Format, refuses_repeats: bool) -> Result<Values, String> {
    let listed = |choices| variants(choices, format, refuses_repeats);
    match (rule, format) {
        (Rule::Range(least, most), Format::Int) => Ok(Values::Range(*least, *most)),
        (Rule::Length(least, most, class), Format::Chr | Format::Xml) => {
            Ok(Values::Length(*least, *most, class.clone()))
        }
        (Rule::Length(least, most, class), Format::Bin | Format::B64) if class.is_empty() => {
            Ok(Values::Length(*least, *most, Vec::new()))
        }
        (Rule::Listed { choices, is_open }, Format::Int | Format::Chr | Format::Bool) => {
            listed(choices).map(|variants| Values::Listed { variants, is_open: *is_open })
        }
        (Rule::Flags(choices), Format::Int) => listed(choices).map(Values::Flags),
        (Rule::Range(..) | Rule::Flags(_), format) => {
            Err(format!("expected an int leaf, found {format}"))
        }
        (Rule::Length(..), format) => {
            Err(format!("expected a leaf of text, or of bytes for a length alone, found {format}"))
        }
        (Rule::Listed { .. }, format) => {
            Err(format!("expected an int, chr or bool leaf, found {format}"))
        }
    }
}

fn variants(
    choices: &[Choice],
    format: Format,
    refuses_repeats: bool,
) -> Result<Vec<Variant>, String> {
    let (mut variants, mut seen) = (Vec::new(), HashSet::new());
    for choice in choices {
        let value = match Value::text(choice.value.trim())
            .read(format, &Constraint::None)
            .map_err(|error| error.to_string())?
        {
            Value::Int(int) => Literal::Int(int),
            Value::Bool(bool) => Literal::Bool(bool),
            text => Literal::Text(text.to_string()),
        };
        if seen.insert(value.clone()) {
            variants.push(Variant {
                value,
                given_name: choice.name.clone(),
                description: choice.description.clone(),
            });
        } else if refuses_repeats {
            return Err(format!("{} is listed twice", Quoted(&choice.value)));
        }
    }
    if variants.is_empty() { Err("expected values, found none".into()) } else { Ok(variants) }
}

fn outline(rule: &Rule) -> String {
    match rule {
        Rule::Range(least, most) => format!("{least} to {most}"),
        Rule::Length(least, most, _) => format!("a length of {least} to {most}"),
        Rule::Listed { choices, .. } | Rule::Flags(choices) => choices
            .iter()
            .map(|choice| format!("{} ({})", choice.value, choice.description))
            .collect::<Vec<_>>()
            .join("; "),
    }
}

pub(super) fn default(node: &mut Node, text: &str) -> Result<(), Diagnostic> {
    // Many DDFs have the element on every node, and leave it empty for none.
    if text.is_empty() {
        return Ok(());
    }
    let value =
        node.values.with_constraint(|constraint| Value::text(text).read(node.format, &constraint));
    let value = value.map_err(|error| {
        node.facts.remarks.push(("The DDF's default, which is not valid".into(), text.into()));
        let warning = Diagnostic::new(
            Code::InvalidDefault,
            format!("the default of {} is not used: {error}", Quoted(node.facts.label())),
        );
        warning.help("correct it, or accept this warning in an overlay")
    })?;
    node.default = Some(value.into_owned());
    Ok(())
}

pub(super) fn initial_value(node: &mut Node, text: &str) -> Result<(), Diagnostic> {
    if text.is_empty() || node.is_interior() {
        return Ok(());
    }
    let value =
        node.values.with_constraint(|constraint| Value::text(text).read(node.format, &constraint));
    let value = value.map_err(|error| {
        let message = format!("the value of {} is not used: {error}", Quoted(node.facts.label()));
        Diagnostic::new(Code::InvalidValue, message).help("correct it, or delete it")
    })?;
    node.initial_value = Some(value.into_owned());
    Ok(())
}
