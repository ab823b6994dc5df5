//! A typed document in one pass: each key goes to the binder as it is read. Only what no DDF describes
//! as an interior node is held whole first, since its last key may say what it is.

use alloc::vec::Vec;
use core::fmt;

use serde::Deserializer;
use serde::de::{DeserializeSeed, Error, MapAccess, Visitor};

use super::de::{Contents, Scalar, null};
use crate::ReadOptions;
use crate::document::Envelope;
use crate::glue::Data;
use crate::schema::Def;
use crate::tnds::{Budget, Device, only_top};
use crate::tree::{Binder, Head, LazyExtras, NodeSource, Parent, RawNode, Replay, Stop, Trail};
use crate::value::Format;

pub(super) fn fill<'de, D: Deserializer<'de>>(
    deserializer: D,
    def: &Def<'_>,
    data: &mut dyn Data,
    options: &ReadOptions,
) -> Result<Envelope, D::Error> {
    let (mut binder, mut envelope) = (Binder::new(options), Envelope::new(def));
    let (budget, mut device) = (&mut Budget::new(&options.limits), Device::default());
    let contents = Contents { budget, locate: &|_| None, depth: 0, device: Some(&mut device) };
    let tops = deserializer.deserialize_map(Outermost {
        contents,
        binder: &mut binder,
        top: Top { def, data, envelope: &mut envelope },
    })?;
    only_top(&tops).and(binder.into_report().finish()).map_err(D::Error::custom)?;
    Ok(Envelope { device, ..envelope })
}

struct Top<'a> {
    def: &'a Def<'a>,
    data: &'a mut dyn Data,
    envelope: &'a mut Envelope,
}

struct Outermost<'a, 'o> {
    contents: Contents<'a>,
    binder: &'a mut Binder<'o>,
    top: Top<'a>,
}

impl<'de> Visitor<'de> for Outermost<'_, '_> {
    /// The names of the top nodes, of which the first is read.
    type Value = Vec<RawNode<'de>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.contents.expecting(f)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let (Self { mut contents, binder, top }, mut tops) = (self, Vec::new());
        let (mut top, mut head, mut meta_keys) = (Some(top), Head::default(), Vec::new());
        while let Some(name) = contents.next_child(&mut map, &mut head, &mut meta_keys)? {
            let (contents, trail) = (contents.below(), &Trail::top(&name));
            match top.take().map(|top| top.def.check_top_name(&name).map(|()| top)) {
                Some(Ok(mut top)) => {
                    top.envelope.name = (*name).into();
                    map.next_value_seed(Node { contents, binder, trail, owner: &mut top })?;
                }
                refused => {
                    refused
                        .and_then(Result::err)
                        .into_iter()
                        .for_each(|error| binder.fault(None, trail, error));
                    map.next_value_seed(contents)?;
                }
            }
            tops.push(Head { name, ..Head::default() }.into());
        }
        Ok(tops)
    }
}

/// What a node is read into.
trait Owner<'d> {
    /// The node's definition and its blank contents, unless it is to be passed over.
    fn place(
        &mut self,
        binder: &mut Binder<'_>,
        head: &Head<'_>,
        trail: &Trail<'_>,
    ) -> Option<(&'d Def<'d>, &mut dyn Data)>;

    fn finish(&mut self, def: &Def<'_>, name: &str, head: &mut Head<'_>, extras: LazyExtras);
}

impl<'d> Owner<'d> for Top<'d> {
    fn place(
        &mut self,
        _: &mut Binder<'_>,
        _: &Head<'_>,
        _: &Trail<'_>,
    ) -> Option<(&'d Def<'d>, &mut dyn Data)> {
        Some((self.def, self.data))
    }

    fn finish(&mut self, _: &Def<'_>, _: &str, head: &mut Head<'_>, extras: LazyExtras) {
        self.envelope.path = head.take_path().filter(|path| !path.is_empty());
        self.envelope.extras = extras.map(|extras| *extras).unwrap_or_default();
    }
}

impl<'d> Owner<'d> for Parent<'d> {
    #[inline]
    fn place(
        &mut self,
        binder: &mut Binder<'_>,
        head: &Head<'_>,
        trail: &Trail<'_>,
    ) -> Option<(&'d Def<'d>, &mut dyn Data)> {
        binder.place(self, head, trail)
    }

    #[inline]
    fn finish(&mut self, def: &Def<'_>, name: &str, _: &mut Head<'_>, extras: LazyExtras) {
        if let Some(extras) = extras {
            self.keep(def, name, *extras);
        }
    }
}

/// Reads what is under one key.
struct Node<'a, 'o, O> {
    contents: Contents<'a>,
    binder: &'a mut Binder<'o>,
    trail: &'a Trail<'a>,
    owner: &'a mut O,
}

impl<'d, O: Owner<'d>> Node<'_, '_, O> {
    #[inline]
    fn scalar<E: Error>(self, mut head: Head<'_>) -> Result<(), E> {
        let Self { binder, trail, owner, .. } = self;
        if let Some((def, data)) = owner.place(binder, &head, trail) {
            let extras = binder.subtree(&mut (), def, data, &mut head, false, trail);
            owner.finish(def, trail.name, &mut head, settled(extras)?);
        }
        Ok(())
    }
}

/// Nodes that are in memory are never irregular.
#[inline]
fn settled<T: Default, E: Error>(outcome: Result<T, Stop>) -> Result<T, E> {
    match outcome {
        Err(Stop::Fault(error)) => Err(E::custom(error)),
        outcome => Ok(outcome.unwrap_or_default()),
    }
}

impl<'de, 'd, O: Owner<'d>> DeserializeSeed<'de> for Node<'_, '_, O> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E: Error>(self, value: $type) -> Result<(), E> {
            self.scalar(Head { value: Scalar.$method(value)?, ..Head::default() })
        }
    )*};
}

impl<'de, 'd, O: Owner<'d>> Visitor<'de> for Node<'_, '_, O> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.contents.expecting(f)
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str, visit_borrowed_str: &'de str, visit_bytes: &[u8]);

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.scalar(null())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let (Self { mut contents, binder, trail, owner }, mut head) = (self, Head::default());
        let Some((def, data)) = owner.place(binder, &head, trail) else {
            return contents.visit_map(map).map(drop);
        };
        if def.format != Some(Format::Node) {
            let mut raw = contents.visit_map(map)?;
            let extras = {
                let (mut replay, mut head) = (Replay::new(&raw), Head::default());
                let has_children = settled(replay.next(&mut head))?.unwrap_or_default();
                binder.subtree(&mut replay, def, data, &mut head, has_children, trail)
            };
            owner.finish(def, trail.name, &mut raw.head, settled(extras)?);
            return Ok(());
        }
        let (mut parent, mut meta_keys) = (binder.parent(def, data), Vec::new());
        binder.open(&parent);
        while let Some(name) = contents.next_child(&mut map, &mut head, &mut meta_keys)? {
            let (contents, trail) = (contents.below(), &trail.child(&name));
            map.next_value_seed(Node { contents, binder, trail, owner: &mut parent })?;
        }
        binder.describe(&mut parent, &mut head, trail);
        let extras = binder.close(parent, None, trail);
        owner.finish(def, trail.name, &mut head, extras);
        Ok(())
    }
}
