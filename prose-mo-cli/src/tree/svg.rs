//! Boxes from left to right, each parent level with its first child, as 3GPP draws them.

use std::fmt::Write;

use prose_mo_types::{Format, SchemaNode};
use unicode_width::UnicodeWidthStr;

use super::{Top, label};

/// In pixels. Each text is told its length, so that no font can make it outgrow its box.
const CHARACTER: usize = 8;
const PADDING: usize = 8;
const BOX_HEIGHT: usize = 22;
const ROW_HEIGHT: usize = 30;
const GAP: usize = 28;
const MARGIN: usize = 10;

#[derive(Default)]
struct Figure {
    shapes: String,
    texts: String,
    rows: usize,
    right: usize,
}

pub fn svg(tops: &[Top<'_>]) -> String {
    let mut figure = Figure::default();
    tops.iter().for_each(|top| figure.draw(&top.node, &top.label, MARGIN));
    let Figure { shapes, texts, rows, right } = figure;
    let (width, height) = (right + MARGIN, top_of(rows) - (ROW_HEIGHT - BOX_HEIGHT) + MARGIN);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<rect width="100%" height="100%" fill="#fff"/>
<g fill="none" stroke="#333">
{shapes}</g>
<g font-family="monospace" font-size="13" fill="#111">
{texts}</g>
</svg>
"##
    )
}

fn top_of(row: usize) -> usize {
    MARGIN + row * ROW_HEIGHT
}

impl Figure {
    /// Draws a node in the next free row, and its children from there on down.
    fn draw(&mut self, node: &SchemaNode<'_>, text: &str, x: usize) {
        let y = top_of(self.rows);
        let length = text.width().max(1) * CHARACTER;
        let width = length + 2 * PADDING;
        let look = if node.format() == Some(Format::Node) {
            r##"rx="8" fill="#e8eef7""##
        } else {
            r##"fill="#fff""##
        };
        let _ = writeln!(
            self.shapes,
            r#"<rect x="{x}" y="{y}" width="{width}" height="{BOX_HEIGHT}" {look}/>"#
        );
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let _ = writeln!(
            self.texts,
            r#"<text x="{}" y="{}" textLength="{length}" lengthAdjust="spacingAndGlyphs">{text}</text>"#,
            x + PADDING,
            y + 15
        );
        let (right, middle) = (x + width, y + BOX_HEIGHT / 2);
        self.right = self.right.max(right);
        self.rows += usize::from(node.children().next().is_none());
        let mut lines = String::new();
        for child in node.children() {
            let level = top_of(self.rows) + BOX_HEIGHT / 2;
            let _ = if level == middle {
                write!(lines, "M{right} {middle}h{GAP}m-{} 0", GAP / 2)
            } else {
                write!(lines, "V{level}h{0}m-{0} 0", GAP / 2)
            };
            self.draw(&child, &label(&child), right + GAP);
        }
        if !lines.is_empty() {
            let _ = writeln!(self.shapes, r#"<path d="{lines}"/>"#);
        }
    }
}
