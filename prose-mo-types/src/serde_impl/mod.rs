//! A document as nested maps keyed by node names. This is a stored format, which `docs/tnds.md`
//! describes. Keys that start with `/`, as no node's name does, hold what is not a child.

mod de;
#[allow(missing_docs, reason = "public only for generated code")]
pub mod entries;
mod fill;
#[allow(missing_docs, reason = "public only for generated code")]
pub mod node;
mod ser;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Document, Node, ReadOptions};
#[cfg(feature = "json")]
pub(crate) use de::tops;
pub(crate) use ser::serialize;

const MANUFACTURER: &str = "/Man";
const MODEL: &str = "/Mod";
const PATH: &str = "/Path";
const FORMAT: &str = "/Format";
const VALUE: &str = "/Value";
/// How the `toml` crate hands over a date, and `serde_json` a number of any precision.
const WRAPPED_SCALARS: [&str; 2] = ["$__toml_private_datetime", "$serde_json::private::Number"];

/// Nested maps keyed by node names. An invalid document is an error.
impl<T: Node> Serialize for Document<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize(&[self.view()], serializer)
    }
}

/// Checks the document as reading TNDS does. The format must describe itself, as JSON and TOML do.
impl<'de, T: Node> Deserialize<'de> for Document<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::deserialize_with(deserializer, &ReadOptions::new())
    }
}

impl<T: Node> Document<T> {
    /// Deserializes with options. The limit on the input's size is the caller's to hold.
    pub fn deserialize_with<'de, D: Deserializer<'de>>(
        deserializer: D,
        options: &ReadOptions,
    ) -> Result<Self, D::Error> {
        let mut top = T::blank();
        let envelope = fill::fill(deserializer, T::DEF, &mut top, options)?;
        Ok(Self { def: T::DEF, envelope, top })
    }
}
