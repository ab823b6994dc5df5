//! What a server learns of a device from the Results of its Gets.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

use super::selection::Selection;
use super::{Command, CommandKind, Data, Item, Meta};
use crate::error::{Error, ErrorKind};
use crate::reflect::{names_in, to_uri};
use crate::text::Quoted;
use crate::tnds::fold_other_cases;
use crate::tree::RawNode;
use crate::value::{Format, Value};
use crate::{Limits, Partial, Property};

type Subtree<'a> = (Vec<String>, RawNode<'a>);
/// An ACL or a Title, with the names that lead to its node.
type Annotation = (Vec<String>, Property, String);

const ANNOTATIONS: [Property; 2] = [Property::Acl, Property::Title];

impl Partial {
    /// Merges in what the `Results` among these commands say: leaves, `StructData` and TNDS.
    ///
    /// A list of children shows those that the DDF has as interior nodes, and `Struct` likewise shows no
    /// leaf, since a leaf is known by its value. The ACL and the Title of an interior node, or of a leaf
    /// that the tree has, are kept. Chunks must have been joined, as a session does.
    ///
    /// Nor does TNDS that was asked for without values, as by `?list=TNDS+ACL`, show a leaf. That is
    /// known from the result's URI, or from a `TargetRef` among the commands. Where neither has the
    /// `?` part, a text leaf without a value is taken to be empty.
    pub fn learn(&mut self, commands: &[Command]) -> Result<(), Error> {
        let results =
            commands.iter().filter(|command| matches!(command.kind, CommandKind::Results(_)));
        self.learn_from(
            results.flat_map(|command| command.items.iter().map(|item| (item, &command.meta))),
            &references(commands),
        )
    }

    /// Does the same for the items of `Results`, each of which has its own `Meta`. Only their URIs
    /// tell what was asked for.
    pub fn learn_items(&mut self, items: &[Item]) -> Result<(), Error> {
        let none = Meta::default();
        self.learn_from(items.iter().map(|item| (item, &none)), &[])
    }

    /// `asked` has the URIs of the Gets, as far as they are known.
    pub(crate) fn learn_from<'a>(
        &mut self,
        items: impl Iterator<Item = (&'a Item, &'a Meta)>,
        asked: &[&str],
    ) -> Result<(), Error> {
        let (mut subtrees, mut properties) = (Vec::new(), Vec::new());
        let bare = asked.iter().filter_map(|uri| uri.split_once('?'));
        let bare = bare.filter(|(_, query)| omits_values(query));
        let bare = BTreeSet::from_iter(bare.filter_map(|(path, _)| names_in(path).ok()));
        for (item, meta) in items {
            let absent = || Error::expected(ErrorKind::Syntax, "a `Source` in each result", "none");
            let uri = item.source.as_deref().or(item.target.as_deref()).ok_or_else(absent)?;
            let (path, query) = uri.split_once('?').unwrap_or((uri, ""));
            let names = names_in(path)?;
            match (query.strip_prefix("prop=").map(Property::from_name), &item.data) {
                (Some(Some(property)), Data::Text(text)) if ANNOTATIONS.contains(&property) => {
                    properties.push((names, property, text.clone()));
                }
                (Some(_), _) => {}
                (None, _) => {
                    let found = self.subtrees(&names, item, &item.meta.or(meta));
                    let mut found = found.map_err(|error| error.within(to_uri(&names)))?;
                    if omits_values(query) || (query.is_empty() && bare.contains(&names)) {
                        found.retain_mut(|(names, top)| self.sift(names, top, &mut properties));
                    }
                    subtrees.extend(found);
                }
            }
        }
        let mut learnt = self.clone();
        learnt.gather(subtrees)?;
        let annotated = properties.into_iter().filter_map(|(names, property, text)| {
            let mut raw = match learnt.cursor(&names) {
                Some(node) if node.format() != Format::Node => {
                    let mut raw = RawNode::new("", node.data.mo_value().into_owned());
                    raw.head.format = Some(node.format());
                    raw
                }
                found => Some(RawNode::default())
                    .filter(|_| found.is_some() || learnt.is_interior(&names))?,
            };
            raw.head.rare().properties.set(property, Some(text));
            Some((names, raw))
        });
        let annotated = Vec::from_iter(annotated);
        learnt.gather(annotated).map(|()| *self = learnt)
    }

    /// Takes out the leaves whose values are unknown, and says whether the node itself stays.
    fn sift(
        &self,
        names: &mut Vec<String>,
        RawNode { head, children }: &mut RawNode<'_>,
        annotations: &mut Vec<Annotation>,
    ) -> bool {
        let format = self.def_at(names).and_then(|def| def.format).or(head.format);
        let is_known = !(children.is_empty() && head.value.is_absent())
            || matches!(format, Some(Format::Node | Format::Null));
        if !is_known {
            for property in ANNOTATIONS {
                let text = head.properties().and_then(|properties| properties.get(property));
                annotations.extend(text.map(|text| (names.clone(), property, text.into())));
            }
        }
        children.retain_mut(|child| {
            names.push(String::from(&*child.head.name));
            let stays = self.sift(names, child, annotations);
            names.pop();
            stays
        });
        is_known
    }

    fn is_interior(&self, names: &[String]) -> bool {
        self.def_at(names).is_some_and(|def| def.format == Some(Format::Node))
    }

    fn subtrees<'a>(
        &self,
        names: &[String],
        item: &'a Item,
        meta: &Meta,
    ) -> Result<Vec<Subtree<'a>>, Error> {
        if item.more_data {
            return Err(Error::expected(ErrorKind::Value, "a whole value", "a chunk of one"));
        }
        if item.has_tnds(meta) {
            let mut tops = item.tnds_tops(&Limits::new())?;
            if let Some(def) = self.def_at(names).filter(|_| tops.len() > 1) {
                fold_other_cases(&mut tops, def, &Limits::new())?;
            }
            return tops.into_iter().map(|top| place(top, names)).collect();
        }
        let value = match &item.data {
            Data::Text(text) => Value::text(text),
            Data::Bytes(bytes) => Value::Bytes(bytes.into()),
            _ => Value::Absent,
        };
        if meta.format == Some(Format::Node) || self.is_interior(names) {
            let listed =
                if let Data::Text(text) = &item.data { names_in(text.trim())? } else { Vec::new() };
            let children = listed.into_iter().map(|name| [names, &[name]].concat());
            let children = children.filter(|child| self.is_interior(child));
            // The nodes above the roots are the device's, and no part of the tree.
            let own = Some(names.to_vec()).filter(|own| !self.schema.is_above_a_root(own));
            return Ok(own
                .into_iter()
                .chain(children)
                .map(|names| (names, RawNode::default()))
                .collect());
        }
        if value.is_absent() && meta.format != Some(Format::Null) {
            return Ok(Vec::new());
        }
        let mut raw = RawNode::new("", value);
        // Devices leave the format out, or call everything text.
        raw.head.format = meta.format.filter(|&format| format != Format::Chr);
        Ok(alloc::vec![(names.to_vec(), raw)])
    }
}

/// The `TargetRef`s of the Results and the statuses among these commands.
pub(crate) fn references(commands: &[Command]) -> Vec<&str> {
    let mut targets = Vec::new();
    for command in commands {
        if let CommandKind::Results(of) | CommandKind::Status { of, .. } = &command.kind {
            targets.extend(of.targets.iter().map(String::as_str));
        }
    }
    targets
}

fn omits_values(query: &str) -> bool {
    query.strip_prefix("list=").and_then(Selection::parse).is_some_and(|parts| !parts.has("Value"))
}

/// The top node of TNDS stands for the node that was asked for.
fn place<'a>(mut top: RawNode<'a>, source: &[String]) -> Result<Subtree<'a>, Error> {
    top.head.take_path();
    match (source.last(), &*top.head.name) {
        (_, "" | ".") => Ok((source.to_vec(), top)),
        (Some(own), name) if own.eq_ignore_ascii_case(name) => Ok((source.to_vec(), top)),
        (None, name) => Ok((alloc::vec![name.into()], top)),
        (Some(own), name) => Err(Error::expected(
            ErrorKind::Name,
            format_args!("the top node {}", Quoted(own)),
            Quoted(name),
        )),
    }
}
