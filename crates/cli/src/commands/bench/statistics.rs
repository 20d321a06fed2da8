//! What is reported of one contender's samples.

/// A run is disturbed if a few slow samples lift the mean to this many medians.
const DISTURBED_MEAN: f64 = 1.05;

/// Ticks for one operation.
pub struct Timing {
    pub mean: f64,
    pub min: f64,
    pub deviation: f64,
    pub lower_quartile: f64,
    pub median: f64,
    pub upper_quartile: f64,
    /// The median, in core cycles.
    pub core_cycles: Option<f64>,
    pub iterations: usize,
    /// The operations that were timed together in each iteration.
    pub batch: usize,
}

#[derive(Clone, Default)]
pub struct Samples {
    pub ticks: Vec<f64>,
    /// The core's speed, during some of the samples.
    pub cycles_per_tick: Vec<f64>,
}

/// The value at `fraction` of the way through `sorted`, interpolated between its neighbours.
fn quantile(sorted: &[f64], fraction: f64) -> Option<f64> {
    let at = sorted.len().checked_sub(1)? as f64 * fraction;
    let (below, above) = (sorted[at as usize], sorted[at.ceil() as usize]);
    Some(below + (above - below) * at.fract())
}

impl Timing {
    pub fn of(Samples { mut ticks, mut cycles_per_tick }: Samples, batch: usize) -> Self {
        ticks.sort_by(f64::total_cmp);
        cycles_per_tick.sort_by(f64::total_cmp);
        let [min, lower_quartile, median, upper_quartile] =
            [0.0, 0.25, 0.5, 0.75].map(|fraction| quantile(&ticks, fraction).unwrap_or(f64::NAN));
        let mean = ticks.iter().sum::<f64>() / ticks.len() as f64;
        let squares = ticks.iter().map(|sample| (sample - mean).powi(2)).sum::<f64>();
        Self {
            mean,
            min,
            deviation: (squares / (ticks.len().max(2) - 1) as f64).sqrt(),
            lower_quartile,
            median,
            upper_quartile,
            core_cycles: quantile(&cycles_per_tick, 0.5).map(|speed| speed * median),
            iterations: ticks.len(),
            batch,
        }
    }

    /// Whether the mean or the deviation says more about interruptions than about the contender.
    pub fn is_disturbed(&self) -> bool {
        self.mean > DISTURBED_MEAN * self.median || self.deviation > self.median
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn timing(ticks: &[f64], cycles_per_tick: &[f64]) -> Timing {
        Timing::of(Samples { ticks: ticks.into(), cycles_per_tick: cycles_per_tick.into() }, 1)
    }

    #[test]
    fn quartiles_are_interpolated() {
        let t = timing(&[40.0, 10.0, 30.0, 20.0], &[1.5, 0.1, 1.6]);
        assert_eq!([t.min, t.lower_quartile, t.median, t.upper_quartile], [10.0, 17.5, 25.0, 32.5]);
        assert_eq!((t.mean, t.core_cycles), (25.0, Some(37.5)));
        let one = timing(&[7.0], &[]);
        assert_eq!((one.upper_quartile, one.deviation, one.core_cycles), (7.0, 0.0, None));
    }

    #[test]
    fn one_interruption_is_reported_and_leaves_the_median() {
        for (samples, interruption) in [(20_000, 50_000.0), (10, 200.0)] {
            let mut ticks = Vec::from_iter((0..samples).map(|i| f64::from(99 + i % 3)));
            assert!(!timing(&ticks, &[]).is_disturbed());
            ticks[2] = interruption;
            let disturbed = timing(&ticks, &[]);
            assert!(disturbed.is_disturbed() && disturbed.median == 100.0);
        }
    }
}
