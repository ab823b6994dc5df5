//! Documents whose schema is known only at run time, and files with several top nodes.

use alloc::string::String;
use alloc::vec::Vec;

use super::Dynamic;
use crate::document::{Envelope, Top, write_wbxml, write_xml};
use crate::error::{Error, Report};
use crate::glue::Blank;
use crate::input::Source;
use crate::markup::Reader;
use crate::schema::{Def, names};
use crate::text::uri;
use crate::tnds::{Device, Forest};
use crate::tree::{Head, RawNode};
use crate::{Document, Migrated, Migration, Node, ReadOptions, WriteOptions};

/// Reads XML or WBXML, and each top node in it as the root that suits it best.
pub fn read_all(
    bytes: &[u8],
    roots: &[&'static Def<'static>],
    options: &ReadOptions,
) -> Result<Vec<Document<Dynamic>>, Error> {
    Reader::over(Source::detect(bytes), &options.limits, |start| {
        bind_all(&Forest::read_document(start()?, &options.limits)?, roots, options)
    })
}

pub(super) fn bind_all(
    forest: &Forest<'_>,
    roots: &[&'static Def<'static>],
    options: &ReadOptions,
) -> Result<Vec<Document<Dynamic>>, Error> {
    let mut report = Report::new(options.limits.violations);
    let mut documents = Vec::new();
    let mut places = alloc::collections::BTreeSet::new();
    for raw in &forest.tops {
        let place: Vec<_> =
            uri::segments(raw.head.path().unwrap_or_default()).chain([&*raw.head.name]).collect();
        if !places.insert(place) {
            report.add(|| names::repeated(&raw.head.name).at(raw.head.offset));
        }
        let Some(def) = best_root(&raw.head, roots) else { continue };
        match bind(raw, &forest.device, def, options) {
            Ok(document) => documents.push(document),
            Err(error) => report.add(|| error),
        }
    }
    report.finish().map(|()| documents)
}

fn best_root(top: &Head<'_>, roots: &[&'static Def<'static>]) -> Option<&'static Def<'static>> {
    roots.iter().copied().rev().max_by_key(|root| {
        let is_there =
            top.path().is_some_and(|path| uri::segments(path).eq(uri::segments(root.path)));
        (
            names::takes(root, &top.name),
            root.type_name == top.type_name,
            root.name == top.name,
            is_there,
        )
    })
}

fn bind(
    raw: &RawNode<'_>,
    device: &Device,
    def: &'static Def<'static>,
    options: &ReadOptions,
) -> Result<Document<Dynamic>, Error> {
    let mut top = Dynamic::blank();
    let envelope = Envelope::from_raw(raw, device, def, &mut top, options)?;
    Ok(Document { def, envelope, top })
}

pub fn from_raw(
    raw: &RawNode<'_>,
    def: &'static Def<'static>,
    options: &ReadOptions,
) -> Result<Document<Dynamic>, Error> {
    bind(raw, &Device::default(), def, options)
}

pub fn to_raw<T: Node>(document: &Document<T>) -> Result<RawNode<'static>, Error> {
    document.view().to_raw()
}

pub fn write_all_xml(
    documents: &[Document<Dynamic>],
    options: &WriteOptions,
) -> Result<String, Error> {
    let mut xml = String::new();
    write_xml(&tops(documents), &mut xml, options).map(|()| xml)
}

pub fn write_all_wbxml(
    documents: &[Document<Dynamic>],
    options: &WriteOptions,
) -> Result<Vec<u8>, Error> {
    let mut wbxml = Vec::new();
    write_wbxml(&tops(documents), &mut wbxml, options).map(|()| wbxml)
}

pub(super) fn tops(documents: &[Document<Dynamic>]) -> Vec<Top<'_>> {
    documents.iter().map(Document::view).collect()
}

pub fn migrate(
    document: &Document<Dynamic>,
    def: &'static Def<'static>,
    migration: &Migration,
) -> Result<Migrated<Dynamic>, Error> {
    let mut top = Dynamic::blank();
    let (envelope, lost) = migration.run(document.view(), def, &mut top)?;
    Ok(Migrated { document: Document { def, envelope, top }, lost })
}

/// The table that the document was read with.
pub fn def_of(document: &Document<Dynamic>) -> &'static Def<'static> {
    document.def
}
