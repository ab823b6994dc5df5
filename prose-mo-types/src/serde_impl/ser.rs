use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;

use serde::ser::{Error as _, SerializeMap};
use serde::{Serialize, Serializer};

use super::{FORMAT, MANUFACTURER, MODEL, PATH, VALUE, WRAPPED_SCALARS};
use crate::document::Top;
use crate::reflect::to_uri;
use crate::text::Quoted;
use crate::tree::RawNode;
use crate::value::{Format, Value};

pub(crate) fn serialize<S: Serializer>(tops: &[Top<'_>], serializer: S) -> Result<S::Ok, S::Error> {
    let nodes: Result<Vec<_>, _> = tops.iter().map(|top| top.to_raw()).collect();
    let nodes = nodes.map_err(S::Error::custom)?;
    let mut map = serializer.serialize_map(None)?;
    if let Some(Top { envelope, .. }) = tops.first() {
        for (key, text) in
            [(MANUFACTURER, &envelope.device.manufacturer), (MODEL, &envelope.device.model)]
        {
            text.iter().try_for_each(|text| map.serialize_entry(key, text))?;
        }
    }
    let mut names = BTreeMap::new();
    for (node, &top) in nodes.iter().zip(tops) {
        if let Some(other) = names.insert(&node.head.name, top) {
            let [first, second] = [other, top].map(|top| to_uri(&top.location()));
            return Err(S::Error::custom(format_args!(
                "two top nodes would have the key {}: `{first}` and `{second}`; TNDS can hold both, \
                 but a map such as JSON cannot",
                Quoted(&node.head.name)
            )));
        }
        map.serialize_entry(&node.head.name, &Contents(node))?;
    }
    map.end()
}

pub(super) struct Contents<'a>(pub(super) &'a RawNode<'a>);

impl Serialize for Contents<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let RawNode { head, children } = self.0;
        if WRAPPED_SCALARS.contains(&&*head.name) {
            return Err(S::Error::custom(format_args!(
                "serde's formats reserve the name {}",
                Quoted(&head.name)
            )));
        }
        let implied =
            if is_native(&head.value) { head.value.natural_format() } else { Format::Chr };
        let format = head.format.filter(|&format| format != implied);
        let mut properties = head.stated_properties().peekable();
        if !head.value.is_absent()
            && format.is_none()
            && head.path().is_none()
            && properties.peek().is_none()
        {
            return Scalar(&head.value).serialize(serializer);
        }
        let mut map = serializer.serialize_map(None)?;
        head.path().iter().try_for_each(|path| map.serialize_entry(PATH, path))?;
        format.iter().try_for_each(|format| map.serialize_entry(FORMAT, format.name()))?;
        properties.try_for_each(|(name, text)| map.serialize_entry(&format!("/{name}"), text))?;
        if !head.value.is_absent() {
            map.serialize_entry(VALUE, &Scalar(&head.value))?;
        }
        children
            .iter()
            .try_for_each(|child| map.serialize_entry(&child.head.name, &Contents(child)))?;
        map.end()
    }
}

/// Whether JSON has a type for the value. The others are spelt as in TNDS.
fn is_native(value: &Value<'_>) -> bool {
    match value {
        Value::Bytes(_) => false,
        Value::Float(float) => float.is_finite(),
        _ => true,
    }
}

struct Scalar<'a>(&'a Value<'a>);

impl Serialize for Scalar<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self.0 {
            Value::Int(int) => serializer.serialize_i64(int),
            Value::Bool(bool) => serializer.serialize_bool(bool),
            Value::Float(float) if float.is_finite() => serializer.serialize_f32(float),
            ref other => serializer.collect_str(other),
        }
    }
}
