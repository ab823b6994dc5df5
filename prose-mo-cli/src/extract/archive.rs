//! A `.docx`, or the `.zip` that 3GPP ships one in.

use std::io::Cursor;

use prose_mo_types::__tools::{Excerpt, decode};
use prose_mo_types::Limits;
use zip::ZipArchive;

use super::{Specification, word};
use crate::failure::Failure;
use crate::io::read_bounded;

const BODY: &str = "word/document.xml";
const OLD_WORD_ADVICE: &str = "save it as .docx, with Word or with `soffice --headless --convert-to docx FILE`, and extract from that";

pub(super) fn specifications(
    name: &str,
    bytes: &[u8],
    limits: &Limits,
) -> Result<Vec<Specification>, Failure> {
    Unpacker { limits, unpacked: 0 }.open(name, bytes, true)
}

struct Unpacker<'a> {
    limits: &'a Limits,
    /// The bytes of all members so far, which count against one limit.
    unpacked: usize,
}

impl Unpacker<'_> {
    fn open(
        &mut self,
        name: &str,
        bytes: &[u8],
        is_outermost: bool,
    ) -> Result<Vec<Specification>, Failure> {
        if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return Err(invalid(
                name,
                "this is a binary .doc, or an encrypted document, which cannot be read",
            )
            .help(OLD_WORD_ADVICE));
        }
        let mut archive =
            ZipArchive::new(Cursor::new(bytes)).map_err(|error| invalid(name, error))?;
        if let Some(index) = archive.index_for_name(BODY) {
            let body = self.unpack(name, &mut archive, index)?;
            let xml = decode(&body).map_err(|error| invalid(name, error))?;
            return Ok(vec![Specification {
                name: name.into(),
                text: word::text(&xml).map_err(|error| invalid(name, error))?,
            }]);
        }
        let members = |extension: &str| {
            let names = (0..archive.len())
                .filter_map(|index| Some((index, archive.name_for_index(index)?.to_owned())));
            Vec::from_iter(names.filter(|(_, member)| {
                member.to_ascii_lowercase().ends_with(extension)
                    && !member.starts_with("__MACOSX/")
                    && is_outermost
            }))
        };
        let members = Some(members(".docx"))
            .filter(|members| !members.is_empty())
            .unwrap_or_else(|| members(".doc"));
        if members.is_empty() {
            return Err(invalid(name, "expected a Word document in the archive, found none"));
        }
        let mut specifications = Vec::new();
        for (index, member) in members {
            let bytes = self.unpack(name, &mut archive, index)?;
            specifications.extend(self.open(&member, &bytes, false)?);
        }
        Ok(specifications)
    }

    fn unpack(
        &mut self,
        name: &str,
        archive: &mut ZipArchive<Cursor<&[u8]>>,
        index: usize,
    ) -> Result<Vec<u8>, Failure> {
        let member = archive.by_index(index).map_err(|error| invalid(name, error))?;
        let check = |size: usize| {
            self.limits
                .check_input(self.unpacked.saturating_add(size))
                .map_err(|error| invalid(name, format_args!("once it is unpacked: {error}")))
        };
        // The size that an archive states refuses at once, but is not to be trusted.
        check(member.size().try_into().unwrap_or(usize::MAX))?;
        let bytes = read_bounded(member, self.limits).map_err(|error| invalid(name, error))?;
        check(bytes.len())?;
        self.unpacked += bytes.len();
        Ok(bytes)
    }
}

fn invalid(name: &str, reason: impl std::fmt::Display) -> Failure {
    Failure::invalid(format_args!("{}: {reason}", Excerpt(name.rsplit('/').next().unwrap_or(name))))
}
