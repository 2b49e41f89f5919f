//! Timing side by side.

use std::fmt::Debug;
use std::time::Instant;

/// A row fails if a tool does, or if its sides disagree.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The seconds that `work` takes, and its result, which is dropped outside that time.
pub fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// The least seconds that each side reports. They take turns, so that a slow spell of the machine hits all alike.
pub fn best_of<const N: usize>(rounds: usize, mut sides: [&mut dyn FnMut() -> Result<f64>; N]) -> Result<[f64; N]> {
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (side, best) in sides.iter_mut().zip(&mut best) {
            *best = best.min(side()?);
        }
    }
    Ok(best)
}

/// Fails unless both sides computed the same.
pub fn agree<T: PartialEq + Debug>(what: &str, ours: T, theirs: T) -> Result<()> {
    if ours == theirs {
        return Ok(());
    }
    let [ours, theirs] = [ours, theirs].map(|side| format!("{side:?}"));
    Err(format!("the sides disagree on {what}: {ours:.200} and {theirs:.200}").into())
}
