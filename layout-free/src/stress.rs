//! Stress: each pair of vertices would stand as far apart as the shortest path between them is long.
//!
//! It is minimised by stochastic gradient descent (Zheng, Pawar and Goodman, 2018): one pair at a time moves toward its
//! distance, by a share that falls from round to round. In a large graph a few pivots stand in for all far vertices
//! (Ortmann, Klimenta and Brandes, 2016).

use dot_model::math;
use layout_core::SplitMix;

use crate::distances::{self, Search};
use crate::network::Network;

pub(crate) type Position = [f32; 2];

/// The share by which the ends of an edge move in the last round.
const LAST_STEP: f32 = 0.02;
/// The pivots have about this many terms together, and are within this range.
const PIVOT_TERMS: usize = 3_000_000;
const PIVOTS: (usize, usize) = (8, 120);
/// Each neighbour of a vertex is kept from this many others, or else twins would coincide.
const SIBLINGS: usize = 5;
/// Terms are shuffled once, and then in runs of this many for each round.
const RUN: usize = 16;

#[derive(Clone, Copy)]
struct Term {
    ends: [u32; 2],
    distance: f32,
    /// How much it moves each end. 0 for one that is held.
    weights: [f32; 2],
}

pub(crate) struct Stress {
    terms: Vec<Term>,
    shortest: f32,
    longest: f32,
}

/// How much of its start a descent keeps.
#[derive(Clone, Copy)]
pub(crate) enum Heat {
    /// Nothing.
    Hot,
    /// Its outline.
    Warm,
    /// All but the details.
    Cool,
}

impl Stress {
    /// With a term for every pair, if there are `distances`.
    pub fn new(network: &Network, distances: Option<&[Vec<f32>]>, is_held: &[bool]) -> Self {
        let mut terms = Vec::new();
        let mut add = |ends: [u32; 2], distance: f32, shares: [f32; 2]| {
            let weight = |end: usize| {
                let is_free = !is_held[ends[end] as usize];
                f32::from(is_free) * shares[end] * network.masses[ends[1 - end] as usize].min(1.0)
                    / (distance * distance)
            };
            let weights = [weight(0), weight(1)];
            if distance.is_finite() && distance > 0.0 && weights != [0.0; 2] {
                terms.push(Term { ends, distance, weights });
            }
        };
        match distances {
            Some(rows) => {
                for (row, from) in rows.iter().zip(0..) {
                    let mut links = network.links[from].iter().peekable();
                    for to in 0..from {
                        match links.next_if(|link| link.to == to) {
                            Some(link) => add([from, to], link.length, [link.weight; 2]),
                            None => add([from, to], row[to as usize], [1.0; 2]),
                        }
                    }
                }
            }
            None => {
                near_terms(network, &mut add);
                pivot_terms(network, &mut add);
            }
        }
        SplitMix::new(0).shuffle(&mut terms);
        let range = |(low, high): (f32, f32), term: &Term| {
            (low.min(term.distance), high.max(term.distance))
        };
        let (shortest, longest) = terms.iter().fold((1.0, 1.0), range);
        Self { terms, shortest, longest }
    }

    pub fn longest(&self) -> f32 {
        self.longest
    }

    pub fn descend(
        &self,
        positions: &mut [Position],
        rounds: usize,
        heat: Heat,
        rng: &mut SplitMix,
    ) {
        let first = match heat {
            Heat::Hot => self.longest * self.longest,
            Heat::Warm => self.longest.sqrt(),
            Heat::Cool => 0.3,
        };
        let last = LAST_STEP * self.shortest * self.shortest;
        let mut runs: Vec<&[Term]> =
            self.terms.chunks((self.terms.len() / RUN).clamp(1, RUN)).collect();
        for round in 0..rounds {
            let step = first * math::powf(last / first, round as f32 / (rounds - 1).max(1) as f32);
            rng.shuffle(&mut runs);
            runs.iter().for_each(|run| run.iter().for_each(|term| term.relax(positions, step)));
        }
    }
}

impl Term {
    #[inline]
    fn relax(&self, positions: &mut [Position], step: f32) {
        /// Parts vertices that coincide.
        const NUDGE: f32 = 1e-6;
        let [a, b] = [positions[self.ends[0] as usize], positions[self.ends[1] as usize]];
        let (dx, dy) = (a[0] - b[0] + NUDGE, a[1] - b[1]);
        let error = 0.5 - 0.5 * self.distance / (dx * dx + dy * dy + NUDGE * NUDGE).sqrt();
        let share = |weight: f32| if weight * step < 1.0 { weight * step * error } else { error };
        let (first, second) = (share(self.weights[0]), share(self.weights[1]));
        positions[self.ends[0] as usize] = [a[0] - first * dx, a[1] - first * dy];
        positions[self.ends[1] as usize] = [b[0] + second * dx, b[1] + second * dy];
    }
}

fn near_terms(network: &Network, add: &mut impl FnMut([u32; 2], f32, [f32; 2])) {
    network.edges().for_each(|(from, link)| add([from, link.to], link.length, [link.weight; 2]));
    for links in network.links.iter() {
        for (at, first) in links.iter().enumerate() {
            let others = links[at + 1..].iter().take(SIBLINGS);
            for second in others.filter(|second| network.link(first.to, second.to).is_none()) {
                add([first.to, second.to], first.length + second.length, [1.0; 2]);
            }
        }
    }
}

/// Each pivot is the vertex farthest from those before. To a vertex, it stands for those of its own region that are
/// at most half as far from it.
fn pivot_terms(network: &Network, add: &mut impl FnMut([u32; 2], f32, [f32; 2])) {
    let count = (PIVOT_TERMS / network.len()).clamp(PIVOTS.0, PIVOTS.1).min(network.len());
    let (mut search, is_even) = (Search::default(), distances::is_even(network));
    let mut nearest = vec![(f32::INFINITY, 0); network.len()];
    let (mut rows, mut pivot) = (Vec::new(), 0);
    for index in 0..count {
        let row = search.from(network, pivot, is_even);
        for (nearest, &distance) in
            nearest.iter_mut().zip(&row).filter(|(nearest, distance)| **distance < nearest.0)
        {
            *nearest = (distance, index);
        }
        rows.push((pivot, row));
        pivot = nearest
            .iter()
            .zip(0..)
            .max_by(|a, b| a.0.0.total_cmp(&b.0.0))
            .map_or(0, |farthest| farthest.1);
    }
    let mut regions = vec![Vec::new(); count];
    nearest.iter().for_each(|&(distance, index)| regions[index].push(distance));
    for ((pivot, row), region) in rows.into_iter().zip(&mut regions) {
        region.sort_unstable_by(f32::total_cmp);
        for (distance, vertex) in row.into_iter().zip(0..) {
            let stands_for = region.partition_point(|&near| near <= distance / 2.0);
            add([vertex, pivot], distance, [stands_for as f32, 0.0]);
        }
    }
}
