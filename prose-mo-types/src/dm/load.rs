//! How much a peer has made us keep.

use core::ops::{AddAssign, SubAssign};

use crate::Limits;
use crate::dm::{Command, CommandKind, Data, Item};
use crate::properties::Properties;
use crate::tree::RawNode;

/// Measured after reading, since WBXML can expand to far more than its length.
#[derive(Clone, Copy, Default)]
pub(super) struct Load {
    bytes: usize,
    nodes: usize,
}

impl Load {
    pub(super) fn of_node(bytes: usize) -> Self {
        Self { bytes, nodes: 1 }
    }

    pub(super) fn of_item(item: &Item) -> Self {
        let meta = &item.meta;
        let texts = [&item.target, &item.source, &meta.type_name, &meta.mark, &meta.next_nonce];
        let mut load = Self::of_node(texts.into_iter().flatten().map(|text| text.len()).sum());
        match &item.data {
            Data::None => {}
            Data::Text(text) => load.bytes += text.len(),
            Data::Bytes(bytes) => load.bytes += bytes.len(),
            Data::Tnds(tnds) => load.add_trees(tnds.tops()),
        }
        load
    }

    fn add_trees(&mut self, nodes: &[RawNode<'_>]) {
        for RawNode { head, children } in nodes {
            let properties = head.properties().into_iter().flat_map(Properties::iter);
            let texts = [&*head.name, &*head.type_name, head.path().unwrap_or_default()];
            let texts = texts.into_iter().chain(properties.map(|(_, text)| text));
            *self += Self::of_node(head.value.size() + texts.map(str::len).sum::<usize>());
            self.add_trees(children);
        }
    }

    pub(super) fn of_reply(reply: &Command) -> Self {
        let mut load = Self::of_node(0);
        if let CommandKind::Status { of, .. } | CommandKind::Results(of) = &reply.kind {
            let texts = of.targets.iter().chain(&of.sources).chain([&of.command_id]);
            load.bytes = texts.map(|text| text.len()).sum();
        }
        reply.items.iter().for_each(|item| load += Self::of_item(item));
        load
    }

    pub(super) fn exceeds(self, limits: &Limits) -> bool {
        self.bytes > limits.input_bytes || self.nodes > limits.nodes
    }
}

impl AddAssign for Load {
    fn add_assign(&mut self, other: Self) {
        self.bytes = self.bytes.saturating_add(other.bytes);
        self.nodes = self.nodes.saturating_add(other.nodes);
    }
}

impl SubAssign for Load {
    fn sub_assign(&mut self, other: Self) {
        self.bytes = self.bytes.saturating_sub(other.bytes);
        self.nodes = self.nodes.saturating_sub(other.nodes);
    }
}
