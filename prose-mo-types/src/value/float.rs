//! `f32` to and from decimal text. An open subtree may hold a float, so every program links this,
//! and `core`'s routines are over 30 KiB. These trade speed for size, and give the same results.

use core::cmp::Ordering;
use core::fmt::{self, Write};

use super::number::Digits;

/// Reads an XML Schema float. One that is too large is refused, and not made infinite.
pub(super) fn parse(text: &str) -> Option<f32> {
    let (is_negative, unsigned) = signed(text.as_bytes());
    let magnitude = match unsigned {
        b"INF" => f32::INFINITY,
        b"NaN" if text == "NaN" => f32::NAN,
        _ => Some(Decimal::parse(unsigned)?.nearest()).filter(|float| float.is_finite())?,
    };
    Some(if is_negative { -magnitude } else { magnitude })
}

/// Writes the fewest digits that read back, with an exponent outside 10⁻⁴ to 10¹⁶.
pub(super) fn write(float: f32, out: &mut dyn Write) -> fmt::Result {
    if float.is_nan() {
        return out.write_str("NaN");
    }
    out.write_str(if float.is_sign_negative() { "-" } else { "" })?;
    match float.abs() {
        f32::INFINITY => out.write_str("INF"),
        0.0 => out.write_str("0.0"),
        magnitude => {
            let (digits, point) = shortest(magnitude);
            let digits = digits.as_bytes();
            let count = digits.iter().rposition(|&digit| digit != b'0').map_or(0, |last| last + 1);
            let is_plain = (1e-4..1e16).contains(&magnitude);
            let (count, shown) = (count as i64, if is_plain { point } else { 1 });
            for place in (shown - 1).min(0)..count.max(shown + i64::from(is_plain)) {
                out.write_str(if place == shown { "." } else { "" })?;
                let digit = usize::try_from(place).ok().and_then(|place| digits.get(place));
                out.write_char(char::from(*digit.unwrap_or(&b'0')))?;
            }
            if is_plain { Ok(()) } else { write!(out, "e{}", point - 1) }
        }
    }
}

/// The digits of a positive number, and how many places after their start the point is.
fn shortest(float: f32) -> (Digits, i64) {
    // From a place above the first digit, since 0.31 is above log 2, down to the first that serves.
    let binary = i64::from(float.to_bits() >> 23) - 126;
    let mut place = (binary * if binary > 0 { 31 } else { 30 }) / 100 + 1;
    loop {
        let exact = scaled(f64::from(float), -place);
        let nearer = (exact + 0.5) as i64;
        for whole in [nearer, if nearer as f64 > exact { nearer - 1 } else { nearer + 1 }] {
            let digits = Digits::of(whole);
            let point = digits.as_bytes().len() as i64 + place;
            // Nine digits always read back.
            if whole > 999_999_999
                || whole > 0 && (Decimal { digits: digits.as_bytes(), point }).nearest() == float
            {
                return (digits, point);
            }
        }
        place -= 1;
    }
}

fn signed(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

/// `number` times ten to this power, to within 2⁻⁴⁶ of itself.
fn scaled(number: f64, power: i64) -> f64 {
    let factor = (0..power.abs()).fold(1.0, |factor, _| factor * 10.0);
    if power < 0 { number / factor } else { number * factor }
}

/// 0.`digits` times ten to the power of `point`.
struct Decimal<'a> {
    /// The first is not zero. A `.` among them means nothing.
    digits: &'a [u8],
    point: i64,
}

impl<'a> Decimal<'a> {
    fn parse(text: &'a [u8]) -> Option<Self> {
        let count = |text: &[u8]| text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let whole = count(text);
        let fraction = text[whole..].strip_prefix(b".").map(count);
        let (digits, rest) = text.split_at(whole + fraction.map_or(0, |fraction| fraction + 1));
        let (is_negative, exponent) = match rest {
            [] => (false, &b"0"[..]),
            [b'e' | b'E', exponent @ ..] => signed(exponent),
            _ => return None,
        };
        if whole + fraction.unwrap_or(0) == 0 || count(exponent) != exponent.len().max(1) {
            return None;
        }
        let exponent =
            exponent.iter().fold(0, |sum, digit| (sum * 10 + i64::from(digit - b'0')).min(1 << 48));
        let skipped = digits.iter().take_while(|byte| matches!(byte, b'0' | b'.')).count();
        let point = whole as i64 - skipped as i64 + i64::from(skipped > whole);
        let exponent = if is_negative { -exponent } else { exponent };
        Some(Self { digits: &digits[skipped..], point: point + exponent })
    }

    fn digits(&self) -> impl Iterator<Item = u8> {
        self.digits.iter().filter(|&&byte| byte != b'.').map(|digit| digit - b'0')
    }

    /// An estimate in `f64` settles all but the numbers that are almost between two floats.
    fn nearest(&self) -> f32 {
        const ERROR: f64 = 1.0 / (1u64 << 44) as f64;
        let leading = self.digits().take(18);
        let (whole, count) =
            leading.fold((0, 0), |(sum, count), digit| (sum * 10 + i64::from(digit), count + 1));
        let estimate = scaled(whole as f64, self.point.clamp(-50, 50) - count);
        let [low, high] = [1.0 - ERROR, 1.0 + ERROR].map(|bound| (estimate * bound) as f32);
        match (low != high).then(|| self.compare_with_half_above(low)) {
            None | Some(Ordering::Less) => low,
            Some(Ordering::Equal) if low.to_bits() & 1 == 0 => low,
            Some(_) => high,
        }
    }

    /// Spells the number halfway to the next float in full, which takes at most 113 digits.
    fn compare_with_half_above(&self, float: f32) -> Ordering {
        let (biased, fraction) = (float.to_bits() >> 23, float.to_bits() & 0x7F_FFFF);
        let odd = 2 * (fraction | u32::from(biased > 0) << 23) + 1;
        let power = i64::from(biased.max(1)) - 151;
        // Halving is multiplying by five and moving the point.
        let factors = (0..power.abs()).map(|_| if power < 0 { 5 } else { 2 });
        let mut half = [0; 120];
        half[119] = 1;
        for factor in factors.chain([odd]) {
            half.iter_mut().rfold(0, |carry, digit: &mut u8| {
                let product = u32::from(*digit) * factor + carry;
                *digit = (product % 10) as u8;
                product / 10
            });
        }
        let half = &half[half.iter().take_while(|&&digit| digit == 0).count()..];
        let (mut own, mut order) =
            (self.digits(), self.point.cmp(&(half.len() as i64 + power.min(0))));
        for digit in half {
            order = order.then(own.next().unwrap_or(0).cmp(digit));
        }
        order.then(own.any(|digit| digit > 0).cmp(&false))
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;
    use alloc::string::String;

    use super::*;

    /// Each power of two with its neighbours, and floats spread evenly between.
    fn floats() -> impl Iterator<Item = f32> {
        let edges = (1..=255u32).flat_map(|power| [0, 1, 2].map(|step| (power << 23) - 1 + step));
        let bits = edges.chain(0..20).chain((0..u32::MAX).step_by(400_009));
        let round = [1e-4, 1e16, 0.1, 100.0, 1e10, 8_388_609.0 / 4.0, -0.0];
        bits.map(f32::from_bits).chain(round).filter(|float| float.is_finite())
    }

    #[track_caller]
    fn assert_read_as_by_core(text: &str) {
        let expected = text.parse().ok().filter(|float: &f32| float.is_finite());
        assert_eq!(parse(text).map(f32::to_bits), expected.map(f32::to_bits), "{text}");
    }

    #[test]
    fn writes_as_core_does() {
        for float in floats() {
            let mut text = String::new();
            write(float, &mut text).unwrap();
            assert_eq!(text, format!("{float:?}"));
            assert_read_as_by_core(&text);
        }
    }

    #[test]
    fn rounds_as_core_does_at_and_beside_each_half() {
        for float in floats().step_by(5) {
            let half = (f64::from(float) + f64::from(float.next_up())) / 2.0;
            for near in [half, half.next_down(), half.next_up()] {
                assert_read_as_by_core(&format!("{near:.130e}"));
                assert_read_as_by_core(&format!("{near}"));
            }
        }
    }

    #[test]
    fn takes_the_spellings_that_core_does() {
        let odd = "|.|1.|.5|+.5e+1|-0|00.00|0e999|1e|1e+|e1|1e-999|1E39|1.2.3|1 |--1|0x1|inf|nan|-NaN|\
            1e99999999999999999999|0.000000000000000000000000000000000000000000000000001e51|\
            340282356779733661637539395458142568448|340282356779733661637539395458142568447";
        odd.split('|').for_each(assert_read_as_by_core);
        assert_eq!(["INF", "+INF", "-INF"].map(parse), [1.0, 1.0, -1.0].map(|x| Some(x / 0.0)));
        assert!(parse("NaN").is_some_and(f32::is_nan));
    }
}
