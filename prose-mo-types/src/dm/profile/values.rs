//! The rules for a value that a device leaves to the component behind the node.

use alloc::format;
use alloc::string::ToString;

use super::AdmxValue;
use crate::Property;
use crate::dm::acl::check_from_server;
use crate::dm::check::{Content, content, not_listed};
use crate::dm::{Data, Item, Meta};
use crate::error::{Error, ErrorKind};
use crate::schema::{Access, Def, Peer};
use crate::text::{Quoted, chars};
use crate::value::{Format, Value};

/// The value that the item sets, if it states one.
pub(super) fn check_leaf<'a>(
    def: &Def<'_>,
    peer: Peer,
    item: &'a Item,
    meta: &Meta,
) -> Result<Option<Value<'a>>, Error> {
    let (format, value, is_admx) = match (content(def, peer, item, meta)?, &item.data) {
        (Content::Value(format, value), _) if !value.is_absent() => (format, value, def.is_admx()),
        (Content::Ingested, Data::Text(text)) => {
            (meta.format.unwrap_or(Format::Chr), Value::text(text), AdmxValue::is_meant_by(text))
        }
        _ => return Ok(None),
    };
    if let (Value::Text(text), Format::Chr) = (&value, format) {
        if item.origin.has_elements {
            let message =
                "expected text, found elements; escape them, or put them in `<![CDATA[…]]>`";
            return Err(Error::new(ErrorKind::Value, message.into()));
        } else if is_admx {
            // Spelling that does not matter is no second value.
            return Ok(Some(Value::Text(text.parse::<AdmxValue>()?.to_string().into())));
        }
        check_list(def, text)?;
    }
    Ok(Some(value))
}

/// A list whose items the DDF enumerates.
fn check_list(def: &Def<'_>, text: &str) -> Result<(), Error> {
    let Some(delimiter) = def.delimiter().filter(|_| def.meanings().next().is_some()) else {
        return Ok(());
    };
    let is_listed = |item: &str| def.meanings().any(|(own, _)| own.eq_ignore_ascii_case(item));
    match text.split(delimiter).map(chars::trim).find(|item| !item.is_empty() && !is_listed(item)) {
        Some(item) => Err(not_listed(def, &format!("{} in the list", Quoted(item)))),
        None => Ok(()),
    }
}

/// What follows the `?` of a URI.
pub(super) fn check_query(verb: Access, query: &str, item: &Item) -> Result<(), Error> {
    let (name, value) = query.split_once('=').unwrap_or((query, ""));
    let property = Property::from_name(value);
    let expected = match (verb, name) {
        (Access::GET, "list") if matches!(value, "Struct" | "StructData") => return Ok(()),
        (Access::GET, "list") if value.split(['+', '-']).next() == Some("TNDS") => return Ok(()),
        (Access::GET, "prop") if property.is_some() || value == "Format" => return Ok(()),
        (Access::GET, _) => {
            "`?list=Struct`, `?list=StructData`, `?list=TNDS` or `?prop=` and a property"
        }
        (Access::REPLACE, _) => match (name, property, &item.data) {
            ("prop", Some(Property::Acl), Data::Text(acl)) => {
                return check_from_server(chars::trim(acl));
            }
            ("prop", Some(Property::Acl | Property::Name | Property::Title), _) => return Ok(()),
            _ => "`?prop=ACL`, `?prop=Name` or `?prop=Title`",
        },
        _ => "no `?` in the URI of this command",
    };
    Err(Error::expected(ErrorKind::Name, expected, Quoted(&format!("?{query}"))))
}
