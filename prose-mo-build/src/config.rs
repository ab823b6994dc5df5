use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use prose_mo_types::Limits;
use quote::ToTokens;
use syn::parse::Parser;

use crate::diagnostic::{Code, Diagnostic};
use crate::emit::{self, Additions, RUNTIME, Style};
use crate::error::Error;
use crate::load::Loader;
use crate::schema::Schema;
use crate::{cargo, folder, output};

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
    out_dir: Option<PathBuf>,
    limits: Limits,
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
        schemas.iter().for_each(cargo::warn);
        if !diagnostics.is_empty() {
            return Err(Error { diagnostics });
        }
        self.write_modules(&schemas)
    }

    fn write_modules(&self, schemas: &[Schema]) -> Result<(), Error> {
        for (schema, style) in schemas.iter().zip(self.styles(schemas)?) {
            output::write_module(
                self.out_dir.as_deref(),
                schema.path.file_stem().unwrap_or_default(),
                &schema.path,
                &emit::source(schema, &style),
            )?;
        }
        Ok(())
    }

    /// The source of one schema's module.
    #[doc(hidden)]
    pub fn generate(&self, schema: &Schema) -> Result<String, Error> {
        Ok(emit::source(schema, &self.styles(std::slice::from_ref(schema))?[0]))
    }

    /// One for each schema.
    fn styles(&self, schemas: &[Schema]) -> Result<Vec<Style>, Diagnostic> {
        let runtime = self.runtime_path.as_deref().map_or(Ok(RUNTIME.into()), runtime_path);
        let runtime = runtime.map_err(|message| Diagnostic::new(Code::Config, message))?;
        let style = || Style {
            runtime: runtime.clone(),
            has_docs: !self.omits_docs,
            has_serde: self.has_serde,
            ..Style::default()
        };
        let mut styles = Vec::from_iter(schemas.iter().map(|_| style()));
        for (selector, addition) in &self.additions {
            let found = Vec::from_iter(schemas.iter().map(|schema| schema.select(selector)));
            if let (true, Some(Err(message))) = (found.iter().all(Result::is_err), found.first()) {
                return Err(Diagnostic::new(Code::StaleSelector, message)
                    .help("correct the selector in the build script"));
            }
            let Additions { derives, attributes } = addition.parse()?;
            for (style, lineages) in styles.iter_mut().zip(&found) {
                for node in lineages.iter().flatten().filter_map(|lineage| lineage.last()) {
                    let additions = style.additions.entry(node.id).or_default();
                    additions.derives.extend(derives.iter().cloned());
                    additions.attributes.extend(attributes.iter().cloned());
                }
            }
        }
        Ok(styles)
    }
}

/// Tokens with the spaces that people write in paths and attributes.
fn spell(tokens: TokenStream) -> String {
    let (mut text, mut ends_in_word, mut is_joined) = (String::new(), false, false);
    for token in tokens {
        let is_word = matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
        match &token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::None => (" ", " "),
                };
                text.extend([open, &spell(group.stream()), close]);
            }
            TokenTree::Punct(mark) => match (mark.as_char(), mark.spacing()) {
                (',', _) => text.push_str(", "),
                ('=', Spacing::Alone) if !is_joined => text.push_str(" = "),
                (mark @ ('#' | ':' | '!'), _) | (mark, Spacing::Joint) => text.push(mark),
                (mark, Spacing::Alone) => text.extend([mark, ' ']),
            },
            word => text.extend([if ends_in_word { " " } else { "" }, &word.to_string()]),
        }
        ends_in_word = is_word;
        is_joined = matches!(&token, TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint);
    }
    text
}

impl Addition {
    fn parse(&self) -> Result<Additions, Diagnostic> {
        fn each<T: ToTokens>(items: impl IntoIterator<Item = T>) -> Vec<String> {
            items.into_iter().map(|item| spell(item.into_token_stream())).collect()
        }
        let refuse = |expected: &str, found: &str| {
            Diagnostic::new(Code::Config, format!("expected {expected}, found `{found}`"))
        };
        match self {
            Self::Derives(text) => {
                let paths =
                    syn::punctuated::Punctuated::<syn::Path, syn::Token![,]>::parse_terminated
                        .parse_str(text);
                Ok(Additions {
                    derives: each(paths.map_err(|_| refuse("derives such as `Eq, Hash`", text))?),
                    attributes: Vec::new(),
                })
            }
            Self::Attributes(text) => {
                let attributes = syn::Attribute::parse_outer.parse_str(text);
                Ok(Additions {
                    attributes: each(
                        attributes
                            .map_err(|_| refuse("attributes such as `#[non_exhaustive]`", text))?,
                    ),
                    derives: Vec::new(),
                })
            }
        }
    }
}

/// A path that means the same in every nested module.
pub(crate) fn runtime_path(text: &str) -> Result<String, String> {
    let refuse = || {
        format!(
            "expected the runtime's path to start with a crate's name or with `crate`, found `{text}`"
        )
    };
    let syn::Path { segments, .. } =
        syn::Path::parse_mod_style.parse_str(text).map_err(|_| refuse())?;
    match segments.first().map(|segment| segment.ident.to_string()).as_deref() {
        None | Some("self" | "super") => Err(refuse()),
        Some("crate") => Ok(spell(segments.into_token_stream())),
        Some(_) => Ok(format!("::{}", spell(segments.into_token_stream()))),
    }
}
