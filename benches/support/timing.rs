//! Times rivals in turn, so that whatever else the machine does falls on all alike.

use std::time::{Duration, Instant};

/// The shortest time of each, in seconds, over rounds that last about `seconds` in all.
pub fn race<const N: usize>(seconds: u64, mut rivals: [&mut dyn FnMut(); N]) -> [f64; N] {
    let (start, mut best) = (Instant::now(), [f64::MAX; N]);
    for round in 0.. {
        if round >= 3 && start.elapsed() > Duration::from_secs(seconds) {
            break;
        }
        for (rival, best) in rivals.iter_mut().zip(&mut best) {
            let start = Instant::now();
            rival();
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}
