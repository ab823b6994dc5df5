use std::path::PathBuf;

use prose_mo_build::Remedy;
use prose_mo_types::{Error, ErrorKind, Limits, Migration, WriteOptions};

use crate::document::{Form, Reading, encode};
use crate::failure::{self, Exit, Failure};
use crate::{Outcome, io, schema};

/// Carry a document of one schema over to another
#[derive(clap::Args)]
#[command(
    after_help = "A PATH is the names below the top node; `<X>` is every entry, and a leading `**/` any parents.
A --rename or --set that applies to no node of FILE gets a warning.

Examples:
  prose-mo migrate old.xml new.xml policy.xml -o migrated.xml
  prose-mo migrate old.xml new.xml policy.xml --rename 'Servers/<X>/Adress=Address' --set 'Servers/<X>/Port=443'"
)]
pub struct Migrate {
    /// The schema that the document has
    old: PathBuf,
    /// The schema that it is to have
    new: PathBuf,
    /// TNDS in XML or WBXML, or JSON
    file: PathBuf,
    /// Give the nodes at a path of the old schema a new name
    #[arg(long, value_name = "PATH=NAME", value_parser = assignment)]
    rename: Vec<(String, String)>,
    /// Give a value where none is carried; an empty one makes an interior node
    #[arg(long, value_name = "PATH=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
    /// Go on without what cannot be carried
    #[arg(long)]
    allow_loss: bool,
    /// The form to write [default: that of FILE]
    #[arg(long, value_name = "FORM")]
    to: Option<Form>,
    #[command(flatten)]
    start: schema::Start,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    output: io::Output,
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(path, value)| (path.into(), value.into()))
        .ok_or("expected `=` after the path")
}

impl Migrate {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let (old, new) = (self.start.load(&self.old, limits)?, self.start.load(&self.new, limits)?);
        let (form, document) = self.reading.read(&self.file, &old, limits)?;
        let migration = Migration::new().allow_loss(self.allow_loss);
        let migration = self
            .rename
            .iter()
            .fold(migration, |migration, (path, name)| migration.rename(path, name));
        let migration = self
            .set
            .iter()
            .fold(migration, |migration, (path, value)| migration.supply(path, value));
        let (migrated, remarks) =
            document.migrate(&new, &migration).map_err(|error| self.explain(&error, limits))?;
        remarks.iter().for_each(|remark| failure::warn(failure::violation(&self.file, remark)));
        self.output
            .write(encode(&migrated, self.to.unwrap_or(form), WriteOptions::new(), false)?)
            .map(|()| Exit::Fine)
    }

    /// The violations, and the flags that are likely to mend them.
    fn explain(&self, error: &Error, limits: &Limits) -> Failure {
        // Only whole DDFs can be compared, and a pipe cannot be read again.
        let again = |path: &PathBuf| {
            let is_comparable = self.start.is_root() && !io::is_standard(path) && path.is_file();
            is_comparable.then(|| schema::open(path, limits).ok()).flatten()
        };
        let schemas = again(&self.old).zip(again(&self.new));
        let remedies = schemas.iter().flat_map(|(old, new)| old.diff(new).remedies(error));
        let flags = remedies.filter_map(flag);
        let has_loss =
            error.violations().iter().any(|violation| violation.kind() == ErrorKind::Loss);
        let advice = flags.chain(
            has_loss.then(|| "`--allow-loss` goes on without what cannot be carried".into()),
        );
        advice.fold(Failure::document(&self.file, error), Failure::help)
    }
}

fn flag(remedy: Remedy) -> Option<String> {
    let assign = |path, value| format!("'{}'", format!("{path}={value}").replace('\'', r"'\''"));
    match &remedy {
        Remedy::Rename(path, name) => Some(format!("--rename {}", assign(path, name))),
        Remedy::Supply(path, value) => {
            let advice = if value.is_empty() { "" } else { ", with your own value" };
            Some(format!("--set {}{advice}", assign(path, value)))
        }
        _ => None,
    }
}
