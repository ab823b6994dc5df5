//! The format, the type and the value that an item gives a node.

use alloc::format;
use alloc::string::String;

use crate::dm::message::Part;
use crate::dm::{Data, Item, Meta};
use crate::error::{Error, ErrorKind};
use crate::schema::{Constraint, Def, PLAIN_TEXT, Peer};
use crate::text::{Excerpt, Quoted, chars};
use crate::value::{Format, Value};

/// What an item that passes has for its node.
pub(in crate::dm) enum Content<'a> {
    /// The node stands for the policies that Windows ingests, which the DDF does not describe.
    Ingested,
    /// No value: the leaf gets the one that it starts with.
    Initial(Format),
    /// As the format holds it. That of an interior node is absent.
    Value(Format, Value<'a>),
}

/// Checks an Add, a Replace or an Exec without TNDS. `meta` is all that holds for the item.
pub(in crate::dm) fn content<'a>(
    def: &Def<'_>,
    peer: Peer,
    item: &'a Item,
    meta: &Meta,
) -> Result<Content<'a>, Error> {
    let is_windows = peer == Peer::Windows;
    if is_windows && def.format == Some(Format::Null) && def.name.is_empty() {
        return Ok(Content::Ingested);
    }
    let is_bare = matches!(item.data, Data::None) && meta.format.is_none();
    let is_initial = def.default_text().is_some() || (is_bare && is_windows);
    let stated = match def.format {
        _ if matches!(item.data, Data::Bytes(_)) => Format::Bin,
        Some(own) if is_bare && is_initial => own,
        _ => meta.format.unwrap_or(Format::Chr),
    };
    let format = def.format.unwrap_or(stated);
    check_format(format, stated, meta)
        .and_then(|()| check_type(def, meta))
        .map_err(|error| item.origin.locate(Part::Format, error))?;
    let sent = match &item.data {
        Data::Text(text) => match def.constraint {
            // Microsoft's examples send `Eap` where its DDFs list `EAP`.
            Constraint::Texts(listed) if is_windows && !listed.contains(&chars::trim(text)) => {
                let own = listed.iter().find(|own| own.eq_ignore_ascii_case(chars::trim(text)));
                own.map_or(Value::text(text), |&own| Value::Text(String::from(own).into()))
            }
            _ => Value::text(text),
        },
        Data::Bytes(bytes) => Value::Bytes(bytes.into()),
        _ if def.format.is_none() && format != Format::Chr => {
            return Ok(Content::Value(format, Value::Absent));
        }
        _ if is_initial && format != Format::Node => return Ok(Content::Initial(format)),
        _ => Value::text(""),
    };
    let value = value(def, format, sent).map_err(|error| item.origin.locate(Part::Data, error))?;
    Ok(Content::Value(format, value))
}

fn check_format(own: Format, stated: Format, meta: &Meta) -> Result<(), Error> {
    let found = match &meta.unknown_format {
        Some(name) => format!("{}, which DM does not have", Quoted(name)),
        None if own.accepts(stated) => return Ok(()),
        None if meta.format.is_none() && stated == Format::Chr => "none, which means chr".into(),
        None => stated.name().into(),
    };
    Err(Error::expected(ErrorKind::Format, format_args!("the Format {own}"), found))
}

/// A node whose DDF names no type takes any, unless its format says that it is plain text.
pub(in crate::dm) fn check_type(def: &Def<'_>, meta: &Meta) -> Result<(), Error> {
    let stated = meta.type_name.as_deref().unwrap_or_default();
    let is_opaque = |own: Format| own.is_binary() || matches!(own, Format::Node | Format::Xml);
    let takes_any = def.type_name.is_empty() && def.format.is_none_or(is_opaque);
    let mut own = ["", PLAIN_TEXT, def.type_name].into_iter().chain(def.other_mime_types());
    if takes_any || stated.is_empty() || own.any(|own| meta.has_type(own)) {
        return chars::check_xml(stated, ErrorKind::Value);
    }
    let own = Quoted(def.default_type(def.format.unwrap_or(Format::Chr)));
    Err(Error::expected(ErrorKind::Format, format_args!("the Type {own}"), Quoted(stated)))
}

/// Reads a value as it was sent to a node of this format.
pub(in crate::dm) fn value<'a>(
    def: &Def<'_>,
    format: Format,
    sent: Value<'a>,
) -> Result<Value<'a>, Error> {
    if format == Format::Node {
        let expected = "no value for an interior node";
        let found = (!sent.is_blank()).then(|| sent.describe(format));
        return found.map_or(Ok(Value::Absent), |found| {
            Err(Error::expected(ErrorKind::Value, expected, found))
        });
    }
    let constraint = def.value_constraint(format);
    let is_listed =
        matches!(constraint, Constraint::Ints(_) | Constraint::Bools(_) | Constraint::Texts(_));
    if !is_listed || def.meanings().next().is_none() {
        return sent.read(format, constraint);
    }
    sent.clone().read(format, constraint).map_err(|_| not_listed(def, &sent.describe(format)))
}

/// The error for a value that the DDF does not list, with the meanings of those that it does.
#[cold]
pub(in crate::dm) fn not_listed(def: &Def<'_>, found: &str) -> Error {
    const LISTED: usize = 16;
    let mut expected = String::new();
    for (index, (value, meaning)) in def.meanings().take(LISTED).enumerate() {
        expected += &format!("{}{}", if index == 0 { "one of " } else { ", " }, Quoted(value));
        let line = chars::trim(meaning).lines().next().unwrap_or_default();
        let sentence = line.split(". ").next().unwrap_or_default().trim_end_matches(['.', ' ']);
        if !sentence.is_empty() && sentence != value {
            expected += &format!(" ({})", Excerpt(sentence));
        }
    }
    if let Some(more @ 1..) = def.meanings().count().checked_sub(LISTED) {
        expected += &format!(" and {more} more");
    }
    Error::expected(ErrorKind::Value, expected, found)
}
