//! The `serde` arm of `impl_node!`: with a name for each type, and with none once in a module.

#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_serde_v1 {
    () => {};
    ($name:ident) => {
        impl $crate::__v1::serde::Serialize for $name {
            fn serialize<__S: $crate::__v1::serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                $crate::__v1::serde::serialize(self, serializer)
            }
        }
        impl<'de> $crate::__v1::serde::Deserialize<'de> for $name {
            fn deserialize<__D: $crate::__v1::serde::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $crate::__v1::serde::deserialize(deserializer)
            }
        }
    };
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_serde_v1 {
    () => {
        ::core::compile_error!(
            "this module is generated with serde; turn on the feature `serde` of `prose-mo-types`"
        );
    };
    ($name:ident) => {};
}
