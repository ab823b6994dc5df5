//! The spellings of `int`, `bool` and `float`.

use alloc::string::String;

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

/// Appends an integer in decimal, at a fraction of the cost of `write!`.
#[inline]
pub(crate) fn push_int(out: &mut String, int: i64) {
    let mut digits = [0u8; 20];
    let mut first = digits.len();
    let mut rest = int.unsigned_abs();
    while rest > 0 || first == digits.len() {
        first -= 1;
        digits[first] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    if int < 0 {
        out.push('-');
    }
    out.extend(digits[first..].iter().map(|&digit| char::from(digit & 0x7F)));
}

pub(super) fn parse_bool(text: &str) -> Option<bool> {
    let is = |word: &str, digit: &str| text == digit || text.eq_ignore_ascii_case(word);
    is("true", "1").then_some(true).or(is("false", "0").then_some(false))
}

/// Reads an XML Schema float. Rust's own parser also takes `inf` and `nan`, and overflows quietly.
pub(super) fn parse_float(text: &str) -> Option<f32> {
    match text {
        "INF" | "+INF" => Some(f32::INFINITY),
        "-INF" => Some(f32::NEG_INFINITY),
        "NaN" => Some(f32::NAN),
        _ => text.parse().ok().filter(|float: &f32| float.is_finite()),
    }
}
