//! One pass of sifting on many threads: the graph is cut into tiles, and each is sifted apart.
//!
//! The cuts depend on the graph and the seed alone, so the result does not depend on the threads.

use std::ops::Range;

use layout_core::{SplitMix, parallel};

use super::arrangement::Arrangement;
use super::level_graph::LevelGraph;
use super::sift::{Pass, Sifter};

const VERTICES_PER_TILE: usize = 4_000;
const MOST_TILES: usize = 16;

/// A band of whole rows in a tall graph, or a strip through all rows in a wide one.
struct Tile {
    rows: Range<usize>,
    /// The share of each row.
    across: Range<f64>,
}

impl Tile {
    fn room(&self, graph: &LevelGraph, row: usize) -> Range<usize> {
        let places = graph.row(row);
        let at = |share: f64| places.start + (share * places.len() as f64).round() as usize;
        at(self.across.start)..at(self.across.end)
    }
}

/// Each worker keeps its own copy of the arrangement, and its scratch space.
pub(super) struct TileWorkers<'a> {
    graph: &'a LevelGraph<'a>,
    workers: Vec<(Sifter<'a>, Arrangement)>,
}

impl<'a> TileWorkers<'a> {
    pub fn new(graph: &'a LevelGraph) -> Self {
        let count = (graph.len() / VERTICES_PER_TILE).clamp(2, MOST_TILES).next_multiple_of(2);
        Self {
            graph,
            workers: (0..count)
                .map(|_| (Sifter::new(graph, &[]), Arrangement::default()))
                .collect(),
        }
    }

    pub fn sift(&mut self, arrangement: &mut Arrangement, pass: Pass) {
        let (graph, count) = (self.graph, self.workers.len());
        // The cuts move from pass to pass. The first worker takes the two part tiles at the ends.
        let shift = f64::from(SplitMix::new(!pass.seed).fraction());
        let tiles_of = |worker: usize| {
            let cut = move |index: usize| ((index as f64 - shift) / count as f64).clamp(0.0, 1.0);
            [worker, worker + count]
                .into_iter()
                .filter(move |&index| index <= count)
                .map(move |index| tile(graph, cut(index)..cut(index + 1)))
        };
        let shared = &*arrangement;
        parallel::for_each_large(&mut self.workers, |worker, (sifter, own)| {
            own.order.clone_from(&shared.order);
            own.places.clone_from(&shared.places);
            for tile in tiles_of(worker) {
                let pass = Pass { seed: pass.seed ^ (worker as u64) << 48, ..pass };
                sifter.sift(own, tile.rows.clone(), |row| tile.room(graph, row), pass);
            }
        });
        for (worker, (_, own)) in self.workers.iter().enumerate() {
            for tile in tiles_of(worker) {
                tile.rows
                    .clone()
                    .flat_map(|row| tile.room(graph, row))
                    .for_each(|place| arrangement.put(own.order[place], place));
            }
        }
    }
}

fn tile(graph: &LevelGraph, share: Range<f64>) -> Tile {
    let rows = graph.row_count();
    if rows * rows < graph.len() {
        return Tile { rows: 0..rows, across: share };
    }
    let row_at = |share: f64| {
        graph.row_of.get((share * graph.len() as f64) as usize).map_or(rows, |&row| row as usize)
    };
    // One row between two bands stays as it is, so that they do not undo each other's work.
    let (first, end) = (row_at(share.start), row_at(share.end));
    Tile {
        rows: first..if end < rows { end.saturating_sub(1).max(first) } else { end },
        across: 0.0..1.0,
    }
}
