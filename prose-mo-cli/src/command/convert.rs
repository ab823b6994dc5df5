use std::path::PathBuf;

use prose_mo_types::{AnyNode, BinaryLabel, Limits, Profile, Schema, WriteOptions};

use crate::document::{Form, Reading, encode};
use crate::failure::{self, Exit};
use crate::{Outcome, io, schema};

/// Write a document in another form
#[derive(clap::Args)]
#[command(after_help = "Without a schema, a leaf that states no format is text.

Examples:
  prose-mo convert policy.json --schema device.xml --to tnds
  prose-mo convert policy.xml --to wbxml --profile flat -o policy.wbxml
  prose-mo convert capture.wbxml --to list")]
#[command(mut_arg("at", |arg| arg.requires("schema")))]
pub struct Convert {
    /// TNDS in XML or WBXML, or JSON
    file: PathBuf,
    /// The form to write
    #[arg(long, value_name = "FORM")]
    to: Form,
    /// A DDF or an overlay, to check against and to take formats from
    #[arg(long)]
    schema: Option<PathBuf>,
    /// The form of TNDS
    #[arg(long, default_value = "standard")]
    profile: ProfileArg,
    /// Do not indent XML and JSON
    #[arg(long)]
    compact: bool,
    /// The format that binary leaves state [default: b64 in XML, the DDF's in WBXML]
    #[arg(long, value_name = "FORMAT")]
    binary_label: Option<LabelArg>,
    /// Write every string of WBXML in place
    #[arg(long)]
    no_string_table: bool,
    #[command(flatten)]
    start: schema::Start,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    output: io::Output,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ProfileArg {
    /// Nested, with Format and Type on every node
    Standard,
    /// Nested, with only a Type on the top node, for Passpoint
    Plain,
    /// Every node at the top level, with its Path
    Flat,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum LabelArg {
    B64,
    Bin,
}

impl Convert {
    pub fn run(&self, limits: &Limits) -> Outcome {
        let schema = match &self.schema {
            Some(path) => self.start.load(path, limits)?,
            None => Schema::of::<AnyNode>(),
        };
        let (_, tree) = self.reading.read(&self.file, &schema, limits)?;
        let options = self.options();
        if let (ProfileArg::Plain, Form::Tnds | Form::Wbxml) = (self.profile, self.to)
            && let Err(loss) = tree.to_tnds_with(&options)
        {
            let count = loss.violations().len() + loss.omitted();
            let first = loss
                .violations()
                .first()
                .map(|first| failure::violation(&self.file, first))
                .unwrap_or_default();
            let (what, _advice) = first.rsplit_once(';').unwrap_or((&first, ""));
            failure::warn(format_args!(
                "{what}, so it is left out{}",
                if count > 1 {
                    format!(", as are the properties of {} more nodes", count - 1)
                } else {
                    String::new()
                }
            ));
        }
        self.output
            .write(encode(&tree, self.to, options.drop_properties(true), self.compact)?)
            .map(|()| Exit::Fine)
    }

    fn options(&self) -> WriteOptions {
        let profile = match self.profile {
            ProfileArg::Standard => Profile::Standard,
            ProfileArg::Plain => Profile::Plain,
            ProfileArg::Flat => Profile::Flat,
        };
        let label = match self.binary_label {
            None => BinaryLabel::Auto,
            Some(LabelArg::B64) => BinaryLabel::B64,
            Some(LabelArg::Bin) => BinaryLabel::Bin,
        };
        WriteOptions::new().profile(profile).binary_label(label).string_table(!self.no_string_table)
    }
}
