use alloc::string::String;

use crate::schema::{Def, Presence};
use crate::tnds::Device;
use crate::tree::Extras;

/// All of a document but its table and its typed tree.
#[derive(Clone)]
pub(crate) struct Envelope {
    pub(crate) name: String,
    pub(crate) path: Option<String>,
    pub(crate) device: Device,
    pub(crate) extras: Extras,
    pub(crate) presence: Presence,
}

impl Envelope {
    pub(crate) fn new(def: &Def) -> Self {
        Self {
            name: def.name.into(),
            path: None,
            device: Device::default(),
            extras: Extras::default(),
            presence: Presence::Checked,
        }
    }
}
