//! `AccessType` as a type: a tuple of verbs, in the order of the alphabet.
//!
//! Each verb has a trait of its own, so that the compiler's message can name it plainly.

/// The verb Add.
#[derive(Debug)]
pub enum Add {}

/// The verb Delete.
#[derive(Debug)]
pub enum Delete {}

/// The verb Exec.
#[derive(Debug)]
pub enum Exec {}

/// The verb Get.
#[derive(Debug)]
pub enum Get {}

/// The verb Replace.
#[derive(Debug)]
pub enum Replace {}

/// The verbs of an address after [`grant_all`](super::Address::grant_all).
pub type AllVerbs = (Add, Delete, Exec, Get, Replace);

/// A tuple of verbs that has [`Add`].
#[diagnostic::on_unimplemented(
    message = "the DDF does not allow Add on this node",
    label = "its `AccessType` lacks Add",
    note = "for a device that grants more than its DDF says, put `.grant_all()` before this call"
)]
pub trait AllowsAdd {}

/// A tuple of verbs that has [`Delete`].
#[diagnostic::on_unimplemented(
    message = "the DDF does not allow Delete on this node",
    label = "its `AccessType` lacks Delete",
    note = "for a device that grants more than its DDF says, put `.grant_all()` before this call"
)]
pub trait AllowsDelete {}

/// A tuple of verbs that has [`Exec`].
#[diagnostic::on_unimplemented(
    message = "the DDF does not allow Exec on this node",
    label = "its `AccessType` lacks Exec",
    note = "for a device that grants more than its DDF says, put `.grant_all()` before this call"
)]
pub trait AllowsExec {}

/// A tuple of verbs that has [`Get`].
#[diagnostic::on_unimplemented(
    message = "the DDF does not allow Get on this node",
    label = "its `AccessType` lacks Get",
    note = "for a device that grants more than its DDF says, put `.grant_all()` before this call"
)]
pub trait AllowsGet {}

/// A tuple of verbs that has [`Replace`].
#[diagnostic::on_unimplemented(
    message = "the DDF does not allow Replace on this node",
    label = "its `AccessType` lacks Replace",
    note = "for a device that grants more than its DDF says, put `.grant_all()` before this call"
)]
pub trait AllowsReplace {}

/// Goes through every subset of the verbs.
macro_rules! allow {
    ([$($chosen:tt)*] $next:tt $($rest:tt)*) => {
        allow!([$($chosen)*] $($rest)*);
        allow!([$($chosen)* $next] $($rest)*);
    };
    ([$(($verb:ident $allows:ident))*]) => {
        allow!(for ($($verb,)*): $($allows)*);
    };
    (for $verbs:ty: $($allows:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl $allows for $verbs {}
    )*};
}

allow!([] (Add AllowsAdd) (Delete AllowsDelete) (Exec AllowsExec) (Get AllowsGet) (Replace AllowsReplace));
