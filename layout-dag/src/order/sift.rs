//! Path sifting: moving all the vertices of a downward path at once, each to the best of a window of
//! slots in its row. Dynamic programming finds the best of all the combinations.
//!
//! A long edge can then jump over a node, which no move of one dummy would gain from.
//!
//! Let the path be `v₀ … vₙ`, and `best[i][s]` the least cost of the rows down to `i` with `vᵢ` in slot `s`:
//!
//! ```text
//! best[0][s] = above(0, s) + rules(0, s)
//! best[i][s] = above(i, s) + rules(i, s) + min over t of (best[i-1][t] + between(i, t, s))
//! ```
//!
//! `above` counts the crossings of the upward links of `vᵢ` with `vᵢ₋₁` in its first slot, and `between` what
//! changes in that channel as `vᵢ₋₁` goes on to slot `t`. The answer is the least `best[n][s] + below(n, s)`, and
//! the tables of the minimised terms lead back from it. Each term is summed slot by slot, as one vertex passes another.

use std::ops::Range;

use layout_core::SplitMix;

use super::arrangement::{Arrangement, KEY_SHIFT};
use super::level_graph::{DOWN, HalfLink, LevelGraph, UP};
use super::steady::Home;
use crate::layers::Kind;

pub(super) const SLOTS: usize = 16;
const LONGEST_PATH: usize = 512;
const BARRED: f32 = 1e30;
/// What staying put is worth, so that nothing moves for no reason.
const STAY_BONUS: f32 = 0.02;
/// A fan of up to this many links is quicker to scan than to search.
const SCANNED: usize = 6;
const NOISE_LEN: usize = 256;

/// A cost for each slot of a window. Only differences matter.
type Costs = [f32; SLOTS];

/// For each `n`, 1 in the first `n` slots and -1 in the rest.
const SIGNS: [Costs; SLOTS + 1] = {
    let mut signs = [[-1.0; SLOTS]; SLOTS + 1];
    let mut index = 0;
    while index < SLOTS * (SLOTS + 1) {
        if index % SLOTS < index / SLOTS {
            signs[index / SLOTS][index % SLOTS] = 1.0;
        }
        index += 1;
    }
    signs
};

/// How one pass over the paths goes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pass {
    /// Slots are two to this power places apart.
    pub stride: u32,
    /// Up to [`SLOTS`].
    pub slots: usize,
    /// The most that chance adds to the cost of a slot.
    pub heat: f32,
    pub seed: u64,
}

/// The places that one vertex may take: `count` of them, from `first` on, `1 << stride` apart.
#[derive(Clone, Copy, Default)]
struct Window {
    vertex: u32,
    place: usize,
    first: usize,
    stride: u32,
    count: usize,
}

impl Window {
    #[inline]
    fn new(
        vertex: u32,
        place: usize,
        room: &Range<usize>,
        Pass { stride, slots, .. }: Pass,
    ) -> Self {
        let stride = stride.min((room.len().div_ceil(slots)).next_power_of_two().ilog2());
        let (left, right) = ((place - room.start) >> stride, (room.end - 1 - place) >> stride);
        let before = left.min((slots / 2).max((slots - 1).saturating_sub(right)));
        Self {
            vertex,
            place,
            first: place - (before << stride),
            stride,
            count: slots.min(before + right + 1),
        }
    }

    /// The places of the vertices that it passes on its way to `slot` from the slot before.
    #[inline]
    fn passed(&self, slot: usize) -> Range<usize> {
        let start = self.first + ((slot - 1) << self.stride);
        let start = start + usize::from(start >= self.place);
        start..start + (1 << self.stride)
    }

    /// The number of slots that lie to the left of the vertex now at `place`.
    #[inline]
    fn slots_before(&self, place: usize) -> usize {
        let past = (place + usize::from(place < self.place) + (1 << self.stride))
            .saturating_sub(self.first + 1);
        (past >> self.stride).min(SLOTS)
    }

    /// Adds to each slot what it costs to pass, one by one, the vertices on the way to it from the first.
    #[inline]
    fn add_passing(
        &self,
        arrangement: &Arrangement,
        costs: &mut Costs,
        cost_of_passing: impl Fn(u32) -> f32,
    ) {
        let mut change = 0.0;
        if self.stride == 0 {
            let all = &arrangement.order[self.first..self.first + self.count];
            for (slot, cost) in (1..all.len()).zip(&mut costs[1..]) {
                change += cost_of_passing(all[slot - usize::from(self.first + slot <= self.place)]);
                *cost += change;
            }
            return;
        }
        for (slot, cost) in costs.iter_mut().enumerate().take(self.count).skip(1) {
            change += arrangement.order[self.passed(slot)]
                .iter()
                .map(|&other| cost_of_passing(other))
                .sum::<f32>();
            *cost += change;
        }
    }

    fn present_slot(&self) -> usize {
        (self.place - self.first) >> self.stride
    }
}

/// The links of one vertex on one side, as keys in order, each with the balance just to its right.
#[derive(Default)]
struct Fan {
    links: Vec<(u64, f32)>,
    total: f32,
}

impl Fan {
    #[inline]
    fn fill(&mut self, links: impl Iterator<Item = (u64, f32)>) {
        self.links.clear();
        self.links.extend(links);
        if self.links.len() > 1 {
            self.links.sort_by_key(|link| link.0);
        }
        self.total = 0.0;
        for link in &mut self.links {
            self.total += link.1;
            link.1 = self.total;
        }
    }

    /// The weight to the left of `key`, less that to its right.
    #[inline]
    fn balance(&self, key: u64) -> f32 {
        if let [(only, weight)] = self.links[..] {
            return weight * f32::from(i8::from(key > only) - i8::from(key < only));
        }
        if self.links.len() <= SCANNED {
            let (mut before, mut sum) = (0.0, 0.0);
            for &(own, total) in &self.links {
                sum += (total - before) * f32::from(i8::from(key > own) - i8::from(key < own));
                before = total;
            }
            return sum;
        }
        let up_to = |count: usize| if count == 0 { 0.0 } else { self.links[count - 1].1 };
        let below = self.links.partition_point(|link| link.0 < key);
        let ties = self.links[below..].iter().take_while(|link| link.0 == key).count();
        up_to(below) + up_to(below + ties) - self.total
    }
}

pub(super) struct Sifter<'a> {
    graph: &'a LevelGraph<'a>,
    /// Empty, or where each vertex would rather stay.
    homes: &'a [Home],
    path: Vec<Window>,
    /// For each link of the path, the least cost so far for each upper and lower slot.
    tables: Vec<[Costs; SLOTS]>,
    fan: Fan,
    is_taken: Vec<bool>,
    noise: Vec<f32>,
}

impl<'a> Sifter<'a> {
    pub fn new(graph: &'a LevelGraph, homes: &'a [Home]) -> Self {
        let mut rng = SplitMix::new(1);
        let noise = (0..NOISE_LEN + SLOTS).map(|_| rng.fraction()).collect();
        let (path, tables, fan, is_taken) = Default::default();
        Self { graph, homes, path, tables, fan, is_taken, noise }
    }

    /// Covers a tile with random paths and sifts each. The tile is `room(row)` in each of `rows`.
    pub fn sift(
        &mut self,
        arrangement: &mut Arrangement,
        rows: Range<usize>,
        room: impl Fn(usize) -> Range<usize>,
        pass: Pass,
    ) {
        let graph = self.graph;
        let mut rng = SplitMix::new(pass.seed);
        self.is_taken.clear();
        self.is_taken.resize(graph.len(), true);
        for &vertex in rows.clone().flat_map(|row| &arrangement.order[room(row)]) {
            self.is_taken[vertex as usize] = graph.is_border(vertex);
        }
        let mut roots = Vec::new();
        for first_row in rows {
            roots.clear();
            roots.extend(
                arrangement.order[room(first_row)]
                    .iter()
                    .filter(|&&vertex| !self.is_taken[vertex as usize]),
            );
            rng.shuffle(&mut roots);
            for &root in &roots {
                self.path.clear();
                let mut next = Some(root);
                while let Some(vertex) = next.filter(|_| self.path.len() < LONGEST_PATH) {
                    self.is_taken[vertex as usize] = true;
                    let (place, room) = (
                        arrangement.places[vertex as usize] as usize,
                        room(first_row + self.path.len()),
                    );
                    self.path.push(Window::new(vertex, place, &room, pass));
                    let half_links = &graph.half_links[DOWN][vertex];
                    let (before, after) = half_links.split_at(if half_links.len() > 1 {
                        rng.below(half_links.len())
                    } else {
                        0
                    });
                    next = after
                        .iter()
                        .chain(before)
                        .map(|half| half.to)
                        .find(|&to| !self.is_taken[to as usize]);
                }
                self.sift_path(arrangement, pass.heat, &mut rng);
            }
        }
    }

    fn sift_path(&mut self, arrangement: &mut Arrangement, heat: f32, rng: &mut SplitMix) {
        if self.tables.len() < self.path.len() {
            self.tables.resize(self.path.len(), [[0.0; SLOTS]; SLOTS]);
        }
        let mut best = [0.0; SLOTS];
        for step in 0..self.path.len() {
            let window = self.path[step];
            let above = step.checked_sub(1).map(|before| self.path[before]);
            if let Some(above) = &above {
                best = self.carry(arrangement, above, &window, &best, step);
            }
            self.add_side(arrangement, &window, UP, above.as_ref(), &mut best);
            let noise = &self.noise[rng.below(NOISE_LEN)..][..SLOTS];
            let base = best[window.present_slot()];
            best.iter_mut().zip(noise).for_each(|(cost, noise)| *cost += heat * noise - base);
            best[window.present_slot()] -= STAY_BONUS;
            self.add_rules(arrangement, &window, &mut best);
        }
        let last = self.path[self.path.len() - 1];
        self.add_side(arrangement, &last, DOWN, None, &mut best);
        let mut slot = least(last.count, |slot| best[slot]);
        for step in (0..self.path.len()).rev() {
            let window = self.path[step];
            arrangement.slide(window.vertex, window.first + (slot << window.stride));
            if step > 0 {
                slot = least(self.path[step - 1].count, |upper| self.tables[step][upper][slot]);
            }
        }
    }

    /// Adds the crossings on one side of a vertex. The path's vertex `above` counts as in its first slot.
    #[inline]
    fn add_side(
        &mut self,
        arrangement: &Arrangement,
        window: &Window,
        side: usize,
        above: Option<&Window>,
        costs: &mut Costs,
    ) {
        let half_links = &self.graph.half_links[side];
        let (moved, moved_key) =
            above.map_or((u32::MAX, 0), |above| (above.vertex, (above.first as u64) << KEY_SHIFT));
        let key = |half: &HalfLink| {
            if half.to == moved { moved_key | u64::from(half.port) } else { arrangement.key(half) }
        };
        self.fan.fill(half_links[window.vertex].iter().map(|half| (key(half), half.weight)));
        // The commonest fans get loops of their own, which have no branch.
        let sign = |own: u64, key: u64| f32::from(i8::from(key > own) - i8::from(key < own));
        match self.fan.links[..] {
            [] => {}
            [(only, weight)] => window.add_passing(arrangement, costs, |other| {
                weight
                    * half_links[other]
                        .iter()
                        .map(|half| half.weight * sign(only, key(half)))
                        .sum::<f32>()
            }),
            [(first, weight), (second, both)] => window.add_passing(arrangement, costs, |other| {
                let balance = |key| weight * sign(first, key) + (both - weight) * sign(second, key);
                half_links[other].iter().map(|half| half.weight * balance(key(half))).sum()
            }),
            _ => window.add_passing(arrangement, costs, |other| {
                half_links[other].iter().map(|half| half.weight * self.fan.balance(key(half))).sum()
            }),
        }
    }

    /// From the least costs for the slots of `upper`, those for the slots of `lower`.
    #[inline]
    fn carry(
        &mut self,
        arrangement: &Arrangement,
        upper: &Window,
        lower: &Window,
        best: &Costs,
        step: usize,
    ) -> Costs {
        let half_links = &self.graph.half_links[DOWN];
        let signs = |half: &HalfLink| {
            &SIGNS[lower.slots_before(arrangement.places[half.to as usize] as usize)]
        };
        let (mut path_weight, mut path_port, mut branches) = (0.0, 0, [0.0; SLOTS]);
        for half in &half_links[upper.vertex] {
            if half.to == lower.vertex {
                (path_weight, path_port) = (path_weight + half.weight, half.port);
            } else {
                add_scaled(&mut branches, signs(half), -half.weight);
            }
        }
        self.fan.fill(
            half_links[upper.vertex]
                .iter()
                .filter(|half| half.to != lower.vertex)
                .map(|half| (arrangement.key(half), half.weight)),
        );
        let has_branches = !self.fan.links.is_empty();

        let table = &mut self.tables[step];
        let (mut shared, mut by_slot, mut least) = (0.0, [0.0; SLOTS], [best[0]; SLOTS]);
        table[0] = least;
        for slot in 1..upper.count.min(SLOTS) {
            for &other in &arrangement.order[upper.passed(slot)] {
                for half in &half_links[other] {
                    if half.to == lower.vertex {
                        add_scaled(&mut by_slot, &branches, half.weight);
                        shared +=
                            half.weight * path_weight * f32::from(half.port.cmp(&path_port) as i8);
                    } else {
                        add_scaled(&mut by_slot, signs(half), half.weight * path_weight);
                        if has_branches {
                            shared += half.weight * self.fan.balance(arrangement.key(half));
                        }
                    }
                }
            }
            let base = best[slot] + shared;
            for lower in 0..SLOTS {
                let cost = by_slot[lower] + base;
                table[slot][lower] = cost;
                least[lower] = if cost < least[lower] { cost } else { least[lower] };
            }
        }
        least
    }

    /// Bars the slots in a cluster where the vertex may not stand.
    fn bar_clusters(&self, arrangement: &Arrangement, window: &Window, costs: &mut Costs) {
        let graph = self.graph;
        // Counted from the first slot: how many barring borders lie around each slot, and the fewest on the way to it.
        let (mut depths, mut lows) = ([0i32; SLOTS], [0i32; SLOTS]);
        for slot in 1..window.count {
            let (mut depth, mut low) = (depths[slot - 1], depths[slot - 1]);
            for &other in &arrangement.order[window.passed(slot)] {
                match graph.kinds[other as usize] {
                    Kind::LeftBorder(cluster) if !graph.may_cross(window.vertex, cluster) => {
                        depth += 1
                    }
                    Kind::RightBorder(cluster) if !graph.may_cross(window.vertex, cluster) => {
                        depth -= 1
                    }
                    _ => {}
                }
                low = low.min(depth);
            }
            (depths[slot], lows[slot]) = (depth, low);
        }
        let present = window.present_slot();
        let (depth, mut has_left) = (depths[present], [false; 2]);
        for slot in present + 1..window.count {
            has_left[1] |= lows[slot] < depth;
            if has_left[1] || depths[slot] != depth {
                costs[slot] = BARRED;
            }
        }
        for slot in (0..present).rev() {
            has_left[0] |= lows[slot + 1] < depth;
            if has_left[0] || depths[slot] != depth {
                costs[slot] = BARRED;
            }
        }
    }

    /// Bars the slots in another cluster or beyond a rival, and charges for flat edges and for leaving home.
    #[inline]
    fn add_rules(&self, arrangement: &Arrangement, window: &Window, costs: &mut Costs) {
        let (graph, vertex) = (self.graph, window.vertex);
        if !graph.scopes.is_empty() {
            self.bar_clusters(arrangement, window, costs);
        }
        if let Some(rivals) = &graph.rivals {
            for &rival in rivals.sides.iter().flat_map(|side| &side[vertex]) {
                let place = arrangement.places[rival as usize] as usize;
                let (before, after) = costs.split_at_mut(window.slots_before(place));
                (if place < window.place { before } else { after }).fill(BARRED);
            }
        }
        if let Some(flat) = &graph.flat_edges {
            window.add_passing(arrangement, costs, |other| {
                flat.cost_of_passing(vertex, other, &arrangement.places)
            });
        }
        if let Some(home) = self.homes.get(vertex as usize) {
            window.add_passing(arrangement, costs, |other| {
                home.cost_of_passing(self.homes[other as usize])
            });
        }
    }
}

#[inline]
fn add_scaled(sum: &mut Costs, costs: &Costs, scale: f32) {
    sum.iter_mut().zip(costs).for_each(|(sum, cost)| *sum += cost * scale);
}

/// The first of `count` slots at which `cost` is least.
#[inline]
fn least(count: usize, cost: impl Fn(usize) -> f32) -> usize {
    (1..count)
        .fold(
            (0, cost(0)),
            |best, slot| if cost(slot) < best.1 { (slot, cost(slot)) } else { best },
        )
        .0
}
