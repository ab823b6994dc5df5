/// Finds the lines and columns of ascending byte offsets in one pass.
pub(crate) struct LineCounter<'a> {
    bytes: &'a [u8],
    offset: usize,
    line: usize,
    column: usize,
}

impl<'a> LineCounter<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { bytes: text.as_bytes(), offset: 0, line: 1, column: 1 }
    }

    /// The line and the column in characters, both from 1. Lines end in LF, CR LF or CR.
    pub(crate) fn advance_to(&mut self, offset: usize) -> (usize, usize) {
        while self.offset < offset.min(self.bytes.len()) {
            match self.bytes[self.offset] {
                b'\r' if self.bytes.get(self.offset + 1) == Some(&b'\n') => {}
                b'\r' | b'\n' => (self.line, self.column) = (self.line + 1, 1),
                0x80..=0xBF => {}
                _ => self.column += 1,
            }
            self.offset += 1;
        }
        (self.line, self.column)
    }
}
