//! What a builder takes for a child.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::convert::Infallible;

use crate::text::Excerpt;
use crate::{Error, Named, Node};

/// A value that can become the field `F`, without its `Option`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot become `{F}`",
    label = "expected the child's type, a value of its format, or its builder with every mandatory child",
    note = "a number is an `i64` or an `f32`, an entry is `(name, node)`, and a list is an array or a `Vec` of entries"
)]
pub trait IntoField<F> {
    /// The URIs of an error start below the node that the DDF names.
    fn into_field(self) -> Result<F, Error>;
}

pub trait Field {
    /// Starts the URIs of an error with the node's name, if the DDF gives it one.
    fn place(error: Error) -> Error {
        error
    }
}

impl<T: Node> Field for T {
    fn place(error: Error) -> Error {
        if T::DEF.is_entry() { error } else { below(error, T::DEF.name) }
    }
}

impl<T> Field for Named<T> {}
impl<T> Field for Vec<Named<T>> {}

fn below(error: Error, name: &str) -> Error {
    error.below(&Excerpt(name).to_string())
}

/// The error of a leaf's `TryFrom`.
pub trait Refusal {
    fn without_uri(self) -> Error;
}

impl Refusal for Infallible {
    fn without_uri(self) -> Error {
        match self {}
    }
}

impl Refusal for Error {
    fn without_uri(self) -> Error {
        Error::new(self.kind(), self.violations().iter().map(|fault| fault.message()).collect())
    }
}

#[diagnostic::do_not_recommend]
impl<T: Node> IntoField<T> for T {
    fn into_field(self) -> Result<T, Error> {
        Ok(self)
    }
}

/// With one type of integer and one of float, a literal needs no suffix.
macro_rules! values {
    ($([$($generics:tt)*] $type:ty => $taken:ty, |$value:ident| $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, $($generics)*> IntoField<T> for $type
        where
            T: Node + for<'a> TryFrom<$taken, Error: Refusal>,
        {
            fn into_field(self) -> Result<T, Error> {
                let $value = self;
                T::try_from($convert).map_err(Refusal::without_uri)
            }
        }
    )*};
}

values! {
    [] i64 => i64, |int| int;
    [] bool => bool, |bool| bool;
    [] f32 => f32, |float| float;
    [] &str => &'a str, |text| text;
    [] String => &'a str, |text| text.as_str();
    [] &String => &'a str, |text| text.as_str();
    [] Vec<u8> => Vec<u8>, |bytes| bytes;
    [] &[u8] => Vec<u8>, |bytes| bytes.to_vec();
    [const N: usize] [u8; N] => Vec<u8>, |bytes| bytes.to_vec();
    [const N: usize] &[u8; N] => Vec<u8>, |bytes| bytes.to_vec();
}

impl<T, N: Into<String>, V: IntoField<T>> IntoField<Named<T>> for (N, V) {
    fn into_field(self) -> Result<Named<T>, Error> {
        let name = self.0.into();
        match self.1.into_field() {
            Ok(node) => Ok(Named::new(name, node)),
            Err(error) => Err(below(error, &name)),
        }
    }
}

impl<T, V: IntoField<T>> IntoField<Named<T>> for Named<V> {
    fn into_field(self) -> Result<Named<T>, Error> {
        (String::from(self.node_name()), self.into_inner()).into_field()
    }
}

/// `L` is a `Vec`, or a struct that has only entries.
macro_rules! lists {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<L, T, E, $($generics)*> IntoField<L> for $type
        where
            L: IntoIterator<Item = Named<T>> + FromIterator<Named<T>>,
            E: IntoField<Named<T>>,
        {
            fn into_field(self) -> Result<L, Error> {
                self.into_iter().map(E::into_field).collect()
            }
        }
    )*};
}

lists! {
    [] Vec<E>;
    [const N: usize] [E; N];
}
