//! Searching a block of bytes at a time. Names and values are short, so this beats a call into a
//! library's vector code, and it is small. A test must not branch, or it is not vectorised.

const BLOCK: usize = 16;

/// The index of the first byte that passes `test`, or else the length.
#[inline]
pub(crate) fn find(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    let mut rest = bytes;
    while let Some((block, after)) = rest.split_first_chunk() {
        let passed = marks(block, &test);
        if passed != 0 {
            return bytes.len() - rest.len() + passed.trailing_zeros() as usize / 8;
        }
        rest = after;
    }
    bytes.len() - rest.len() + rest.iter().take_while(|&&byte| !test(byte)).count()
}

/// Eight bytes, for texts that are mostly shorter than a block. A test gives a number that is zero
/// unless a byte passes, and whose lowest bit is in the first that does.
#[derive(Clone, Copy)]
pub(crate) struct Word(u64);

impl Word {
    const ONES: u64 = u64::from_le_bytes([1; 8]);

    #[inline(always)]
    pub(crate) fn has(self, byte: u8) -> u64 {
        Self(self.0 ^ (Self::ONES * u64::from(byte))).has_below(1)
    }

    /// `bound` is at most 0x80.
    #[inline(always)]
    pub(crate) fn has_below(self, bound: u8) -> u64 {
        self.0.wrapping_sub(Self::ONES * u64::from(bound)) & !self.0 & (Self::ONES << 7)
    }

    #[inline(always)]
    pub(crate) fn has_non_ascii(self) -> u64 {
        self.0 & (Self::ONES << 7)
    }
}

/// The index of the first `wanted`.
#[inline]
pub(crate) fn find_byte(bytes: &[u8], wanted: u8) -> Option<usize> {
    let mut rest = bytes;
    while let Some((word, after)) = rest.split_first_chunk() {
        match Word(u64::from_le_bytes(*word)).has(wanted) {
            0 => rest = after,
            found => return Some(bytes.len() - rest.len() + found.trailing_zeros() as usize / 8),
        }
    }
    Some(bytes.len() - rest.len() + rest.iter().position(|&byte| byte == wanted)?)
}

/// What follows the leading spaces, of which the last few in the input may be left.
#[inline]
pub(crate) fn after_spaces(mut bytes: &[u8]) -> &[u8] {
    while let Some((word, rest)) = bytes.split_first_chunk() {
        match u64::from_le_bytes(*word) ^ (Word::ONES * u64::from(b' ')) {
            0 => bytes = rest,
            others => return &bytes[others.trailing_zeros() as usize / 8..],
        }
    }
    bytes
}

/// Whether any byte passes `test`. Words may overlap, and a short text is repeated to fill one.
#[inline]
pub(crate) fn any(bytes: &[u8], test: impl Fn(Word) -> u64) -> bool {
    let passes = |word: u64| test(Word(word)) != 0;
    let passes_at = |bytes: &[u8; 8]| passes(u64::from_le_bytes(*bytes));
    if let Some(last) = bytes.last_chunk() {
        passes_at(last) || bytes[..bytes.len() - 1].as_chunks().0.iter().any(passes_at)
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        passes(u64::from(u32::from_le_bytes(*first)) << 32 | u64::from(u32::from_le_bytes(*last)))
    } else {
        bytes.iter().any(|&byte| passes(Word::ONES * u64::from(byte)))
    }
}

/// All ones in the place of each byte that passes.
#[inline]
fn marks(block: &[u8; BLOCK], test: impl Fn(u8) -> bool) -> u128 {
    let mut marks = [0; BLOCK];
    for (mark, &byte) in marks.iter_mut().zip(block) {
        *mark = if test(byte) { u8::MAX } else { 0 };
    }
    u128::from_le_bytes(marks)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_is_found_at_any_place_in_any_length() {
        for length in 0..3 * BLOCK {
            let mut bytes = alloc::vec![b'a'; length];
            assert!(!any(&bytes, |word| word.has_below(b'a')) && find_byte(&bytes, 0).is_none());
            for index in 0..length {
                bytes[index] = 0;
                assert!(any(&bytes, |word| word.has(0)) && find_byte(&bytes, 0) == Some(index));
                bytes[index] = b'a';
            }
        }
    }
}
