//! How `apply`, `plan` and `convert` write their messages.

use prose_mo_types::dm::{Embedding, Message, MessageOptions};

use crate::failure::Failure;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Encoding {
    Xml,
    Wbxml,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum EmbeddingArg {
    /// As elements, as the specification has it; Android reads them in WBXML, but not in XML
    Elements,
    /// As escaped text, or opaque data in WBXML; a device without TNDS can then refuse it cleanly
    Document,
}

#[derive(clap::Args)]
pub struct Writing {
    /// The message's encoding [default: xml, or that of the message answered]
    #[arg(long, value_name = "ENCODING")]
    to: Option<Encoding>,
    #[command(flatten)]
    pub embed: Embed,
}

#[derive(clap::Args)]
pub struct Embed {
    /// How TNDS is embedded in SyncML [default: elements in XML, a document in WBXML]
    #[arg(long, value_name = "WAY")]
    embed: Option<EmbeddingArg>,
}

impl Embed {
    /// XML is indented.
    pub fn options(&self) -> MessageOptions {
        MessageOptions::new().indent(true).embedding(match self.embed {
            None => Embedding::Auto,
            Some(EmbeddingArg::Elements) => Embedding::Elements,
            Some(EmbeddingArg::Document) => Embedding::Document,
        })
    }
}

impl Writing {
    pub fn encode(&self, message: &Message, prefers_wbxml: bool) -> Result<Vec<u8>, Failure> {
        let options = self.embed.options();
        let is_wbxml = self.to.map_or(prefers_wbxml, |encoding| encoding == Encoding::Wbxml);
        Ok(if is_wbxml {
            message.to_wbxml_with(&options)?
        } else {
            message.to_xml_with(&options)?.into()
        })
    }
}
