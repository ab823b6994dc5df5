//! Documents in any of their forms.

use std::path::Path;

use prose_mo_types::{Error, ErrorKind, Limits, Partial, ReadOptions, Schema, WriteOptions};

use crate::failure::{self, Failure, SHOWN};
use crate::{io, list};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// TNDS in XML; also spelt `xml`
    #[value(alias = "xml")]
    Tnds,
    /// TNDS in WBXML
    Wbxml,
    /// Nested objects keyed by node names
    Json,
    /// A line for each leaf and property, for people and for grep; it is not read back
    List,
}

impl Form {
    fn of(bytes: &[u8]) -> Self {
        // Comments, a fence or a note may come first. Byte-order marks and the zeros of UTF-16 are
        // passed over with the white space.
        let mut is_at_start = true;
        let mut starts = bytes.iter().filter(|byte| {
            is_at_start |= matches!(byte, b'\n' | b'\r');
            byte.is_ascii_graphic() && std::mem::take(&mut is_at_start)
        });
        match starts.find(|start| matches!(start, b'<' | b'{' | b'[' | b'/')) {
            _ if is_wbxml(bytes) => Self::Wbxml,
            Some(b'<') | None => Self::Tnds,
            Some(_) => Self::Json,
        }
    }
}

pub fn is_wbxml(bytes: &[u8]) -> bool {
    matches!(bytes, [1..=3, ..])
}

#[derive(Clone, Copy, clap::Args)]
pub struct Reading {
    /// Keep nodes that the DDF does not know, with a warning
    #[arg(long)]
    pub lenient: bool,
    /// Trim white space around text values
    #[arg(long)]
    trim: bool,
    /// Let mandatory nodes be missing
    #[arg(long)]
    pub partial: bool,
}

impl Reading {
    /// The same, for a file that need not be whole.
    pub fn of_part(self) -> Self {
        Self { partial: true, ..self }
    }

    /// Reads the contents of the file at `path`.
    pub fn parse(
        &self,
        path: &Path,
        bytes: &[u8],
        schema: &Schema,
        limits: &Limits,
    ) -> Result<(Form, Partial), Error> {
        let options = ReadOptions::new()
            .lenient(self.lenient)
            .trim(self.trim)
            .complete(!self.partial)
            .limits(limits.violations(SHOWN));
        let form = Form::of(bytes);
        let tree = match form {
            Form::Json => Partial::from_json_with(schema, bytes, &options),
            Form::Wbxml => Partial::from_wbxml_with(schema, bytes, &options),
            Form::Tnds | Form::List => Partial::from_tnds_with(schema, bytes, &options),
        }?;
        for (below, _) in tree.unknown_nodes().take(SHOWN) {
            const LONGEST: usize = 240;
            let (file, shown) = (io::name(path), String::from_iter(below.chars().take(LONGEST)));
            failure::warn(format_args!("{file}: {shown}: the DDF has no such node; it is kept"));
        }
        Ok((form, tree))
    }

    pub fn read(
        &self,
        path: &Path,
        schema: &Schema,
        limits: &Limits,
    ) -> Result<(Form, Partial), Failure> {
        let outcome = self.parse(path, &io::read(path, limits)?, schema, limits);
        outcome.map_err(|error| {
            let failure = Failure::document(path, &error);
            let mut violations = error.violations().iter();
            if violations.clone().all(|found| found.kind() == ErrorKind::MissingNode) {
                failure.help("`--partial` lets mandatory nodes be missing")
            } else if violations.any(|found| is_in_policy_area(found.uri())) {
                failure.help("a policy area has a DDF of its own, so make the area the top node")
            } else {
                failure
            }
        })
    }
}

/// Windows's DDF of `Policy` has only a stand-in for the areas, which holds no value.
fn is_in_policy_area(uri: &str) -> bool {
    uri.starts_with("Policy/Config/") && !uri.contains('~')
}

/// XML and JSON are indented unless `is_compact`.
pub fn encode(
    tree: &Partial,
    form: Form,
    options: WriteOptions,
    is_compact: bool,
) -> Result<Vec<u8>, Failure> {
    Ok(match form {
        Form::Tnds => tree.to_tnds_with(&options.indent(!is_compact))?.into(),
        Form::Wbxml => tree.to_wbxml_with(&options)?,
        Form::List => list::lines(tree)?.into(),
        Form::Json if is_compact => (tree.to_json()? + "\n").into(),
        Form::Json => (serde_json::to_string_pretty(tree).map_err(Failure::invalid)? + "\n").into(),
    })
}
