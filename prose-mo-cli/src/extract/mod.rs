//! The DDFs in a specification.

mod archive;
mod package;
mod styles;
mod word;
mod xml;

use std::collections::HashSet;
use std::path::Path;

use prose_mo_build::paste;
use prose_mo_types::Limits;

use crate::failure::{self, Failure};
use crate::io;

pub struct Annex {
    /// Letters, digits and dashes only, whatever an archive calls its members.
    pub file_name: String,
    pub bytes: Vec<u8>,
    /// A node follows the end of the tree, and is in no file.
    pub has_lost_node: bool,
}

/// The text of one document, and the name of its file.
struct Specification {
    name: String,
    text: String,
    /// The bytes of an XML file in an archive. If it is one DDF, it is passed on as it is.
    attached: Option<Vec<u8>>,
}

impl Specification {
    fn new(name: &str, text: String) -> Self {
        Self { name: name.into(), text, attached: None }
    }

    fn of_text(name: &str, text: String) -> Self {
        Self::new(name, unescaped(text))
    }
}

/// The DDFs of a file, after a warning for each member of an archive that cannot be read.
pub fn annexes(path: &Path, bytes: &[u8], limits: &Limits) -> Result<Vec<Annex>, Failure> {
    let name =
        if io::is_standard(path) { "annex".into() } else { path.to_string_lossy().into_owned() };
    let mut contents = archive::Contents::default();
    if archive::is_one(bytes) {
        contents = archive::contents(&name, bytes, limits)?;
    } else if archive::is_lock_file(&name) {
        let message = format!("{} is Word's lock file, not a document", io::name(path));
        return Err(Failure::invalid(message).help("give the file whose name has no `~$`"));
    } else {
        let text = paste::decode(path, bytes)?;
        contents.specifications.push(Specification::of_text(&name, text));
    }
    let annexes = split(contents.specifications);
    let mut unread = contents.unread.into_iter();
    let cause = if annexes.is_empty() { unread.next() } else { None };
    for member in unread {
        failure::warn(&member);
        member.advice.into_iter().for_each(failure::note);
    }
    match cause {
        Some(member) => Err(member.into()),
        None if annexes.is_empty() => Err(Failure::invalid(format_args!(
            "{}: expected a DDF, which starts with `<MgmtTree>`, found none",
            io::name(path)
        ))),
        None => Ok(annexes),
    }
}

fn split(specifications: Vec<Specification>) -> Vec<Annex> {
    let (mut annexes, mut taken) = (Vec::new(), HashSet::new());
    for Specification { name, text, mut attached } in specifications {
        let regions = paste::find_ddfs(&text);
        let mut prose_start = 0;
        for (index, region) in regions.iter().enumerate() {
            let after = region.end..regions.get(index + 1).map_or(text.len(), |next| next.start);
            let letter =
                annex_letter(&text[prose_start..region.start]).filter(|_| regions.len() > 1);
            let stem =
                stem(&name) + &letter.map(|letter| format!("-annex-{letter}")).unwrap_or_default();
            let mut unique = stem.clone();
            for number in annexes.len() + 1.. {
                if taken.insert(unique.to_ascii_lowercase()) {
                    break;
                }
                unique = format!("{stem}-{number}");
            }
            let whole_file = attached.take().filter(|_| regions.len() == 1);
            annexes.push(Annex {
                file_name: unique + ".xml",
                has_lost_node: whole_file.is_none() && paste::has_node(&text[after]),
                bytes: whole_file.unwrap_or_else(|| tidy(&text[region.clone()]).into()),
            });
            prose_start = region.end;
        }
    }
    annexes
}

/// Converters to Markdown put a backslash before markup that is not in a code block.
fn unescaped(text: String) -> String {
    if !text.contains("\\<MgmtTree") {
        return text;
    }
    let mut chars = text.chars().peekable();
    std::iter::from_fn(|| {
        chars
            .next()
            .map(|c| chars.next_if(|next| c == '\\' && next.is_ascii_punctuation()).unwrap_or(c))
    })
    .collect()
}

/// The letter of the last heading such as "Annex B (informative)".
fn annex_letter(prose: &str) -> Option<String> {
    prose.lines().rev().find_map(|line| {
        let rest = line.trim_start_matches(['#', '*', ' ', '\t']).strip_prefix("Annex")?;
        let letter = rest.trim_start().split(|c: char| !c.is_ascii_alphanumeric()).next()?;
        (rest.starts_with(char::is_whitespace) && (1..=2).contains(&letter.len()))
            .then(|| letter.to_ascii_lowercase())
    })
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or_default()
}

fn stem(name: &str) -> String {
    let file = file_name(name);
    let words = file
        .rsplit_once('.')
        .map_or(file, |(stem, _)| stem)
        .split(|c: char| !c.is_alphanumeric() && c != '_');
    let stem: String =
        Vec::from_iter(words.filter(|word| !word.is_empty())).join("-").chars().take(50).collect();
    if stem.is_empty() { "annex".into() } else { stem }
}

/// Changes only white space: plain spaces, LF, and no blank lines or trailing spaces.
fn tidy(ddf: &str) -> String {
    let lines = ddf
        .split(['\n', '\r'])
        .map(|line| line.trim_end().replace('\u{A0}', " "))
        .filter(|line| !line.is_empty());
    let text: String = lines.map(|line| line + "\n").collect();
    // The mark overrules a declaration that was true of some earlier file.
    if paste::decode("", text.as_bytes()).is_ok_and(|read| read == text) {
        text
    } else {
        format!("\u{FEFF}{text}")
    }
}
