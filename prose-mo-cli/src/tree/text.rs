use prose_mo_types::{Format, SchemaNode};
use unicode_width::UnicodeWidthStr;

use super::{Top, label};
use crate::messages::printable;

/// Cells wider than this do not widen their column.
const WIDEST: usize = 100;

type Row = [String; 4];

/// A line for each node, with its format, access and values in columns.
pub fn text(tops: &[Top<'_>]) -> String {
    let mut rows = Vec::new();
    tops.iter().for_each(|top| add(&top.node, top.label.clone(), "", &mut rows));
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

fn add(node: &SchemaNode<'_>, head: String, indent: &str, rows: &mut Vec<Row>) {
    let children = Vec::from_iter(node.children());
    let format = node.format().filter(|&format| format != Format::Node || !children.is_empty());
    rows.push([
        head,
        format.map_or("open", Format::name).into(),
        Vec::from_iter(node.access().names()).join(" "),
        printable(&limits(node)),
    ]);
    for (index, child) in children.iter().enumerate() {
        let (branch, trunk) =
            if index + 1 == children.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        add(child, format!("{indent}{branch}{}", label(child)), &format!("{indent}{trunk}"), rows);
    }
}

fn limits(node: &SchemaNode<'_>) -> String {
    let occurrence = node.occurrence();
    let most = Some(occurrence.most()).filter(|&most| occurrence.repeats() && most < usize::MAX);
    let most = most.map(|most| format!("at most {most}"));
    Vec::from_iter(most.into_iter().chain(node.describe_values())).join("; ")
}
