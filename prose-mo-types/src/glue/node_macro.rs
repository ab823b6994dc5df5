//! The one macro that generated code calls. Its input is a stored format: checked-in modules use it.

/// Implements the runtime's traits, and the usual conversions, for one generated type.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_node_v1 {
    (interior $name:ident, $def:path $(, $field:ident[$index:literal])* $(,)?) => {
        $crate::__impl_node_v1!(@node $name, $def);
        #[allow(deprecated)]
        impl $crate::__v1::Blank for $name {
            fn blank() -> Self {
                Self { $($field: $crate::__v1::Slot::vacant()),* }
            }
        }
        #[allow(deprecated)]
        impl $crate::__v1::Data for $name {
            fn mo_slot(&self, child: ::core::primitive::usize) -> ::core::option::Option<&dyn $crate::__v1::Slot> {
                match child {
                    $($index => ::core::option::Option::Some(&self.$field),)*
                    _ => ::core::option::Option::None,
                }
            }
            fn mo_slot_mut(&mut self, child: ::core::primitive::usize) -> ::core::option::Option<&mut dyn $crate::__v1::Slot> {
                match child {
                    $($index => ::core::option::Option::Some(&mut self.$field),)*
                    _ => ::core::option::Option::None,
                }
            }
        }
    };

    (builder $($children:tt)*) => {
        $crate::__impl_builder_v1!($($children)*);
    };

    (Eq $name:ident) => {
        impl ::core::cmp::Eq for $name {}
    };

    (Hash $name:ident) => {
        impl ::core::hash::Hash for $name {
            fn hash<__H: ::core::hash::Hasher>(&self, state: &mut __H) {
                $crate::__v1::hash_node(<Self as $crate::__v1::Table>::DEF, self, state);
            }
        }
    };

    (serde $($name:ident)?) => {
        $crate::__impl_serde_v1!($($name)?);
    };

    (entries $name:ident, $entry:ty, $field:ident[$index:literal] $(, $empty:ident)?) => {
        #[allow(deprecated)]
        impl $crate::lookup::List for $name {
            type Entry = $entry;
            const MO_CHILD: ::core::primitive::usize = $index;
            #[inline]
            fn mo_entries(&self) -> &[$crate::Named<$entry>] {
                &self.$field
            }
            #[inline]
            fn mo_entries_mut(&mut self) -> &mut $crate::__v1::Vec<$crate::Named<$entry>> {
                &mut self.$field
            }
        }
        $(#[allow(deprecated)] impl $crate::lookup::$empty for $name {})?
    };

    (list $name:ident, $entry:ty) => {
        $crate::__impl_node_v1!(entries $name, $entry, entries[0], EmptyList);
        #[allow(deprecated)]
        const _: () = {
            use $crate::Named as __Named;
            impl $name {
                /// The entries, in order.
                #[inline]
                pub fn iter(&self) -> ::core::slice::Iter<'_, __Named<$entry>> {
                    self.entries.iter()
                }
                /// The entries, in order, to change.
                #[inline]
                pub fn iter_mut(&mut self) -> ::core::slice::IterMut<'_, __Named<$entry>> {
                    self.entries.iter_mut()
                }
                /// The number of entries.
                #[inline]
                pub fn len(&self) -> usize {
                    self.entries.len()
                }
                /// Whether there are no entries.
                #[inline]
                pub fn is_empty(&self) -> bool {
                    self.entries.is_empty()
                }
                /// The entry of exactly this name.
                #[inline]
                pub fn get(&self, name: &str) -> ::core::option::Option<&$entry> {
                    $crate::__v1::find(&self.entries, name)
                }
                /// The entry of exactly this name, to change.
                #[inline]
                pub fn get_mut(&mut self, name: &str) -> ::core::option::Option<&mut $entry> {
                    $crate::__v1::find_mut(&mut self.entries, name)
                }
            }
            impl ::core::iter::IntoIterator for $name {
                type Item = __Named<$entry>;
                type IntoIter = $crate::__v1::IntoIter<__Named<$entry>>;
                #[inline]
                fn into_iter(self) -> Self::IntoIter {
                    self.entries.into_iter()
                }
            }
            impl<'a> ::core::iter::IntoIterator for &'a $name {
                type Item = &'a __Named<$entry>;
                type IntoIter = ::core::slice::Iter<'a, __Named<$entry>>;
                #[inline]
                fn into_iter(self) -> Self::IntoIter {
                    self.entries.iter()
                }
            }
            impl<'a> ::core::iter::IntoIterator for &'a mut $name {
                type Item = &'a mut __Named<$entry>;
                type IntoIter = ::core::slice::IterMut<'a, __Named<$entry>>;
                #[inline]
                fn into_iter(self) -> Self::IntoIter {
                    self.entries.iter_mut()
                }
            }
            impl ::core::iter::FromIterator<__Named<$entry>> for $name {
                fn from_iter<__I: ::core::iter::IntoIterator<Item = __Named<$entry>>>(entries: __I) -> Self {
                    Self { entries: ::core::iter::FromIterator::from_iter(entries) }
                }
            }
            impl ::core::iter::Extend<__Named<$entry>> for $name {
                fn extend<__I: ::core::iter::IntoIterator<Item = __Named<$entry>>>(&mut self, entries: __I) {
                    ::core::iter::Extend::extend(&mut self.entries, entries);
                }
            }
        };
    };

    (@node $name:ident, $def:path) => {
        #[allow(deprecated)]
        impl $crate::__v1::Table for $name {
            const DEF: &'static $crate::__v1::Def = &$def;
        }
        #[allow(deprecated)]
        impl $crate::Node for $name {}
    };

    ($($leaf:tt)*) => {
        #[allow(deprecated)]
        const _: () = {
            $crate::__impl_leaf_v1!($($leaf)*);
        };
    };
}
