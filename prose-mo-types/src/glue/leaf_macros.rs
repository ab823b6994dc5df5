//! The leaf arms of `impl_node!`. The generator never names a type as the prelude does, so the
//! prelude's names are safe here, but for `Result`, which users often redefine.
//!
//! What users call is `#[inline]`, so that a library compiles only the ones that are used.

#[doc(hidden)]
#[macro_export]
macro_rules! __impl_leaf_v1 {
    (text $name:ident, $def:path) => {
        $crate::__impl_leaf_v1!(@text $name, $def);
        impl $name {
            /// Wraps the text.
            #[inline]
            pub fn new(text: impl Into<$crate::__v1::String>) -> Self {
                Self(text.into())
            }
        }
        $crate::__impl_leaf_v1!(@from $name, $crate::__v1::String, &str);
    };
    (checked_text $name:ident, $def:path) => {
        $crate::__impl_leaf_v1!(@text $name, $def);
        $crate::__impl_leaf_v1!(@checked $name, impl Into<$crate::__v1::String>; $crate::__v1::String, &str);
    };
    (bytes $name:ident, $def:path) => {
        $crate::__impl_leaf_v1!(@bytes $name, $def);
        impl $name {
            /// Wraps the bytes.
            #[inline]
            pub fn new(bytes: impl Into<$crate::__v1::Vec<u8>>) -> Self {
                Self(bytes.into())
            }
        }
        $crate::__impl_leaf_v1!(@from $name, $crate::__v1::Vec<u8>, &[u8]);
    };
    (checked_bytes $name:ident, $def:path) => {
        $crate::__impl_leaf_v1!(@bytes $name, $def);
        $crate::__impl_leaf_v1!(@checked $name, impl Into<$crate::__v1::Vec<u8>>; $crate::__v1::Vec<u8>, &[u8]);
    };
    (scalar $name:ident, $def:path, $inner:ty) => {
        $crate::__impl_leaf_v1!(@scalar $name, $def, $inner);
        impl $name {
            /// Wraps the value.
            #[inline]
            pub const fn new(value: $inner) -> Self {
                Self(value)
            }
        }
        $crate::__impl_leaf_v1!(@from $name, $inner);
    };
    (checked_int $name:ident, $def:path) => {
        $crate::__impl_leaf_v1!(@scalar $name, $def, i64);
        $crate::__impl_leaf_v1!(@checked $name, i64; i64);
    };
    (flags $name:ident, $def:path) => {
        $crate::__impl_leaf_v1!(scalar $name, $def, i64);
        impl $name {
            /// Whether every flag of `other` is set.
            #[inline]
            pub const fn contains(self, other: Self) -> bool {
                self.0 & other.0 == other.0
            }
        }
        impl ::core::ops::BitOr for $name {
            type Output = Self;
            #[inline]
            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }
        impl ::core::ops::BitOrAssign for $name {
            #[inline]
            fn bitor_assign(&mut self, other: Self) {
                self.0 |= other.0;
            }
        }
    };
    (null $name:ident, $def:path) => {
        $crate::__impl_leaf_v1!(@leaf $name, $def);
        impl $crate::__v1::Data for $name {}
        impl $crate::__v1::Blank for $name {
            fn blank() -> Self {
                Self
            }
        }
    };
    (scalar_enum $name:ident, $def:path, $inner:ty, $($variant:ident = $value:literal),+ $(; $other:ident)?) => {
        $crate::__impl_leaf_v1!(@enum $name, $def, $inner, |value| value, $($variant = $value),+ $(; $other)?);
        impl $name {
            /// The value on the wire.
            #[inline]
            pub const fn get(self) -> $inner {
                match self {
                    $(Self::$variant => $value,)+
                    $(Self::$other(value) => value,)?
                }
            }
            fn mo_value(&self) -> $crate::__v1::Value<'_> {
                $crate::__v1::Data::mo_value(&self.get()).into_owned()
            }
        }
        impl From<$name> for $inner {
            #[inline]
            fn from(value: $name) -> Self {
                value.get()
            }
        }
        $crate::__impl_leaf_v1!(@into_enum $name, $inner, $inner $(; $other)?);
    };
    (text_enum $name:ident, $def:path, $($variant:ident = $value:literal),+ $(; $other:ident)?) => {
        $crate::__impl_leaf_v1!(@enum $name, $def, $crate::__v1::String, |value| value.as_str(), $($variant = $value),+ $(; $other)?);
        impl $name {
            /// The text on the wire.
            #[inline]
            pub fn as_str(&self) -> &str {
                match self {
                    $(Self::$variant => $value,)+
                    $(Self::$other(text) => text,)?
                }
            }
            fn mo_value(&self) -> $crate::__v1::Value<'_> {
                $crate::__v1::Value::text(self.as_str())
            }
        }
        impl AsRef<str> for $name {
            #[inline]
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }
        $crate::__impl_leaf_v1!(@into_enum $name, $crate::__v1::String, &str $(; $other)?);
    };
    (ordered $name:ident, $value:ident) => {
        /// By value. A listed value comes before an `Other` that holds the same, since the two differ.
        impl ::core::cmp::Ord for $name {
            #[inline]
            fn cmp(&self, other: &Self) -> ::core::cmp::Ordering {
                let [own, others] = [self, other].map(|leaf| (leaf.$value(), ::core::matches!(leaf, Self::Other(_))));
                ::core::cmp::Ord::cmp(&own, &others)
            }
        }
        impl ::core::cmp::PartialOrd for $name {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> Option<::core::cmp::Ordering> {
                Some(::core::cmp::Ord::cmp(self, other))
            }
        }
    };

    (@leaf $name:ident, $def:path) => {
        $crate::__impl_node_v1!(@node $name, $def);
        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__v1::display_leaf(self, f)
            }
        }
        impl ::core::str::FromStr for $name {
            type Err = $crate::Error;
            #[inline]
            fn from_str(text: &str) -> ::core::result::Result<Self, $crate::Error> {
                let mut leaf = <Self as $crate::__v1::Blank>::blank();
                $crate::__v1::parse_leaf(&$def, &mut leaf, text)?;
                Ok(leaf)
            }
        }
    };
    (@newtype $name:ident, $def:path, $inner:ty) => {
        $crate::__impl_leaf_v1!(@leaf $name, $def);
        impl $crate::__v1::Blank for $name {
            fn blank() -> Self {
                Self($crate::__v1::Blank::blank())
            }
            fn mo_data(&self) -> &dyn $crate::__v1::Data {
                &self.0
            }
            fn mo_data_mut(&mut self) -> &mut dyn $crate::__v1::Data {
                &mut self.0
            }
        }
        impl $crate::__v1::Data for $name {
            fn mo_value(&self) -> $crate::__v1::Value<'_> {
                $crate::__v1::Data::mo_value(&self.0)
            }
            fn mo_set(&mut self, format: $crate::Format, value: $crate::__v1::Value<'_>) -> ::core::result::Result<(), $crate::__v1::Unfit> {
                $crate::__v1::Data::mo_set(&mut self.0, format, value)
            }
        }
        impl From<$name> for $inner {
            #[inline]
            fn from(leaf: $name) -> Self {
                leaf.0
            }
        }
    };
    (@text $name:ident, $def:path) => {
        $crate::__impl_leaf_v1!(@newtype $name, $def, $crate::__v1::String);
        impl $name {
            /// The text.
            #[inline]
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }
        impl AsRef<str> for $name {
            #[inline]
            fn as_ref(&self) -> &str {
                &self.0
            }
        }
    };
    (@bytes $name:ident, $def:path) => {
        $crate::__impl_leaf_v1!(@newtype $name, $def, $crate::__v1::Vec<u8>);
        impl $name {
            /// The bytes.
            #[inline]
            pub fn as_bytes(&self) -> &[u8] {
                &self.0
            }
        }
        impl AsRef<[u8]> for $name {
            #[inline]
            fn as_ref(&self) -> &[u8] {
                &self.0
            }
        }
    };
    (@scalar $name:ident, $def:path, $inner:ty) => {
        $crate::__impl_leaf_v1!(@newtype $name, $def, $inner);
        impl $name {
            /// The value.
            #[inline]
            pub const fn get(self) -> $inner {
                self.0
            }
        }
    };
    (@from $name:ident, $($from:ty),+) => {$(
        impl From<$from> for $name {
            #[inline]
            fn from(value: $from) -> Self {
                Self::new(value)
            }
        }
    )+};
    (@checked $name:ident, $argument:ty; $($from:ty),+) => {
        impl $name {
            /// Wraps the value if the leaf may hold it.
            #[inline]
            pub fn new(value: $argument) -> ::core::result::Result<Self, $crate::Error> {
                let leaf = Self(value.into());
                $crate::__v1::check_leaf(<Self as $crate::__v1::Table>::DEF, &leaf)?;
                Ok(leaf)
            }
        }
        $(impl TryFrom<$from> for $name {
            type Error = $crate::Error;
            #[inline]
            fn try_from(value: $from) -> ::core::result::Result<Self, $crate::Error> {
                Self::new(value)
            }
        })+
    };
    (@enum $name:ident, $def:path, $inner:ty, |$bound:ident| $key:expr, $first:ident = $first_value:literal $(, $variant:ident = $value:literal)* $(; $other:ident)?) => {
        $crate::__impl_leaf_v1!(@leaf $name, $def);
        impl $name {
            /// The value has been checked, so one that no other variant takes is the first's.
            #[allow(unreachable_patterns)]
            fn mo_from_checked($bound: $inner) -> Self {
                match $key {
                    $($value => Self::$variant,)*
                    $first_value => Self::$first,
                    $(_ => Self::$other($bound),)?
                    _ => Self::$first,
                }
            }
        }
        impl $crate::__v1::Blank for $name {
            fn blank() -> Self {
                Self::$first
            }
        }
        impl $crate::__v1::Data for $name {
            fn mo_value(&self) -> $crate::__v1::Value<'_> {
                $name::mo_value(self)
            }
            fn mo_set(&mut self, format: $crate::Format, value: $crate::__v1::Value<'_>) -> ::core::result::Result<(), $crate::__v1::Unfit> {
                let mut inner = <$inner as $crate::__v1::Blank>::blank();
                $crate::__v1::Data::mo_set(&mut inner, format, value)?;
                *self = Self::mo_from_checked(inner);
                Ok(())
            }
        }
    };
    (@into_enum $name:ident, $inner:ty, $from:ty; $other:ident) => {
        impl From<$from> for $name {
            #[inline]
            fn from(value: $from) -> Self {
                Self::mo_from_checked(value.into())
            }
        }
    };
    (@into_enum $name:ident, $inner:ty, $from:ty) => {
        impl TryFrom<$from> for $name {
            type Error = $crate::Error;
            #[inline]
            fn try_from(value: $from) -> ::core::result::Result<Self, $crate::Error> {
                let value: $inner = value.into();
                $crate::__v1::check_leaf(<Self as $crate::__v1::Table>::DEF, &value)?;
                Ok(Self::mo_from_checked(value))
            }
        }
    };
}
