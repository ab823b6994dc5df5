//! A `.docx`, or the `.zip` in which 3GPP ships one with its attachments.

use std::fmt::{self, Display};
use std::io::Cursor;

use prose_mo_build::paste;
use prose_mo_types::Limits;
use zip::ZipArchive;

use super::styles::Styles;
use super::{Specification, file_name, package, word};
use crate::failure::Failure;
use crate::io::read_bounded;

const USUAL_MAIN_PART: &str = "word/document.xml";
const OLD_WORD: &[u8] = b"\xD0\xCF\x11\xE0";
const OLD_WORD_ADVICE: &str = "save it as .docx, with Word or with `soffice --headless --convert-to docx FILE`, and extract from that";
/// A download of several specifications, the archive of each, its attachments, and a Word document.
const DEEPEST: usize = 4;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

#[derive(Default)]
pub(super) struct Contents {
    pub(super) specifications: Vec<Specification>,
    pub(super) unread: Vec<Unread>,
}

/// A file that may have a DDF, and cannot be read.
pub(super) struct Unread {
    name: String,
    reason: String,
    pub(super) advice: Option<&'static str>,
}

enum Stop {
    /// The other members can still be read.
    Member(Unread),
    /// The archive is damaged, or past the limit.
    Archive(Unread),
}

/// What a member may be, by its name. Documents come first, so that their DDFs have the first choice of names.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Word,
    Archive,
    Text,
    Xml,
}

pub(super) fn is_one(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(OLD_WORD)
}

pub(super) fn contents(name: &str, bytes: &[u8], limits: &Limits) -> Result<Contents, Failure> {
    let mut unpacker = Unpacker { limits, unpacked: 0, contents: Contents::default() };
    match unpacker.open(name, bytes, 1) {
        Ok(()) => Ok(unpacker.contents),
        Err(Stop::Member(unread) | Stop::Archive(unread)) => Err(unread.into()),
    }
}

/// Word keeps `~$name` beside a document that is open.
pub(super) fn is_lock_file(name: &str) -> bool {
    file_name(name).starts_with("~$")
}

struct Unpacker<'a> {
    limits: &'a Limits,
    /// The bytes of all members so far, which count against one limit.
    unpacked: usize,
    contents: Contents,
}

impl Unpacker<'_> {
    fn open(&mut self, name: &str, bytes: &[u8], depth: usize) -> Result<(), Stop> {
        if bytes.starts_with(OLD_WORD) || bytes.starts_with(br"{\rtf") {
            let reason =
                "this is a binary .doc, RTF, or an encrypted document, which cannot be read";
            let advice = Some(OLD_WORD_ADVICE);
            return Err(Stop::Member(Unread { advice, ..Unread::new(name, reason) }));
        }
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable(name))?;
        if let Some(text) = self.word_text(name, &mut archive)? {
            self.contents.specifications.push(Specification::new(name, text));
            return Ok(());
        }
        let members = (0..archive.len()).filter_map(|index| {
            let member = archive.name_for_index(index)?;
            Some((Kind::of(member)?, index, member.to_owned()))
        });
        let mut members = Vec::from_iter(members);
        members.sort();
        if members.is_empty() {
            let reason = "expected a Word document or a DDF in the archive, found none";
            return Err(unreadable(name)(reason));
        }
        if depth == DEEPEST {
            return Err(unreadable(name)(format_args!(
                "expected at most {} levels of archives, found more",
                DEEPEST - 1
            )));
        }
        for (kind, index, member) in members {
            let outcome = self.unpack(&member, &mut archive, index).and_then(|bytes| match kind {
                Kind::Word | Kind::Archive => self.open(&member, &bytes, depth + 1),
                Kind::Text | Kind::Xml => self.attach(&member, bytes, kind),
            });
            match outcome {
                Err(Stop::Member(unread)) => self.contents.unread.push(unread),
                outcome => outcome?,
            }
        }
        Ok(())
    }

    fn attach(&mut self, name: &str, bytes: Vec<u8>, kind: Kind) -> Result<(), Stop> {
        let specification = Specification::of_text(name, decode(name, &bytes)?);
        let attached = (kind == Kind::Xml).then_some(bytes);
        self.contents.specifications.push(Specification { attached, ..specification });
        Ok(())
    }

    /// The text, if the archive is a Word document.
    fn word_text(&mut self, name: &str, archive: &mut Archive<'_>) -> Result<Option<String>, Stop> {
        let named = self.related(name, archive, "", "officeDocument")?;
        let main = named.as_deref().unwrap_or(USUAL_MAIN_PART);
        let Some(body) = self.part(name, archive, main)? else {
            let reason = "expected the main part that `_rels/.rels` names, found none";
            return named.map_or(Ok(None), |_| Err(unreadable(name)(reason)));
        };
        let styles = match self.related(name, archive, main, "styles")? {
            Some(part) => self.part(name, archive, &part)?,
            None => None,
        };
        let styles = styles.map_or(Ok(Styles::default()), |xml| Styles::read(&xml));
        styles.and_then(|styles| word::text(&body, &styles)).map(Some).map_err(unreadable(name))
    }

    fn related(
        &mut self,
        name: &str,
        archive: &mut Archive<'_>,
        source: &str,
        kind: &str,
    ) -> Result<Option<String>, Stop> {
        let xml = self.part(name, archive, &package::relationships_of(source))?;
        xml.map_or(Ok(None), |xml| package::related(source, &xml, kind)).map_err(unreadable(name))
    }

    fn part(
        &mut self,
        name: &str,
        archive: &mut Archive<'_>,
        part: &str,
    ) -> Result<Option<String>, Stop> {
        let index = (0..archive.len()).find(|&index| {
            archive.name_for_index(index).is_some_and(|member| package::normal(member) == part)
        });
        index.map(|index| decode(name, &self.unpack(name, archive, index)?)).transpose()
    }

    fn unpack(
        &mut self,
        name: &str,
        archive: &mut Archive<'_>,
        index: usize,
    ) -> Result<Vec<u8>, Stop> {
        let member = archive.by_index(index).map_err(unreadable(name))?;
        let check = |size: usize| {
            self.limits.check_input(self.unpacked.saturating_add(size)).map_err(|error| {
                Stop::Archive(Unread::new(name, format_args!("once it is unpacked: {error}")))
            })
        };
        // The size that an archive states refuses at once, but is not to be trusted.
        check(member.size().try_into().unwrap_or(usize::MAX))?;
        let bytes = read_bounded(member, self.limits)
            .map_err(|error| Stop::Archive(Unread::new(name, error)))?;
        check(bytes.len())?;
        self.unpacked += bytes.len();
        Ok(bytes)
    }
}

impl Kind {
    fn of(member: &str) -> Option<Self> {
        let file = file_name(member);
        // macOS keeps a file's attributes in `._name`.
        if is_lock_file(file) || file.starts_with("._") || member.starts_with("__MACOSX/") {
            return None;
        }
        match file.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "docx" | "docm" | "doc" | "rtf" => Some(Self::Word),
            "zip" => Some(Self::Archive),
            "txt" | "md" => Some(Self::Text),
            "xml" | "ddf" => Some(Self::Xml),
            _ => None,
        }
    }
}

impl Unread {
    fn new(name: &str, reason: impl Display) -> Self {
        let name = file_name(name).chars().take(100).collect();
        Self { name, reason: reason.to_string(), advice: None }
    }
}

impl Display for Unread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.reason)
    }
}

impl From<Unread> for Failure {
    fn from(unread: Unread) -> Self {
        unread.advice.into_iter().fold(Self::invalid(&unread), Self::help)
    }
}

fn unreadable<R: Display>(name: &str) -> impl FnOnce(R) -> Stop {
    move |reason| Stop::Member(Unread::new(name, reason))
}

fn decode(name: &str, bytes: &[u8]) -> Result<String, Stop> {
    paste::decode(name, bytes).map_err(|_| {
        unreadable(name)("expected text in UTF-8, UTF-16 or the encoding that it declares")
    })
}
