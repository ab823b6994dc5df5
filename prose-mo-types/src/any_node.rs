use alloc::string::String;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use crate::glue::{Blank, Data, Slot, Table, Unfit};
use crate::schema::{ANY, Def};
use crate::value::{Format, Value};
use crate::{Named, Node};

/// A node that no DDF describes: the contents of an open subtree such as `Ext`, a node kept by
/// lenient reading, or a whole document read with no schema.
///
/// A leaf that states no format is `Chr`. Unlike for `f32`, NaN equals itself here.
///
/// ```
/// use prose_mo_types::{AnyNode, Document};
///
/// let xml = "<MgmtTree><Node><NodeName>Acme</NodeName>
///     <Node><NodeName>Mode</NodeName><Value>eco</Value></Node></Node></MgmtTree>";
/// let doc = Document::<AnyNode>::from_tnds(xml)?;
/// assert_eq!(doc.child("Mode"), Some(&AnyNode::from("eco")));
/// # Ok::<(), prose_mo_types::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyNode {
    /// An interior node and its children.
    Interior(Vec<Named<AnyNode>>),
    /// A `chr` leaf.
    Chr(String),
    /// An `int` leaf.
    Int(i64),
    /// A `bool` leaf.
    Bool(bool),
    /// A `float` leaf.
    Float(f32),
    /// A `bin` or `b64` leaf.
    Bin(Vec<u8>),
    /// An `xml` leaf.
    Xml(String),
    /// A `date` leaf, in ISO 8601.
    Date(String),
    /// A `time` leaf, in ISO 8601.
    Time(String),
    /// A `null` leaf, or a leaf of another format that came without its value.
    NoValue(Format),
}

impl AnyNode {
    /// The children, of which a leaf has none.
    pub fn children(&self) -> &[Named<AnyNode>] {
        match self {
            Self::Interior(children) => children,
            _ => &[],
        }
    }

    /// The child of this name.
    pub fn child(&self, name: &str) -> Option<&AnyNode> {
        self.children().iter().find(|child| child.node_name() == name).map(|child| &**child)
    }

    /// The node's format.
    pub fn format(&self) -> Format {
        match self {
            Self::Xml(_) => Format::Xml,
            Self::Date(_) => Format::Date,
            Self::Time(_) => Format::Time,
            Self::NoValue(format) => *format,
            _ => self.mo_value().natural_format(),
        }
    }
}

impl Data for AnyNode {
    fn mo_slot(&self, _: usize) -> Option<&dyn Slot> {
        match self {
            Self::Interior(children) => Some(children),
            _ => None,
        }
    }

    fn mo_slot_mut(&mut self, _: usize) -> Option<&mut dyn Slot> {
        match self {
            Self::Interior(children) => Some(children),
            _ => None,
        }
    }

    fn mo_format(&self) -> Format {
        self.format()
    }

    fn mo_value(&self) -> Value<'_> {
        match self {
            Self::Interior(_) | Self::NoValue(_) => Value::Absent,
            Self::Chr(text) | Self::Xml(text) | Self::Date(text) | Self::Time(text) => {
                Value::text(text)
            }
            Self::Int(int) => Value::Int(*int),
            Self::Bool(bool) => Value::Bool(*bool),
            Self::Float(float) => Value::Float(*float),
            Self::Bin(bytes) => Value::Bytes(bytes.into()),
        }
    }

    fn mo_set(&mut self, format: Format, value: Value<'_>) -> Result<(), Unfit> {
        *self = match (format, value) {
            (Format::Node, _) => Self::blank(),
            (Format::Xml, Value::Text(text)) => Self::Xml(text.into()),
            (Format::Date, Value::Text(text)) => Self::Date(text.into()),
            (Format::Time, Value::Text(text)) => Self::Time(text.into()),
            (_, Value::Text(text)) => Self::Chr(text.into()),
            (_, Value::Int(int)) => Self::Int(int),
            (_, Value::Bool(bool)) => Self::Bool(bool),
            (_, Value::Float(float)) => Self::Float(float),
            (_, Value::Bytes(bytes)) => Self::Bin(bytes.into()),
            (Format::B64, Value::Absent) => Self::NoValue(Format::Bin),
            (_, Value::Absent) => Self::NoValue(format),
        };
        Ok(())
    }
}

impl Blank for AnyNode {
    fn blank() -> Self {
        Self::Interior(Vec::new())
    }
}

impl Table for AnyNode {
    const DEF: &'static Def<'static> = &ANY;
}

impl Node for AnyNode {}

impl PartialEq for AnyNode {
    fn eq(&self, other: &Self) -> bool {
        self.format() == other.format()
            && self.mo_value().is_same(&other.mo_value())
            && self.children() == other.children()
    }
}

impl Eq for AnyNode {}

impl Hash for AnyNode {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.format(), alloc::format!("{}", self.mo_value()), self.children()).hash(state);
    }
}

macro_rules! conversions {
    ($($from:ty => $variant:ident,)*) => {$(
        impl From<$from> for AnyNode {
            fn from(value: $from) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

conversions! {
    &str => Chr,
    String => Chr,
    i64 => Int,
    bool => Bool,
    Vec<u8> => Bin,
}

impl FromIterator<Named<AnyNode>> for AnyNode {
    fn from_iter<I: IntoIterator<Item = Named<AnyNode>>>(children: I) -> Self {
        Self::Interior(children.into_iter().collect())
    }
}
