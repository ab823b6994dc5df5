//! A node without a document: what the document has under the node's name.

use alloc::string::String;
use alloc::vec::Vec;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::ser::Contents;
use crate::document::{Envelope, Top};
use crate::glue::{Data, Slot};
use crate::schema::Def;
use crate::text::Quoted;
use crate::tnds::Device;
use crate::tree::{Extras, RawNode};
use crate::{AnyNode, Error, ErrorKind, Node, ReadOptions};

pub fn serialize<T: Node, S: Serializer>(node: &T, serializer: S) -> Result<S::Ok, S::Error> {
    Contents(&to_raw(T::DEF, node).map_err(ser::Error::custom)?).serialize(serializer)
}

pub fn deserialize<'de, T: Node, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let (options, mut node) = (ReadOptions::new(), T::blank());
    let raw = super::de::contents(deserializer, &options.limits)?;
    from_raw(raw, T::DEF, &mut node, &options).map_err(de::Error::custom)?;
    Ok(node)
}

fn to_raw(def: &Def<'_>, data: &dyn Data) -> Result<RawNode<'static>, Error> {
    Top { def, envelope: &Envelope::new(def), data }.to_raw()
}

fn from_raw(
    mut raw: RawNode<'_>,
    def: &'static Def<'static>,
    node: &mut dyn Slot,
    options: &ReadOptions,
) -> Result<(), Error> {
    raw.head.name = def.name.into();
    let envelope = Envelope::from_raw(&raw, &Device::default(), def, node, options)?;
    let mut names = Vec::from_iter(Some(def.name).filter(|name| !name.is_empty()));
    let lost = envelope.path.as_ref().map(|_| "Path");
    let Some(key) = lost.or_else(|| first_property(&envelope.extras, &mut names)) else {
        return Ok(());
    };
    let message = alloc::format!(
        "only a `Document` has room for {}; deserialize one, and call `into_inner`",
        Quoted(&(String::from("/") + key))
    );
    Err(Error::new(ErrorKind::Loss, message).within(crate::text::Excerpt(&names.join("/"))))
}

/// The name of any property in the subtree. `names` then lead to its node.
fn first_property<'a>(extras: &'a Extras, names: &mut Vec<&'a str>) -> Option<&'static str> {
    let own = extras.properties.iter().next().map(|(property, _)| property.tag().name());
    own.or_else(|| {
        let (name, child) = extras.children.iter().find(|(_, child)| !child.is_empty())?;
        names.push(name);
        first_property(child, names)
    })
}

/// What a document has under the node's name.
impl Serialize for AnyNode {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for AnyNode {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize(deserializer)
    }
}
