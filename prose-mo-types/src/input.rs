use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

/// XML as text or as bytes: `&str`, `String`, `&[u8]`, `Vec<u8>` and byte arrays.
///
/// Bytes are decoded by their byte-order mark or XML declaration, and as UTF-8 without either. Text
/// is decoded already, so its declaration is not followed. The trait is sealed.
pub trait Input {
    #[doc(hidden)]
    fn source(&self) -> Source<'_>;
}

/// Cannot be named outside the crate, which seals [`Input`].
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Text(&'a str),
    Xml(&'a [u8]),
    Wbxml(&'a [u8]),
}

impl<'a> Source<'a> {
    /// WBXML starts with its version, which is a control character in every encoding of XML.
    pub(crate) fn detect(bytes: &'a [u8]) -> Self {
        if matches!(bytes, [1..=3, ..]) { Self::Wbxml(bytes) } else { Self::Xml(bytes) }
    }
}

impl Input for str {
    fn source(&self) -> Source<'_> {
        Source::Text(self)
    }
}

impl Input for String {
    fn source(&self) -> Source<'_> {
        Source::Text(self)
    }
}

impl Input for [u8] {
    fn source(&self) -> Source<'_> {
        Source::Xml(self)
    }
}

impl Input for Vec<u8> {
    fn source(&self) -> Source<'_> {
        Source::Xml(self)
    }
}

impl<const N: usize> Input for [u8; N] {
    fn source(&self) -> Source<'_> {
        Source::Xml(self)
    }
}

impl<T: Input + alloc::borrow::ToOwned + ?Sized> Input for Cow<'_, T> {
    fn source(&self) -> Source<'_> {
        (**self).source()
    }
}

impl<T: Input + ?Sized> Input for &T {
    fn source(&self) -> Source<'_> {
        (**self).source()
    }
}
