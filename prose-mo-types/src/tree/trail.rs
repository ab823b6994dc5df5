use core::fmt;

use crate::text::Excerpt;

/// The names from the top node down. It lives on the call stack, so it costs nothing until an error.
#[derive(Clone, Copy)]
pub(crate) struct Trail<'a> {
    parent: Option<&'a Trail<'a>>,
    pub(crate) name: &'a str,
    pub(crate) depth: usize,
}

impl<'a> Trail<'a> {
    pub(crate) fn top(name: &'a str) -> Self {
        Self { parent: None, name, depth: 1 }
    }

    #[inline]
    pub(crate) fn child(&'a self, name: &'a str) -> Self {
        Self { parent: Some(self), name, depth: self.depth + 1 }
    }
}

impl fmt::Display for Trail<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 16;
        let trails = core::iter::successors(Some(self), |trail| trail.parent);
        let names: alloc::vec::Vec<_> = trails.take(SHOWN).map(|trail| trail.name).collect();
        let mut separator = if self.depth > SHOWN { "…/" } else { "" };
        for (index, &name) in names.iter().rev().enumerate() {
            let name = if name.is_empty() && index == 0 { "." } else { name };
            write!(f, "{separator}{}", Excerpt(name))?;
            separator = "/";
        }
        Ok(())
    }
}
