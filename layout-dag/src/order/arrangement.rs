//! An order for every row of a puzzle, and its crossings.

use std::ops::Range;

use super::puzzle::{CENTRE, DOWN, Hop, Puzzle, UP};
use crate::kernel::CrossingCounter;
use crate::parallel;

#[derive(Clone, Debug, Default)]
pub(super) struct Arrangement {
    /// The vertex in each place. Places are numbered on from one row to the next.
    pub order: Vec<u32>,
    /// The place of each vertex.
    pub places: Vec<u32>,
}

impl Arrangement {
    pub fn new(puzzle: &Puzzle) -> Self {
        let order: Vec<u32> = (0..puzzle.len() as u32).collect();
        Self { places: order.clone(), order }
    }

    #[inline]
    pub fn put(&mut self, vertex: u32, place: usize) {
        self.order[place] = vertex;
        self.places[vertex as usize] = place as u32;
    }

    /// Moves `vertex` to `place`, and those between by one.
    #[inline]
    pub fn slide(&mut self, vertex: u32, place: usize) {
        let from = self.places[vertex as usize] as usize;
        (from..place).for_each(|at| self.put(self.order[at + 1], at));
        (place..from).rev().for_each(|at| self.put(self.order[at], at + 1));
        self.put(vertex, place);
    }

    /// Sorts the far ends of hops from left to right.
    #[inline]
    pub fn key(&self, hop: &Hop) -> u64 {
        u64::from(self.places[hop.to as usize]) << 9 | 256 | u64::from(hop.port)
    }

    /// The weighted number of crossings.
    pub fn crossings(&self, puzzle: &Puzzle) -> u64 {
        let middle = (puzzle.row_of[puzzle.len() / 2] as usize + 1).min(puzzle.row_count());
        let (upper, lower) = parallel::join(
            puzzle.len() / 4,
            || self.crossings_above(puzzle, 1..middle),
            || self.crossings_above(puzzle, middle..puzzle.row_count()),
        );
        upper.saturating_add(lower).saturating_add(if puzzle.has_ports {
            self.crossings_at_ports(puzzle)
        } else {
            0
        })
    }

    /// The crossings between each of `rows` and the row before it.
    fn crossings_above(&self, puzzle: &Puzzle, rows: Range<usize>) -> u64 {
        let mut counter = CrossingCounter::default();
        let mut links = Vec::new();
        let mut total = 0u64;
        for row in rows {
            let lower = puzzle.row(row);
            links.clear();
            for &vertex in &self.order[puzzle.row(row - 1)] {
                let (start, hops) = (links.len(), &puzzle.hops[DOWN][vertex]);
                links.extend(hops.iter().map(|hop| {
                    (self.places[hop.to as usize] - lower.start as u32, hop.weight as u32)
                }));
                if hops.len() > 1 {
                    links[start..].sort_unstable();
                }
            }
            total = total.saturating_add(counter.count(lower.len(), links.iter().copied()));
        }
        total
    }

    /// Links that share a vertex cross where their ports are in the wrong order.
    fn crossings_at_ports(&self, puzzle: &Puzzle) -> u64 {
        let mut counter = CrossingCounter::default();
        let mut fan = Vec::new();
        let fans = [UP, DOWN].into_iter().flat_map(|side| puzzle.hops[side].iter());
        let counts = fans
            .filter(|hops| hops.len() > 1 && hops.iter().any(|hop| hop.own_port != CENTRE))
            .map(|hops| {
                fan.clear();
                fan.extend(
                    hops.iter()
                        .map(|hop| (self.key(hop), u32::from(hop.own_port), hop.weight as u32)),
                );
                fan.sort_unstable();
                counter.count(256, fan.iter().map(|&(_, port, weight)| (port, weight)))
            });
        counts.fold(0, u64::saturating_add)
    }
}
