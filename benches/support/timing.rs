//! Times rivals in turn, so that whatever else the machine does falls on all alike.

#![allow(dead_code, reason = "each benchmark uses a part")]

use std::time::{Duration, Instant};

/// The shortest time of each, in seconds.
pub fn race<const N: usize>(seconds: u64, rivals: [&mut dyn FnMut(); N]) -> [f64; N] {
    let rounds = rounds(seconds, rivals);
    std::array::from_fn(|rival| rounds.iter().map(|round| round[rival]).fold(f64::MAX, f64::min))
}

/// How many times as long `large` takes as `small`, which has a tenth of its input.
///
/// A short run fits into a quiet moment more often than a long one. So the small one runs ten times
/// a round, and the result is the median of the rounds' own ratios.
pub fn growth(seconds: u64, mut small: impl FnMut(), mut large: impl FnMut()) -> f64 {
    let rounds = rounds(seconds, [&mut || (0..10).for_each(|_| small()), &mut large]);
    let mut ratios = Vec::from_iter(rounds.iter().map(|[small, large]| 10.0 * large / small));
    ratios.sort_by(f64::total_cmp);
    ratios[ratios.len() / 2]
}

/// The times of at least three rounds, which last about `seconds` in all.
fn rounds<const N: usize>(seconds: u64, mut rivals: [&mut dyn FnMut(); N]) -> Vec<[f64; N]> {
    let (start, mut rounds) = (Instant::now(), Vec::new());
    while rounds.len() < 3 || start.elapsed() < Duration::from_secs(seconds) {
        rounds.push(rivals.each_mut().map(|rival| {
            let start = Instant::now();
            rival();
            start.elapsed().as_secs_f64()
        }));
    }
    rounds
}
