//! `MgmtTree` and `Node`.

use prose_mo_types::__tools::{Quoted, names};

use super::element::Element;
use super::{Draft, properties};
use crate::diagnostic::{Code, Diagnostic};

const IN_TREE: &[&str] = &["Node", "VerDTD", "Man", "Mod", "NodeName"];
const IN_NODE: &[&str] =
    &["Node", "NodeName", "Path", "DFProperties", "RTProperties", "Value", "Type", "Data"];

pub(super) fn roots(
    tree: Element<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Vec<Draft>, Diagnostic> {
    let mut roots = Vec::new();
    diagnostics.extend(tree.stray_text());
    for child in tree.children() {
        match child.identify(IN_TREE, diagnostics) {
            Some("Node") => roots.push(node(child, true)),
            Some("NodeName") => diagnostics.push(without_node(child)),
            Some(_) => diagnostics.extend(child.hidden_node()),
            None => diagnostics.push(child.hidden_node().unwrap_or_else(|| child.unknown(IN_TREE))),
        }
    }
    if roots.is_empty() {
        return Err(Diagnostic::new(
            Code::NoDdf,
            "expected a `<Node>` in the `<MgmtTree>`, found none",
        )
        .at(&tree.span()));
    }
    if !has_properties(tree) {
        let error = Diagnostic::new(
            Code::NoDdf,
            "expected a DDF, found a tree in which no node has `<DFProperties>`",
        );
        return Err(error
            .at(&tree.span())
            .help("this may be a TNDS document; give the DDF that describes it"));
    }
    Ok(roots)
}

fn has_properties(element: Element<'_>) -> bool {
    element
        .children()
        .any(|child| child.name().eq_ignore_ascii_case("DFProperties") || has_properties(child))
}

fn node(element: Element<'_>, is_root: bool) -> Draft {
    let name_element =
        element.children().find(|child| child.name().eq_ignore_ascii_case("NodeName"));
    let span = name_element.unwrap_or(element).span();
    let mut draft = Draft::new(span);
    draft.diagnostics.extend(element.stray_text());
    let (mut has_name, mut declared) = (false, Vec::with_capacity(16));
    for child in element.children() {
        let kind = child.identify(IN_NODE, &mut draft.diagnostics);
        if kind != Some("Node") {
            draft.diagnostics.extend(child.hidden_node());
        }
        match kind {
            Some("Node") => draft.children.push(node(child, false)),
            Some("NodeName") if std::mem::replace(&mut has_name, true) => {
                draft.diagnostics.push(without_node(child))
            }
            Some("NodeName") => name(child, is_root, &mut draft),
            Some("Path") if is_root => {
                draft.facts.path = child.text().trim_end_matches('/').to_owned()
            }
            Some("Path") if !child.text().is_empty() => draft.nested_path = Some(child.written()),
            Some("DFProperties") => {
                draft.diagnostics.extend(child.stray_text());
                declared.extend(child.children());
            }
            Some("Value") => draft.initial_value = Some(child.written()),
            Some("RTProperties") => {
                let acl = child.children().find(|acl| acl.name().eq_ignore_ascii_case("ACL"));
                draft.facts.initial_acl =
                    acl.map(|acl| acl.text().into_owned()).filter(|acl| !acl.is_empty());
            }
            Some("Type" | "Data") => draft.diagnostics.push(misplaced(child, "is passed over")),
            Some(_) => {}
            None if properties::has_occurrence(child) && !properties::is_property(child) => {
                declared.push(child)
            }
            None if properties::is_property(child) => {
                draft
                    .diagnostics
                    .push(misplaced(child, "is read as if it were in `<DFProperties>`"));
                declared.push(child);
            }
            None => draft.diagnostics.push(child.unknown(IN_NODE)),
        }
    }
    if !has_name {
        let error =
            Diagnostic::new(Code::BadName, "expected a `<NodeName>` in this node, found none");
        draft
            .diagnostics
            .push(error.at(&draft.span).help("add the name, or `<NodeName/>` for an unnamed node"));
    }
    properties::read(&declared, &mut draft);
    draft
}

fn name(element: Element<'_>, is_root: bool, draft: &mut Draft) {
    let written = element.text();
    let name = without_typography(&written);
    if matches!(name.as_str(), "" | "*" | "<X>" | "<x>") {
        return;
    }
    let mut report = |code, message: String, help| {
        draft.diagnostics.push(Diagnostic::new(code, message).at(&draft.span).help(help))
    };
    if is_placeholder(&name) {
        return report(
            Code::PastedName,
            format!("{} is read as an unnamed node", Quoted(&name)),
            "write `<NodeName/>`",
        );
    } else if name.contains(['\n', '\r', '\t']) {
        report(
            Code::BadName,
            format!("the name {} is broken over lines or by a tab", Quoted(&name)),
            "join its parts",
        );
    } else if name != written {
        report(
            Code::PastedName,
            format!("a name with invisible or typographic characters is read as {}", Quoted(&name)),
            "type the name again",
        );
    }
    if let Some(error) = names::check(&name).err().filter(|_| !(is_root && name == ".")) {
        let help = "a name is one segment of a URI; make a node of each segment";
        draft
            .diagnostics
            .push(Diagnostic::new(Code::BadName, error.to_string()).at(&draft.span).help(help));
    } else if element.raw_text() != written {
        let note = Diagnostic::new(
            Code::PaddedName,
            format!("the name {} has white space around it", Quoted(&name)),
        );
        draft.diagnostics.push(note.at(&draft.span).help("it is trimmed, also on the wire"));
    }
    draft.facts.name = name;
}

/// A name without the soft hyphens, zero-width spaces and non-breaking forms of a word processor.
fn without_typography(name: &str) -> String {
    if name.is_ascii() {
        return name.to_owned();
    }
    let plain = name.replace(['\u{AD}', '\u{200B}', '\u{2060}', '\u{FEFF}'], "");
    plain.replace('\u{A0}', " ").replace('\u{2011}', "-").trim().to_owned()
}

/// `<X>+` or `<X1>`, as figures have them.
fn is_placeholder(name: &str) -> bool {
    let inside = name
        .trim_end_matches(['+', '*', '?', ' '])
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'));
    inside.is_some_and(|inside| {
        inside.trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case("x")
    })
}

fn without_node(name: Element<'_>) -> Diagnostic {
    let message = format!("the name {} has no `<Node>` of its own", Quoted(&name.text()));
    Diagnostic::new(Code::Unbalanced, message)
        .at(&name.span())
        .help("put `<Node>` before it, and `</Node>` where that node ends")
}

fn misplaced(element: Element<'_>, consequence: &str) -> Diagnostic {
    let message = format!("`<{}>` directly under `<Node>` {consequence}", element.name());
    Diagnostic::new(Code::MisplacedProperty, message)
        .at(&element.span())
        .help("a node's properties belong in `<DFProperties>`")
}
