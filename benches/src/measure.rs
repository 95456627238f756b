//! Timing on a noisy machine: contenders take turns, and each round gives a ratio.

use std::hint::black_box;
use std::time::Instant;

use fastrand::Rng;

/// A contender's medians over the rounds.
pub struct Timing {
    pub seconds: f64,
    /// To the first contender's time in the same round.
    pub ratio: f64,
}

/// The result of some work, and the seconds it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// Dropping the result is not counted.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let (_result, seconds) = timed(work);
    seconds
}

/// Calls `time` on each contender once a round, and gives a timing for each.
pub fn interleaved<C>(
    rounds: usize,
    contenders: &[C],
    mut time: impl FnMut(&C) -> f64,
) -> Vec<Timing> {
    let mut samples = vec![Vec::with_capacity(rounds); contenders.len()];
    let mut order: Vec<usize> = (0..contenders.len()).collect();
    let mut rng = Rng::with_seed(0);
    for _ in 0..rounds {
        // What ran before leaves the caches and the heap in its own state.
        rng.shuffle(&mut order);
        for &index in &order {
            samples[index].push(time(&contenders[index]));
        }
    }
    let baseline = &samples[0];
    samples
        .iter()
        .map(|times| Timing {
            seconds: median(times.iter().copied()),
            ratio: median(times.iter().zip(baseline).map(|(time, base)| time / base)),
        })
        .collect()
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Gives `work` a frame that a profiler can find by name.
#[inline(never)]
pub fn counted<T>(work: impl FnOnce() -> T) -> T {
    black_box(work())
}

/// The contender with this name, or a message that lists the names.
pub fn named<'a, C>(
    wanted: &str,
    contenders: &'a [C],
    name: impl Fn(&C) -> &str,
) -> Result<&'a C, String> {
    let found = contenders
        .iter()
        .find(|contender| name(contender) == wanted);
    found.ok_or_else(|| {
        let names: Vec<&str> = contenders.iter().map(name).collect();
        format!("{wanted:?} is not one of {names:?}")
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn ratios_are_taken_within_a_round() {
        let mut times = [[1.0, 10.0, 4.0].into_iter(), [3.0, 30.0, 2.0].into_iter()];
        let timings = super::interleaved(3, &[0, 1], |&index| times[index].next().unwrap());
        assert_eq!(timings[0].seconds, 4.0);
        assert_eq!(timings[1].seconds, 3.0);
        assert_eq!(timings[1].ratio, 3.0);
    }
}
