//! From a path to a checked schema: reads the DDF, and the overlays and grafts on top of it.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use prose_mo_types::Limits;

use crate::ddf::{self, Draft};
use crate::diagnostic::{self, Code, Diagnostic, Level};
use crate::error::{Error, io_error};
use crate::overlay::{self, Overlay};
use crate::schema::{self, Schema};
use crate::source::Span;

/// The most overlays between a schema and a DDF in it.
const LAYERS: usize = 16;

/// Reads schemas, and remembers which files that took.
pub struct Loader {
    limits: Limits,
    /// What relative paths are relative to. Messages show them as they were given.
    base: PathBuf,
    /// Every file that was asked for, also in vain.
    pub(crate) files: Vec<PathBuf>,
}

/// The state of one schema's loading.
#[derive(Default)]
struct Progress {
    diagnostics: Vec<Diagnostic>,
    words: Vec<String>,
    overlays: Vec<PathBuf>,
    nodes: usize,
}

impl Loader {
    /// A loader for paths that are relative to `base`.
    pub fn new(base: impl Into<PathBuf>, limits: Limits) -> Self {
        Self { limits, base: base.into(), files: Vec::new() }
    }

    /// Loads a DDF, or an overlay if the name ends in `.toml`.
    pub fn load(&mut self, path: &Path) -> Result<Schema, Error> {
        let bytes = self.read(path)?;
        self.load_bytes(path, &bytes, is_overlay(path))
    }

    /// Loads a schema that has been read already. `path` names it.
    pub fn load_bytes(
        &mut self,
        path: &Path,
        bytes: &[u8],
        is_overlay: bool,
    ) -> Result<Schema, Error> {
        let mut progress = Progress::default();
        let roots = self.parse(path, bytes, is_overlay, &mut progress);
        let Progress { mut diagnostics, words, .. } = progress;
        let checked = roots
            .map_err(|error| diagnostics.push(error))
            .map(|roots| schema::check(roots, &mut diagnostics));
        diagnostic::sort(&mut diagnostics);
        match checked {
            Ok((roots, origins))
                if diagnostics.iter().all(|diagnostic| diagnostic.level() < Level::Error) =>
            {
                Ok(Schema { path: path.into(), roots, words, origins, diagnostics })
            }
            _ => Err(Error { diagnostics }),
        }
    }

    fn read(&mut self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        let full = self.base.join(path);
        let most = (self.limits.max_input_bytes() as u64).saturating_add(1);
        let mut bytes = Vec::new();
        let outcome = File::open(&full).and_then(|file| {
            bytes.reserve(file.metadata().map_or(0, |file| file.len()).min(most) as usize);
            file.take(most).read_to_end(&mut bytes)
        });
        self.files.push(full);
        outcome.map(|_| bytes).map_err(|error| io_error("read", path, &error))
    }

    fn parse(
        &mut self,
        path: &Path,
        bytes: &[u8],
        is_overlay: bool,
        progress: &mut Progress,
    ) -> Result<Vec<Draft>, Diagnostic> {
        self.limits.check_input(bytes.len()).map_err(|error| {
            Diagnostic::new(Code::Limit, format!("{}: {error}", path.display()))
        })?;
        if !is_overlay {
            return ddf::read(path, bytes, &self.limits, &mut progress.diagnostics);
        }
        let first = progress.diagnostics.len();
        let overlay = overlay::parse(&overlay::text(path, bytes)?, &mut progress.diagnostics)?;
        progress.overlays.push(self.identity(path));
        let roots = self.apply(path, &overlay, progress);
        progress.overlays.pop();
        let own = progress.diagnostics.split_off(first);
        progress.diagnostics.extend(
            own.into_iter().filter(|diagnostic| !overlay.accepted.contains(&diagnostic.kind())),
        );
        progress.words.extend(overlay.words);
        roots
    }

    /// Loads the file that the overlay at `from` names.
    fn follow(
        &mut self,
        from: &Path,
        (name, span): &(String, Span),
        progress: &mut Progress,
    ) -> Result<Vec<Draft>, Diagnostic> {
        let folder = from.parent().unwrap_or(Path::new(""));
        let mut path = folder.join(name);
        // An overlay that was written on Windows is also used elsewhere.
        if name.contains('\\') && !self.base.join(&path).exists() {
            path = folder.join(name.replace('\\', "/"));
        }
        if progress.overlays.contains(&self.identity(&path)) || progress.overlays.len() > LAYERS {
            let message =
                format!("overlays name each other in a circle, or more than {LAYERS} deep");
            return Err(Diagnostic::new(Code::Overlay, message)
                .at(span)
                .help("the chain must end in a DDF"));
        }
        let bytes = self.read(&path).map_err(|error| error.at(span))?;
        self.parse(&path, &bytes, is_overlay(&path), progress)
    }

    fn apply(
        &mut self,
        path: &Path,
        overlay: &Overlay,
        progress: &mut Progress,
    ) -> Result<Vec<Draft>, Diagnostic> {
        let mut roots = self.follow(path, &overlay.base, progress)?;
        // Grafts come last, so that selectors see only the overlay's own DDF.
        let mut grafts = Vec::new();
        for (patch, ways) in overlay.patches.iter().zip(overlay::select(&overlay.patches, &roots)) {
            let Ok(ways) = ways.map_err(|error| progress.diagnostics.push(error)) else { continue };
            for (edit, span) in &patch.edits {
                let outcome = ways
                    .iter()
                    .try_for_each(|way| overlay::edit(descend(&mut roots, way), edit, span));
                progress.diagnostics.extend(outcome.err());
            }
            grafts.extend(patch.graft.as_ref().map(|graft| (graft, ways)));
        }
        for (graft, ways) in grafts {
            let (scions, span) = (self.follow(path, graft, progress)?, &graft.1);
            for way in ways {
                for (nodes, levels) in scions.iter().map(Draft::extent) {
                    progress.nodes += nodes;
                    let within = self
                        .limits
                        .check_nodes(progress.nodes)
                        .and(self.limits.check_depth(way.len() + levels));
                    within.map_err(|error| {
                        Diagnostic::new(Code::Limit, error.to_string()).at(span)
                    })?;
                }
                overlay::graft(descend(&mut roots, &way), &scions, span)?;
            }
        }
        roots.iter_mut().for_each(|root| accept(root, &overlay.accepted));
        Ok(roots)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        let full = self.base.join(path);
        full.canonicalize().unwrap_or(full)
    }
}

pub(crate) fn is_overlay(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

fn descend<'a>(roots: &'a mut [Draft], way: &[usize]) -> &'a mut Draft {
    way[1..].iter().fold(&mut roots[way[0]], |node, &index| &mut node.children[index])
}

fn accept(node: &mut Draft, codes: &[Code]) {
    node.accepted.extend(codes);
    node.children.iter_mut().for_each(|child| accept(child, codes));
}
