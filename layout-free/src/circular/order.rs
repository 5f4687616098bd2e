//! The order of one block round its circle, with few crossings.
//!
//! One start takes away vertices of least degree and puts them back beside their neighbours, which finds an order with
//! no crossing if there is one (Six and Tollis, 2006). The others are depth-first. Each is improved by circular
//! sifting (Baur and Brandes, 2004).

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use dot_model::math;
use layout_core::SplitMix;

use crate::network::{NONE, Network};

/// The budget, in pairs of edges compared: this for each edge, and this for each pair of edges, up to the most.
const STEPS_PER_EDGE: f64 = 1_000.0;
const STEPS_PER_PAIR: f64 = 60.0;
const MOST_STEPS: f64 = 2e7;
const MOST_STARTS: usize = 12;
/// A vertex is sifted past at most this many others, each way.
const WINDOW: usize = 100;
/// What it costs to lengthen an edge by a whole diameter, in crossings.
const LENGTH_COST: f64 = 1.5;
/// What an edge between neighbours is worth in a small block, where it draws the circle.
const RIM_BONUS: f64 = 1.5;
const SMALL: usize = 24;

pub(super) fn of(block: &Network, effort: f64) -> Vec<u32> {
    let (count, edges) = (block.len(), block.links.items().len() / 2);
    let mut rng = SplitMix::new(0);
    if edges <= count || 2 * edges == count * (count - 1) {
        return depth_first(block, 0, None);
    }
    let edges = edges as f64;
    let mut sifter = Sifter::new(
        block,
        (STEPS_PER_EDGE * edges + effort * (STEPS_PER_PAIR * edges * edges).min(MOST_STEPS))
            as usize,
    );
    let mut best = (f64::INFINITY, Vec::new());
    for start in 0..MOST_STARTS {
        let order = match (start, count <= SMALL) {
            (0, true) => depth_first(block, 0, None),
            (0, false) | (1, true) => by_elimination(block),
            _ => depth_first(block, rng.below(count) as u32, Some(&mut rng)),
        };
        let (crossings, cost) = sifter.improve(order);
        if cost < best.0 || crossings == 0 {
            best = (cost, sifter.order.clone());
        }
        if crossings == 0 || (sifter.steps == 0 && (start > 0 || count > SMALL)) {
            break;
        }
    }
    best.1
}

fn depth_first(block: &Network, root: u32, mut rng: Option<&mut SplitMix>) -> Vec<u32> {
    let (mut order, mut is_seen, mut pending) = (Vec::new(), vec![false; block.len()], vec![root]);
    while let Some(vertex) = pending.pop() {
        if !std::mem::replace(&mut is_seen[vertex as usize], true) {
            order.push(vertex);
            let start = pending.len();
            pending.extend(block.neighbours(vertex).filter(|&other| !is_seen[other as usize]));
            pending[start..].reverse();
            rng.iter_mut().for_each(|rng| rng.shuffle(&mut pending[start..]));
        }
    }
    order
}

fn by_elimination(block: &Network) -> Vec<u32> {
    let mut neighbours: Vec<BTreeSet<u32>> =
        (0..block.len() as u32).map(|vertex| block.neighbours(vertex).collect()).collect();
    let mut queue: BinaryHeap<_> =
        neighbours.iter().zip(0u32..).map(|(own, vertex)| Reverse((own.len(), vertex))).collect();
    let (mut removed, mut is_removed) = (Vec::new(), vec![false; block.len()]);
    while let Some(Reverse((degree, vertex))) = queue.pop() {
        if degree != neighbours[vertex as usize].len()
            || std::mem::replace(&mut is_removed[vertex as usize], true)
        {
            continue;
        }
        let own: Vec<u32> = std::mem::take(&mut neighbours[vertex as usize]).into_iter().collect();
        for (at, &other) in own.iter().enumerate() {
            neighbours[other as usize].remove(&vertex);
            neighbours[other as usize].extend((at < 2 && own.len() > 1).then(|| own[1 - at]));
            queue.push(Reverse((neighbours[other as usize].len(), other)));
        }
        removed.push((vertex, own));
    }
    let mut next = vec![NONE; block.len()];
    let first = removed[removed.len() - 1].0;
    next[first as usize] = first;
    for (vertex, own) in removed.iter().rev().skip(1) {
        let between = own.iter().find(|&&other| own.binary_search(&next[other as usize]).is_ok());
        let before = *between.or(own.first()).unwrap_or(&first);
        next[*vertex as usize] = std::mem::replace(&mut next[before as usize], *vertex);
    }
    std::iter::successors(Some(first), |&vertex| Some(next[vertex as usize]))
        .take(block.len())
        .collect()
}

struct Sifter<'a> {
    block: &'a Network,
    order: Vec<u32>,
    places: Vec<u32>,
    /// What an edge costs, for each number of places that it spans.
    chords: Vec<f64>,
    /// What is left of the budget.
    steps: usize,
}

impl<'a> Sifter<'a> {
    fn new(block: &'a Network, steps: usize) -> Self {
        let chord = |span: usize| {
            LENGTH_COST * math::sin(std::f64::consts::PI * span as f64 / block.len() as f64)
                - RIM_BONUS
                    * f64::from(block.len() <= SMALL && (span == 1 || span + 1 == block.len()))
        };
        Self {
            block,
            order: Vec::new(),
            places: vec![0; block.len()],
            chords: (0..=block.len()).map(chord).collect(),
            steps,
        }
    }

    /// Gives the crossings and the whole cost of the order that it reaches.
    fn improve(&mut self, order: Vec<u32>) -> (u64, f64) {
        order.iter().zip(0..).for_each(|(&vertex, place)| self.places[vertex as usize] = place);
        self.order = order;
        if self.crossings() > 0 {
            while (0..self.order.len() as u32)
                .filter(|&vertex| self.steps > 0 && self.sift(vertex))
                .count()
                > 0
            {}
        }
        let spans = self
            .block
            .edges()
            .map(|(from, link)| self.places[from as usize].abs_diff(self.places[link.to as usize]));
        let (length, crossings): (f64, u64) =
            (spans.map(|span| self.chords[span as usize]).sum(), self.crossings());
        (crossings, crossings as f64 + length)
    }

    /// Chords cross if one starts within the other and ends beyond it. A Fenwick tree counts the ends that are open.
    fn crossings(&self) -> u64 {
        let mut open = vec![0u64; self.order.len() + 1];
        let mut total = 0;
        for (&vertex, place) in self.order.iter().zip(0..) {
            let later = || {
                self.block
                    .neighbours(vertex)
                    .map(|other| self.places[other as usize] as usize)
                    .filter(|&end| end > place)
            };
            let before = |end: usize| {
                std::iter::successors(Some(end), |&at| (at > 0).then(|| at & (at - 1)))
                    .map(|at| open[at])
                    .sum::<u64>()
            };
            total += later().map(|end| before(end) - before(place + 1)).sum::<u64>();
            for mut at in later().map(|end| end + 1) {
                while at < open.len() {
                    open[at] += 1;
                    at += at & at.wrapping_neg();
                }
            }
        }
        total
    }

    /// Takes a vertex round to its best place, and says whether that is a new one.
    fn sift(&mut self, vertex: u32) -> bool {
        let span = (self.order.len() - 2).min(2 * WINDOW);
        let mut cost = if span < 2 * WINDOW {
            0.0
        } else {
            (0..WINDOW).map(|_| self.swap_on(self.before(vertex))).sum()
        };
        let mut best = (if cost < -1e-6 { cost } else { -1e-6 }, 0);
        let home = if span < 2 * WINDOW { 0 } else { WINDOW };
        best.1 = if cost < -1e-6 { 0 } else { home };
        for step in 1..=span {
            cost += self.swap_on(vertex);
            best = if cost < best.0 { (cost, step) } else { best };
        }
        (best.1..span).for_each(|_| self.swap(self.before(vertex)));
        best.1 != home
    }

    fn before(&self, vertex: u32) -> u32 {
        self.order
            [(self.places[vertex as usize] as usize).checked_sub(1).unwrap_or(self.order.len() - 1)]
    }

    fn after(&self, vertex: u32) -> u32 {
        *self.order.get(self.places[vertex as usize] as usize + 1).unwrap_or(&self.order[0])
    }

    fn swap(&mut self, vertex: u32) {
        let next = self.after(vertex);
        self.order.swap(self.places[vertex as usize] as usize, self.places[next as usize] as usize);
        self.places.swap(vertex as usize, next as usize);
    }

    /// Swaps a vertex with the next, and gives the change in cost. Only their own edges can start or cease to cross.
    fn swap_on(&mut self, vertex: u32) -> f64 {
        let (next, count, place) =
            (self.after(vertex), self.order.len() as u32, self.places[vertex as usize]);
        let ahead = |other: u32| {
            let own = self.places[other as usize];
            if own > place { own - place } else { own + count - place }
        };
        let ends = |from: u32, but: u32| {
            self.block.neighbours(from).filter(move |&other| other != but).map(ahead)
        };
        let shortening = |span: u32| self.chords[span as usize - 1] - self.chords[span as usize];
        let mut change = -ends(next, vertex).map(shortening).sum::<f64>();
        for own in ends(vertex, next) {
            change += shortening(own)
                + f64::from(ends(next, vertex).map(|other| own.cmp(&other) as i32).sum::<i32>());
        }
        self.steps = self.steps.saturating_sub(
            (self.block.links[vertex].len() + 1) * (self.block.links[next].len() + 1),
        );
        self.swap(vertex);
        change
    }
}
