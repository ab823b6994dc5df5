//! The macro for a module's typed addresses. Its input is a stored format: checked-in modules use it.
//!
//! The feature is this crate's and not the user's, so it decides here whether there is any code.

#[cfg(not(feature = "dm"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __addresses_v1 {
    ($($unused:tt)*) => {};
}

/// Only a type of the user's own crate can have methods named after nodes, hence `Address_`. No node
/// gets a name that ends in `_`.
#[cfg(feature = "dm")]
#[doc(hidden)]
#[macro_export]
macro_rules! __addresses_v1 {
    (
        $(root $root:ty: [$($root_verb:ident),*] $(+ $placed:ident)?;)*
        $(impl $parent:ty {$(
            $(#[$child_attribute:meta])*
            $child_index:literal $child:ident -> $child_type:ty: [$($child_verb:ident),*];
        )*})*
        $(entries $list:ty {$(
            $(#[$entry_attribute:meta])*
            $entry_index:literal $entry:ident -> $entry_type:ty: [$($entry_verb:ident),*];
        )*})*
    ) => {
        /// The address of a node of type `T`, with a method for each of its children.
        ///
        /// It dereferences to an `Address`, which has the URI and the commands. A path starts with
        /// `address()` or `address_at(uri)` on the type of a root.
        pub struct Address_<T, Verbs_>($crate::address::Address<T, Verbs_>);

        impl<T, Verbs_> ::core::ops::Deref for Address_<T, Verbs_> {
            type Target = $crate::address::Address<T, Verbs_>;
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }
        impl<T, Verbs_> ::core::clone::Clone for Address_<T, Verbs_> {
            fn clone(&self) -> Self {
                Self(::core::clone::Clone::clone(&self.0))
            }
        }
        impl<T, Verbs_> ::core::fmt::Debug for Address_<T, Verbs_> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&self.0, f)
            }
        }
        impl<T, Verbs_> ::core::fmt::Display for Address_<T, Verbs_> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.0, f)
            }
        }
        impl<Verbs_> Address_<$crate::AnyNode, Verbs_> {
            /// A child inside an open subtree, where the verbs of its top hold.
            pub fn entry(&self, name: &::core::primitive::str) -> ::core::result::Result<Self, $crate::Error> {
                self.0.mo_entry(0, name).map(Self)
            }
        }

        $(
            impl $crate::address::Addressable for $root {
                type Address = Address_<$root, ($($crate::address::$root_verb,)*)>;
                #[inline]
                fn mo_address(address: $crate::address::Address<Self, ()>) -> Self::Address {
                    Address_(address.mo_allowing())
                }
            }
            $(impl $crate::address::$placed for $root {})?
        )*

        $(impl<Verbs_> Address_<$parent, Verbs_> {$(
            $(#[$child_attribute])*
            pub fn $child(&self) -> Address_<$child_type, ($($crate::address::$child_verb,)*)> {
                Address_(self.0.mo_child($child_index))
            }
        )*})*

        $(impl<Verbs_> Address_<$list, Verbs_> {$(
            $(#[$entry_attribute])*
            pub fn $entry(
                &self,
                name: &::core::primitive::str,
            ) -> ::core::result::Result<Address_<$entry_type, ($($crate::address::$entry_verb,)*)>, $crate::Error> {
                self.0.mo_entry($entry_index, name).map(Address_)
            }
        )*})*
    };
}
