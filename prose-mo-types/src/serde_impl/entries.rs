//! A field of [`Named`] nodes as a map, for `#[serde(with)]` where users ask for serde's own derives.
//!
//! Impls on `Named` itself would hide those of the node that it dereferences to.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Named;

pub trait Entries: Sized {
    type Node;

    fn as_slice(&self) -> &[Named<Self::Node>];

    /// Fails with what it expects.
    fn from_vec(entries: Vec<Named<Self::Node>>) -> Result<Self, &'static str>;
}

impl<T> Entries for Vec<Named<T>> {
    type Node = T;

    fn as_slice(&self) -> &[Named<T>] {
        self
    }

    fn from_vec(entries: Self) -> Result<Self, &'static str> {
        Ok(entries)
    }
}

impl<T> Entries for Option<Named<T>> {
    type Node = T;

    fn as_slice(&self) -> &[Named<T>] {
        Option::as_slice(self)
    }

    fn from_vec(mut entries: Vec<Named<T>>) -> Result<Self, &'static str> {
        if entries.len() <= 1 { Ok(entries.pop()) } else { Err("at most one entry") }
    }
}

impl<T> Entries for Named<T> {
    type Node = T;

    fn as_slice(&self) -> &[Self] {
        core::slice::from_ref(self)
    }

    fn from_vec(entries: Vec<Self>) -> Result<Self, &'static str> {
        Option::from_vec(entries).ok().flatten().ok_or("one entry")
    }
}

pub fn serialize<E: Entries<Node: Serialize>, S: Serializer>(
    field: &E,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(field.as_slice().iter().map(|entry| (entry.node_name(), &**entry)))
}

pub fn deserialize<'de, E: Entries<Node: Deserialize<'de>>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<E, D::Error> {
    deserializer.deserialize_map(InOrder(PhantomData))
}

struct InOrder<E>(PhantomData<E>);

impl<'de, E: Entries<Node: Deserialize<'de>>> Visitor<'de> for InOrder<E> {
    type Value = E;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map keyed by the entries' names")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<E, A::Error> {
        let mut entries = Vec::new();
        while let Some((name, node)) = map.next_entry::<String, _>()? {
            entries.push(Named::new(name, node));
        }
        let count = entries.len();
        E::from_vec(entries).map_err(|expected| A::Error::invalid_length(count, &expected))
    }
}
