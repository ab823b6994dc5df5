//! Reading a file with any number of top nodes, each as the root that suits it.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::branch::Branch;
use super::part::Part;
use super::tree::Partial;
use crate::document::Envelope;
use crate::error::{Error, ErrorKind, Report};
use crate::glue::Blank;
use crate::markup::{Reader, Start, Tag};
use crate::schema::{Def, Presence, names};
use crate::text::{Quoted, nearest, uri};
use crate::tnds::{Device, Stream, fold_other_cases, highest, only_top, read_whole};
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
        Reader::over_xml(xml.source(), &options.limits, |start| Self::read(schema, start, options))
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
        Reader::over_wbxml(wbxml, &options.limits, |start| Self::read(schema, start, options))
    }

    fn read(schema: &Schema, start: Start<'_, '_>, options: &ReadOptions) -> Result<Self, Error> {
        let stream = match Stream::new(start()?, &options.limits) {
            Err(_) if !options.is_complete && has_no_nodes(start()?) => {
                return Ok(Self::new(schema));
            }
            stream => stream?,
        };
        stream.and_then(|stream| Self::from_stream(schema, stream, options)).unwrap_or_else(|| {
            let (device, mut tops) = read_whole(start()?, &options.limits)?;
            if let Some((_, def)) =
                highest(&tops).and_then(|top| roots(&top.head, schema).ok()?.first().copied())
            {
                fold_other_cases(&mut tops, def, &options.limits)?;
            }
            Self::from_tops(schema, &tops, &device, options)
        })
    }

    /// `None` if the document must be read whole to tell.
    fn from_stream(
        schema: &Schema,
        stream: Stream<'_>,
        options: &ReadOptions,
    ) -> Option<Result<Self, Error>> {
        let roots = roots(stream.top()?, schema).ok()?;
        let (&(root, def), mut data) = (roots.first()?, Part::blank());
        let outcome = Envelope::from_stream(stream, def, &mut data, &with_presence(options))?;
        let branch = |envelope| alloc::vec![Branch { root, envelope, data }];
        let tree = outcome.map(branch).map(|branches| Self { schema: schema.clone(), branches });
        Some(tree).filter(|tree| tree.is_ok() || roots.len() == 1)
    }

    pub(super) fn from_tops(
        schema: &Schema,
        tops: &[RawNode<'_>],
        device: &Device,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        if options.is_complete && tops.is_empty() {
            only_top(tops)?;
        }
        let options = with_presence(options);
        let mut report = Report::new(options.limits.violations);
        let (mut tree, mut places) = (Self::new(schema), BTreeSet::new());
        for raw in tops {
            let path = uri::segments(raw.head.path().unwrap_or_default());
            if !places.insert(Vec::from_iter(path.chain([&*raw.head.name]))) {
                report.add(|| names::repeated(&raw.head.name).at(raw.head.offset));
            }
            match bind(raw, device, schema, &options) {
                Ok(branch) => tree.branches.push(branch),
                Err(error) => report.add(|| error),
            }
        }
        report.finish().map(|()| tree)
    }
}

/// The DTD asks for a node, but an empty partial tree is written without one.
fn has_no_nodes(mut reader: Reader<'_>) -> bool {
    let mut read = || {
        reader.root(Tag::MgmtTree)?;
        loop {
            match reader.child()? {
                Some(Tag::VerDTD) => drop(reader.text()?),
                Some(_) => return Ok(false),
                None => return reader.finish().map(|()| true),
            }
        }
    };
    read().unwrap_or(false)
}

fn with_presence(options: &ReadOptions) -> ReadOptions {
    let presence = if options.is_complete { Presence::Checked } else { Presence::Free };
    ReadOptions { presence, ..*options }
}

/// Takes the first root that takes all of a top node.
fn bind(
    raw: &RawNode<'_>,
    device: &Device,
    schema: &Schema,
    options: &ReadOptions,
) -> Result<Branch, Error> {
    let roots = roots(&raw.head, schema)?.into_iter();
    let mut branches = roots.map(|root| Branch::from_raw(raw, device, root, options));
    let first = branches.next().ok_or_else(|| schema.lacks_root(&[]).at(raw.head.offset))?;
    first.or_else(|error| branches.find_map(Result::ok).ok_or(error))
}

/// The roots that suit a top node best, with their indices, in the order in which they are tried.
fn roots<'s>(top: &Head<'_>, schema: &'s Schema) -> Result<Vec<(usize, &'s Def<'s>)>, Error> {
    let best = schema.defs().map(|root| likeness(top, root)).max();
    if best.is_some_and(|best| !best.takes_name) && schema.defs().len() > 1 {
        return Err(unknown_top(top, schema));
    }
    // The device's roots go before the user's, as Windows takes a URI that names neither.
    let roots = [false, true].into_iter().flat_map(|wants_user| {
        schema.defs().enumerate().filter(move |(_, root)| {
            let is_for_user = uri::segments(root.path).next() == Some("User");
            is_for_user == wants_user && Some(likeness(top, root)) == best
        })
    });
    Ok(roots.collect())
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
        takes_name: top.name.is_empty() || root.takes(&top.name),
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
