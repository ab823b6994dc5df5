use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::commands::{self, bare, carrying};
use super::place::Place;
use super::reading;
use super::source::Source;
use super::verbs::{AllVerbs, AllowsAdd, AllowsDelete, AllowsExec, AllowsGet, AllowsReplace};
use crate::dm::{Command, CommandKind};
use crate::glue::into_field::IntoField;
use crate::{Document, Error, Format, Node, Partial};

/// Where a node of type `T` is on a device. `Verbs` is what its DDF allows, such as `(Get, Replace)`.
///
/// It displays as its URI. A value is given as to a [builder](crate::prelude::Buildable): the node's
/// type, a plain value such as `true`, or a builder.
///
/// A command for a leaf is never put in an Atomic, even where the DDF
/// requires one, since Atomics do not nest: group the commands, or [`set`](Self::set) the values
/// and have them planned.
pub struct Address<T, Verbs> {
    place: Place,
    grants_all: bool,
    types: PhantomData<fn() -> (T, Verbs)>,
}

const EXEC: CommandKind = CommandKind::Exec { correlator: None };

// The generator keeps the names of these methods from those of nodes. One that is added here is
// hidden by a node of its name, and so breaks nothing.
impl<T: Node, Verbs> Address<T, Verbs> {
    /// The whole, percent-encoded URI.
    pub fn uri(&self) -> &str {
        self.place.uri()
    }

    /// The address with every verb, for a device that grants more than its DDF says. Adding or
    /// replacing a subtree then sends its read-only nodes too.
    #[must_use]
    pub fn grant_all(&self) -> Address<T, AllVerbs> {
        Address { grants_all: true, ..Address::new(self.place.clone()) }
    }

    /// A Get of what [`read`](Self::read) needs: a leaf's value, or `?list=StructData` for all below
    /// an interior node.
    pub fn get(&self) -> Command
    where
        Verbs: AllowsGet,
    {
        let is_interior = self.place.def().format == Some(Format::Node);
        let query = if is_interior { "?list=StructData" } else { "" };
        bare(CommandKind::Get, &format!("{self}{query}"))
    }

    /// A Get of the names of an interior node's children, for [`read_names`](Self::read_names).
    pub fn get_names(&self) -> Command
    where
        Verbs: AllowsGet,
    {
        bare(CommandKind::Get, self.uri())
    }

    /// A Replace.
    ///
    /// A subtree goes as TNDS, so the device deletes what it lacks. Windows has no TNDS: it gets a
    /// Sequence or an Atomic of the leaves that a server may write, and deletes nothing.
    pub fn replace(&self, value: impl IntoField<T>) -> Result<Command, Error>
    where
        Verbs: AllowsReplace,
    {
        commands::replace(&self.place, &self.checked(value)?, self.grants_all)
    }

    /// An Add.
    ///
    /// A subtree is sent as a [`Planner`](crate::dm::Planner) would send it, in a Sequence or an
    /// Atomic if that takes several commands. Its read-only nodes are the device's to make, and are
    /// not sent. It is an error if the DDF allows no command for another of its nodes.
    pub fn add(&self, value: impl IntoField<T>) -> Result<Command, Error>
    where
        Verbs: AllowsAdd,
    {
        commands::add(&self.place, &self.checked(value)?, self.grants_all)
    }

    /// A Delete.
    pub fn delete(&self) -> Command
    where
        Verbs: AllowsDelete,
    {
        bare(CommandKind::Delete, self.uri())
    }

    /// An Exec without data.
    pub fn exec(&self) -> Command
    where
        Verbs: AllowsExec,
    {
        bare(EXEC, self.uri())
    }

    /// An Exec with a value as its data.
    pub fn exec_with(&self, value: impl IntoField<T>) -> Result<Command, Error>
    where
        Verbs: AllowsExec,
    {
        carrying(EXEC, &self.place, &self.checked(value)?)
    }

    /// Puts the value in a partial tree, as [`Partial::set`] does. It needs no verb, since a tree
    /// may also be what is known of a device.
    pub fn set(&self, tree: &mut Partial, value: impl IntoField<T>) -> Result<(), Error> {
        self.place.set(tree, &self.checked(value)?)
    }

    /// The node's value, from the Results of a Get of it, of the leaves below it, or of a subtree
    /// that has it; or from a partial tree. A subtree must have its mandatory nodes.
    ///
    /// Where there is no value, the error's kind is `MissingNode`. If the device refused the Get
    /// the error has the status, and for any but 404 its kind is `Access`.
    pub fn read(&self, source: &(impl Source + ?Sized)) -> Result<T, Error> {
        let tree = reading::tree(&self.place, source.mo_contents())?;
        tree.complete_at(self.uri()).map(Document::into_inner)
    }

    /// The names of an interior node's children, such as the entries of a list.
    pub fn read_names(&self, source: &(impl Source + ?Sized)) -> Result<Vec<String>, Error> {
        reading::names(&self.place, source.mo_contents())
    }

    fn checked(&self, value: impl IntoField<T>) -> Result<T, Error> {
        value.into_field().map_err(|error| error.below(self.uri()))
    }
}

/// The steps that generated code takes. Their names are unlike any that a user would write.
#[doc(hidden)]
impl<T, Verbs> Address<T, Verbs> {
    pub(super) fn new(place: Place) -> Self {
        Self { place, grants_all: false, types: PhantomData }
    }

    pub fn mo_allowing<Others>(self) -> Address<T, Others> {
        Address::new(self.place)
    }

    pub fn mo_child<Child, Its>(&self, index: usize) -> Address<Child, Its> {
        Address::new(self.place.child(index))
    }

    pub fn mo_entry<Entry, Its>(
        &self,
        index: usize,
        name: &str,
    ) -> Result<Address<Entry, Its>, Error> {
        self.place.entry(index, name).map(Address::new)
    }
}

impl<T, Verbs> Clone for Address<T, Verbs> {
    fn clone(&self) -> Self {
        Self { place: self.place.clone(), ..*self }
    }
}

impl<T, Verbs> fmt::Display for Address<T, Verbs> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.place.uri())
    }
}

impl<T, Verbs> fmt::Debug for Address<T, Verbs> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Address").field(&self.place.uri()).finish()
    }
}
