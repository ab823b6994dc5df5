//! `DFProperties`, read by name and not by order.

use prose_mo_types::__tools::Quoted;
use prose_mo_types::__v1::{Access, Occurrence};
use prose_mo_types::Format;

use super::element::Element;
use super::{Draft, microsoft};
use crate::diagnostic::{Code, Diagnostic, suggestion};
use crate::source::Span;

/// In the order of the DTD.
const PROPERTIES: &[&str] = &[
    "AccessType",
    "DefaultValue",
    "Description",
    "DFFormat",
    "Occurrence",
    "Scope",
    "DFTitle",
    "DFType",
    "CaseSense",
];
const OCCURRENCES: &[&str] = &["One", "ZeroOrOne", "ZeroOrMore", "OneOrMore", "ZeroOrN", "OneOrN"];

pub(super) fn is_property(element: Element<'_>) -> bool {
    PROPERTIES.contains(&element.name())
}

pub(super) fn has_occurrence(element: Element<'_>) -> bool {
    element.find(OCCURRENCES).is_some()
}

pub(super) fn read(elements: &[Element<'_>], draft: &mut Draft) {
    let mut seen: Vec<(&str, Element<'_>)> = Vec::with_capacity(PROPERTIES.len());
    for &element in elements {
        match element.identify(PROPERTIES, &mut draft.diagnostics) {
            Some(property) => match seen.iter().find(|(name, _)| *name == property) {
                Some(&(_, first)) => repeated(property, first, element, draft),
                None => {
                    seen.push((property, element));
                    read_one(property, element, draft);
                }
            },
            None if microsoft::read(element, draft) => {}
            None => draft.diagnostics.push(element.unknown(PROPERTIES)),
        }
    }
    let find =
        |property| seen.iter().find(|(name, _)| *name == property).map(|&(_, element)| element);
    if find("Occurrence").is_none()
        && let Some(stray) = elements.iter().find_map(|element| element.find(OCCURRENCES))
    {
        let error = Diagnostic::new(
            Code::UnknownOccurrence,
            format!("`<{}>` is not in the node's own `<Occurrence>`", stray.name()),
        );
        draft.occurrence = Err(error
            .at(&stray.span())
            .help("put it into an `<Occurrence>` directly under `<DFProperties>`"));
    }
    if let Some(element) = find("DFType") {
        type_name(element, draft);
    }
    let rank = |property| PROPERTIES.iter().position(|name| *name == property);
    if let Some([(before, _), (name, element)]) =
        seen.windows(2).find(|pair| rank(pair[0].0) > rank(pair[1].0))
    {
        let note =
            Diagnostic::new(Code::PropertyOrder, format!("`<{name}>` comes after `<{before}>`"));
        draft.diagnostics.push(
            note.at(&element.span()).help(format!("the DTD's order is {}", PROPERTIES.join(", "))),
        );
    }
    for (required, message) in [
        ("AccessType", "`<AccessType>` is absent or empty"),
        ("DFType", "`<DFType>` is absent or empty"),
    ] {
        if find(required).is_none_or(|element| element.children().next().is_none()) {
            let note = Diagnostic::new(Code::MissingProperty, message);
            draft.diagnostics.push(
                note.at(&find(required).map_or(draft.span.clone(), Element::span))
                    .help("the DTD requires it"),
            );
        }
    }
}

fn read_one(property: &str, element: Element<'_>, draft: &mut Draft) {
    match property {
        "AccessType" => access(element, draft),
        "DefaultValue" => draft.default = Some(element.written()),
        "Description" => draft.facts.description = element.deep_text(),
        "DFTitle" => draft.facts.title = element.deep_text(),
        "DFFormat" => {
            match choice(element, &Format::ALL.map(Format::name), Code::UnknownFormat, draft) {
                Ok(Some((name, _, span))) => {
                    draft.format = Some(Ok((Format::from_name(name).unwrap_or(Format::Node), span)))
                }
                Ok(None) => {}
                Err(error) => draft.format = Some(Err(error)),
            }
        }
        "Occurrence" => {
            let chosen = choice(element, OCCURRENCES, Code::UnknownOccurrence, draft);
            draft.occurrence = chosen.map(|chosen| {
                chosen.map_or(Occurrence::One, |(name, count, span)| {
                    occurrence(name, &count, &span, draft)
                })
            });
        }
        "Scope" => {
            draft.facts.is_permanent =
                optional_choice(element, &["Permanent", "Dynamic"], draft) == Some("Permanent")
        }
        "CaseSense" => {
            draft.ignores_case =
                optional_choice(element, &["CS", "CIS"], draft).map(|sense| sense == "CIS")
        }
        _ => {}
    }
}

/// A second format or occurrence that differs leaves the node's type in doubt.
fn repeated(property: &str, first: Element<'_>, second: Element<'_>, draft: &mut Draft) {
    let content = |element: Element<'_>| {
        (
            element.children().map(|child| child.name().to_owned()).collect::<Vec<_>>(),
            element.deep_text(),
        )
    };
    let report = |code, message: String| {
        Diagnostic::new(code, message)
            .at(&second.span())
            .related(&first.span(), "the first")
            .help("keep one of them")
    };
    let conflict =
        || report(Code::Conflict, format!("expected one `<{property}>`, found two that differ"));
    match property {
        "DFFormat" if content(first) != content(second) => draft.format = Some(Err(conflict())),
        "Occurrence" if content(first) != content(second) => draft.occurrence = Err(conflict()),
        _ => draft
            .diagnostics
            .push(report(Code::StrayText, format!("passing over a second `<{property}>`"))),
    }
}

/// The one element of `known` inside `element`, with its text. Bare text may stand for the element.
fn choice(
    element: Element<'_>,
    known: &[&'static str],
    code: Code,
    draft: &mut Draft,
) -> Result<Option<(&'static str, String, Span)>, Diagnostic> {
    let key = || element.name().trim_start_matches("DF").to_lowercase();
    let unknown = |found: &str, span: Span| {
        let error = Diagnostic::new(code, format!("unknown {} {}", key(), Quoted(found))).at(&span);
        error.help(suggestion(found, known.iter().copied()))
    };
    let mut children = element.children();
    let Some(first) = children.next() else {
        let text = element.text();
        let Some(&name) = known.iter().find(|name| name.eq_ignore_ascii_case(&text)) else {
            return if text.is_empty() { Ok(None) } else { Err(unknown(&text, element.span())) };
        };
        let warning =
            Diagnostic::new(Code::Spelling, format!("the text `{text}` is read as `<{name}/>`"));
        draft.diagnostics.push(warning.at(&element.span()).help(format!("write `<{name}/>`")));
        return Ok(Some((name, String::new(), element.span())));
    };
    if let Some(second) = children.find(|other| other.name() != first.name()) {
        let message = format!(
            "expected one {}, found {} and {}",
            key(),
            Quoted(first.name()),
            Quoted(second.name())
        );
        return Err(Diagnostic::new(code, message).at(&second.span()).help("keep one of them"));
    }
    let name = first
        .identify(known, &mut draft.diagnostics)
        .ok_or_else(|| unknown(first.name(), first.span()))?;
    Ok(Some((name, first.text().into(), first.span())))
}

/// A choice that the types can do without.
fn optional_choice(
    element: Element<'_>,
    known: &[&'static str],
    draft: &mut Draft,
) -> Option<&'static str> {
    let chosen = choice(element, known, Code::UnknownElement, draft);
    Some(chosen.map_err(|warning| draft.diagnostics.push(warning)).ok()??.0)
}

fn occurrence(name: &str, count: &str, span: &Span, draft: &mut Draft) -> Occurrence {
    let mut bounded = |bounded: fn(u32) -> Occurrence, unbounded| match count.parse() {
        Ok(most @ 1..) => bounded(most),
        _ => {
            let warning = Diagnostic::new(
                Code::BadCount,
                format!(
                    "expected a number from 2 in `<{name}>`, found {}; it is read as {unbounded}",
                    Quoted(count)
                ),
            );
            draft
                .diagnostics
                .push(warning.at(span).help("give the number, or set `occurrence` in an overlay"));
            unbounded
        }
    };
    match name {
        "ZeroOrOne" => Occurrence::ZeroOrOne,
        "ZeroOrMore" => Occurrence::ZeroOrMore,
        "OneOrMore" => Occurrence::OneOrMore,
        "ZeroOrN" => bounded(Occurrence::ZeroOrN, Occurrence::ZeroOrMore),
        "OneOrN" => bounded(Occurrence::OneOrN, Occurrence::OneOrMore),
        _ => Occurrence::One,
    }
}

fn access(element: Element<'_>, draft: &mut Draft) {
    let known = Access::NAMED.map(|(name, _)| name);
    let text = element.text();
    let is_written = |name: &str| {
        text.split(|c: char| !c.is_alphabetic()).any(|word| word.eq_ignore_ascii_case(name))
    };
    let written: Vec<_> = Access::NAMED
        .into_iter()
        .filter(|(name, _)| !text.is_empty() && is_written(name))
        .map(|(_, command)| command)
        .collect();
    draft.facts.access = Access::union(&written);
    draft.diagnostics.extend(match written[..] {
        [] => element.stray_text(),
        _ => Some(
            Diagnostic::new(
                Code::Spelling,
                format!("the text {} is read as elements", Quoted(&text)),
            )
            .at(&element.span())
            .help("write each command as in `<Get/>`"),
        ),
    });
    for child in element.children() {
        let name = child.identify(&known, &mut draft.diagnostics);
        match Access::NAMED.into_iter().find(|&(known, _)| Some(known) == name) {
            Some((_, command)) => {
                draft.facts.access = Access::union(&[draft.facts.access, command])
            }
            None => draft.diagnostics.push(child.unknown(&known)),
        }
    }
}

/// `DFType` never decides what a node is; it only gives an MO identifier or a MIME type.
fn type_name(element: Element<'_>, draft: &mut Draft) {
    let texts = |name| {
        element
            .children()
            .filter(move |child| child.name().eq_ignore_ascii_case(name))
            .map(|child| child.text().into_owned())
            .filter(|text| !text.is_empty())
    };
    let is_interior =
        !draft.children.is_empty() || matches!(draft.format, Some(Ok((Format::Node, _))));
    let loose =
        Some(element.text().into_owned()).filter(|text| !text.is_empty() && text != "text/plain");
    draft.facts.mime_types = texts("MIME").collect();
    if draft.facts.mime_types.is_empty() && !is_interior {
        draft.facts.mime_types.extend(loose.clone());
    }
    draft.facts.identifier = texts("DDFName").next().unwrap_or_default();
    if let Some(identifier) = loose.filter(|_| is_interior && draft.facts.identifier.is_empty()) {
        let warning = Diagnostic::new(
            Code::LooseIdentifier,
            format!("the loose text {} is taken as the MO identifier", Quoted(&identifier)),
        );
        draft.diagnostics.push(warning.at(&element.span()).help("put it inside `<DDFName>`"));
        draft.facts.identifier = identifier;
    }
    let (wrong, node) =
        if is_interior { ("MIME", "an interior node") } else { ("DDFName", "a leaf") };
    if let Some(child) = element.child(wrong) {
        let note =
            Diagnostic::new(Code::TypeMismatch, format!("`<{wrong}>` on {node} is passed over"));
        draft.diagnostics.push(
            note.at(&child.span()).help("interior nodes have a `<DDFName>`, and leaves a `<MIME>`"),
        );
    }
}
