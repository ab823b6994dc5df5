//! Checks of ISO 8601 text. The text itself is what a leaf keeps, so nothing is converted.

/// A calendar, ordinal or week date, basic or extended, complete or cut short.
pub(super) fn is_date(text: &str) -> bool {
    let Some((year, rest)) = text.as_bytes().split_at_checked(4) else { return false };
    let Some(year) = number(year) else { return false };
    match *rest {
        [] => true,
        [b'-', b'W', a, b] | [b'W', a, b] => is_between(&[a, b], 1, weeks_in(year)),
        [b'-', b'W', a, b, b'-', day] | [b'W', a, b, day] => {
            is_between(&[a, b], 1, weeks_in(year)) && is_between(&[day], 1, 7)
        }
        [b'-', a, b] => is_between(&[a, b], 1, 12),
        [b'-', a, b, c] | [a, b, c] => is_between(&[a, b, c], 1, 365 + u32::from(is_leap(year))),
        [b'-', a, b, b'-', c, d] | [a, b, c, d] => {
            number(&[a, b]).is_some_and(|month| is_between(&[c, d], 1, days_in(year, month)))
        }
        _ => false,
    }
}

/// A time of day, basic or extended, with an optional fraction and zone.
pub(super) fn is_time(text: &str) -> bool {
    let text = text.strip_prefix('T').unwrap_or(text);
    let (local, zone) = text.split_at(text.find(['Z', '+', '-']).unwrap_or(text.len()));
    let (clock, fraction) = local.split_once(['.', ',']).unwrap_or((local, "0"));
    let is_zone = match zone.as_bytes() {
        [] | [b'Z'] => true,
        [b'+' | b'-', offset @ ..] => {
            offset.len() < 6 && matches!(fields(offset), Some((..24, ..60, _)))
        }
        _ => false,
    };
    let is_clock = match fields(clock.as_bytes()) {
        Some((..24, ..60, ..=60)) => true,
        Some((24, 0, 0)) => fraction.bytes().all(|byte| byte == b'0'),
        _ => false,
    };
    is_clock
        && is_zone
        && !fraction.is_empty()
        && fraction.bytes().all(|byte| byte.is_ascii_digit())
}

fn fields(clock: &[u8]) -> Option<(u32, u32, u32)> {
    match *clock {
        [a, b] => Some((number(&[a, b])?, 0, 0)),
        [a, b, b':', c, d] | [a, b, c, d] => Some((number(&[a, b])?, number(&[c, d])?, 0)),
        [a, b, b':', c, d, b':', e, f] | [a, b, c, d, e, f] => {
            Some((number(&[a, b])?, number(&[c, d])?, number(&[e, f])?))
        }
        _ => None,
    }
}

fn number(digits: &[u8]) -> Option<u32> {
    digits.iter().try_fold(0, |number, &digit| Some(number * 10 + char::from(digit).to_digit(10)?))
}

fn is_between(digits: &[u8], least: u32, most: u32) -> bool {
    number(digits).is_some_and(|number| (least..=most).contains(&number))
}

fn is_leap(year: u32) -> bool {
    year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))
}

fn days_in(year: u32, month: u32) -> u32 {
    match month {
        2 => 28 + u32::from(is_leap(year)),
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    }
}

/// A year has 53 weeks if it ends on a Thursday, or the year before it on a Wednesday.
fn weeks_in(year: u32) -> u32 {
    let last_weekday = |year: u32| (year + year / 4 - year / 100 + year / 400) % 7;
    // The calendar repeats every 400 years, and this keeps the year before 0000 positive.
    52 + u32::from(last_weekday(year) == 4 || last_weekday(year + 399) == 3)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates() {
        for good in [
            "2005-10-18",
            "20051018",
            "2005-345",
            "2005345",
            "2000-02-29",
            "2020-W53-7",
            "2005-10",
            "2005",
        ] {
            assert!(is_date(good), "{good}");
        }
        for bad in [
            "",
            "1900-02-29",
            "2005-13-01",
            "2005-366",
            "2021-W53",
            "200510",
            "2005-1018",
            "18.10.2005",
            "２００５",
        ] {
            assert!(!is_date(bad), "{bad}");
        }
    }

    #[test]
    fn times() {
        for good in [
            "23:18:23",
            "11:20:35+01:20",
            "112035Z",
            "11:20",
            "23:59:60",
            "24:00:00",
            "11:20:35.5-05",
        ] {
            assert!(is_time(good), "{good}");
        }
        for bad in ["", "25:00", "11:60", "24:00:01", "11:20:35.", "11:20+1", "11:20Z1", "11:20 PM"]
        {
            assert!(!is_time(bad), "{bad}");
        }
    }
}
