//! A line on the terminal that says what a long run is doing.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, Instant};

use crate::messages;

const QUIET_START: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const CLEAR_LINE: &str = "\r\x1b[K";

/// Shows nothing in a pipe, and nothing in the first second.
pub struct Progress(Option<Arc<Mutex<Line>>>);

#[derive(Default)]
struct Line {
    activity: String,
    is_shown: bool,
}

impl Progress {
    pub fn start(wanted: bool) -> Self {
        Self((wanted && messages::is_interactive()).then(|| {
            let line = Arc::default();
            let watched = Arc::downgrade(&line);
            // Without its thread, the run merely shows no progress.
            let _ = std::thread::Builder::new().spawn(move || tick(&watched));
            line
        }))
    }

    pub fn set(&self, activity: std::fmt::Arguments<'_>) {
        if let Some(line) = &self.0 {
            lock(line).activity = activity.to_string();
        }
    }

    /// Takes the line away until the next [`Progress::set`], so that other text can be printed.
    pub fn hide(&self) {
        if let Some(line) = &self.0
            && std::mem::take(&mut *lock(line)).is_shown
        {
            messages::print_text(CLEAR_LINE);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.hide();
    }
}

fn lock(line: &Mutex<Line>) -> MutexGuard<'_, Line> {
    line.lock().unwrap_or_else(PoisonError::into_inner)
}

fn tick(watched: &Weak<Mutex<Line>>) {
    let start = Instant::now();
    std::thread::sleep(QUIET_START);
    while let Some(line) = watched.upgrade() {
        let mut line = lock(&line);
        if !line.activity.is_empty() {
            let seconds = start.elapsed().as_secs_f64();
            messages::print_text(&format!("{CLEAR_LINE}[{seconds:.1} s] {}", line.activity));
            line.is_shown = true;
        }
        drop(line);
        std::thread::sleep(TICK);
    }
}
