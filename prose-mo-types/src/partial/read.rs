//! Reading a file with any number of top nodes, each as the root that suits it.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::branch::Branch;
use super::tree::Partial;
use crate::error::{Error, Report};
use crate::input::Source;
use crate::markup::Reader;
use crate::schema::{Def, Presence, names};
use crate::text::uri;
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
    let roots = schema.defs().enumerate().filter(|(_, root)| likeness(&raw.head, root) == best);
    let mut branches = roots.map(|root| Branch::from_raw(raw, device, root, options));
    Some(branches.next()?.or_else(|error| branches.find_map(Result::ok).ok_or(error)))
}

fn likeness(top: &Head<'_>, root: &Def<'_>) -> impl Ord + use<> {
    // Windows takes a URI without `Device` for the device's, and so does a file without a `Path`.
    let place = |path| uri::segments(path).skip_while(|&name| name == "Device");
    let is_there = top.path().is_some_and(|path| place(path).eq(place(root.path)));
    let is_for_user = uri::segments(root.path).next() == Some("User");
    let is_named = root.name == top.name;
    (
        names::takes(root, &top.name),
        root.type_name == top.type_name,
        is_named,
        is_there,
        !is_for_user,
    )
}
