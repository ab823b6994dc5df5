//! The spellings of `int` and `bool`.

/// Reads a decimal integer with an optional sign, or a hexadecimal one after `0x`.
#[inline]
pub fn parse_int(text: &str) -> Option<i64> {
    match text.as_bytes() {
        [b'0', b'x' | b'X', first, ..] if first.is_ascii_hexdigit() => {
            i64::from_str_radix(&text[2..], 16).ok()
        }
        _ => text.parse().ok(),
    }
}

/// An integer in decimal, at a fraction of the cost of `write!`.
pub(crate) struct Digits {
    bytes: [u8; 20],
    first: usize,
}

impl Digits {
    #[inline]
    pub(crate) fn of(int: i64) -> Self {
        let (mut bytes, mut first, mut rest) = ([b'-'; 20], 20, int.unsigned_abs());
        for byte in bytes.iter_mut().rev() {
            (*byte, first, rest) = (b'0' + (rest % 10) as u8, first - 1, rest / 10);
            if rest == 0 {
                break;
            }
        }
        Self { bytes, first: first - usize::from(int < 0) }
    }

    #[inline]
    pub(crate) fn as_bytes(&self) -> &[u8] {
        self.bytes.get(self.first..).unwrap_or_default()
    }
}

pub(super) fn parse_bool(text: &str) -> Option<bool> {
    let is = |word: &str, digit: &str| text == digit || text.eq_ignore_ascii_case(word);
    is("true", "1").then_some(true).or(is("false", "0").then_some(false))
}
