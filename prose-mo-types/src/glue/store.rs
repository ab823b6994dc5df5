use alloc::format;

use super::{Data, Unfit};
use crate::error::{Error, ErrorKind};
use crate::schema::Def;
use crate::text::{Quoted, chars};
use crate::value::{Format, Value};

/// Reads a value as it arrived into a leaf.
#[inline]
pub(crate) fn store(
    def: &Def,
    format: Format,
    leaf: &mut dyn Data,
    mut value: Value<'_>,
    trim: bool,
) -> Result<(), Error> {
    #[cold]
    fn refusal(Unfit(type_name): Unfit, int: Option<i64>) -> Error {
        let found = int.map_or_else(|| "another".into(), |int| format!("{int}"));
        Error::expected(ErrorKind::Value, format!("a value that fits {}", Quoted(type_name)), found)
    }
    if trim && let Value::Text(text) = &mut value {
        chars::trim_in_place(text);
    }
    if def.format.is_some() || !value.is_absent() {
        value.convert(format, def.value_constraint(format))?;
    }
    let int = if let Value::Int(int) = value { Some(int) } else { None };
    leaf.mo_set(format, value).map_err(|unfit| refusal(unfit, int))
}
