use alloc::format;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
use alloc::string::{String, ToString};
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;
use core::fmt;

use super::node::SchemaNode;
use super::table::OwnedTable;
use super::way::{Way, names_in, prefix_length, to_uri};
use crate::Node;
use crate::error::{Error, ErrorKind};
use crate::schema::{Def, Peer, UNNAMED};
use crate::text::{Quoted, distance, uri};

/// The nodes of one DDF or of many, at run time.
///
/// Take it from a generated type with [`Schema::of`], or load it with `prose_mo_build::SchemaLoader`.
/// Several are joined by collecting them. A clone is cheap, and the last one frees the nodes.
///
/// ```
/// use prose_mo_types::{AnyNode, Schema};
///
/// // The schema that takes any tree.
/// let schema = Schema::of::<AnyNode>();
/// assert_eq!(schema.find("./Acme/Mode")?.format(), None);
/// # Ok::<(), prose_mo_types::Error>(())
/// ```
#[derive(Clone)]
pub struct Schema {
    roots: Shared<[Root]>,
    peer: Option<Peer>,
}

#[derive(Clone)]
enum Root {
    Generated(&'static Def<'static>),
    Loaded(Shared<OwnedTable>),
}

impl Root {
    fn def(&self) -> &Def<'_> {
        match self {
            Self::Generated(def) => def,
            Self::Loaded(table) => table.def(),
        }
    }
}

/// The schema that has these roots.
pub fn schema_of(tables: impl IntoIterator<Item = OwnedTable>) -> Schema {
    let roots = tables.into_iter().map(|table| Root::Loaded(Shared::new(table)));
    Schema { roots: roots.collect(), peer: None }
}

impl Schema {
    /// The schema whose one root is the node that `T` stands for.
    pub fn of<T: Node>() -> Self {
        Self::of_def(T::DEF)
    }

    pub(crate) fn of_def(def: &'static Def<'static>) -> Self {
        Self { roots: Shared::new([Root::Generated(def)]), peer: None }
    }

    /// Takes every root for one of this kind of device, whatever its DDF implies.
    #[must_use]
    pub fn with_peer(self, peer: Peer) -> Self {
        Self { peer: Some(peer), ..self }
    }

    /// The kind of device that the schema is for: Windows, if any root is under `Vendor/MSFT`.
    pub fn peer(&self) -> Peer {
        let mut peers = self.defs().map(|def| self.peer_of(def));
        peers.find(|&peer| peer != Peer::Oma).unwrap_or_default()
    }

    /// The top nodes, in the order of their DDFs.
    pub fn roots(&self) -> impl ExactSizeIterator<Item = SchemaNode<'_>> {
        self.defs().map(SchemaNode::root)
    }

    /// The node at a percent-encoded URI, under the root whose own URI is the longest.
    ///
    /// An entry has any name that it could have in a document, or `<X>`. The error names the first
    /// node that the schema lacks, and what may have been meant.
    pub fn find(&self, uri: &str) -> Result<SchemaNode<'_>, Error> {
        let way = self.resolve(&names_in(uri)?)?;
        Ok(way.defs().skip(1).fold(SchemaNode::root(way.top), |parent, def| parent.below(def)))
    }

    pub(crate) fn defs(&self) -> impl ExactSizeIterator<Item = &Def<'_>> + Clone {
        self.roots.iter().map(Root::def)
    }

    /// The root of this index, which must be one that the schema gave.
    pub(crate) fn def(&self, root: usize) -> &Def<'_> {
        self.roots[root].def()
    }

    /// The kind of device for a root.
    pub(crate) fn peer_of(&self, root: &Def<'_>) -> Peer {
        self.peer.unwrap_or(root.peer)
    }

    /// Where several roots are at one URI, the first that has the node is taken.
    pub(crate) fn resolve(&self, names: &[String]) -> Result<Way<'_>, Error> {
        let roots = self.closest_roots(names);
        let mut ways = roots.map(|(root, top, length)| Way::follow(root, top, length, names));
        let first = ways.next().ok_or_else(|| self.lacks_root(names))?;
        first.or_else(|error| ways.find_map(Result::ok).ok_or(error))
    }

    /// The roots that take the most of the names: the index of each, its definition, and how many.
    pub(crate) fn closest_roots(
        &self,
        names: &[String],
    ) -> impl Iterator<Item = (usize, &Def<'_>, usize)> {
        // A folder has hundreds of roots, and the name alone rules out nearly all.
        let may_fit = |top: &Def<'_>| {
            top.is_entry()
                || top.ignores_case
                || top.name == "."
                || names.iter().any(|name| name == top.name)
        };
        let roots = self.defs().enumerate().filter(move |(_, top)| may_fit(top));
        let ranked = roots.filter_map(|(root, top)| {
            let length = prefix_length((top.path, None), top, self.peer_of(top), names)?;
            Some(((length, !top.is_entry()), root, top))
        });
        let best = ranked.clone().map(|(rank, ..)| rank).max();
        let closest = ranked.filter(move |&(rank, ..)| Some(rank) == best);
        closest.map(|((length, _), root, top)| (root, top, length))
    }

    /// Whether the names lead to a node of the device that only holds roots.
    #[cfg(feature = "dm")]
    pub(crate) fn is_above_a_root(&self, names: &[String]) -> bool {
        let is_on_way = |root: &Def<'_>| {
            let is_device = |name: &&str| self.peer_of(root) == Peer::Windows && *name == "Device";
            let mut own = uri::segments(root.path).skip_while(is_device);
            let mut names = names.iter().map(String::as_str).skip_while(is_device);
            names.all(|name| {
                own.next().is_some_and(|own| own == UNNAMED || uri::decode(own) == name)
            })
        };
        self.resolve(names).is_err() && self.defs().any(is_on_way)
    }

    #[cold]
    pub(crate) fn lacks_root(&self, names: &[String]) -> Error {
        const SLIPS: usize = 3;
        const LISTED: usize = 3;
        let roots: Vec<String> = self.roots().map(|root| root.uri().into()).collect();
        let slips = |root: &String| {
            let own = uri::segments(root).zip(names.iter().map(String::as_str).chain([""; SLIPS]));
            let pairs = own.filter(|&(own, found)| own != UNNAMED && own != found);
            let lacking = uri::segments(root).count().saturating_sub(names.len() + SLIPS);
            lacking + pairs.map(|(own, found)| distance(own, found)).sum::<usize>()
        };
        let advice = match roots.iter().min_by_key(|root| slips(root)) {
            Some(root) if slips(root) <= SLIPS => format!("did you mean {}?", Quoted(root)),
            _ => {
                let listed = roots.iter().take(LISTED).map(|root| Quoted(root).to_string());
                let rest = if roots.len() > LISTED { ", …" } else { "" };
                format!("expected a URI under {}{rest}", Vec::from_iter(listed).join(", "))
            }
        };
        Error::new(ErrorKind::UnknownNode, format!("no root of the schema has this node; {advice}"))
            .within(to_uri(names))
    }
}

/// The roots of all, in order. The first that was given a peer gives its peer to the whole.
impl FromIterator<Schema> for Schema {
    fn from_iter<I: IntoIterator<Item = Schema>>(schemas: I) -> Self {
        let (mut roots, mut peer) = (Vec::new(), None);
        for schema in schemas {
            roots.extend(schema.roots.iter().cloned());
            peer = peer.or(schema.peer);
        }
        Self { roots: roots.into(), peer }
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.roots()).finish()
    }
}
