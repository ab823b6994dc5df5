use alloc::string::String;
use alloc::vec::Vec;

use super::Top;
use crate::error::Error;
use crate::markup::{Vocabulary, WbxmlWriter, Writer, XmlWriter};
use crate::options::WriteOptions;
use crate::tnds::TndsWriter;

pub(crate) fn write_xml(
    tops: &[Top<'_>],
    buffer: &mut String,
    options: &WriteOptions,
) -> Result<(), Error> {
    let length = buffer.len();
    let outcome = write(tops, &mut XmlWriter::new(buffer, options.indent), options);
    outcome.inspect_err(|_| buffer.truncate(length))
}

pub(crate) fn write_wbxml(
    tops: &[Top<'_>],
    buffer: &mut Vec<u8>,
    options: &WriteOptions,
) -> Result<(), Error> {
    let mut writer = WbxmlWriter::new(Vocabulary::Tnds, options.string_table);
    write(tops, &mut writer, options).map(|()| writer.finish(buffer))
}

fn write(tops: &[Top<'_>], out: &mut impl Writer, options: &WriteOptions) -> Result<(), Error> {
    let device = tops.first().map(|top| top.envelope.device.clone()).unwrap_or_default();
    let mut writer = TndsWriter::begin(out, options, &device)?;
    for top in tops {
        writer.top_path(top.envelope.path.as_deref())?;
        top.walk(&mut writer)?;
    }
    writer.finish();
    Ok(())
}
