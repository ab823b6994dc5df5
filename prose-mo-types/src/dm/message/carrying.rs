//! Items that carry TNDS.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Data, Item, Meta};
use crate::dm::embedded::{TNDS_WBXML, TNDS_XML, Tnds};
use crate::error::{Error, ErrorKind};
use crate::input::Source;
use crate::markup::{Reader, Tag};
use crate::schema::Presence;
use crate::text::chars;
use crate::tnds::Budget;
use crate::tree::RawNode;
use crate::value::{Format, decode_base64};
use crate::{Document, Limits, Node};

impl Data {
    /// Reads a whole TNDS document that came as text, as bytes or in base64. What it expands to counts
    /// against `room`.
    pub(in crate::dm) fn parse_tnds(
        &self,
        budget: &mut Budget,
        room: &mut usize,
    ) -> Result<Tnds, Error> {
        let decoded;
        let source = match self {
            Self::Text(text) => {
                let text = chars::trim(text);
                decoded = if text.starts_with('<') { None } else { decode_base64(text) };
                decoded.as_deref().map_or(Source::Text(text), Source::detect)
            }
            Self::Bytes(bytes) => Source::detect(bytes),
            _ => return Err(Error::expected(ErrorKind::Value, "a TNDS document", "no data")),
        };
        Reader::over(source, &budget.limits.input_bytes(*room), |start| {
            let mut reader = start()?;
            let outcome = reader.root(Tag::MgmtTree).and_then(|()| Tnds::read(&mut reader, budget));
            *room = room.saturating_sub(reader.expansion());
            outcome.and_then(|tnds| reader.finish().map(|()| tnds))
        })
    }
}

impl Meta {
    pub(crate) fn is_tnds(&self) -> bool {
        self.has_type(TNDS_XML) || self.has_type(TNDS_WBXML)
    }
}

impl Item {
    /// Whether it has TNDS, as nodes or still as text. `meta` is all that holds for it.
    pub(crate) fn has_tnds(&self, meta: &Meta) -> bool {
        meta.is_tnds() || matches!(self.data, Data::Tnds(_))
    }

    /// An item that carries a document, without its `Path`. For an Add the target is the parent of
    /// the top node, and for a Replace the top node itself.
    pub fn with_document<T: Node>(
        target: impl Into<String>,
        document: &Document<T>,
    ) -> Result<Self, Error> {
        let tnds = Tnds::of_subtree(document.view().cursor(), Presence::Checked)?;
        Ok(Self { target: Some(target.into()), ..Self::carrying(tnds) })
    }

    pub(in crate::dm) fn carrying(tnds: Tnds) -> Self {
        let meta =
            Meta { format: Some(Format::Xml), type_name: Some(TNDS_XML.into()), ..Meta::default() };
        Self { meta, data: Data::Tnds(tnds), ..Self::default() }
    }

    /// The top nodes of the TNDS that the item carries, which a caller may have put in as text.
    pub(in crate::dm) fn tnds_tops(&self, limits: &Limits) -> Result<Vec<RawNode<'static>>, Error> {
        match &self.data {
            Data::Tnds(tnds) => Ok(tnds.tops().to_vec()),
            other => other
                .parse_tnds(&mut Budget::new(limits), &mut { limits.input_bytes })
                .map(|tnds| tnds.tops),
        }
    }
}
