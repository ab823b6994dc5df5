//! The `MSFT:` properties of Windows configuration service providers.

use prose_mo_types::__tools::{Quoted, parse_int};

use super::element::Element;
use super::{Allowed, Choice, Draft, Rule};
use crate::diagnostic::{Code, Diagnostic};

/// Reads the property if it is one of Microsoft's, and says whether it was.
pub(super) fn read(element: Element<'_>, draft: &mut Draft) -> bool {
    let label = match element.name() {
        "AllowedValues" => {
            allowed_values(element, draft);
            return true;
        }
        "Deprecated" => {
            let since = element
                .attribute("OsBuildDeprecated")
                .map(|build| format!(" since OS build {build}"));
            draft.facts.deprecation =
                Some(format!("the DDF marks this node as deprecated{}", since.unwrap_or_default()));
            return true;
        }
        "Applicability" => "Applicability, not enforced",
        "DependencyBehavior" => "Dependencies, not enforced",
        "DynamicNodeNaming" => "Naming, not enforced",
        "AtomicRequired" => {
            draft.facts.needs_atomic = true;
            "Changes need an Atomic, not enforced"
        }
        "ConflictResolution" => "Conflict resolution",
        "RebootBehavior" => "Reboot",
        "GpMapping" => "Group policy",
        _ => return false,
    };
    draft.facts.remarks.push((label.into(), outline(element)));
    true
}

fn allowed_values(element: Element<'_>, draft: &mut Draft) {
    let kind = element.attribute("ValueType").unwrap_or("None");
    let range = Vec::from_iter(
        element.children().filter(|child| child.name() == "Value").map(Element::text),
    )
    .join(", ");
    draft.facts.is_admx = kind.eq_ignore_ascii_case("ADMX");
    let rule = match kind.to_ascii_uppercase().as_str() {
        "ENUM" => Some(Rule::Listed { choices: choices(element), is_open: false }),
        "FLAG" => Some(Rule::Flags(choices(element))),
        "RANGE" => span_of(&range),
        _ => None,
    };
    let rule = match element.child("List") {
        Some(list) => {
            let written = list.attribute("Delimiter").unwrap_or_default();
            draft.facts.remarks.push(("A list of values, separated by".into(), written.into()));
            draft.list = Some(Box::new((delimiter(written), rule)));
            None
        }
        None if kind.eq_ignore_ascii_case("Range") => rule.or_else(|| {
            let note = Diagnostic::new(
                Code::NotEnforced,
                format!(
                    "the range {} is not plainly one span, so it is not enforced",
                    Quoted(&range)
                ),
            );
            draft.diagnostics.push(
                note.at(&element.span())
                    .help("write it as `[least-most]`, or set `range` in an overlay"),
            );
            None
        }),
        None => rule,
    };
    match rule {
        Some(rule) => {
            draft.allowed = Some(Allowed { rule, span: element.span(), is_from_overlay: false })
        }
        None if kind == "None" => {}
        None => {
            let parts: Vec<_> =
                element.children().filter(|child| child.name() != "List").map(outline).collect();
            draft
                .facts
                .remarks
                .push((format!("Allowed values ({kind}), not enforced"), parts.join("; ")));
        }
    }
}

/// A character that is hard to type is written as its number: `0xF000` or `\xF000`.
fn delimiter(written: &str) -> String {
    let digits = ["0x", "\\x", "\\u"].iter().find_map(|prefix| written.strip_prefix(prefix));
    digits
        .and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?))
        .map_or_else(|| written.to_owned(), String::from)
}

fn choices(element: Element<'_>) -> Vec<Choice> {
    let choice = |item: Element<'_>| {
        let description =
            item.child("ValueDescription").map(Element::deep_text).unwrap_or_default();
        Some(Choice { value: item.child("Value")?.text().into(), name: None, description })
    };
    element.children().filter_map(choice).collect()
}

/// Reads `[1-999]`, `[(-1)-5]` or `[0]`.
fn span_of(text: &str) -> Option<Rule> {
    let bounds = text.strip_prefix('[')?.strip_suffix(']')?.replace(['(', ')'], "");
    let bounds = bounds.trim();
    let dash = bounds.char_indices().skip(1).find(|&(_, c)| c == '-');
    let (least, most) = dash.map_or((bounds, bounds), |(at, _)| (&bounds[..at], &bounds[at + 1..]));
    let (least, most) = (parse_int(least.trim())?, parse_int(most.trim())?);
    (least <= most).then_some(Rule::Range(least, most))
}

/// What an element says, on one line.
fn outline(element: Element<'_>) -> String {
    let mut line = String::with_capacity(128);
    write_outline(element, &mut line);
    line
}

fn write_outline(element: Element<'_>, line: &mut String) {
    let start = line.len();
    let begin_part = |line: &mut String, text: &str| {
        line.extend([if line.len() > start { "; " } else { "" }, text]);
    };
    for (name, value) in element.attributes() {
        begin_part(line, name);
        line.extend([": ", value]);
    }
    let text = element.text();
    if !text.is_empty() {
        begin_part(line, &text);
    }
    for child in element.children() {
        begin_part(line, child.name());
        if child.children().next().is_some() || child.attributes().next().is_some() {
            line.push_str(" (");
            write_outline(child, line);
            line.push(')');
        } else if let Some(text) = Some(child.text()).filter(|text| !text.is_empty()) {
            line.extend([": ", &text]);
        }
    }
}
