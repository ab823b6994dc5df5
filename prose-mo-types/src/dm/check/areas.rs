//! Windows describes each area of policies in a DDF of its own, and has an unnamed node that would
//! take any other. That one is for the areas of ingested templates.

use crate::schema::Def;
use crate::text::uri;
use crate::value::Format;

pub(in crate::dm) fn is_area(root: &Def<'_>) -> bool {
    uri::segments(root.path).rev().take(2).eq(["Config", "Policy"])
}

pub(in crate::dm) fn holds_ingested(def: &Def<'_>) -> bool {
    let is_policy = |def: &Def<'_>| def.name.is_empty() && def.format == Some(Format::Null);
    def.name.is_empty() && matches!(def.children, [only] if is_policy(only))
}

pub(in crate::dm) fn is_ingested(area: &str) -> bool {
    area.contains('~')
}
