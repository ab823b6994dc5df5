//! A tree of names and values, read and written without the code under test.

use super::ddf::escape;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tree {
    pub name: String,
    pub value: Option<String>,
    pub children: Vec<Tree>,
}

impl Tree {
    pub fn to_xml(&self) -> String {
        format!("<MgmtTree>{}</MgmtTree>", self.node_xml())
    }

    fn node_xml(&self) -> String {
        let value = self.value.iter().map(|value| format!("<Value>{}</Value>", escape(value)));
        format!(
            "<Node><NodeName>{}</NodeName>{}</Node>",
            escape(&self.name),
            String::from_iter(value.chain(self.children.iter().map(Self::node_xml)))
        )
    }

    /// Reads nested TNDS, or flat TNDS that has parents first.
    pub fn from_xml(xml: &str) -> Self {
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        let document = roxmltree::Document::parse_with_options(xml, options).unwrap();
        let mut nodes = document.root_element().children().filter(|node| node.has_tag_name("Node"));
        let mut top = Self::of(nodes.next().unwrap());
        for node in nodes {
            let path = text(node, "Path").unwrap();
            let names = path
                .split('/')
                .map(decode)
                .skip_while(|name| *name != top.name)
                .skip(1)
                .collect::<Vec<_>>();
            let parent = names.iter().fold(&mut top, |parent, name| {
                parent.children.iter_mut().find(|child| child.name == *name).unwrap()
            });
            parent.children.push(Self::of(node));
        }
        top
    }

    fn of(node: roxmltree::Node<'_, '_>) -> Self {
        let children =
            node.children().filter(|child| child.has_tag_name("Node")).map(Self::of).collect();
        Self { name: text(node, "NodeName").unwrap(), value: text(node, "Value"), children }
    }

    pub fn count(&self) -> usize {
        1 + self.children.iter().map(Self::count).sum::<usize>()
    }

    /// Without the order of siblings.
    pub fn sorted(mut self) -> Self {
        self.children = self.children.into_iter().map(Self::sorted).collect();
        self.children.sort();
        self
    }

    /// Each node with the names that lead to it, the top's first.
    pub fn paths(&self) -> Vec<(Vec<&str>, &Self)> {
        let below = self
            .children
            .iter()
            .flat_map(Self::paths)
            .map(|(names, node)| ([vec![self.name.as_str()], names].concat(), node));
        std::iter::once((vec![self.name.as_str()], self)).chain(below).collect()
    }
}

fn text(node: roxmltree::Node<'_, '_>, element: &str) -> Option<String> {
    Some(
        node.children()
            .find(|child| child.has_tag_name(element))?
            .text()
            .unwrap_or_default()
            .to_owned(),
    )
}

fn decode(segment: &str) -> String {
    let mut parts = segment.split('%');
    let mut bytes = parts.next().unwrap().as_bytes().to_vec();
    for part in parts {
        bytes.push(u8::from_str_radix(&part[..2], 16).unwrap());
        bytes.extend(part[2..].bytes());
    }
    String::from_utf8(bytes).unwrap()
}
