use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::editor::{ANCESTOR, Editor, Mount, Mountable};
use crate::dm::{Acl, DevInfo, Item};
use crate::document::Envelope;
use crate::glue::Blank;
use crate::schema::{Access, Def};
use crate::{AnyNode, Document, Format, Named, Node, Partial, Peer, Property};

static DEV_INFO: Def<'static> =
    Def::open("DevInfo").allows(&[Access::GET]).permanent().typed("urn:oma:mo:oma-dm-devinfo:1.0");

/// A device's whole tree: documents of any types under one root, borrowed while messages run on them.
///
/// Each document is at its [`node_uri`](Document::node_uri), which may be inside another document. The
/// nodes between the root and the documents can be read, so a server can walk down from `.`.
///
/// ```
/// use prose_mo_types::dm::{Acl, Client, Command, CommandKind, Data, DevInfo, DeviceTree};
/// use prose_mo_types::dm::{Header, Item, Message};
/// use prose_mo_types::{AnyNode, Document};
///
/// let mut acme = Document::new(AnyNode::from("on")).with_node_path("./Vendor").with_node_name("Acme");
/// let mut tree = DeviceTree::new(Acl::device_root())
///     .with_dev_info("IMEI:1", &DevInfo::new("Acme", "One", "en"))
///     .with(&mut acme);
///
/// let get = Command::new(CommandKind::Get, vec![Item::new(".")]);
/// let message = Message::new(Header::new("server", "IMEI:1"), vec![get]);
/// let reply = Client::for_server("server").apply_to(&mut tree, &message).reply;
/// assert_eq!(reply.commands[2].items[0].data, Data::Text("DevInfo/Vendor".into()));
/// ```
pub struct DeviceTree<'d> {
    acl: Acl,
    /// Whether the caller can learn of a change to the root's ACL.
    keeps_acl: bool,
    dev_info: Option<Box<dyn Mountable>>,
    documents: Vec<&'d mut dyn Mountable>,
}

impl<'d> DeviceTree<'d> {
    /// A tree with only a root, which has this ACL.
    pub fn new(acl: Acl) -> Self {
        Self { acl, keeps_acl: true, dev_info: None, documents: Vec::new() }
    }

    /// One document, under a root whose ACL no server can change.
    pub(super) fn around(document: &'d mut dyn Mountable, acl: Acl) -> Self {
        Self { acl, keeps_acl: false, dev_info: None, documents: alloc::vec![document] }
    }

    /// Adds a document. Of two at one URI, commands reach the first.
    #[must_use]
    pub fn with<T: Node>(mut self, document: &'d mut Document<T>) -> Self {
        self.documents.push(document);
        self
    }

    /// Adds each top node of a partial tree. Unless that was read as
    /// [`complete`](crate::ReadOptions::complete), its mandatory nodes may stay missing, and commands
    /// also reach the schema's named roots that it lacks.
    #[must_use]
    pub fn with_partial(mut self, partial: &'d mut Partial) -> Self {
        self.documents.push(partial);
        self
    }

    /// Adds a `./DevInfo` that can only be read, for a device that has no document for it.
    #[must_use]
    pub fn with_dev_info(mut self, device_id: &str, dev_info: &DevInfo) -> Self {
        let leaves = dev_info.leaves(device_id);
        let top: AnyNode =
            leaves.into_iter().map(|(name, text)| Named::new(name, text.into())).collect();
        let envelope = Envelope::new(&DEV_INFO);
        self.dev_info = Some(Box::new(Document { def: &DEV_INFO, envelope, top }));
        self
    }

    /// The root's ACL. A server with Replace rights on the root can change it, so store it with the
    /// documents.
    pub fn acl(&self) -> &Acl {
        &self.acl
    }

    /// Each leaf of `./DevInfo`, as the first package of a session sends it.
    pub(in crate::dm) fn dev_info(&mut self) -> Vec<Item> {
        let (names, mut items) = ([String::from(DEV_INFO.name)], Vec::new());
        self.edit(None, &mut |editor| {
            let (top, []) = editor.nearest(&names) else { return };
            let mut left = alloc::vec![top];
            while let Some(place) = left.pop() {
                left.extend(editor.children(place).into_iter().rev());
                let node = editor.live(place).node;
                if node.format() != Format::Node {
                    let item = Item::of_value(node.format(), "", &node.data.mo_value());
                    items.push(Item { source: Some(editor.uri(place)), ..item });
                }
            }
        });
        items
    }

    /// Lends `work` an editor of the whole tree, and keeps what it has not rolled back.
    pub(super) fn edit(&mut self, peer: Option<Peer>, work: &mut dyn FnMut(&mut Editor<'_>)) {
        let (mut envelope, mut top) = (Envelope::new(&ANCESTOR), AnyNode::blank());
        envelope.extras.properties.set(Property::Acl, Some(String::from(self.acl.as_str())));
        let top_counts: Vec<_> =
            self.documents.iter().map(|document| document.top_count()).collect();
        let mut mounts = Vec::new();
        self.dev_info.iter_mut().for_each(|dev_info| dev_info.mount(&mut mounts));
        self.documents.iter_mut().for_each(|document| document.mount(&mut mounts));
        // A document may be the root itself.
        if mounts.iter().all(|mount| !mount.location.is_empty()) {
            mounts.push(Mount::new(&ANCESTOR, &mut envelope, &mut top));
        }
        mounts.iter_mut().for_each(|mount| mount.peer = peer.unwrap_or(mount.peer));
        let mut editor = Editor::new(mounts, self.acl.as_str(), self.keeps_acl);
        work(&mut editor);
        editor.commit();
        self.documents
            .iter_mut()
            .zip(top_counts)
            .for_each(|(document, count)| document.unmount(count));
        if let Some(Ok(acl)) = envelope.extras.properties.get(Property::Acl).map(str::parse) {
            self.acl = acl;
        }
    }
}

impl fmt::Debug for DeviceTree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DeviceTree").field("acl", &self.acl).finish_non_exhaustive()
    }
}
