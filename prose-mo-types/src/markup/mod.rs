//! Elements and text, in XML or in WBXML. TNDS and SyncML are both read and written on this.

mod charset;
#[cfg(feature = "dm")]
mod checked_writer;
mod events;
mod reader;
mod symbols;
mod tag;
mod usual;
mod wbxml_reader;
mod wbxml_scan;
mod wbxml_writer;
mod writer;
mod xml_reader;
mod xml_scan;
mod xml_scope;
mod xml_text;
mod xml_writer;

#[cfg(feature = "dm")]
pub(crate) use checked_writer::CheckedWriter;
#[cfg(feature = "dm")]
pub(crate) use events::Event;
pub(crate) use reader::{Reader, Start};
pub(crate) use tag::{Tag, Vocabulary};
pub(crate) use usual::{Found, UsualNode};
pub(crate) use wbxml_writer::WbxmlWriter;
pub(crate) use writer::Writer;
#[cfg(feature = "dm")]
pub(crate) use xml_text::unescape;
pub(crate) use xml_writer::XmlWriter;

/// The tokens that mean the same on every WBXML code page.
mod token {
    pub(super) const SWITCH_PAGE: u8 = 0x00;
    pub(super) const END: u8 = 0x01;
    pub(super) const ENTITY: u8 = 0x02;
    pub(super) const STR_I: u8 = 0x03;
    pub(super) const LITERAL: u8 = 0x04;
    pub(super) const EXT_I_0: u8 = 0x40;
    pub(super) const EXT_I_2: u8 = 0x42;
    pub(super) const PI: u8 = 0x43;
    pub(super) const EXT_T_0: u8 = 0x80;
    pub(super) const EXT_T_2: u8 = 0x82;
    pub(super) const STR_T: u8 = 0x83;
    pub(super) const OPAQUE: u8 = 0xC3;
    /// The bits of a tag that say which it is.
    pub(super) const CODE: u8 = 0x3F;
    pub(super) const HAS_CONTENT: u8 = 0x40;
    pub(super) const HAS_ATTRIBUTES: u8 = 0x80;
    /// The IANA number of the character set.
    pub(super) const UTF_8: usize = 106;
}
