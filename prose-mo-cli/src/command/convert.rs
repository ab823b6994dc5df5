use std::path::PathBuf;

use prose_mo_types::dm::{Checker, Script};
use prose_mo_types::{AnyNode, BinaryLabel, Limits, Profile, Schema, WriteOptions};

use super::syncml::Embed;
use crate::document::{Form, Reading, encode};
use crate::failure::{self, Exit, Failure};
use crate::profile::{self, Report};
use crate::{Outcome, io, schema};

/// Write a document, a SyncML message or a profile in another form
#[derive(clap::Args)]
#[command(after_help = "Without a schema, a leaf that states no format is text.
SyncML goes to xml, wbxml or list. A list has a line for each command or status, and masks credentials.

Examples:
  prose-mo convert policy.json --schema device.xml --to tnds
  prose-mo convert policy.xml --to wbxml --profile flat -o policy.wbxml
  prose-mo convert capture.wbxml --to list
  prose-mo convert message.wbxml --to xml")]
#[command(mut_arg("at", |arg| arg.requires("schema")))]
pub struct Convert {
    /// TNDS or SyncML in XML or WBXML, or JSON
    file: PathBuf,
    /// The form to write
    #[arg(long, value_name = "FORM")]
    to: Form,
    /// A DDF, an overlay or a folder of them, to check against and to take formats from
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
    embed: Embed,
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
        let schema = self.schema.as_ref().map(|path| self.start.load(path, limits)).transpose()?;
        let bytes = io::read(&self.file, limits)?;
        if Script::recognises(&bytes) {
            self.script(&bytes, schema.as_ref(), limits)
        } else {
            self.document(&bytes, &schema.unwrap_or_else(Schema::of::<AnyNode>), limits)
        }
    }

    fn script(&self, bytes: &[u8], schema: Option<&Schema>, limits: &Limits) -> Outcome {
        let script = profile::read(&self.file, bytes, limits)?;
        if let Some(schema) = schema {
            let findings = Checker::new().lenient(self.reading.lenient).check(schema, &script);
            let report = Report::of_findings(&self.file, &findings);
            report.text().lines().for_each(io::message);
            if report.exit() != Exit::Fine {
                return Ok(report.exit());
            }
        }
        let options = self.embed.options().indent(!self.compact);
        let bytes = match self.to {
            Form::Tnds => script.to_xml_with(&options)?.into(),
            Form::Wbxml => script.to_wbxml_with(&options)?,
            Form::List => profile::lines(&script)?.into(),
            Form::Json => {
                let failure = Failure::invalid(format_args!(
                    "{}: SyncML has no form in JSON",
                    io::name(&self.file)
                ));
                return Err(failure.help("`--to` takes xml, wbxml or list for it"));
            }
        };
        self.output.write(bytes).map(|()| Exit::Fine)
    }

    fn document(&self, bytes: &[u8], schema: &Schema, limits: &Limits) -> Outcome {
        let read = self.reading.parse(&self.file, bytes, schema, limits);
        let (_, tree) = read.map_err(|error| Failure::document(&self.file, &error))?;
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
