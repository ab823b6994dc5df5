//! Documents in any of their forms.

use std::cell::Cell;
use std::path::Path;

use prose_mo_types::__tools::{self, Dynamic, Excerpt};
use prose_mo_types::__v1::Def;
use prose_mo_types::{Document, Error, Limits, ReadOptions, WriteOptions};

use crate::failure::{self, Failure, SHOWN};
use crate::{io, list};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// TNDS in XML
    Tnds,
    /// TNDS in WBXML
    Wbxml,
    /// Nested objects keyed by node names
    Json,
    /// A line for each leaf and property, for people and for grep; it is not read back
    List,
}

/// The top nodes of one file.
pub struct Documents {
    pub form: Form,
    pub tops: Vec<Document<Dynamic>>,
}

/// What is wrong with a file's contents.
pub enum Invalid {
    Tree(Error),
    Json(serde_json::Error),
}

#[derive(clap::Args)]
pub struct Reading {
    /// Keep nodes that the DDF does not know, with a warning
    #[arg(long)]
    lenient: bool,
    /// Trim white space around text values
    #[arg(long)]
    trim: bool,
}

impl Reading {
    pub fn try_read(
        &self,
        path: &Path,
        roots: &[&'static Def],
        limits: &Limits,
    ) -> Result<Result<Documents, Invalid>, Failure> {
        let options = ReadOptions::new()
            .lenient(self.lenient)
            .trim(self.trim)
            .limits(limits.violations(SHOWN));
        let documents = parse(&io::read(path, limits)?, roots, &options);
        let tops = documents.iter().flat_map(|documents| &documents.tops);
        for (top, (below, _)) in
            tops.flat_map(|top| top.unknown_nodes().map(move |node| (top, node))).take(SHOWN)
        {
            failure::warn(format_args!(
                "{}: {}/{}: the DDF has no such node; it is kept",
                io::name(path),
                Excerpt(top.node_name()),
                Excerpt(&below)
            ));
        }
        Ok(documents)
    }

    pub fn read(
        &self,
        path: &Path,
        roots: &[&'static Def],
        limits: &Limits,
    ) -> Result<Documents, Failure> {
        self.try_read(path, roots, limits)?.map_err(|invalid| match &invalid {
            Invalid::Tree(error) => Failure::document(path, error),
            Invalid::Json(_) => Failure::invalid(invalid.lines(path).concat()),
        })
    }

    /// Reads a file that has one top node.
    pub fn read_one(
        &self,
        path: &Path,
        roots: &[&'static Def],
        limits: &Limits,
    ) -> Result<(Form, Document<Dynamic>), Failure> {
        let Documents { form, tops } = self.read(path, roots, limits)?;
        let [top] = <[_; 1]>::try_from(tops).map_err(|tops| {
            Failure::invalid(format_args!(
                "{}: expected one top node, found {}",
                io::name(path),
                tops.len()
            ))
        })?;
        Ok((form, top))
    }
}

impl Invalid {
    pub fn lines(&self, path: &Path) -> Vec<String> {
        match self {
            Self::Tree(error) => failure::violations(path, error).collect(),
            Self::Json(error) => {
                let (line, column) = (error.line(), error.column());
                let message: String = error
                    .to_string()
                    .replace(&format!(" at line {line} column {column}"), "")
                    .chars()
                    .take(300)
                    .collect();
                vec![format!("{}:{line}:{column}: {message}", io::name(path))]
            }
        }
    }
}

pub fn is_wbxml(bytes: &[u8]) -> bool {
    matches!(bytes, [1..=3, ..])
}

fn parse(
    bytes: &[u8],
    roots: &[&'static Def],
    options: &ReadOptions,
) -> Result<Documents, Invalid> {
    // Byte-order marks and the zeros of UTF-16 are passed over with the white space.
    let form = match bytes.iter().find(|byte| byte.is_ascii_graphic()) {
        _ if is_wbxml(bytes) => Form::Wbxml,
        Some(b'{') => Form::Json,
        _ => Form::Tnds,
    };
    let tops = match form {
        Form::Json => parse_json(&__tools::decode(bytes).map_err(Invalid::Tree)?, roots, options)
            .map_err(Invalid::Json)?,
        _ => __tools::read_all(bytes, roots, options),
    };
    Ok(Documents { form, tops: tops.map_err(Invalid::Tree)? })
}

fn parse_json(
    text: &str,
    roots: &[&'static Def],
    options: &ReadOptions,
) -> serde_json::Result<Result<Vec<Document<Dynamic>>, Error>> {
    /// `serde_json` does not tell where it is, but it takes only the bytes that it needs.
    struct Watched<'a>(&'a Cell<&'a [u8]>);

    impl std::io::Read for Watched<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            let mut rest = self.0.get();
            rest.read(buffer).inspect(|_| self.0.set(rest))
        }
    }

    let rest = Cell::new(text.as_bytes());
    let key_start =
        |key: &str| (text.len() - rest.get().len()).checked_sub(key.len() + "\"\"".len());
    let mut deserializer = serde_json::Deserializer::from_reader(Watched(&rest));
    let tops = __tools::deserialize_all(&mut deserializer, text, &key_start, roots, options)?;
    deserializer.end().map(|()| tops)
}

/// XML and JSON are indented unless `is_compact`.
pub fn encode(
    tops: &[Document<Dynamic>],
    form: Form,
    options: WriteOptions,
    is_compact: bool,
) -> Result<Vec<u8>, Failure> {
    let mut json = Vec::new();
    let written = match form {
        Form::Tnds => return Ok(__tools::write_all_xml(tops, &options.indent(!is_compact))?.into()),
        Form::Wbxml => return Ok(__tools::write_all_wbxml(tops, &options)?),
        Form::List => return Ok(list::lines(tops)?.into()),
        Form::Json if is_compact => {
            __tools::serialize_all(tops, &mut serde_json::Serializer::new(&mut json))
        }
        Form::Json => __tools::serialize_all(tops, &mut serde_json::Serializer::pretty(&mut json)),
    };
    json.push(b'\n');
    written.map(|()| json).map_err(Failure::invalid)
}
