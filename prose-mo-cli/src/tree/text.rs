use prose_mo_build::__tools::{Node, Values, printable};
use unicode_width::UnicodeWidthStr;

use super::label;

/// Cells wider than this do not widen their column.
const WIDEST: usize = 100;

type Row = [String; 4];

/// A line for each node, with its format, access and values in columns.
pub fn text(tops: &[&Node]) -> String {
    let mut rows = Vec::new();
    tops.iter().for_each(|top| add(top, "", "", &mut rows));
    let widths = [0, 1, 2, 3].map(|column| {
        rows.iter()
            .map(|row: &Row| row[column].width())
            .filter(|&width| width <= WIDEST)
            .max()
            .unwrap_or(0)
    });
    let line = |row: &Row| {
        let cells = row.iter().zip(widths).map(|(cell, width)| {
            format!("{cell}{}  ", " ".repeat(width.saturating_sub(cell.width())))
        });
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

fn add(node: &Node, lead: &str, indent: &str, rows: &mut Vec<Row>) {
    let format = if node.is_open() { "open" } else { node.format.name() };
    rows.push([
        format!("{lead}{}", label(node)),
        format.into(),
        Vec::from_iter(node.facts.access.names()).join(" "),
        printable(&limits(node)),
    ]);
    for (index, child) in node.children.iter().enumerate() {
        let (branch, trunk) = if index + 1 == node.children.len() {
            ("└─ ", "   ")
        } else {
            ("├─ ", "│  ")
        };
        add(child, &format!("{indent}{branch}"), &format!("{indent}{trunk}"), rows);
    }
}

fn limits(node: &Node) -> String {
    let most =
        Some(node.occurrence.most()).filter(|&most| node.occurrence.repeats() && most < usize::MAX);
    let values = match &node.values {
        Values::Listed { variants, is_open: true } => Some(format!(
            "{}, or another",
            Vec::from_iter(variants.iter().map(|variant| variant.value.value().to_string()))
                .join(", ")
        )),
        Values::Flags(_) => Some("flags".into()),
        _ => node.constraint_text(),
    };
    Vec::from_iter(most.map(|most| format!("at most {most}")).into_iter().chain(values)).join("; ")
}
