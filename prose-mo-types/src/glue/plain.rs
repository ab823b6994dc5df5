//! Plain Rust types as leaves: inside generated newtypes, and as fields of derived structs.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Blank, Data, Unfit};
use crate::value::{Format, Value};

macro_rules! plain {
    ($($type:ty: |$this:ident| $get:expr, $pattern:pat => $set:expr;)*) => {$(
        impl Data for $type {
            #[inline]
            fn mo_value(&self) -> Value<'_> {
                let $this = self;
                $get
            }

            #[inline]
            fn mo_set(&mut self, _: Format, value: Value<'_>) -> Result<(), Unfit> {
                let converted = if let $pattern = value { $set } else { None };
                converted.map(|converted| *self = converted).ok_or(Unfit(stringify!($type)))
            }
        }

        impl Blank for $type {
            #[inline]
            fn blank() -> Self {
                Self::default()
            }
        }
    )*};
}

macro_rules! integers {
    ($($type:ty),*) => {
        // What does not fit an `i64` is out of range either way.
        plain! { $($type: |int| Value::Int((*int).try_into().unwrap_or(i64::MAX)), Value::Int(int) => int.try_into().ok();)* }
    };
}

integers!(i8, i16, i32, u8, u16, u32, u64);

plain! {
    i64: |int| Value::Int(*int), Value::Int(int) => Some(int);
    bool: |bool| Value::Bool(*bool), Value::Bool(bool) => Some(bool);
    f32: |float| Value::Float(*float), Value::Float(float) => Some(float);
    String: |text| Value::text(text), Value::Text(text) => Some(text.into_owned());
    Vec<u8>: |bytes| Value::Bytes(bytes.into()), Value::Bytes(bytes) => Some(bytes.into_owned());
    (): |_unit| Value::Absent, Value::Absent => Some(());
}
