//! What the test programs share.

#![allow(dead_code, reason = "each test program uses a part")]

pub mod ddf;
pub mod random;
pub mod scratch;
pub mod tree;

use std::path::{Path, PathBuf};

use prose_mo_build::__tools::{Loader, Schema};
use prose_mo_types::{Error, Limits, Partial, ReadOptions};

/// A path from the top of the repository.
pub fn repository(path: &str) -> PathBuf {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR"));
    manifest.ancestors().find(|folder| folder.join("ddf").is_dir()).unwrap().join(path)
}

pub fn read(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap()
}

/// A path in the collection of other people's files, for the tests that are ignored by default.
pub fn corpus(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("PROSE_MO_CORPUS").expect("PROSE_MO_CORPUS is not set"))
        .join(path)
}

/// Every file below a folder, sorted.
pub fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut found: Vec<_> =
        paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect();
    found.sort();
    found
}

pub fn load(path: impl AsRef<Path>) -> Schema {
    Loader::new(repository(""), Limits::new()).load(path.as_ref()).unwrap()
}

pub fn try_parse(ddf: impl AsRef<[u8]>) -> Result<Schema, prose_mo_build::Error> {
    Loader::new("", Limits::new()).load_bytes("test.xml".as_ref(), ddf.as_ref(), false)
}

pub fn parse(ddf: impl AsRef<[u8]>) -> Schema {
    try_parse(ddf).unwrap()
}

/// The schema at run time of a file of the repository.
pub fn schema_at(path: impl AsRef<Path>) -> prose_mo_types::Schema {
    prose_mo_build::SchemaLoader::new().load(repository("").join(path)).unwrap()
}

/// The schema at run time of a DDF's text.
pub fn schema_of(ddf: impl AsRef<[u8]>) -> prose_mo_types::Schema {
    prose_mo_build::SchemaLoader::new().load_bytes("test.xml", ddf).unwrap()
}

/// Reads XML or WBXML as a tree that must have its mandatory nodes.
pub fn whole(schema: &prose_mo_types::Schema, bytes: impl AsRef<[u8]>) -> Result<Partial, Error> {
    let options = ReadOptions::new().complete(true);
    match bytes.as_ref() {
        wbxml @ [1..=3, ..] => Partial::from_wbxml_with(schema, wbxml, &options),
        xml => Partial::from_tnds_with(schema, xml, &options),
    }
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[track_caller]
pub fn assert_has(text: impl ToString, part: &str) {
    let text = text.to_string();
    assert!(text.contains(part), "expected {part:?} in:\n{text}");
}
