//! The files that a schema is made of, kept so that diagnostics can quote them.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

pub(crate) struct Source {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    line_starts: OnceLock<Vec<usize>>,
}

/// Bytes of a source's text.
#[derive(Clone)]
pub(crate) struct Span {
    pub(crate) source: Arc<Source>,
    pub(crate) range: Range<usize>,
}

impl Source {
    pub(crate) fn new(path: impl Into<PathBuf>, text: String) -> Arc<Self> {
        Arc::new(Self { path: path.into(), text, line_starts: OnceLock::new() })
    }

    pub(crate) fn span(self: &Arc<Self>, range: Range<usize>) -> Span {
        let boundary = |offset: usize| {
            (0..=offset.min(self.text.len()))
                .rev()
                .find(|&at| self.text.is_char_boundary(at))
                .unwrap_or(0)
        };
        Span {
            source: Arc::clone(self),
            range: boundary(range.start)..boundary(range.end.max(range.start)),
        }
    }

    /// The number, from 1, and the bytes of the line that holds `offset`. Lines end in LF, CR LF or CR.
    pub(crate) fn line_at(&self, offset: usize) -> (usize, Range<usize>) {
        let starts = self.line_starts.get_or_init(|| {
            let ends = self
                .text
                .match_indices(['\n', '\r'])
                .filter(|&(at, _)| !self.text[at..].starts_with("\r\n"));
            std::iter::once(0).chain(ends.map(|(at, _)| at + 1)).collect()
        });
        let number = starts.partition_point(|&start| start <= offset);
        let start = starts[number - 1];
        let line = &self.text[start..starts.get(number).copied().unwrap_or(self.text.len())];
        (number, start..start + line.trim_end_matches(['\n', '\r']).len())
    }
}

impl Span {
    /// The line and the column in characters, both from 1.
    pub(crate) fn position(&self) -> (usize, usize) {
        let (number, line) = self.source.line_at(self.range.start);
        (number, self.source.text[line.start..self.range.start].chars().count() + 1)
    }
}
