//! The outline of things that are stacked on a line.

use std::collections::BTreeMap;

/// A height for every x, zero at first.
#[derive(Default)]
pub(super) struct Skyline {
    /// The height from each key up to the next.
    steps: BTreeMap<i64, f64>,
}

fn key(x: f64) -> i64 {
    (x * 16.0).round() as i64
}

impl Skyline {
    fn at(&self, key: i64) -> f64 {
        self.steps.range(..=key).next_back().map_or(0.0, |step| *step.1)
    }

    pub fn highest(&self, from: f64, to: f64) -> f64 {
        self.steps
            .range(key(from)..key(to.max(from)))
            .fold(self.at(key(from)), |highest, step| highest.max(*step.1))
    }

    pub fn set(&mut self, from: f64, to: f64, height: f64) {
        let (from, to) = (key(from), key(to));
        if from < to {
            let after = self.at(to);
            self.steps.extract_if(from..to, |_, _| true).for_each(drop);
            self.steps.extend([(from, height), (to, after)]);
        }
    }
}
