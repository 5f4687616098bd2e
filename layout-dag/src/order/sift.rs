//! Path sifting: moving all the vertices of a downward path at once, each to the best of a window of
//! slots in its row. Dynamic programming finds the best of all the combinations.
//!
//! A long edge can then jump over a node, which no move of one bend would gain from.

use std::ops::Range;

use super::arrangement::Arrangement;
use super::dice::Dice;
use super::puzzle::{DOWN, Hop, Puzzle, UP};
use crate::layers::Kind;

pub(super) const SLOTS: usize = 16;
const LONGEST_PATH: usize = 512;
const BARRED: f32 = 1e30;
/// What staying put is worth, so that nothing moves for no reason.
const STAY_BONUS: f32 = 0.02;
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
    fn new(vertex: u32, place: usize, room: &Range<usize>, stride: u32) -> Self {
        let stride = stride.min((room.len().div_ceil(SLOTS)).next_power_of_two().ilog2());
        let (left, right) = ((place - room.start) >> stride, (room.end - 1 - place) >> stride);
        let before = left.min((SLOTS / 2).max((SLOTS - 1).saturating_sub(right)));
        Self {
            vertex,
            place,
            first: place - (before << stride),
            stride,
            count: SLOTS.min(before + right + 1),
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
            self.links.sort_unstable_by_key(|link| link.0);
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
        let up_to = |count: usize| if count == 0 { 0.0 } else { self.links[count - 1].1 };
        let below = self.links.partition_point(|link| link.0 < key);
        let ties = self.links[below..].iter().take_while(|link| link.0 == key).count();
        up_to(below) + up_to(below + ties) - self.total
    }
}

pub(super) struct Sifter<'a> {
    puzzle: &'a Puzzle,
    path: Vec<Window>,
    /// For each link of the path, the least cost so far for each upper and lower slot.
    tables: Vec<[Costs; SLOTS]>,
    fan: Fan,
    is_taken: Vec<bool>,
    noise: Vec<f32>,
}

impl<'a> Sifter<'a> {
    pub fn new(puzzle: &'a Puzzle) -> Self {
        let mut dice = Dice::new(1);
        let noise = (0..NOISE_LEN + SLOTS).map(|_| dice.fraction()).collect();
        Self {
            puzzle,
            path: Vec::new(),
            tables: Vec::new(),
            fan: Fan::default(),
            is_taken: Vec::new(),
            noise,
        }
    }

    /// Covers a tile with random paths and sifts each. The tile is `room(row)` in each of `rows`.
    pub fn sift(
        &mut self,
        arrangement: &mut Arrangement,
        rows: Range<usize>,
        room: impl Fn(usize) -> Range<usize>,
        pass: Pass,
    ) {
        let puzzle = self.puzzle;
        let mut dice = Dice::new(pass.seed);
        self.is_taken.clear();
        self.is_taken.resize(puzzle.len(), true);
        for &vertex in rows.clone().flat_map(|row| &arrangement.order[room(row)]) {
            self.is_taken[vertex as usize] = puzzle.is_bracket(vertex);
        }
        let mut roots = Vec::new();
        for first_row in rows {
            roots.clear();
            roots.extend(
                arrangement.order[room(first_row)]
                    .iter()
                    .filter(|&&vertex| !self.is_taken[vertex as usize]),
            );
            dice.shuffle(&mut roots);
            for &root in &roots {
                self.path.clear();
                let mut next = Some(root);
                while let Some(vertex) = next.filter(|_| self.path.len() < LONGEST_PATH) {
                    self.is_taken[vertex as usize] = true;
                    let (place, room) = (
                        arrangement.places[vertex as usize] as usize,
                        room(first_row + self.path.len()),
                    );
                    self.path.push(Window::new(vertex, place, &room, pass.stride));
                    let hops = &puzzle.hops[DOWN][vertex];
                    let (before, after) =
                        hops.split_at(if hops.len() > 1 { dice.below(hops.len()) } else { 0 });
                    next = after
                        .iter()
                        .chain(before)
                        .map(|hop| hop.to)
                        .find(|&to| !self.is_taken[to as usize]);
                }
                self.sift_path(arrangement, pass.heat, &mut dice);
            }
        }
    }

    fn sift_path(&mut self, arrangement: &mut Arrangement, heat: f32, dice: &mut Dice) {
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
            let noise = &self.noise[dice.below(NOISE_LEN)..][..SLOTS];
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
        let hops = &self.puzzle.hops[side];
        let (moved, moved_key) =
            above.map_or((u32::MAX, 0), |above| (above.vertex, (above.first as u64) << 9));
        let key = |hop: &Hop| {
            if hop.to == moved { moved_key | u64::from(hop.port) } else { arrangement.key(hop) }
        };
        self.fan.fill(hops[window.vertex].iter().map(|hop| (key(hop), hop.weight)));
        if self.fan.links.is_empty() {
            return;
        }
        let mut change = 0.0;
        for (slot, cost) in costs.iter_mut().enumerate().take(window.count).skip(1) {
            for &other in &arrangement.order[window.passed(slot)] {
                for hop in &hops[other] {
                    change += hop.weight * self.fan.balance(key(hop));
                }
            }
            *cost += change;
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
        let hops = &self.puzzle.hops[DOWN];
        let signs =
            |hop: &Hop| &SIGNS[lower.slots_before(arrangement.places[hop.to as usize] as usize)];
        let (mut path_weight, mut path_port, mut branches) = (0.0, 0, [0.0; SLOTS]);
        for hop in &hops[upper.vertex] {
            if hop.to == lower.vertex {
                (path_weight, path_port) = (path_weight + hop.weight, hop.port);
            } else {
                add_scaled(&mut branches, signs(hop), -hop.weight);
            }
        }
        self.fan.fill(
            hops[upper.vertex]
                .iter()
                .filter(|hop| hop.to != lower.vertex)
                .map(|hop| (arrangement.key(hop), hop.weight)),
        );
        let has_branches = !self.fan.links.is_empty();

        let table = &mut self.tables[step];
        let (mut shared, mut by_slot, mut least) = (0.0, [0.0; SLOTS], [best[0]; SLOTS]);
        table[0] = least;
        for slot in 1..upper.count.min(SLOTS) {
            for &other in &arrangement.order[upper.passed(slot)] {
                for hop in &hops[other] {
                    if hop.to == lower.vertex {
                        add_scaled(&mut by_slot, &branches, hop.weight);
                        shared +=
                            hop.weight * path_weight * f32::from(hop.port.cmp(&path_port) as i8);
                    } else {
                        add_scaled(&mut by_slot, signs(hop), hop.weight * path_weight);
                        if has_branches {
                            shared += hop.weight * self.fan.balance(arrangement.key(hop));
                        }
                    }
                }
            }
            let base = best[slot] + shared;
            table[slot] = by_slot.map(|cost| cost + base);
            least
                .iter_mut()
                .zip(table[slot])
                .for_each(|(least, cost)| *least = if cost < *least { cost } else { *least });
        }
        least
    }

    /// Bars the slots in another cluster or beyond a rival, and charges for upsetting the last drawing.
    #[inline]
    fn add_rules(&self, arrangement: &Arrangement, window: &Window, costs: &mut Costs) {
        let (puzzle, vertex) = (self.puzzle, window.vertex);
        if let Some(&scope) = puzzle.scopes.get(vertex as usize) {
            for (slot, cost) in costs.iter_mut().enumerate().take(window.count) {
                let place = window.first + (slot << window.stride);
                let other = arrangement.order[place] as usize;
                let scope_there = match puzzle.kinds[other] {
                    Kind::Open(cluster) if place > window.place => cluster,
                    Kind::Close(cluster) if place < window.place => cluster,
                    _ => puzzle.scopes[other],
                };
                if scope_there != scope {
                    *cost = BARRED;
                }
            }
        }
        if let Some(precedence) = &puzzle.precedence {
            for &rival in precedence.rivals.iter().flat_map(|side| &side[vertex]) {
                let place = arrangement.places[rival as usize] as usize;
                let (before, after) = costs.split_at_mut(window.slots_before(place));
                (if place < window.place { before } else { after }).fill(BARRED);
            }
        }
        if let Some(home) = puzzle.homes.get(vertex as usize) {
            let mut change = 0.0;
            for (slot, cost) in costs.iter_mut().enumerate().take(window.count).skip(1) {
                let passed = arrangement.order[window.passed(slot)].iter();
                change += passed
                    .map(|&other| home.cost_of_passing(puzzle.homes[other as usize]))
                    .sum::<f32>();
                *cost += change;
            }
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
