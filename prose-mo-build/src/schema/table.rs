//! The runtime's table for a schema: the one source of both the loaded and the generated one.

use prose_mo_types::__tools::{Def, OwnedTable, UNNAMED, push_segment};
use prose_mo_types::__v1::Note;
use prose_mo_types::Peer;

use super::{Node, Schema, Values};

/// What a node's definition takes from the nodes above it.
#[derive(Clone, Default)]
pub struct Above {
    /// The URI of the parent.
    path: String,
    needs_atomic: bool,
    is_root: bool,
}

impl Above {
    pub fn root(root: &Node) -> Self {
        Self { path: root.facts.path.clone(), needs_atomic: false, is_root: true }
    }

    /// That of the children of `node`, which has this one.
    pub fn below(&self, node: &Node) -> Self {
        let mut path = if self.path.is_empty() { ".".into() } else { self.path.clone() };
        match node.facts.name.as_str() {
            "." => {}
            _ if node.is_entry() => path = format!("{}/{UNNAMED}", path.trim_end_matches('/')),
            name => push_segment(&mut path, name),
        }
        Self { path, needs_atomic: self.needs_atomic || node.facts.needs_atomic, is_root: false }
    }
}

/// What a table is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// It goes into firmware, so it has only what generated types need. Any node may be a top node,
    /// but the type of a leaf may stand at several places.
    Generated,
    /// The top of a schema that is loaded at run time.
    LoadedTop,
    /// A node below that.
    Loaded,
}

impl Schema {
    /// What is above one of this schema's nodes.
    pub fn above(&self, node: &Node) -> Above {
        let mut lineage = self.lineage(node.id).peekable();
        let top = lineage.peek().map(|root| Above::root(root)).unwrap_or_default();
        lineage.take_while(|at| at.id != node.id).fold(top, |above, at| above.below(at))
    }

    /// The schema at run time that has these nodes of this one as its roots.
    pub fn at_run_time<'a>(
        &self,
        tops: impl IntoIterator<Item = &'a Node>,
    ) -> prose_mo_types::Schema {
        let table = |top: &Node| top.table(&self.above(top), Purpose::LoadedTop);
        prose_mo_types::__tools::schema_of(tops.into_iter().map(table))
    }
}

impl Node {
    fn table(&self, above: &Above, purpose: Purpose) -> OwnedTable {
        let below = Above {
            needs_atomic: above.needs_atomic || self.facts.needs_atomic,
            ..Above::default()
        };
        let children =
            self.children.iter().map(|child| child.table(&below, Purpose::Loaded)).collect();
        self.with_def(above, purpose, |def| OwnedTable::new(def, children))
    }

    /// Lends the node's definition, without the children that the DDF describes.
    pub fn with_def<R>(
        &self,
        above: &Above,
        purpose: Purpose,
        borrower: impl FnOnce(&Def<'_>) -> R,
    ) -> R {
        let facts = &self.facts;
        let is_placed = match purpose {
            Purpose::Generated => above.is_root || self.is_interior(),
            Purpose::LoadedTop => true,
            Purpose::Loaded => false,
        };
        let default = self.starting_value().map(ToString::to_string);
        let meanings = if purpose == Purpose::Generated { Vec::new() } else { self.meanings() };
        let mut notes = Vec::from_iter(default.as_deref().map(Note::Default));
        notes.extend(facts.initial_acl.as_deref().map(Note::Acl));
        notes.extend(facts.mime_types.iter().skip(1).map(|mime_type| Note::Mime(mime_type)));
        notes.extend(facts.is_admx.then_some(Note::Admx));
        notes.extend(self.list.as_ref().map(|list| Note::List(&list.delimiter)));
        notes.extend(facts.deprecation.as_ref().map(|_| Note::Deprecated));
        let has_flags = matches!(self.values, Values::Flags(_)) && purpose != Purpose::Generated;
        notes.extend(has_flags.then_some(Note::Flags));
        notes.extend(meanings.iter().map(|(value, meaning)| Note::Meaning(value, meaning)));
        self.values.with_constraint(|constraint| {
            let bare = if self.is_open() {
                Def::open(&facts.name)
            } else {
                Def::leaf(&facts.name, self.format)
            };
            let mut def =
                bare.occurs(self.occurrence).allows(&[facts.access]).typed(self.type_name());
            def.path = match above.path.as_str() {
                _ if !is_placed => "",
                // A leaf without a path is one whose place is unknown.
                "" if !self.is_interior() => ".",
                path => path,
            };
            def.is_permanent = facts.is_permanent;
            def.ignores_case = self.ignores_case;
            def.needs_atomic = above.needs_atomic || facts.needs_atomic;
            def.peer = if self.is_windows { Peer::Windows } else { Peer::Oma };
            borrower(&def.constrained(constraint).noting(&notes))
        })
    }

    /// Each listed value of the leaf or of its items, with its description.
    fn meanings(&self) -> Vec<(String, &str)> {
        match self.list.as_ref().map_or(&self.values, |list| &list.values) {
            Values::Listed { variants, .. } | Values::Flags(variants) => Vec::from_iter(
                variants
                    .iter()
                    .map(|variant| (variant.value.value().to_string(), &*variant.description)),
            ),
            _ => Vec::new(),
        }
    }
}
