//! The heuristic of Gansner, Koutsofios, North and Vo (1993): weighted medians, and swaps of neighbours.
//! Ties are turned in every other pair of sweeps, as the paper advises.

use std::ops::Range;

use layout_core::Lists;

use super::level_graph::{DOWN, UP};

const PORT_BITS: u32 = u8::BITS;
/// A sweep must save this share of the crossings to count as progress.
const PROGRESS: f64 = 0.005;

/// A link, seen from one end.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct End {
    pub to: u32,
    /// What crossing it costs. It counts toward medians only if this is above zero.
    pub weight: u32,
    pub port: u8,
    pub own_port: u8,
}

/// Rows in which one stretch of each is being ordered, while the rest stands still.
pub(super) struct Stretches<'a> {
    pub rows: &'a mut [Vec<u32>],
    /// Each vertex's index in its row.
    pub places: &'a mut [u32],
    /// For each row, the places that may change.
    pub open: Vec<Range<usize>>,
    pub ends: [Lists<End>; 2],
    /// For each vertex, those that must stand to its right.
    pub followers: Lists<u32>,
    /// The steps that may still be taken.
    pub budget: &'a mut i64,
}

/// The best order so far, and its crossings.
pub(super) struct Best {
    pub crossings: u64,
    order: Vec<u32>,
}

impl Best {
    pub const NONE: Self = Self { crossings: u64::MAX, order: Vec::new() };
}

impl Stretches<'_> {
    pub fn stretch(&self, row: usize) -> &[u32] {
        &self.rows[row][self.open[row].clone()]
    }

    pub fn fill(&mut self, row: usize, order: &[u32]) {
        for (place, &vertex) in self.open[row].clone().zip(order) {
            self.rows[row][place] = vertex;
            self.places[vertex as usize] = place as u32;
        }
    }

    /// Keeps the present order if it is no worse than `best`, and returns its crossings.
    pub fn offer(&mut self, best: &mut Best) -> u64 {
        let crossings = self.crossings();
        if crossings <= best.crossings {
            best.crossings = crossings;
            best.order.clear();
            best.order.extend((0..self.rows.len()).flat_map(|row| self.stretch(row)));
        }
        crossings
    }

    pub fn restore(&mut self, best: &Best) {
        let mut rest = &best.order[..];
        for row in 0..self.rows.len() {
            let (own, after) = rest.split_at(self.open[row].len());
            self.fill(row, own);
            rest = after;
        }
    }

    /// Sweeps down and up in turn, until `patience` sweeps in a row have brought no progress.
    pub fn improve(&mut self, best: &mut Best, sweeps: usize, patience: usize) {
        let mut failures = 0;
        for sweep in 0..sweeps {
            if best.crossings == 0 || failures == patience || *self.budget < 0 {
                return;
            }
            let turns_ties = sweep % 4 < 2;
            let count = self.rows.len();
            for step in 0..count {
                let (row, fixed) =
                    if sweep % 2 == 0 { (step, UP) } else { (count - 1 - step, DOWN) };
                if step > 0 && self.open[row].len() > 1 {
                    self.sort_by_medians(row, fixed, turns_ties);
                }
            }
            self.transpose(!turns_ties);
            let goal = (1.0 - PROGRESS) * best.crossings as f64;
            failures = if (self.offer(best) as f64) < goal { 0 } else { failures + 1 };
        }
    }

    fn key(&self, end: &End) -> u32 {
        self.places[end.to as usize] << PORT_BITS | u32::from(end.port)
    }

    /// The median of a vertex's neighbours. Of two, it is nearer to the one on whose side they lie closer together.
    fn median(&self, vertex: u32, fixed: usize, keys: &mut Vec<u32>) -> Option<u32> {
        keys.clear();
        let ends = self.ends[fixed][vertex].iter().filter(|end| end.weight > 0);
        keys.extend(ends.map(|end| self.key(end)));
        keys.sort_unstable();
        let (middle, last) = (keys.len() / 2, *keys.last()?);
        if keys.len() % 2 == 1 {
            return Some(keys[middle]);
        }
        let [low, high] = [keys[middle - 1], keys[middle]].map(u64::from);
        let (left, right) = (low - u64::from(keys[0]), u64::from(last) - high);
        Some((low * right + high * left).checked_div(left + right).unwrap_or((low + high) / 2)
            as u32)
    }

    /// A vertex with no median keeps its place.
    fn sort_by_medians(&mut self, row: usize, fixed: usize, turns_ties: bool) {
        let mut keys = Vec::new();
        let mut order = self.stretch(row).to_vec();
        let mut keyed: Vec<(u32, u32)> = Vec::with_capacity(order.len());
        let mut slots = Vec::with_capacity(order.len());
        for (slot, &vertex) in order.iter().enumerate() {
            if let Some(median) = self.median(vertex, fixed, &mut keys) {
                keyed.push((median, vertex));
                slots.push(slot);
            }
        }
        *self.budget -= order.len() as i64;
        if !turns_ties && order.iter().all(|&vertex| self.followers[vertex].is_empty()) {
            keyed.sort_by_key(|entry| entry.0);
            slots.iter().zip(&keyed).for_each(|(&slot, entry)| order[slot] = entry.1);
            return self.fill(row, &order);
        }
        // A bubble sort can stop at a precedence. With a round for each vertex it turns ties as far as `dot` does.
        for _ in 0..order.len() {
            let mut has_moved = false;
            for at in 1..keyed.len() {
                let (left, right) = (keyed[at - 1], keyed[at]);
                let is_wanted = left.0 > right.0 || (left.0 == right.0 && turns_ties);
                let is_barred =
                    |&other: &u32| self.precedes(left.1, other) || self.precedes(other, right.1);
                if is_wanted && !order[slots[at - 1]..=slots[at]].iter().any(is_barred) {
                    keyed.swap(at - 1, at);
                    order.swap(slots[at - 1], slots[at]);
                    has_moved = true;
                }
            }
            *self.budget -= order.len() as i64 / 2;
            if !has_moved {
                break;
            }
        }
        self.fill(row, &order);
    }

    fn precedes(&self, left: u32, right: u32) -> bool {
        self.followers[left].contains(&right)
    }

    /// Swaps neighbours for as long as that saves crossings.
    pub fn transpose(&mut self, turns_ties: bool) {
        let mut is_pending = vec![true; self.rows.len()];
        let mut has_gained = true;
        while std::mem::take(&mut has_gained) && *self.budget >= 0 {
            for row in 0..self.rows.len() {
                if !std::mem::take(&mut is_pending[row]) {
                    continue;
                }
                for place in self.open[row].clone().skip(1) {
                    let (left, right) = (self.rows[row][place - 1], self.rows[row][place]);
                    let [now, swapped] = self.crossings_of_pair(left, right);
                    let is_wanted = swapped < now || (turns_ties && now > 0 && swapped == now);
                    if is_wanted && !self.precedes(left, right) {
                        self.rows[row].swap(place - 1, place);
                        self.places.swap(left as usize, right as usize);
                        has_gained |= swapped < now;
                        is_pending[row.saturating_sub(1)..(row + 2).min(self.rows.len())]
                            .fill(true);
                    }
                }
            }
        }
    }

    /// The crossings between the links of two neighbours: as they stand, and the other way round.
    fn crossings_of_pair(&mut self, left: u32, right: u32) -> [u64; 2] {
        let mut sums = [0; 2];
        for ends in &self.ends {
            *self.budget -= (ends[left].len() * ends[right].len()) as i64 + 1;
            for first in &ends[left] {
                let key = self.key(first);
                for second in &ends[right] {
                    let weight = u64::from(first.weight) * u64::from(second.weight);
                    sums[0] += weight * u64::from(key > self.key(second));
                    sums[1] += weight * u64::from(key < self.key(second));
                }
            }
        }
        sums
    }

    /// Counted by an insertion sort, which is quick where there are few.
    pub fn crossings(&mut self) -> u64 {
        let (mut links, mut total) = (Vec::new(), 0);
        for row in 0..self.rows.len() {
            links.clear();
            for &vertex in &self.rows[row] {
                let start = links.len();
                let ends = self.ends[DOWN][vertex].iter();
                links.extend(ends.map(|end| (end.own_port, self.key(end), u64::from(end.weight))));
                links[start..].sort_unstable();
            }
            for next in 1..links.len() {
                let mut at = next;
                while at > 0 && links[at - 1].1 > links[at].1 {
                    total += links[at - 1].2 * links[at].2;
                    links.swap(at - 1, at);
                    at -= 1;
                }
                *self.budget -= (next - at) as i64 + 1;
            }
        }
        total
    }
}
