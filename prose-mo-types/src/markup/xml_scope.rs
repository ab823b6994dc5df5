//! The rules of XML namespaces. Which namespace an element is in does not matter, since peers
//! disagree on it; that the document is well-formed does.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::error::{Error, ErrorKind};
use crate::limits::within;
use crate::text::Quoted;

const XML: &str = "http://www.w3.org/XML/1998/namespace";
const XMLNS: &str = "http://www.w3.org/2000/xmlns/";

pub(super) struct Attribute<'a> {
    pub(super) prefix: &'a str,
    pub(super) local: &'a str,
    pub(super) value: Cow<'a, str>,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    /// Innermost last.
    bindings: Vec<Binding<'a>>,
    pub(super) takes_any_prefix: bool,
}

struct Binding<'a> {
    depth: usize,
    prefix: &'a str,
    namespace: Cow<'a, str>,
}

impl<'a> Scope<'a> {
    /// Neither TNDS nor SyncML has attributes, so a small bound keeps the searches here short.
    pub(super) fn check_count(attributes: usize) -> Result<(), Error> {
        within(attributes, 32, "attributes on an element", "attribute")
    }

    pub(super) fn enter(
        &mut self,
        depth: usize,
        prefix: &str,
        attributes: &[Attribute<'a>],
    ) -> Result<(), Error> {
        for attribute in attributes {
            self.bind(depth, attribute)?;
        }
        self.namespace(prefix)?;
        let mut names = Vec::new();
        for attribute in attributes {
            let namespace =
                if attribute.prefix == "xmlns" { XMLNS } else { self.namespace(attribute.prefix)? };
            if names.contains(&(attribute.local, namespace)) {
                return Err(Error::expected(
                    ErrorKind::Syntax,
                    "each attribute once",
                    format_args!("a second {}", Quoted(attribute.local)),
                ));
            }
            names.push((attribute.local, namespace));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn leave(&mut self, depth: usize) {
        while self.bindings.last().is_some_and(|binding| binding.depth == depth) {
            self.bindings.pop();
        }
    }

    fn bind(&mut self, depth: usize, attribute: &Attribute<'a>) -> Result<(), Error> {
        let is_allowed = match (attribute.prefix, attribute.local, &*attribute.value) {
            ("xmlns", "xml", namespace) => namespace == XML,
            ("xmlns", "xmlns", _) | ("xmlns", _, "" | XML | XMLNS) | (_, "xmlns", XML | XMLNS) => {
                false
            }
            ("xmlns", prefix, namespace) => {
                within(namespace.len(), 1024, "bytes in a namespace", "attribute")?;
                self.bindings.push(Binding { depth, prefix, namespace: attribute.value.clone() });
                return within(self.bindings.len(), 512, "prefixes in scope", "attribute");
            }
            (prefix, "xmlns", _) => prefix.is_empty(),
            _ => true,
        };
        if is_allowed {
            Ok(())
        } else {
            Err(Error::expected(
                ErrorKind::Syntax,
                "a namespace that may be bound",
                Quoted(&attribute.value),
            ))
        }
    }

    fn namespace(&self, prefix: &str) -> Result<&str, Error> {
        match prefix {
            "" => Ok(""),
            "xml" => Ok(XML),
            _ => match self.bindings.iter().rev().find(|binding| binding.prefix == prefix) {
                Some(binding) => Ok(&binding.namespace),
                None if self.takes_any_prefix => Ok(""),
                None => Err(Error::expected(
                    ErrorKind::Syntax,
                    "a declared namespace prefix",
                    Quoted(prefix),
                )),
            },
        }
    }
}
