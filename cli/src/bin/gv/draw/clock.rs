//! The time in each phase, for `-v`.

use std::fmt::{Display, Write};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use indexmap::IndexMap;

/// Time goes to whichever phase began last. A phase that comes again adds to its total.
pub struct Clock(Option<Mutex<Vec<(String, Instant)>>>);

impl Clock {
    pub fn new(running: bool) -> Self {
        Self(running.then(Mutex::default))
    }

    pub fn begin(&self, phase: impl Display) {
        if let Some(starts) = &self.0 {
            let mut starts = starts.lock().unwrap_or_else(PoisonError::into_inner);
            starts.push((phase.to_string(), Instant::now()));
        }
    }

    /// One line for each phase, and one for the total.
    pub fn report(self, name: &str) -> String {
        let (mut report, now) = (String::new(), Instant::now());
        let Some(starts) = self.0 else { return report };
        let starts = starts.into_inner().unwrap_or_else(PoisonError::into_inner);
        let ends = starts.iter().skip(1).map(|(_, start)| *start).chain([now]);
        let mut totals: IndexMap<&str, Duration> = IndexMap::new();
        for ((phase, start), end) in starts.iter().zip(ends) {
            *totals.entry(phase).or_default() += end - *start;
        }
        totals.insert("total", totals.values().sum());
        for (phase, time) in totals {
            let _ = writeln!(report, "{name}: {phase:9} {:10.3} ms", time.as_secs_f64() * 1e3);
        }
        report
    }
}
