use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::error::{Error, ErrorKind};
use crate::schema::{Def, Router};
use crate::text::{Excerpt, Quoted, uri};

const ENTRY: &str = "<X>";

/// A path in a [`Migration`](super::Migration).
#[derive(Clone, Debug)]
pub(super) struct Pattern {
    is_anywhere: bool,
    names: Vec<String>,
}

impl Pattern {
    pub(super) fn new(path: &str) -> Self {
        let rest = path.strip_prefix("**/");
        let names = uri::segments(rest.unwrap_or(path))
            .map(|name| if name == "*" { ENTRY } else { name }.into());
        Self { is_anywhere: rest.is_some(), names: names.collect() }
    }

    pub(super) fn matches(&self, path: &[String]) -> bool {
        self.starts_with(path, self.names.len())
    }

    /// The name that the pattern gives a child of the node at `path`, and whether it ends there.
    pub(super) fn next(&self, path: &[String]) -> Option<(&str, bool)> {
        let taken = if self.is_anywhere { self.names.len().checked_sub(1)? } else { path.len() };
        let name =
            self.names.get(taken).filter(|name| *name != ENTRY && self.starts_with(path, taken))?;
        Some((name, taken + 1 == self.names.len()))
    }

    /// Whether the pattern's first `count` names describe `path`.
    fn starts_with(&self, path: &[String], count: usize) -> bool {
        let tail = path
            .len()
            .checked_sub(count)
            .filter(|&above| above == 0 || self.is_anywhere)
            .map(|above| &path[above..]);
        tail.is_some_and(|tail| {
            tail.iter().zip(&self.names).all(|(name, own)| own == ENTRY || own == name)
        })
    }

    pub(super) fn is_anywhere(&self) -> bool {
        self.is_anywhere
    }

    pub(super) fn ends_in_entry(&self) -> bool {
        self.names.last().is_some_and(|name| name == ENTRY)
    }

    /// Checks that the pattern can fit a node under `top`.
    pub(super) fn check(&self, top: &Def) -> Result<(), Error> {
        let outcome = if self.is_anywhere && !self.names.is_empty() {
            self.search(top)
        } else {
            self.follow(top, &self.names)
        };
        outcome.map_err(|error| error.within(format!("the path {}", Quoted(&self.names.join("/")))))
    }

    fn search(&self, def: &Def) -> Result<(), Error> {
        // An `<X>` would take any slip for its name.
        let is_here =
            def.children.iter().any(|child| child.name == self.names[0] || self.names[0] == ENTRY);
        let is_below = || {
            def.children.iter().any(|child| child.format.is_some() && self.search(child).is_ok())
        };
        if (is_here && self.follow(def, &self.names).is_ok()) || is_below() {
            return Ok(());
        }
        Err(Error::expected(ErrorKind::UnknownNode, "a node that ends in this path", "none"))
    }

    fn follow(&self, def: &Def, names: &[String]) -> Result<(), Error> {
        let Some((name, rest)) = names.split_first() else { return Ok(()) };
        let child = match name.as_str() {
            ENTRY => def.children.iter().position(|child| child.is_entry()),
            name => Router::default().route(def, name, 0),
        };
        self.follow(def.children[child.ok_or_else(|| def.lacks_child(name))?], rest)
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = if self.is_anywhere { "**/" } else { "" };
        for name in &self.names {
            write!(f, "{}{}", core::mem::replace(&mut separator, "/"), Excerpt(name))?;
        }
        Ok(())
    }
}
