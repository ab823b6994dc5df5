//! [`super::files`] for serde.

use alloc::vec::Vec;

use serde::{Deserializer, Serializer};

use super::Dynamic;
use super::files::{bind_all, tops};
use crate::schema::Def;
use crate::{Document, Error, ReadOptions, serde_impl};

/// Reads `text` through its deserializer. `locate` gives the offset of the key that was just read.
pub fn deserialize_all<'de, D: Deserializer<'de>>(
    deserializer: D,
    text: &str,
    locate: &dyn Fn(&str) -> Option<usize>,
    roots: &[&'static Def<'static>],
    options: &ReadOptions,
) -> Result<Result<Vec<Document<Dynamic>>, Error>, D::Error> {
    let forest = serde_impl::forest(deserializer, &options.limits, locate)?;
    Ok(bind_all(&forest, roots, options).map_err(|error| error.located_in(text)))
}

pub fn serialize_all<S: Serializer>(
    documents: &[Document<Dynamic>],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serde_impl::serialize(&tops(documents), serializer)
}
