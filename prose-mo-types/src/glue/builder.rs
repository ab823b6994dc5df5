//! Construction by name.
//!
//! Each generated module has one `Builder<T, Missing>`, with a method for each child of each `T`.
//! `Missing` is a balanced tree of pairs that holds the types of the mandatory children, and a method
//! turns its child into `()`. So the code is linear in the children, and no limit of rustc is near.

use core::marker::PhantomData;

use super::Blank;
use super::into_field::{Field, IntoField};
use crate::{Error, Node};

/// Makes an interior node from its children, each given by its name.
///
/// The builder has a method for each field, and `build`, which compiles only once every mandatory
/// child is given. A field that is itself named `build` has the method `build_`.
///
/// A method takes the child's type, a plain value for a leaf, the child's own builder, `(name, node)`
/// for an unnamed node, or an array or a `Vec` of those for a list. `build` fails with the first value
/// that its leaf may not hold.
pub trait Buildable: Node {
    #[doc(hidden)]
    type Builder: From<Draft<Self>>;

    /// A builder that has been given no child.
    fn builder() -> Self::Builder {
        Draft { node: <Self as Blank>::blank(), fault: Fault(None) }.into()
    }
}

/// What a builder has been given.
pub struct Draft<T> {
    pub node: T,
    pub fault: Fault,
}

/// The first value that was refused.
pub struct Fault(Option<Error>);

impl Fault {
    /// `field` is a `T` or an `Option<T>`.
    pub fn put<T: Field, F: From<T>>(&mut self, field: &mut F, value: impl IntoField<T>) {
        match value.into_field() {
            Ok(value) => *field = value.into(),
            Err(error) => self.0 = self.0.take().or_else(|| Some(T::place(error))),
        }
    }
}

impl<T: Node> Draft<T> {
    pub fn into_field(self) -> Result<T, Error> {
        self.fault.0.map_or(Ok(self.node), Err)
    }

    pub fn build(self) -> Result<T, Error> {
        self.into_field().map_err(T::place)
    }
}

/// A `Missing` with nothing left in it.
#[diagnostic::on_unimplemented(
    message = "the mandatory child `{Self}` is missing",
    label = "give it before this, with the method that is named as its field"
)]
pub trait Given {}

impl Given for () {}
impl<A: Given, B: Given> Given for (A, B) {}

/// A way down the pairs of a `Missing`. It ends with `()`.
pub struct First<Way>(PhantomData<Way>);
pub struct Second<Way>(PhantomData<Way>);

/// Takes the child at the end of `Way` out of a `Missing`.
pub trait Without<Way> {
    type Rest;
}

impl<Child> Without<()> for Child {
    type Rest = ();
}

impl<A: Without<Way>, B, Way> Without<First<Way>> for (A, B) {
    type Rest = (A::Rest, B);
}

impl<A, B: Without<Way>, Way> Without<Second<Way>> for (A, B) {
    type Rest = (A, B::Rest);
}

/// The builder arms of `impl_node!`. The mandatory children come first, in pairs as `Missing` has them.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_builder_v1 {
    () => {
        mod __builder {
            pub(super) use $crate::__v1::builder::*;
            use ::core::{convert::From, marker::PhantomData, result::Result};

            /// Takes the children of a `T` by name.
            #[must_use = "`build` makes the node"]
            pub struct Builder<T, Missing>(pub(super) Draft<T>, PhantomData<Missing>);

            impl<T, Missing> Builder<T, Missing> {
                pub(super) fn __of(draft: Draft<T>) -> Self {
                    Self(draft, PhantomData)
                }

                /// The node, or else the first value that its leaf may not hold.
                pub fn build(self) -> Result<T, $crate::Error> where T: $crate::Node, Missing: Given {
                    self.0.build()
                }
            }
            impl<T, Missing> From<Draft<T>> for Builder<T, Missing> {
                fn from(draft: Draft<T>) -> Self {
                    Self::__of(draft)
                }
            }
            impl<T: $crate::Node, Missing: Given> IntoField<T> for Builder<T, Missing> {
                fn into_field(self) -> Result<T, $crate::Error> {
                    self.0.into_field()
                }
            }
        }
    };
    ($name:ident, $mandatory:tt $(, $optional:tt)*) => {
        impl __builder::Buildable for $name {
            type Builder = __builder::Builder<Self, $crate::__impl_builder_v1!(@missing $mandatory)>;
        }
        impl<__Missing> __builder::Builder<$name, __Missing> {
            $crate::__impl_builder_v1!(@mandatory $name, [] [] $mandatory);
            $($crate::__impl_builder_v1!(@optional $optional);)*
        }
    };

    (@missing ()) => { () };
    (@missing ($first:tt, $second:tt)) => {
        ($crate::__impl_builder_v1!(@missing $first), $crate::__impl_builder_v1!(@missing $second))
    };
    (@missing [$(#[$mark:meta])? $field:ident $(as $method:ident)?: $type:ty]) => { $type };

    (@mandatory $name:ident, $open:tt $close:tt ()) => {};
    (@mandatory $name:ident, [$($open:tt)*] [$($close:tt)*] ($first:tt, $second:tt)) => {
        $crate::__impl_builder_v1!(@mandatory $name, [$($open)* __builder::First<] [$($close)* >] $first);
        $crate::__impl_builder_v1!(@mandatory $name, [$($open)* __builder::Second<] [$($close)* >] $second);
    };
    (@mandatory $name:ident, $open:tt $close:tt [$(#[$mark:meta])? $field:ident: $type:ty]) => {
        $crate::__impl_builder_v1!(@mandatory $name, $open $close [$(#[$mark])? $field as $field: $type]);
    };
    (@mandatory $name:ident, [$($open:tt)*] [$($close:tt)*] [$(#[$mark:meta])? $field:ident as $method:ident: $type:ty]) => {
        /// Gives this mandatory child.
        $(#[$mark])?
        pub fn $method(mut self, value: impl __builder::IntoField<$type>) -> __builder::Builder<$name, __Missing::Rest>
        where
            __Missing: __builder::Without<$($open)* () $($close)*>,
        {
            self.0.fault.put::<$type, $type>(&mut self.0.node.$field, value);
            __builder::Builder::__of(self.0)
        }
    };

    (@optional [$(#[$mark:meta])? $field:ident: $type:ty]) => {
        $crate::__impl_builder_v1!(@optional [$(#[$mark])? $field as $field: $type]);
    };
    (@optional [$(#[$mark:meta])? $field:ident as $method:ident: $type:ty]) => {
        /// Gives this optional child.
        $(#[$mark])?
        pub fn $method(mut self, value: impl __builder::IntoField<$type>) -> Self {
            self.0.fault.put::<$type, _>(&mut self.0.node.$field, value);
            self
        }
    };
}
