//! Fits a tree to a new schema, noting what does not fit.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::rules::{Rule, Rules};
use crate::error::{Error, ErrorKind, Report};
use crate::schema::{ANY, Def, Router};
use crate::text::{Quoted, nearest, uri};
use crate::tree::{RawNode, Trail};
use crate::value::{Format, Value};

type Raw = RawNode<'static>;

pub(super) struct Carrier<'m> {
    renames: Rules<'m>,
    values: Rules<'m>,
    router: Router,
    old_path: Vec<String>,
    new_path: Vec<String>,
    losses: Report,
}

impl<'m> Carrier<'m> {
    pub(super) fn new(renames: &'m [Rule], values: &'m [Rule]) -> Self {
        Self {
            renames: Rules::new(renames),
            values: Rules::new(values),
            router: Router::default(),
            old_path: Vec::new(),
            new_path: Vec::new(),
            losses: Report::new(usize::MAX),
        }
    }

    /// Fits a top node, which may then still lack mandatory nodes. The error lists the losses.
    pub(super) fn carry(&mut self, top: &mut Raw, old: &Def, new: &Def) -> Result<(), Error> {
        let name = top.head.name.clone();
        if name == old.name && !new.takes(&name) {
            top.head.name = String::from(new.name).into();
        }
        let is_usual =
            |path| !old.path.is_empty() && uri::segments(path).eq(uri::segments(old.path));
        if top.head.path().is_some_and(is_usual) {
            top.head.set_path(new.path);
        }
        let trail = Trail::top(&name);
        if let Err(reason) = self.fit(top, old, new, &trail) {
            self.lose(&reason, &trail);
        }
        core::mem::replace(&mut self.losses, Report::new(usize::MAX)).finish()
    }

    /// The rules that have applied to no node so far.
    pub(super) fn unused(&self) -> impl Iterator<Item = Error> {
        let values = self.values.unused("value", |pattern| match pattern.ends_in_entry() {
            true => "there is no such entry, and only a name in place of `<X>` makes one",
            false => "the document has no parent for such a node",
        });
        self.renames.unused("new name", |_| "no such node is carried over").chain(values)
    }

    /// Fits a node in place, or says why it cannot be.
    fn fit(
        &mut self,
        node: &mut Raw,
        old: &Def,
        new: &Def,
        trail: &Trail<'_>,
    ) -> Result<(), String> {
        let old_format = old.format.unwrap_or(node.head.apparent_format());
        let format = new.format.unwrap_or(old_format);
        node.head.format = new.format.is_none().then_some(format);
        match (old_format, format) {
            (Format::Node, Format::Node) => {
                self.fit_children(node, old, new, trail);
                Ok(())
            }
            _ if new.format.is_none() => Ok(()),
            _ if old_format == Format::Node
                || format == Format::Node
                || old_format.is_binary() != format.is_binary() =>
            {
                Err(format!("expected the format {format}, found {old_format}"))
            }
            _ => {
                if !old_format.accepts(format) && !node.head.value.is_absent() {
                    node.head.value = Value::Text(node.head.value.to_string().into());
                }
                let change = if old_format == format {
                    String::new()
                } else {
                    format!("it was {old_format} and is now {format}: ")
                };
                node.head
                    .value
                    .borrowed()
                    .read(format, &new.constraint)
                    .map(drop)
                    .map_err(|error| format!("{change}{error}"))
            }
        }
    }

    fn fit_children(&mut self, parent: &mut Raw, old: &Def, new: &Def, trail: &Trail<'_>) {
        let mut counts = BTreeMap::<usize, usize>::new();
        for mut child in core::mem::take(&mut parent.children) {
            let old_name = child.head.name.to_string();
            let below = trail.child(&old_name);
            let old_child =
                self.router.route(old, &old_name, 0).map_or(&ANY, |index| old.children[index]);
            self.old_path.push(old_name.clone());
            if let Some(name) = self.renames.apply(&self.old_path) {
                child.head.name = String::from(name).into();
            }
            self.new_path.push(child.head.name.to_string());
            match self.router.route(new, &child.head.name, 0) {
                None => self.lose(&unknown(&child.head.name, old, new), &below),
                Some(index) => {
                    let (def, count) = (new.children[index], counts.entry(index).or_default());
                    let has_room = if *count < def.occurrence.most() {
                        Ok(())
                    } else {
                        Err(def.miscounted(*count + 1).to_string())
                    };
                    match has_room
                        .and_then(|()| self.fit_or_replace(&mut child, old_child, def, &below))
                    {
                        Ok(()) => {
                            *count += 1;
                            parent.children.push(child);
                        }
                        Err(reason) => self.lose(&reason, &below),
                    }
                }
            }
            self.old_path.pop();
            self.new_path.pop();
        }
        self.supply_children(parent, new);
    }

    /// A value that the user gave for a leaf replaces one that does not fit, and is no loss.
    fn fit_or_replace(
        &mut self,
        node: &mut Raw,
        old: &Def,
        new: &Def,
        trail: &Trail<'_>,
    ) -> Result<(), String> {
        match self.fit(node, old, new, trail) {
            Ok(()) => self.values.pass_over(&self.new_path),
            Err(reason) if !node.children.is_empty() => return Err(reason),
            Err(reason) => {
                node.head.value = self.supplied().ok_or(reason)?;
                self.supply_children(node, new);
            }
        }
        Ok(())
    }

    fn supplied(&mut self) -> Option<Value<'static>> {
        self.values.apply(&self.new_path).map(|text| Value::text(text).into_owned())
    }

    /// Adds the children that the user gave, and the mandatory ones on the way to those.
    fn supply_children(&mut self, parent: &mut Raw, def: &Def) {
        let was_empty = |router: &mut Router, carried: &[Raw], index| {
            carried.iter().all(|child| router.route(def, &child.head.name, 0) != Some(index))
        };
        let carried = parent.children.len();
        for (pattern, _) in self.values.all {
            let Some((name, is_last)) = pattern.next(&self.new_path) else { continue };
            let Some(index) = self.router.route(def, name, 0) else { continue };
            let child_def = def.children[index];
            let is_wanted = match is_last {
                true => !pattern.is_anywhere() || child_def.name == name,
                false => {
                    child_def.occurrence.is_mandatory()
                        && was_empty(&mut self.router, &parent.children[..carried], index)
                }
            };
            if is_wanted && parent.children.iter().all(|child| child.head.name != name) {
                self.new_path.push(name.into());
                let mut child =
                    RawNode::new(String::from(name), self.supplied().unwrap_or_default());
                self.supply_children(&mut child, child_def);
                self.new_path.pop();
                parent.children.push(child);
            }
        }
    }

    fn lose(&mut self, reason: &str, trail: &Trail<'_>) {
        self.losses.add(|| {
            Error::new(ErrorKind::Loss, format!("cannot be carried: {reason}")).within(trail)
        });
    }
}

fn unknown(name: &str, old: &Def, new: &Def) -> String {
    let added = new
        .children
        .iter()
        .map(|child| child.name)
        .filter(|name| old.children.iter().all(|child| child.name != *name));
    let advice =
        nearest(name, added).map(|near| format!("; it may have been renamed to {}", Quoted(near)));
    format!("the new schema has no {}{}", Quoted(name), advice.unwrap_or_default())
}
