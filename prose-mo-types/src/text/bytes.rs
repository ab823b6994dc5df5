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

/// The index of the first `wanted`.
#[inline]
pub(crate) fn find_byte(bytes: &[u8], wanted: u8) -> Option<usize> {
    Some(find(bytes, |byte| byte == wanted)).filter(|&index| index < bytes.len())
}

/// Whether any byte passes `test`. The last block may overlap the one before it.
#[inline]
pub(crate) fn any(bytes: &[u8], test: impl Fn(u8) -> bool) -> bool {
    match bytes.len() {
        BLOCK.. => has_in_blocks::<BLOCK>(bytes, test),
        8.. => has_in_blocks::<8>(bytes, test),
        _ => bytes.iter().any(|&byte| test(byte)),
    }
}

#[inline]
fn has_in_blocks<const N: usize>(bytes: &[u8], test: impl Fn(u8) -> bool) -> bool {
    let has = |block: &[u8; N]| block.iter().fold(false, |any, &byte| any | test(byte));
    bytes.as_chunks().0.iter().any(has) || bytes.last_chunk().is_some_and(has)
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
            assert!(!any(&bytes, |byte| byte != b'a') && find_byte(&bytes, 0).is_none());
            for index in 0..length {
                bytes[index] = 0;
                assert!(any(&bytes, |byte| byte == 0) && find_byte(&bytes, 0) == Some(index));
                bytes[index] = b'a';
            }
        }
    }
}
