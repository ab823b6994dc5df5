//! Between a partial tree and a whole one.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::branch::{Branch, rebinding};
use super::part::Part;
use super::tree::Partial;
use crate::document::{Envelope, Top};
use crate::error::{Error, ErrorKind};
use crate::glue::{Blank, Slot};
use crate::migrate::{Remarks, Run};
use crate::reflect::{names_in, to_uri};
use crate::schema::{Def, Presence};
use crate::text::Quoted;
use crate::{Document, Migration, Node, Schema, Violation};

impl Partial {
    /// All of a document, under the schema of its type. Mandatory entries may still be missing.
    pub fn from_document<T: Node>(document: &Document<T>) -> Result<Self, Error> {
        Self::from_top(document.def, document.view())
    }

    fn from_top(def: &'static Def<'static>, top: Top<'_>) -> Result<Self, Error> {
        let envelope = &Envelope { presence: Presence::Free, ..top.envelope.clone() };
        let (raw, options) = (Top { envelope, ..top }.to_raw()?, rebinding(Presence::Free, true));
        let branch = Branch::from_raw(&raw, &envelope.device, (0, def), &options)?;
        Ok(Self { schema: Schema::of_def(def), branches: alloc::vec![branch] })
    }

    /// [Merges](Self::merge) this tree into a document, which must be whole afterwards.
    pub fn merge_into<T: Node>(&self, document: &mut Document<T>) -> Result<(), Error> {
        let mut merged = Self::from_document(document)?;
        merged.merge(self)?;
        if let [own, other, ..] = &merged.branches[..] {
            let [own, other] = [own, other].map(|branch| to_uri(&branch.location(&merged.schema)));
            let expected = format_args!("nodes of the document at {}", Quoted(&own));
            return Err(Error::expected(ErrorKind::UnknownNode, expected, Quoted(&other)));
        }
        merged.complete().map(|whole| *document = whole)
    }

    /// The node that `T` stands for as a whole document. The error lists what is missing.
    ///
    /// Where the tree has several such nodes, as for the entry of a list, use
    /// [`complete_at`](Self::complete_at).
    pub fn complete<T: Node>(&self) -> Result<Document<T>, Error> {
        self.complete_node(&self.names_of(T::DEF)?)
    }

    /// The node at a URI as a whole document of its type.
    pub fn complete_at<T: Node>(&self, uri: &str) -> Result<Document<T>, Error> {
        self.complete_node(&names_in(uri)?)
    }

    fn complete_node<T: Node>(&self, names: &[String]) -> Result<Document<T>, Error> {
        let mut top = T::blank();
        let envelope = self.bind_whole(names, T::DEF, &mut top)?;
        Ok(Document { def: T::DEF, envelope, top })
    }

    /// Where the one node is that a type with this definition stands for.
    fn names_of(&self, def: &Def<'_>) -> Result<Vec<String>, Error> {
        let own = Envelope::new(def);
        let is_placed = Top { def, envelope: &own, data: &() }.check_place().is_ok();
        let own = own.location(def);
        let locations = |suits: &dyn Fn(&Top<'_>) -> bool| {
            Vec::from_iter(self.views().filter(suits).map(|top| top.location()))
        };
        let mut found = locations(&|top| core::ptr::eq(top.def, def));
        if found.is_empty() && !(is_placed && self.cursor(&own).is_some()) {
            found = locations(&|top| def.takes(&top.envelope.name));
        }
        match <[_; 1]>::try_from(found) {
            Ok([names]) => Ok(names),
            Err(found) if found.is_empty() && is_placed => Ok(own),
            Err(found) => {
                let (what, count) = (def.describe(), found.len());
                let message = format!(
                    "expected one top node that is {what}, found {count}; `complete_at` takes a URI"
                );
                Err(Error::new(ErrorKind::MissingNode, message))
            }
        }
    }

    fn bind_whole(
        &self,
        names: &[String],
        def: &Def<'_>,
        data: &mut dyn Slot,
    ) -> Result<Envelope, Error> {
        let parent = to_uri(names.split_last().map_or(names, |(_, parents)| parents));
        let inner;
        let top = match self.views().find(|top| top.location() == names) {
            Some(top) => top,
            None => {
                let absent = || Error::expected(ErrorKind::MissingNode, "a node", "none");
                let node = self.cursor(names).ok_or_else(|| absent().within(to_uri(names)))?;
                inner = Envelope {
                    name: node.name.into(),
                    path: Some(parent.clone()),
                    extras: node.extras.cloned().unwrap_or_default(),
                    presence: Presence::Free,
                    ..Envelope::new(def)
                };
                Top { def: node.def, envelope: &inner, data: node.data }
            }
        };
        let options = rebinding(Presence::Checked, top.unknown_nodes().next().is_some());
        top.to_raw()
            .and_then(|raw| Envelope::from_raw(&raw, &top.envelope.device, def, data, &options))
            .map_err(|error| error.below(&parent))
    }

    /// The tree as one of another schema, with what was [left behind](ErrorKind::Loss) if the loss was
    /// allowed, and then the rules that [applied nowhere](ErrorKind::Unused).
    ///
    /// Each top node goes to the root that is most like its own, as [`Document::migrate`] carries it.
    pub fn migrate(
        &self,
        schema: &Schema,
        migration: &Migration,
    ) -> Result<(Self, Vec<Violation>), Error> {
        let [old_roots, new_roots] = [&self.schema, schema].map(|all| Vec::from_iter(all.defs()));
        let mut run = Run::start(migration, &old_roots, &new_roots)?;
        let mut migrated = Self::new(schema);
        for old in self.views() {
            let likeness = |new: &Def<'_>| {
                (
                    new.name == old.def.name,
                    new.path == old.def.path,
                    new.type_name == old.def.type_name,
                )
            };
            let roots = schema.defs().enumerate();
            let best = roots.max_by_key(|&(root, def)| (likeness(def), core::cmp::Reverse(root)));
            let (root, def) = best.ok_or_else(|| schema.lacks_root(&[]))?;
            let mut data = Part::blank();
            let envelope = run.carry(old, def, &mut data, old.envelope.presence)?;
            migrated.branches.push(Branch { root, envelope, data });
        }
        run.finish().map(|Remarks { lost, unused }| (migrated, [lost, unused].concat()))
    }
}
