//! The search for a fresh order: several seeded starts, and then more sifting for the best of them.

use layout_core::{SplitMix, parallel};

use super::arrangement::Arrangement;
use super::level_graph::{DOWN, LevelGraph, UP};
use super::sift::{Pass, SLOTS, Sifter};
use super::steady::Home;
use super::sweep::Sweeper;
use super::tiles::TileWorkers;
use super::{start, tidy};

/// Over the number of vertices, this is how many more pairs of starts and passes a graph can afford.
const SPARE_WORK: f64 = 600.0;
const MOST_SPARE: f64 = 4.5;
const SWEEPS: f64 = 16.0;
const PASSES: f64 = 9.0;
const TRIAL_PASSES: f64 = 3.0;
/// As a power of two.
const LONGEST_STRIDE: u32 = 3;
/// The most that chance adds to the cost of a slot: half of one crossing.
const HEAT: f32 = 8.0;
/// Graphs with this many vertices are sifted in tiles.
const TILED: usize = 600;
/// In those, long strides make the long moves, and the passes between them look at only this many slots.
const NEAR_SLOTS: usize = 8;

const FEW_CYCLES: usize = 20;

/// An arrangement with its crossings.
type Candidate = (u64, Arrangement);

/// `total` is the number of vertices in all graphs, which share what a small graph may spend.
pub(super) fn solve(graph: &LevelGraph, effort: f64, total: usize) -> Arrangement {
    let mut candidates = Vec::new();
    // The order as written is often perfect, but not for a large graph with many cycles.
    if graph.len() < TILED || graph.half_links[DOWN].items().len() < graph.len() + FEW_CYCLES {
        let written = start::first_order(graph, &mut Sweeper::new(graph), 0, &mut SplitMix::new(0));
        match written.crossings(graph) {
            0 => return written,
            crossings => candidates.push((crossings, written)),
        }
    }
    let plan = Plan::new(effort, total);
    // Starts come in batches, so that a search that is done can stop.
    let batch = if graph.len() >= TILED { plan.starts } else { 2 };

    for first in (0..plan.starts).step_by(batch) {
        if candidates.iter().all(|candidate| candidate.0 > 0) {
            candidates.extend(parallel::map_indices(
                batch,
                batch * graph.len(),
                |_: &mut (), index| swept(graph, first + index, plan.sweeps),
            ));
        }
    }
    candidates.sort_by_key(|candidate| candidate.0);
    if plan.finalists > 1 && candidates[0].0 > 0 {
        candidates = parallel::map_indices(
            plan.finalists.min(candidates.len()),
            plan.finalists * graph.len(),
            |_: &mut (), index| {
                improved(graph, candidates[index].clone(), |arrangement| {
                    sift_whole(
                        graph,
                        &[],
                        arrangement,
                        schedule(graph, plan.trial_passes, index as u64 + 1),
                    )
                })
            },
        );
        candidates.sort_by_key(|candidate| candidate.0);
    }
    let (_, mut best) = improved(graph, candidates.swap_remove(0), |arrangement| {
        let passes = schedule(graph, plan.passes, 0);
        if graph.len() >= TILED {
            let mut workers = TileWorkers::new(graph);
            passes.for_each(|pass| workers.sift(arrangement, pass));
        } else {
            sift_whole(graph, &[], arrangement, passes);
        }
    });
    tidy::toward_written_order(graph, &mut best);
    best
}

/// How a search spends its budget. Small graphs can afford many tries, and gain most from them.
struct Plan {
    starts: usize,
    sweeps: usize,
    /// How many of the starts are sifted for a few passes, before the best of all is chosen.
    finalists: usize,
    trial_passes: usize,
    passes: usize,
}

impl Plan {
    fn new(effort: f64, total: usize) -> Self {
        let effort = effort.min(1000.0);
        let spare = (SPARE_WORK / total as f64).min(MOST_SPARE);
        let pairs = (effort.sqrt() * (0.5 + spare)).ceil().max(1.0);
        Self {
            starts: 2 * pairs as usize,
            sweeps: (SWEEPS * effort.sqrt().clamp(0.25, 2.0)) as usize,
            finalists: 2 * ((pairs - 1.0) * 0.4).round() as usize,
            trial_passes: (TRIAL_PASSES * effort.sqrt().max(1.0)) as usize,
            passes: (effort * (PASSES + spare)) as usize,
        }
    }
}

/// The better of a candidate and what `change` makes of it.
fn improved(
    graph: &LevelGraph,
    candidate: Candidate,
    change: impl FnOnce(&mut Arrangement),
) -> Candidate {
    if candidate.0 == 0 {
        return candidate;
    }
    let mut arrangement = candidate.1.clone();
    change(&mut arrangement);
    let crossings = arrangement.crossings(graph);
    if crossings < candidate.0 { (crossings, arrangement) } else { candidate }
}

/// A start, after barycentre sweeps up and down for as long as they pay.
fn swept(graph: &LevelGraph, start: usize, sweeps: usize) -> Candidate {
    let mut sweeper = Sweeper::new(graph);
    let mut arrangement =
        start::first_order(graph, &mut sweeper, start, &mut SplitMix::new(start as u64));
    let mut best = (u64::MAX, Arrangement::default());
    let mut failures = 0;
    for sweep in 0..sweeps {
        sweeper.sweep(&mut arrangement, [UP, DOWN][(start + sweep) % 2]);
        // Counting costs as much as sweeping, and the first sweeps of a large graph always gain.
        if graph.len() >= TILED && sweep + 2 < sweeps && (sweep < 4 || sweep % 3 != 0) {
            continue;
        }
        let crossings = arrangement.crossings(graph);
        failures = if (crossings as f64) < 0.99 * best.0 as f64 { 0 } else { failures + 1 };
        if crossings < best.0 {
            best = (crossings, arrangement.clone());
        }
        if crossings == 0 || failures == 2 {
            break;
        }
    }
    best
}

pub(super) fn sift_whole(
    graph: &LevelGraph,
    homes: &[Home],
    arrangement: &mut Arrangement,
    passes: impl Iterator<Item = Pass>,
) {
    let mut sifter = Sifter::new(graph, homes);
    passes.for_each(|pass| {
        sifter.sift(arrangement, 0..graph.row_count(), |row| graph.row(row), pass)
    });
}

/// Passes that cool from hot to still, with long strides among the short ones.
fn schedule(graph: &LevelGraph, count: usize, seed: u64) -> impl Iterator<Item = Pass> {
    let widest = (0..graph.row_count()).map(|row| graph.row(row).len()).max().unwrap_or(0);
    let longest = widest.div_ceil(SLOTS).next_power_of_two().ilog2().min(LONGEST_STRIDE);

    (0..count).map(move |index| {
        let left = count - 1 - index;
        let stride = if left % 2 == 1 && longest > 0 { 1 + (left / 2) as u32 % longest } else { 0 };
        let slots = if graph.len() >= TILED && stride == 0 { NEAR_SLOTS } else { SLOTS };
        Pass {
            stride,
            slots,
            heat: HEAT * left as f32 / count as f32,
            seed: seed << 32 | index as u64,
        }
    })
}
