//! One pass of sifting on many threads: the puzzle is cut into tiles, and each is sifted apart.
//!
//! The cuts depend on the puzzle and the seed alone, so the result does not depend on the threads.

use std::ops::Range;

use rayon::prelude::*;

use super::arrangement::Arrangement;
use super::dice::Dice;
use super::puzzle::Puzzle;
use super::sift::{Pass, Sifter};

const VERTICES_PER_TILE: usize = 4_000;
const MOST_TILES: usize = 16;

/// A band of whole rows in a tall puzzle, or a strip through all rows in a wide one.
struct Tile {
    rows: Range<usize>,
    /// The share of each row.
    across: Range<f64>,
}

impl Tile {
    fn room(&self, puzzle: &Puzzle, row: usize) -> Range<usize> {
        let places = puzzle.row(row);
        let at = |share: f64| places.start + (share * places.len() as f64).round() as usize;
        at(self.across.start)..at(self.across.end)
    }
}

/// Each worker keeps its own copy of the arrangement, and its scratch space.
pub(super) struct Crew<'a> {
    puzzle: &'a Puzzle,
    workers: Vec<(Sifter<'a>, Arrangement)>,
}

impl<'a> Crew<'a> {
    pub fn new(puzzle: &'a Puzzle) -> Self {
        let count = (puzzle.len() / VERTICES_PER_TILE).clamp(2, MOST_TILES).next_multiple_of(2);
        Self {
            puzzle,
            workers: (0..count).map(|_| (Sifter::new(puzzle), Arrangement::default())).collect(),
        }
    }

    pub fn sift(&mut self, arrangement: &mut Arrangement, pass: Pass) {
        let (puzzle, count) = (self.puzzle, self.workers.len());
        // The cuts move from pass to pass. The first worker takes the two part tiles at the ends.
        let shift = f64::from(Dice::new(!pass.seed).fraction());
        let tiles_of = |worker: usize| {
            let cut = move |index: usize| ((index as f64 - shift) / count as f64).clamp(0.0, 1.0);
            [worker, worker + count]
                .into_iter()
                .filter(move |&index| index <= count)
                .map(move |index| tile(puzzle, cut(index)..cut(index + 1)))
        };
        let shared = &*arrangement;
        self.workers.par_iter_mut().enumerate().for_each(|(worker, (sifter, own))| {
            own.order.clone_from(&shared.order);
            own.places.clone_from(&shared.places);
            for tile in tiles_of(worker) {
                let pass = Pass { seed: pass.seed ^ (worker as u64) << 48, ..pass };
                sifter.sift(own, tile.rows.clone(), |row| tile.room(puzzle, row), pass);
            }
        });
        for (worker, (_, own)) in self.workers.iter().enumerate() {
            for tile in tiles_of(worker) {
                tile.rows
                    .clone()
                    .flat_map(|row| tile.room(puzzle, row))
                    .for_each(|place| arrangement.put(own.order[place], place));
            }
        }
    }
}

fn tile(puzzle: &Puzzle, share: Range<f64>) -> Tile {
    let rows = puzzle.row_count();
    if rows * rows < puzzle.len() {
        return Tile { rows: 0..rows, across: share };
    }
    let row_at = |share: f64| {
        puzzle.row_of.get((share * puzzle.len() as f64) as usize).map_or(rows, |&row| row as usize)
    };
    // One row between two bands stays as it is, so that they do not undo each other's work.
    let (first, end) = (row_at(share.start), row_at(share.end));
    Tile {
        rows: first..if end < rows { end.saturating_sub(1).max(first) } else { end },
        across: 0.0..1.0,
    }
}
