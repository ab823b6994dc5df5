use std::collections::HashMap;
use std::path::{Path, PathBuf};

use prose_mo_types::Limits;

use crate::diagnostic::{Code, Diagnostic};
use crate::emit::{self, Module, RUNTIME, Style};
use crate::error::Error;
use crate::load::Loader;
use crate::schema::Schema;
use crate::{cargo, folder, output, snippet};

/// Options for generating modules in a build script.
///
/// Types are chosen by the selectors of overlays: a path such as `Servers/<X>/Port`, `**/Port` for
/// every node of that name, `.` for the root, or `**` for all.
///
/// ```no_run
/// prose_mo_build::Config::new()
///     .derive("Servers/<X>", "Eq, Hash")
///     .attribute(".", "#[non_exhaustive]")
///     .compile_dir("ddf")?;
/// # Ok::<(), prose_mo_build::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Config {
    additions: Vec<(String, Addition)>,
    runtime_path: Option<String>,
    omits_docs: bool,
    has_serde: bool,
    has_default_lists: bool,
    out_dir: Option<PathBuf>,
    pub(crate) limits: Limits,
}

#[derive(Clone, Debug)]
enum Addition {
    Derives(String),
    Attributes(String),
}

impl Config {
    /// The defaults, as [`compile`](crate::compile) uses them.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds derives, such as `"Eq, Hash"`, to the types of the nodes that `selector` matches.
    ///
    /// A trait of the standard library that a type cannot have is an error that names the node in its
    /// way. If the selector has a `*`, it is a warning, and that type goes without.
    pub fn derive(&mut self, selector: impl Into<String>, derives: impl Into<String>) -> &mut Self {
        self.additions.push((selector.into(), Addition::Derives(derives.into())));
        self
    }

    /// Adds attributes, such as `"#[non_exhaustive]"`, to the types of the nodes that `selector` matches.
    pub fn attribute(
        &mut self,
        selector: impl Into<String>,
        attributes: impl Into<String>,
    ) -> &mut Self {
        self.additions.push((selector.into(), Addition::Attributes(attributes.into())));
        self
    }

    /// Sets where generated code finds `prose_mo_types`, if that is renamed or re-exported. The path
    /// starts with a crate's name or with `crate`.
    pub fn runtime_path(&mut self, path: impl Into<String>) -> &mut Self {
        self.runtime_path = Some(path.into());
        self
    }

    /// Whether generated items have rustdoc, as they do by default.
    pub fn docs(&mut self, docs: bool) -> &mut Self {
        self.omits_docs = !docs;
        self
    }

    /// Whether every type has serde's `Serialize` and `Deserialize`, which need the runtime's feature
    /// `serde`. A node is what a document has under its name, and is checked both ways.
    pub fn serde(&mut self, serde: bool) -> &mut Self {
        self.has_serde = serde;
        self
    }

    /// Whether a struct whose only mandatory children are lists has `Default`, with those lists empty.
    /// Writing it is an error until they have an entry.
    pub fn default_lists(&mut self, default_lists: bool) -> &mut Self {
        self.has_default_lists = default_lists;
        self
    }

    /// Sets the folder to write to. The default is cargo's `OUT_DIR`, where `include_mo!` looks.
    pub fn out_dir(&mut self, folder: impl Into<PathBuf>) -> &mut Self {
        self.out_dir = Some(folder.into());
        self
    }

    /// Sets the limits on a DDF's size, depth and nodes.
    pub fn limits(&mut self, limits: Limits) -> &mut Self {
        self.limits = limits;
        self
    }

    /// Generates the module of a DDF or an overlay: `ddf/device.xml` gives `device.rs`.
    pub fn compile(&self, schema: impl AsRef<Path>) -> Result<(), Error> {
        self.compile_all(&[schema.as_ref().to_owned()])
    }

    /// Generates a module for each `.xml`, `.ddf` and `.toml` file in a folder. Where an overlay and
    /// a DDF have one name, the overlay gives the module.
    ///
    /// One more file, named after the folder, declares them all: for `ddf/`, `include_mo!("ddf")`.
    pub fn compile_dir(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let folder = folder.as_ref();
        cargo::watch(folder);
        let schemas = folder::schemas(folder)?;
        let (name, stems) = folder::names(folder, &schemas)?;
        let stems = Vec::from_iter(stems.iter().map(String::as_str));
        let index = emit::index(&name.to_string_lossy(), &stems);
        self.compile_all(&schemas)?;
        Ok(output::write_module(self.out_dir.as_deref(), &name, folder, &index)?)
    }

    fn compile_all(&self, paths: &[PathBuf]) -> Result<(), Error> {
        let mut loader = Loader::new("", self.limits);
        let (mut schemas, mut diagnostics) = (Vec::new(), Vec::new());
        for path in paths {
            match loader.load(path) {
                Ok(schema) => schemas.push(schema),
                Err(error) => diagnostics.extend(error.diagnostics),
            }
        }
        loader.files.iter().for_each(|file| cargo::watch(file));
        schemas.iter().for_each(|schema| cargo::warn(&cargo::warnings(schema)));
        if !diagnostics.is_empty() {
            return Err(Error { diagnostics });
        }
        self.write_modules(&schemas)
    }

    fn write_modules(&self, schemas: &[Schema]) -> Result<(), Error> {
        for (schema, style) in schemas.iter().zip(self.styles(schemas)?) {
            let Module { source, warnings } = emit::module(schema, &style)?;
            cargo::warn(&warnings);
            output::write_module(
                self.out_dir.as_deref(),
                schema.path.file_stem().unwrap_or_default(),
                &schema.path,
                &source,
            )?;
        }
        Ok(())
    }

    /// The source of a DDF's whole module, for a tool that writes it elsewhere.
    pub fn source(&self, ddf: &crate::Ddf) -> Result<String, Error> {
        self.generate(&ddf.checked)
    }

    #[doc(hidden)]
    pub fn generate(&self, schema: &Schema) -> Result<String, Error> {
        Ok(self.module(schema)?.source)
    }

    pub(crate) fn module(&self, schema: &Schema) -> Result<Module, Diagnostic> {
        emit::module(schema, &self.styles(std::slice::from_ref(schema))?[0])
    }

    /// One for each schema.
    fn styles(&self, schemas: &[Schema]) -> Result<Vec<Style>, Diagnostic> {
        let runtime =
            self.runtime_path.as_deref().map_or(Ok(RUNTIME.into()), snippet::runtime_path);
        let runtime = runtime.map_err(|message| Diagnostic::new(Code::Config, message))?;
        let style = || Style {
            runtime: runtime.clone(),
            has_docs: !self.omits_docs,
            has_serde: self.has_serde,
            has_default_lists: self.has_default_lists,
            additions: HashMap::new(),
        };
        let mut styles = Vec::from_iter(schemas.iter().map(|_| style()));
        for (selector, addition) in &self.additions {
            let found = Vec::from_iter(schemas.iter().map(|schema| schema.select(selector)));
            if let (true, Some(Err(message))) = (found.iter().all(Result::is_err), found.first()) {
                return Err(Diagnostic::new(Code::StaleSelector, message.clone())
                    .help("correct the selector"));
            }
            let additions = match addition {
                Addition::Derives(text) => snippet::derives(text, selector.contains('*'))?,
                Addition::Attributes(text) => snippet::attributes(text)?,
            };
            for (style, lineages) in styles.iter_mut().zip(&found) {
                for node in lineages.iter().flatten().filter_map(|lineage| lineage.last()) {
                    style.additions.entry(node.id).or_default().merge(&additions);
                }
            }
        }
        Ok(styles)
    }
}
