//! The search for a fresh order: several seeded starts, and then more sifting for the best of them.

use super::arrangement::Arrangement;
use super::dice::Dice;
use super::puzzle::{DOWN, Puzzle, UP};
use super::sift::{Pass, SLOTS, Sifter};
use super::sweep::Sweeper;
use super::tiles::Crew;
use super::{start, tidy};
use crate::knob;
use crate::parallel;

/// Puzzles with this many vertices are sifted in tiles.
const TILED: usize = 600;

/// An arrangement with its crossings.
type Candidate = (u64, Arrangement);

/// `total` is the number of vertices in all puzzles, which share what a small graph may spend.
pub(super) fn solve(puzzle: &Puzzle, effort: f64, total: usize) -> Arrangement {
    let mut sweeper = Sweeper::new(puzzle);
    let written = start::first_order(puzzle, &mut sweeper, 0, &mut Dice::new(0));
    let mut best = (written.crossings(puzzle), written);
    if best.0 == 0 {
        return best.1;
    }
    let is_tiled = puzzle.len() >= TILED;
    let spare = knob("SPARE", 8000.0) / total as f64;
    let passes = (effort * (knob("PASSES", 20.0) + spare)).min(1e5);
    let (starts, trial_passes) = if is_tiled {
        (
            2 * (effort.sqrt() * knob("STARTS", 1.0)).ceil().min(32.0) as usize,
            knob("TRIAL", 0.0) as usize,
        )
    } else {
        (
            (passes / knob("PERSTART", 10.0)).clamp(2.0, 12.0 * effort.max(1.0)) as usize,
            knob("STRIAL", 4.0) as usize,
        )
    };
    let batch = if is_tiled { starts } else { 2 };
    for first in (0..starts).step_by(batch) {
        let tried = parallel::map_indices(batch, batch * puzzle.len(), |_: &mut (), index| {
            try_start(puzzle, first + index, trial_passes)
        });
        best = tried.into_iter().fold(best, |best, next| if next.0 < best.0 { next } else { best });
        if best.0 == 0 {
            break;
        }
    }
    if best.0 > 0 {
        let mut arrangement = best.1.clone();
        if is_tiled {
            let mut crew = Crew::new(puzzle);
            schedule(puzzle, passes as usize, 0).for_each(|pass| crew.sift(&mut arrangement, pass));
        } else {
            sift_whole(
                puzzle,
                &mut arrangement,
                schedule(puzzle, (passes * knob("SFINAL", 0.3)) as usize, 0),
            );
        }
        if arrangement.crossings(puzzle) < best.0 {
            best.1 = arrangement;
        }
    }
    tidy::toward_written_order(puzzle, &mut best.1);
    best.1
}

fn try_start(puzzle: &Puzzle, start: usize, passes: usize) -> Candidate {
    let mut sweeper = Sweeper::new(puzzle);
    let mut arrangement =
        start::first_order(puzzle, &mut sweeper, start, &mut Dice::new(start as u64));
    let mut best = (u64::MAX, Arrangement::default());
    let mut failures = 0;
    for sweep in 0..knob("SWEEPS", 8.0) as usize {
        sweeper.sweep(&mut arrangement, [UP, DOWN][(start + sweep) % 2]);
        let crossings = arrangement.crossings(puzzle);
        if crossings < best.0 {
            (best, failures) = ((crossings, arrangement.clone()), 0);
        } else {
            failures += 1;
        }
        if crossings == 0 || failures == 2 {
            break;
        }
    }
    if best.0 > 0 && passes > 0 {
        let mut arrangement = best.1.clone();
        sift_whole(puzzle, &mut arrangement, schedule(puzzle, passes, start as u64 + 1));
        let crossings = arrangement.crossings(puzzle);
        if crossings < best.0 {
            best = (crossings, arrangement);
        }
    }
    best
}

pub(super) fn sift_whole(
    puzzle: &Puzzle,
    arrangement: &mut Arrangement,
    passes: impl Iterator<Item = Pass>,
) {
    let mut sifter = Sifter::new(puzzle);
    passes.for_each(|pass| {
        sifter.sift(arrangement, 0..puzzle.row_count(), |row| puzzle.row(row), pass)
    });
}

/// Passes that cool from hot to still, with long strides among the short ones.
fn schedule(puzzle: &Puzzle, count: usize, seed: u64) -> impl Iterator<Item = Pass> {
    let widest = (0..puzzle.row_count()).map(|row| puzzle.row(row).len()).max().unwrap_or(0);
    let longest =
        widest.div_ceil(SLOTS).next_power_of_two().ilog2().min(knob("STRIDE", 3.0) as u32);
    let heat = knob("HEAT", 8.0) as f32;
    let period = knob("PERIOD", 2.0) as usize;
    (0..count).map(move |index| {
        let left = count - 1 - index;
        let stride = if left % period == 1 && longest > 0 {
            1 + (left / period) as u32 % longest
        } else {
            0
        };
        Pass { stride, heat: heat * left as f32 / count as f32, seed: seed << 32 | index as u64 }
    })
}
