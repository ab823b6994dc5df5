//! Text on its way in, and in messages.

#[cfg(feature = "json")]
mod annotated_json;
pub(crate) mod bytes;
pub(crate) mod case;
pub(crate) mod chars;
mod encoding;
mod excerpt;
mod suggest;
pub(crate) mod uri;

#[cfg(feature = "json")]
pub(crate) use annotated_json::bare_json;
pub use encoding::{decode, is_meant_as_utf8, windows_1252};
pub use excerpt::{Excerpt, Quoted, is_unprintable};
pub use suggest::{distance, nearest};
