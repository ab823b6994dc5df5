use alloc::borrow::Cow;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use serde::Deserializer;
use serde::de::{DeserializeSeed, Error, MapAccess, Unexpected, Visitor};

use super::{FORMAT, MANUFACTURER, MODEL, PATH, VALUE, WRAPPED_SCALARS};
use crate::properties::Property;
use crate::text::{Quoted, chars};
use crate::tnds::{Budget, Device};
use crate::tree::{Head, Origin, RawNode};
use crate::value::{Format, Value};
use crate::{ErrorKind, Limits};

/// The offset of the key that has just been read, where the caller can tell.
type Locator<'a> = &'a dyn Fn(&str) -> Option<usize>;

#[cfg(feature = "json")]
pub(crate) fn tops<'de, D: Deserializer<'de>>(
    deserializer: D,
    limits: &Limits,
    locate: Locator<'_>,
) -> Result<(Device, Vec<RawNode<'de>>), D::Error> {
    let mut device = Device::default();
    let seed =
        Contents { budget: &mut Budget::new(limits), locate, depth: 0, device: Some(&mut device) };
    let tops = deserializer.deserialize_map(seed)?.children;
    Ok((device, tops))
}

/// A top node without its name.
pub(super) fn contents<'de, D: Deserializer<'de>>(
    deserializer: D,
    limits: &Limits,
) -> Result<RawNode<'de>, D::Error> {
    Contents { budget: &mut Budget::new(limits), locate: &|_| None, depth: 1, device: None }
        .deserialize(deserializer)
}

/// Reads what is under one key.
pub(super) struct Contents<'a> {
    pub(super) budget: &'a mut Budget,
    pub(super) locate: Locator<'a>,
    pub(super) depth: usize,
    /// At the outermost level only.
    pub(super) device: Option<&'a mut Device>,
}

impl Contents<'_> {
    /// Reads on to the next key that names a child, and puts what the others hold into `head`.
    #[inline]
    pub(super) fn next_child<'de, A: MapAccess<'de>>(
        &mut self,
        map: &mut A,
        head: &mut Head<'de>,
        meta_keys: &mut Vec<Cow<'de, str>>,
    ) -> Result<Option<Cow<'de, str>>, A::Error> {
        while let Some(key) = map.next_key_seed(Key)? {
            match key.as_bytes().first() {
                Some(b'/') if meta_keys.contains(&key) => {
                    return Err(A::Error::custom(format_args!(
                        "expected one {}, found a second",
                        Quoted(&key)
                    )));
                }
                Some(b'/') => {
                    self.meta(&key, head, map)?;
                    meta_keys.push(key);
                }
                Some(b'$') if WRAPPED_SCALARS.contains(&&*key) => {
                    head.value = map.next_value_seed(Scalar)?
                }
                _ => {
                    self.budget.admit(self.depth + 1).map_err(A::Error::custom)?;
                    return Ok(Some(key));
                }
            }
        }
        Ok(None)
    }

    pub(super) fn below(&mut self) -> Contents<'_> {
        Contents { budget: self.budget, locate: self.locate, depth: self.depth + 1, device: None }
    }

    #[cold]
    fn meta<'de, A: MapAccess<'de>>(
        &mut self,
        key: &str,
        head: &mut Head<'de>,
        map: &mut A,
    ) -> Result<(), A::Error> {
        let value = map.next_value_seed(Scalar)?;
        if value.is_absent() {
            return Ok(());
        }
        let text = value.to_string();
        chars::check_xml(&text, ErrorKind::Value).map_err(A::Error::custom)?;
        match (key, &mut self.device, Property::from_name(&key[1..])) {
            (MANUFACTURER, Some(device), _) => device.manufacturer = Some(text),
            (MODEL, Some(device), _) => device.model = Some(text),
            (_, Some(_), _) => {
                return Err(A::Error::custom(format_args!(
                    "expected /Man, /Mod or the top node's name, found {}",
                    Quoted(key)
                )));
            }
            (PATH, ..) if self.depth == 1 => head.set_path(&text),
            (VALUE, ..) => head.value = value,
            (FORMAT, ..) => {
                head.format = Some(Format::from_name(&text).ok_or_else(|| {
                    A::Error::custom(format_args!("expected a format, found {}", Quoted(&text)))
                })?)
            }
            (.., Some(Property::Type)) => head.type_name = text.into(),
            (.., Some(property)) => drop(head.rare().properties.set(property, Some(text))),
            _ => {
                return Err(A::Error::custom(format_args!(
                    "expected /Value, /Format or a property such as /ACL, found {}",
                    Quoted(key)
                )));
            }
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Contents<'_> {
    type Value = RawNode<'de>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! leaves {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E: Error>(self, value: $type) -> Result<Self::Value, E> {
            Scalar.$method(value).map(|value| RawNode::new("", value))
        }
    )*};
}

impl<'de> Visitor<'de> for Contents<'_> {
    type Value = RawNode<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.device.is_some() {
            "a map with the top node's name as its key"
        } else {
            "a value, or a map keyed by node names"
        })
    }

    leaves!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str, visit_borrowed_str: &'de str, visit_bytes: &[u8]);

    fn visit_unit<E: Error>(self) -> Result<Self::Value, E> {
        Ok(null().into())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self::Value, A::Error> {
        let (mut node, mut meta_keys) = (RawNode::default(), Vec::new());
        while let Some(name) = self.next_child(&mut map, &mut node.head, &mut meta_keys)? {
            let offset = (self.locate)(&name);
            let mut child = map.next_value_seed(self.below())?;
            (child.head.name, child.head.offset) = (name, offset);
            node.children.push(child);
        }
        Ok(node)
    }
}

pub(super) fn null() -> Head<'static> {
    Head { format: Some(Format::Null), origin: Origin::Null, ..Head::default() }
}

/// A key, lent by the input where it can be, so that its place can be told.
struct Key;

impl<'de> DeserializeSeed<'de> for Key {
    type Value = Cow<'de, str>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<'de> Visitor<'de> for Key {
    type Value = Cow<'de, str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a node's name")
    }

    fn visit_borrowed_str<E: Error>(self, key: &'de str) -> Result<Self::Value, E> {
        Ok(Cow::Borrowed(key))
    }

    fn visit_str<E: Error>(self, key: &str) -> Result<Self::Value, E> {
        Ok(Cow::Owned(key.into()))
    }
}

pub(super) struct Scalar;

impl<'de> DeserializeSeed<'de> for Scalar {
    type Value = Value<'de>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Scalar {
    type Value = Value<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("text, a boolean, or a number that fits an `i64` or an `f32`")
    }

    fn visit_bool<E: Error>(self, bool: bool) -> Result<Self::Value, E> {
        Ok(Value::Bool(bool))
    }

    fn visit_i64<E: Error>(self, int: i64) -> Result<Self::Value, E> {
        Ok(Value::Int(int))
    }

    fn visit_u64<E: Error>(self, int: u64) -> Result<Self::Value, E> {
        int.try_into()
            .map(Value::Int)
            .map_err(|_| E::invalid_value(Unexpected::Unsigned(int), &self))
    }

    fn visit_f64<E: Error>(self, float: f64) -> Result<Self::Value, E> {
        let narrow = float as f32;
        if narrow.is_finite() == float.is_finite() {
            Ok(Value::Float(narrow))
        } else {
            Err(E::invalid_value(Unexpected::Other("a larger number"), &self))
        }
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self::Value, E> {
        Ok(Value::text(text).into_owned())
    }

    fn visit_borrowed_str<E: Error>(self, text: &'de str) -> Result<Self::Value, E> {
        Ok(Value::text(text))
    }

    fn visit_unit<E: Error>(self) -> Result<Self::Value, E> {
        Ok(Value::Absent)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Self::Value, E> {
        Ok(Value::Bytes(bytes.to_vec().into()))
    }
}
