//! The order of a graph that may have been written by hand: the classic one, unless another crosses less.
//!
//! The search is an iterated local search. It upsets the best order so far, by moving whole clusters or by chance,
//! sifts the result, and keeps it if it scores better. One search starts from the classic order, and one afresh.

use layout_core::{SplitMix, parallel};

use super::arrangement::Arrangement;
use super::level_graph::{DOWN, LevelGraph, UP};
use super::score::{Score, Scorer};
use super::sift::{Pass, SLOTS, Sifter};
use super::sweep::Sweeper;
use super::{classic, search, tidy};
use crate::layers::Kind;

/// Over the number of vertices, this is how many times the order is upset.
const WORK: f64 = 900.0;
const MOST_TRIES: f64 = 16.0;
/// A search ends once the classic order has this many times its crossings.
const ENOUGH_GAIN: u64 = 10;
/// The share of the usual effort that goes into an order from fresh starts.
const FRESH_SHARE: f64 = 0.6;
const FRESH_TRIES: usize = 4;
/// The most that chance adds to the cost of a slot when it upsets an order: one and a half crossings.
const HEAT: f32 = 24.0;

type Candidate = (Score, Arrangement);

/// `total` is the number of vertices in all graphs, which share the budget.
pub(super) fn solve(graph: &LevelGraph, effort: f64, total: usize) -> Arrangement {
    let mut arrangement = best_order(graph, effort, total);
    tidy::enter_own_clusters(graph, &mut arrangement);
    arrangement
}

fn best_order(graph: &LevelGraph, effort: f64, total: usize) -> Arrangement {
    let classic = classic::order(graph);
    let settled = graph.with_sides_chosen(&classic);
    let graph = settled.as_ref().unwrap_or(graph);
    let scorer = Scorer::new(graph, &classic);
    let first = (scorer.score(&classic), classic.clone());
    if first.0.crossings == 0 || effort == 0.0 {
        return first.1;
    }
    let tries = (effort * (WORK / total as f64).min(MOST_TRIES)) as usize;
    let enough = first.0.crossings / ENOUGH_GAIN;
    let from_classic = || {
        let mut search = Search::new(graph, &scorer, first.clone(), 0);
        search.offer(classic.clone());
        search.persist(tries, enough)
    };
    let from_fresh = || {
        let mut search = Search::new(graph, &scorer, first.clone(), 1);
        search.offer_fresh(effort, total);
        search.persist(tries / 2, enough)
    };
    // Each try takes a few passes over the graph, and the fresh start as many as several tries.
    let (near, far) =
        parallel::join(graph.len() * (tries + FRESH_TRIES) / 2, from_classic, from_fresh);
    if near.0.total <= far.0.total { near.1 } else { far.1 }
}

/// The best order that a search finds from `start`, or afresh.
pub(super) fn improve(
    graph: &LevelGraph,
    scorer: &Scorer,
    start: Arrangement,
    effort: f64,
    tries: usize,
) -> Arrangement {
    let first = (scorer.score(&start), start);
    let near = Search::new(graph, scorer, first, 0).persist(tries, 0);
    if near.0.crossings == 0 {
        return near.1;
    }
    let mut search = Search::new(graph, scorer, near, 1);
    search.offer_fresh(effort, graph.len());
    search.persist(tries / 2, 0).1
}

struct Search<'a> {
    graph: &'a LevelGraph<'a>,
    scorer: &'a Scorer<'a>,
    sifter: Sifter<'a>,
    sweeper: Sweeper<'a>,
    rng: SplitMix,
    best: Candidate,
    left_borders: Vec<u32>,
}

impl<'a> Search<'a> {
    fn new(graph: &'a LevelGraph, scorer: &'a Scorer, best: Candidate, seed: u64) -> Self {
        let is_left_border =
            |&vertex: &u32| matches!(graph.kinds[vertex as usize], Kind::LeftBorder(_));
        Self {
            graph,
            scorer,
            sifter: Sifter::new(graph, &scorer.homes),
            sweeper: Sweeper::new(graph),
            rng: SplitMix::new(seed),
            best,
            left_borders: (0..graph.len() as u32).filter(is_left_border).collect(),
        }
    }

    fn sift(&mut self, arrangement: &mut Arrangement, heat: f32) {
        let (graph, pass) =
            (self.graph, Pass { stride: 0, slots: SLOTS, heat, seed: self.rng.bits() });
        self.sifter.sift(arrangement, 0..graph.row_count(), |row| graph.row(row), pass);
    }

    /// Sifts an order for as long as it gains, and keeps it if it is the best so far.
    fn offer(&mut self, mut arrangement: Arrangement) {
        let mut last = self.scorer.score(&arrangement);
        if last.total < self.best.0.total {
            self.best = (last, arrangement.clone());
        }
        loop {
            self.sift(&mut arrangement, 0.0);
            let score = self.scorer.score(&arrangement);
            if score.total < self.best.0.total {
                self.best = (score, arrangement.clone());
            }
            // Another pass gains less than this one did.
            let gain = last.total - score.total;
            if gain < 1.0 || score.total - gain > self.best.0.total {
                return;
            }
            last = score;
        }
    }

    fn offer_fresh(&mut self, effort: f64, total: usize) {
        let fresh = search::solve(self.graph, FRESH_SHARE * effort, total);
        if tidy::can_mirror(self.graph) {
            let mut mirrored = fresh.clone();
            tidy::mirror(self.graph, &mut mirrored);
            self.offer(mirrored);
        }
        self.offer(fresh);
    }

    /// The best order after this many tries, or as soon as it has few `enough` crossings.
    fn persist(mut self, tries: usize, enough: u64) -> Candidate {
        for _ in 0..tries {
            if self.best.0.crossings > enough {
                let upset = self.upset();
                self.offer(upset);
            }
        }
        self.best
    }

    fn upset(&mut self) -> Arrangement {
        let mut arrangement = self.best.1.clone();
        let choice = self.rng.below(if self.left_borders.is_empty() { 3 } else { 7 });
        match choice {
            0 => self.sift(&mut arrangement, HEAT),
            1 | 2 => self.turn_rows(&mut arrangement),
            3 => self.turn_cluster(&mut arrangement),
            _ => self.move_cluster(&mut arrangement),
        }
        arrangement
    }

    /// Reverses a stretch of one row, and lets the rows on one side of it follow.
    fn turn_rows(&mut self, arrangement: &mut Arrangement) {
        let graph = self.graph;
        let row = graph.row_of[self.rng.below(graph.len())] as usize;
        let places = graph.row(row);
        let [a, b] = [(); 2].map(|()| (places.start + self.rng.below(places.len())) as u32);
        let (low, high) = if a == b {
            (places.start as u32, places.end as u32 - 1)
        } else {
            (a.min(b), a.max(b))
        };
        let keys = arrangement.places.clone();
        self.sweeper.sort_all(arrangement, |vertex| {
            let place = keys[vertex as usize];
            (f64::from(if (low..=high).contains(&place) { low + high - place } else { place }), 1.0)
        });
        self.sweeper.sweep_from(arrangement, row, [UP, DOWN][self.rng.below(2)]);
    }

    /// A cluster, chosen by chance, and the first and last place that it has in each of its rows.
    fn some_cluster(&mut self, arrangement: &Arrangement) -> Vec<Option<[u32; 2]>> {
        let graph = self.graph;
        let chosen = self.left_borders[self.rng.below(self.left_borders.len())];
        let Kind::LeftBorder(cluster) = graph.kinds[chosen as usize] else {
            unreachable!("it is a left border")
        };
        let mut spans = vec![None; graph.row_count()];
        for (place, &vertex) in (0..).zip(&arrangement.order) {
            let kind = graph.kinds[vertex as usize];
            if kind == Kind::LeftBorder(cluster) || kind == Kind::RightBorder(cluster) {
                spans[graph.row_of[vertex as usize] as usize].get_or_insert([place; 2])[1] = place;
            }
        }
        spans
    }

    fn turn_cluster(&mut self, arrangement: &mut Arrangement) {
        let (graph, spans, keys) =
            (self.graph, self.some_cluster(arrangement), arrangement.places.clone());
        self.sweeper.sort_all(arrangement, |vertex| {
            let place = keys[vertex as usize];
            let span = spans[graph.row_of[vertex as usize] as usize]
                .filter(|span| (span[0]..=span[1]).contains(&place));
            (f64::from(span.map_or(place, |[first, last]| first + last - place)), 1.0)
        });
    }

    /// Moves a cluster by the same share of each of its rows.
    fn move_cluster(&mut self, arrangement: &mut Arrangement) {
        let (graph, spans, keys) =
            (self.graph, self.some_cluster(arrangement), arrangement.places.clone());
        let share = f64::from(self.rng.fraction()) * 1.2 - 0.1;
        self.sweeper.sort_all(arrangement, |vertex| {
            let (place, row) = (keys[vertex as usize], graph.row_of[vertex as usize] as usize);
            let span = spans[row].filter(|span| (span[0]..=span[1]).contains(&place));
            let Some([first, last]) = span else { return (place.into(), 1.0) };
            let target = graph.row(row).start as f64 + share * graph.row(row).len() as f64;
            // It weighs next to nothing, so that the clusters around it stay where they are.
            const WEIGHT: f64 = 1e-6;
            (WEIGHT * (target + f64::from(place - first) / f64::from(last - first) / 2.0), WEIGHT)
        });
        if self.rng.below(2) == 0 {
            let first = spans.iter().position(Option::is_some).unwrap_or(0);
            self.sweeper.sweep_from(arrangement, first, DOWN);
            self.sweeper.sweep_from(arrangement, first, UP);
        }
    }
}
