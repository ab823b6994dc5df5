//! An address without its types, so that the work on it is compiled once.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use crate::document::{Envelope, Top};
use crate::error::{Error, ErrorKind};
use crate::glue::Data;
use crate::partial::Branch;
use crate::reflect::{Way, names_in, prefix_length, to_uri};
use crate::schema::{Def, Presence, Router, names};
use crate::text::uri::decoded;
use crate::text::{Quoted, uri};
use crate::{Partial, Schema};

#[derive(Clone)]
pub(super) struct Place {
    /// Whole and percent-encoded, and each name in it is valid.
    uri: String,
    root: &'static Def<'static>,
    /// Where the root's own URI ends.
    root_end: usize,
    /// The definitions below the root, down to the node's.
    steps: Vec<&'static Def<'static>>,
}

impl Place {
    pub(super) fn of_root(root: &'static Def<'static>) -> Self {
        Self::rooted(root, &Envelope::new(root).location(root))
    }

    pub(super) fn of_root_at(root: &'static Def<'static>, uri: &str) -> Result<Self, Error> {
        let names = names_in(uri)?;
        names.iter().try_for_each(|name| names::check(name))?;
        if root.name != "." && !names.last().is_some_and(|name| root.takes(name)) {
            let name =
                if root.name.is_empty() { "the root's name".into() } else { root.describe() };
            let expected = format_args!("a URI that ends in {name}");
            return Err(Error::expected(ErrorKind::Name, expected, Quoted(uri)));
        }
        Ok(Self::rooted(root, &names))
    }

    fn rooted(root: &'static Def<'static>, names: &[String]) -> Self {
        let uri = to_uri(names);
        Self { root, root_end: uri.len(), uri, steps: Vec::new() }
    }

    /// The child of this index, which the DDF names.
    pub(super) fn child(&self, index: usize) -> Self {
        self.below(index, self.def().children[index].name)
    }

    /// An entry of the child of this index.
    pub(super) fn entry(&self, index: usize, name: &str) -> Result<Self, Error> {
        self.check_entry(index, name).map_err(|error| error.within(&self.uri))?;
        let entry = self.below(index, name);
        uri::check_uri_length(&entry.uri).map(|()| entry)
    }

    /// A name must not lead to another node, where the address's type and verbs would be wrong.
    fn check_entry(&self, index: usize, name: &str) -> Result<(), Error> {
        names::check(name)?;
        let found = match Router::default().route(self.def(), name, index) {
            Some(taker) if taker == index => return Ok(()),
            Some(_) => format!("{}, which a sibling takes", Quoted(name)),
            None => format!("{}", Quoted(name)),
        };
        Err(Error::expected(ErrorKind::Name, self.def().children[index].describe(), found))
    }

    fn below(&self, index: usize, name: &str) -> Self {
        let mut below = self.clone();
        uri::push_segment(&mut below.uri, name);
        below.steps.push(self.def().children[index]);
        below
    }

    pub(super) fn uri(&self) -> &str {
        &self.uri
    }

    pub(super) fn def(&self) -> &'static Def<'static> {
        self.steps.last().unwrap_or(&self.root)
    }

    /// The definitions from the root down.
    pub(super) fn defs(&self) -> impl Iterator<Item = &'static Def<'static>> {
        [self.root].into_iter().chain(self.steps.iter().copied())
    }

    pub(super) fn names(&self) -> Vec<String> {
        decoded(&self.uri).collect()
    }

    /// How many levels the names lead below this node, or above it if negative. `None` if they lead
    /// to another branch, or to no node of the root.
    pub(super) fn levels_to(&self, names: &[String]) -> Option<isize> {
        let others = &names[self.root_length_in(names)?..];
        let own = decoded(&self.uri[self.root_end..]).zip(&self.steps);
        let mut pairs = own.zip(others);
        pairs
            .all(|((own, def), other)| {
                names::key(&own, def.ignores_case) == names::key(other, def.ignores_case)
            })
            .then(|| others.len().cast_signed() - self.steps.len().cast_signed())
    }

    fn root_length_in(&self, names: &[String]) -> Option<usize> {
        let root_uri = &self.uri[..self.root_end];
        let (path, name) =
            if self.root.name == "." { (root_uri, ".".into()) } else { split(root_uri) };
        prefix_length((path, Some(&name)), self.root, self.root.peer, names)
    }

    /// Lends a value of this node as a top node. The errors get whole URIs.
    pub(super) fn with_top<R>(
        &self,
        data: &dyn Data,
        presence: Presence,
        borrower: impl FnOnce(Top<'_>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let (parent, name) = split(&self.uri);
        let envelope = Envelope { name: name.into(), presence, ..Envelope::new(self.def()) };
        borrower(Top { def: self.def(), envelope: &envelope, data })
            .map_err(|error| error.below(parent))
    }

    /// A tree that is ready for this node.
    pub(super) fn tree(&self) -> Partial {
        let mut tree = Partial::new(&Schema::of_def(self.root));
        self.plant_root(&mut tree);
        tree
    }

    pub(super) fn set(&self, tree: &mut Partial, data: &dyn Data) -> Result<(), Error> {
        let mut raw = self.with_top(data, Presence::Free, |top| top.to_raw())?;
        let tops = tree.branches.len();
        self.plant_root(tree);
        tree.put(&self.names(), &mut raw).inspect_err(|_| tree.branches.truncate(tops))
    }

    /// Gives the tree a top node here, if its schema would look for the root somewhere else.
    fn plant_root(&self, tree: &mut Partial) {
        let (schema, own) = (&tree.schema, self.root);
        let is_alike = |def: &Def<'_>| {
            (def.name, def.path, def.type_name) == (own.name, own.path, own.type_name)
        };
        let same = schema.defs().position(|def| core::ptr::eq(def, own));
        let Some(root) = same.or_else(|| schema.defs().position(is_alike)) else { return };
        let names = Vec::from_iter(decoded(&self.uri[..self.root_end]));
        let is_here = |branch: &Branch| {
            let location = branch.location(schema);
            self.root_length_in(&location) == Some(location.len())
        };
        let is_found = |way: Way<'_>| way.root == root && way.steps.is_empty();
        if schema.resolve(&names).is_ok_and(is_found) || tree.branches.iter().any(is_here) {
            return;
        }
        let way = Way { root, top: schema.def(root), top_length: names.len(), steps: vec![] };
        let mut branch = Branch::at(&way, &names);
        let above = names.len().saturating_sub(usize::from(own.name != "."));
        branch.envelope.path = Some(to_uri(&names[..above]));
        tree.branches.push(branch);
    }
}

/// The URI of the parent, and the name.
fn split(uri: &str) -> (&str, Cow<'_, str>) {
    let (parent, name) = uri.rsplit_once('/').unwrap_or((uri, uri));
    (parent, uri::decode(name))
}
