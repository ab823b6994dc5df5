//! A valid document for any schema.

use prose_mo_types::__tools::{UNNAMED, is_xml_char, names};
use prose_mo_types::__v1::Value;
use prose_mo_types::{AnyNode, Document, Error, Format, Limits, Named, Partial, ReadOptions};

use super::{Node, Schema, Values};

const ENTRY: &str = "Example";

impl Schema {
    /// A tree with one of every node at and below `top`, or only of the mandatory ones.
    pub fn example(&self, top: &Node, is_minimal: bool) -> Result<Partial, Error> {
        let schema = self.at_run_time([top]);
        let uri = String::from_iter(schema.roots().map(|root| root.uri().to_owned()));
        let is_placed = !uri.rsplit_once('/').is_some_and(|(parent, _)| parent.contains(UNNAMED));
        let (mut example, uri) = (Partial::new(&schema), uri.replace(UNNAMED, ENTRY));
        example.set(&uri, top.example(is_minimal))?;
        let Some(nodes) = example.get(&uri).filter(|_| !is_placed) else { return Ok(example) };
        // Below an entry the place is not known, and a made-up one would end in a plan.
        let name = if top.facts.name.is_empty() { ENTRY } else { &top.facts.name };
        let nodes = Document::new(nodes).with_node_name(name);
        let options = ReadOptions::new().limits(Limits::new().depth(usize::MAX).nodes(usize::MAX));
        Partial::from_tnds_with(&schema, nodes.to_tnds()?, &options)
    }
}

impl Node {
    fn example(&self, is_minimal: bool) -> AnyNode {
        let wanted =
            self.children.iter().filter(|child| !is_minimal || child.occurrence.is_mandatory());
        let named = |child: &Self| {
            let name = if child.facts.name.is_empty() {
                self.free_name()
            } else {
                child.facts.name.clone()
            };
            Named::new(name, child.example(is_minimal))
        };
        match self.format {
            Format::Node => wanted.map(named).collect(),
            Format::Null => AnyNode::NoValue(Format::Null),
            _ => self.example_value().to_string().into(),
        }
    }

    /// A name that no named child takes.
    fn free_name(&self) -> String {
        let is_taken = |name: &str| {
            self.children.iter().filter(|child| !child.facts.name.is_empty()).any(|child| {
                let own = names::key(&child.facts.name, true);
                if child.is_entry() { name.starts_with(&*own) } else { name == own }
            })
        };
        let others = ('a'..=char::MAX).filter(|c| c.is_lowercase()).map(|c| format!("{c}1"));
        std::iter::once("entry1".to_owned())
            .chain(others)
            .find(|name| !is_taken(name))
            .unwrap_or_default()
    }

    /// The default, or else a value that the leaf takes.
    pub fn example_value(&self) -> Value<'static> {
        const TEXT: &str = "text";
        let length = |least: u32, most: u32| (TEXT.len() as u32).clamp(least, most) as usize;
        let listed_items = match self.list.as_ref().map(|list| &list.values) {
            Some(Values::Listed { variants, .. }) => &variants[..],
            _ => &[],
        };
        match (&self.default, &self.values, self.format) {
            _ if self.facts.is_admx && self.format == Format::Chr => Value::text("<enabled/>"),
            (Some(default), ..) => default.clone(),
            (_, _, Format::Chr) if !listed_items.is_empty() => {
                Value::Text(listed_items[0].value.value().to_string().into())
            }
            (_, Values::Listed { variants, .. } | Values::Flags(variants), _) => {
                variants[0].value.value().into_owned()
            }
            (_, &Values::Range(least, most), _) => Value::Int(1.clamp(least, most)),
            (_, &Values::Length(least, most, _), Format::Bin | Format::B64) => {
                Value::Bytes((0..=u8::MAX).cycle().take(length(least, most)).collect())
            }
            (_, Values::Length(least, most, class), _) => {
                let class = if class.is_empty() { &[('a', 'z')] } else { &class[..] };
                let chars = class
                    .iter()
                    .flat_map(|&(first, last)| first..=last)
                    .filter(|&c| c > ' ' && is_xml_char(c));
                Value::Text(chars.cycle().take(length(*least, *most)).collect())
            }
            (_, _, Format::Chr) => Value::text(TEXT),
            (_, _, Format::Xml) => Value::text("<example/>"),
            (_, _, Format::Int) => Value::Int(1),
            (_, _, Format::Bool) => Value::Bool(true),
            (_, _, Format::Float) => Value::Float(1.5),
            (_, _, Format::Bin | Format::B64) => Value::Bytes(vec![0, 1, 2, 3].into()),
            (_, _, Format::Date) => Value::text("2001-02-03"),
            (_, _, Format::Time) => Value::text("04:05:06"),
            _ => Value::Absent,
        }
    }
}
