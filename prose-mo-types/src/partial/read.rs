//! Reading a file with any number of top nodes, each as the root that suits it.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::branch::Branch;
use super::tree::Partial;
use crate::error::{Error, ErrorKind, Report};
use crate::input::Source;
use crate::markup::Reader;
use crate::schema::{Def, Presence, names};
use crate::text::{Quoted, nearest, uri};
use crate::tnds::{Device, Forest};
use crate::tree::{Head, RawNode};
use crate::{Input, ReadOptions, Schema};

impl Partial {
    /// Reads TNDS in XML, nested or flat. Each top node is read as the root that has its name, and
    /// of several, as the one that has its MO identifier, its `Path` and its children.
    pub fn from_tnds(schema: &Schema, xml: impl Input) -> Result<Self, Error> {
        Self::from_tnds_with(schema, xml, &ReadOptions::new())
    }

    /// Reads TNDS in XML with options.
    pub fn from_tnds_with(
        schema: &Schema,
        xml: impl Input,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        Self::read(schema, xml.source(), options)
    }

    /// Reads TNDS in WBXML.
    pub fn from_wbxml(schema: &Schema, wbxml: &[u8]) -> Result<Self, Error> {
        Self::from_wbxml_with(schema, wbxml, &ReadOptions::new())
    }

    /// Reads TNDS in WBXML with options.
    pub fn from_wbxml_with(
        schema: &Schema,
        wbxml: &[u8],
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        Self::read(schema, Source::Wbxml(wbxml), options)
    }

    fn read(schema: &Schema, source: Source<'_>, options: &ReadOptions) -> Result<Self, Error> {
        Reader::over(source, &options.limits, |start| {
            Self::from_forest(schema, &Forest::read_document(start()?, &options.limits)?, options)
        })
    }

    pub(super) fn from_forest(
        schema: &Schema,
        forest: &Forest<'_>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let presence = if options.is_complete { Presence::Checked } else { Presence::Free };
        let options = ReadOptions { presence, ..*options };
        let mut report = Report::new(options.limits.violations);
        let (mut tree, mut places) = (Self::new(schema), BTreeSet::new());
        for raw in &forest.tops {
            let path = uri::segments(raw.head.path().unwrap_or_default());
            if !places.insert(Vec::from_iter(path.chain([&*raw.head.name]))) {
                report.add(|| names::repeated(&raw.head.name).at(raw.head.offset));
            }
            match bind(raw, &forest.device, schema, &options) {
                Some(Ok(branch)) => tree.branches.push(branch),
                Some(Err(error)) => report.add(|| error),
                None => report.add(|| schema.lacks_root(&[]).at(raw.head.offset)),
            }
        }
        report.finish().map(|()| tree)
    }
}

/// Of the roots that suit a top node equally well, takes the first that takes all of it.
fn bind(
    raw: &RawNode<'_>,
    device: &Device,
    schema: &Schema,
    options: &ReadOptions,
) -> Option<Result<Branch, Error>> {
    let best = schema.defs().map(|root| likeness(&raw.head, root)).max()?;
    if !best.takes_name && schema.defs().len() > 1 {
        return Some(Err(unknown_top(&raw.head, schema)));
    }
    // The device's roots go before the user's, as Windows takes a URI that names neither.
    let roots = [false, true].into_iter().flat_map(|wants_user| {
        schema.defs().enumerate().filter(move |(_, root)| {
            let is_for_user = uri::segments(root.path).next() == Some("User");
            is_for_user == wants_user && likeness(&raw.head, root) == best
        })
    });
    let mut branches = roots.map(|root| Branch::from_raw(raw, device, root, options));
    Some(branches.next()?.or_else(|error| branches.find_map(Result::ok).ok_or(error)))
}

/// How well a top node suits a root, the weightiest sign first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    takes_name: bool,
    has_type: bool,
    has_name: bool,
    has_path: bool,
}

fn likeness(top: &Head<'_>, root: &Def<'_>) -> Likeness {
    let place = |path| uri::segments(path).skip_while(|&name| name == "Device");
    Likeness {
        takes_name: top.name.is_empty() || names::takes(root, &top.name),
        has_type: root.type_name == top.type_name,
        has_name: root.name == top.name,
        has_path: top.path().is_some_and(|path| place(path).eq(place(root.path))),
    }
}

fn unknown_top(top: &Head<'_>, schema: &Schema) -> Error {
    let advice = match nearest(&top.name, schema.defs().map(|root| root.name)) {
        Some(name) => format!("; did you mean {}?", Quoted(name)),
        None => String::new(),
    };
    let (count, found) = (schema.defs().len(), Quoted(&top.name));
    let message = format!("expected one of the schema's {count} roots, found {found}{advice}");
    Error::new(ErrorKind::Name, message).at(top.offset)
}
