//! A folder of schemas.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Code, Diagnostic};
use crate::error::io_error;
use crate::load::is_overlay;

/// The file that gives each module, in the order of their names.
pub(crate) fn schemas(folder: &Path) -> Result<Vec<PathBuf>, Diagnostic> {
    let entries =
        folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.map_err(|error| io_error("read", folder, &error))?;
    let is_ddf = |path: &Path| {
        path.extension().is_some_and(|extension| {
            ["xml", "ddf"].iter().any(|known| extension.eq_ignore_ascii_case(known))
        })
    };
    paths.retain(|path| {
        (is_ddf(path) || is_overlay(path)) && !stem(path).starts_with('.') && !path.is_dir()
    });
    paths.sort_by_key(|path| (!is_overlay(path), path.clone()));
    let mut schemas = BTreeMap::<String, PathBuf>::new();
    for path in paths {
        let first = schemas.entry(stem(&path)).or_insert_with(|| path.clone());
        if *first != path && is_overlay(first) == is_overlay(&path) {
            let message = format!("{} and {} would be one module", first.display(), path.display());
            return Err(Diagnostic::new(Code::Config, message).help("rename one of them"));
        }
    }
    if schemas.is_empty() {
        return Err(Diagnostic::new(
            Code::NoDdf,
            format!(
                "expected an `.xml`, `.ddf` or `.toml` file in {}, found none",
                folder.display()
            ),
        ));
    }
    Ok(schemas.into_values().collect())
}

/// The name of the file that declares the folder's modules, and those of the modules' files.
pub(crate) fn names(
    folder: &Path,
    schemas: &[PathBuf],
) -> Result<(OsString, Vec<String>), Diagnostic> {
    let whole = folder.canonicalize().unwrap_or_default();
    let name = folder.file_name().or(whole.file_name()).unwrap_or_default();
    let stems: Vec<String> = schemas.iter().map(|path| stem(path)).collect();
    if stems.iter().any(|stem| name.eq_ignore_ascii_case(stem)) {
        let message = format!(
            "a schema in {} has the folder's name, which the list of modules needs",
            folder.display()
        );
        return Err(Diagnostic::new(Code::Config, message).help("rename one of them"));
    }
    Ok((name.to_owned(), stems))
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
