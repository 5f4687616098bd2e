//! An order for every row of a graph, and its crossings.

use std::ops::Range;

use layout_core::{CrossingCounter, parallel};

use super::level_graph::{CENTRE, DOWN, HalfLink, LevelGraph, UP};

/// The number of ports that a vertex's side is divided into.
const PORTS: usize = 1 << u8::BITS;
/// A key is a place, then a set bit, then a port. With that bit clear, it stands for the gap before the place.
pub(super) const KEY_SHIFT: u32 = u8::BITS + 1;

#[derive(Clone, Debug, Default)]
pub(super) struct Arrangement {
    /// The vertex in each place. Places are numbered on from one row to the next.
    pub order: Vec<u32>,
    /// The place of each vertex.
    pub places: Vec<u32>,
}

impl Arrangement {
    pub fn new(graph: &LevelGraph) -> Self {
        let order: Vec<u32> = (0..graph.len() as u32).collect();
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

    /// Sorts the far ends of links from left to right.
    #[inline]
    pub fn key(&self, half: &HalfLink) -> u64 {
        u64::from(self.places[half.to as usize]) << KEY_SHIFT | PORTS as u64 | u64::from(half.port)
    }

    /// The weighted crossings that sifting lowers: of links, of the sides of clusters, and of flat edges.
    pub fn crossings(&self, graph: &LevelGraph) -> u64 {
        let flat = graph.flat_edges.as_ref().map_or(0, |flat| flat.cost(self));
        self.crossings_of(graph, |_| true).saturating_add(flat)
    }

    /// The weighted crossings among the links that are counted.
    pub fn crossings_of(
        &self,
        graph: &LevelGraph,
        is_counted: impl Fn(&&HalfLink) -> bool + Sync + Copy,
    ) -> u64 {
        let middle = (graph.row_of[graph.len() / 2] as usize + 1).min(graph.row_count());
        let (upper, lower) = parallel::join(
            graph.len() / 4,
            || self.crossings_above(graph, 1..middle, is_counted),
            || self.crossings_above(graph, middle..graph.row_count(), is_counted),
        );
        let at_ports = if graph.has_ports { self.crossings_at_ports(graph, is_counted) } else { 0 };
        upper.saturating_add(lower).saturating_add(at_ports)
    }

    /// The crossings between each of `rows` and the row before it.
    fn crossings_above(
        &self,
        graph: &LevelGraph,
        rows: Range<usize>,
        is_counted: impl Fn(&&HalfLink) -> bool + Copy,
    ) -> u64 {
        let mut counter = CrossingCounter::default();
        let mut links = Vec::new();
        let mut total = 0u64;
        for row in rows {
            let lower = graph.row(row);
            links.clear();
            for &vertex in &self.order[graph.row(row - 1)] {
                let (start, half_links) = (links.len(), &graph.half_links[DOWN][vertex]);
                links.extend(half_links.iter().filter(is_counted).map(|half| {
                    (self.places[half.to as usize] - lower.start as u32, half.weight as u32)
                }));
                if half_links.len() > 1 {
                    links[start..].sort_unstable();
                }
            }
            total = total.saturating_add(counter.count(lower.len(), links.iter().copied()));
        }
        total
    }

    /// Links that share a vertex cross where their ports are in the wrong order.
    fn crossings_at_ports(
        &self,
        graph: &LevelGraph,
        is_counted: impl Fn(&&HalfLink) -> bool + Copy,
    ) -> u64 {
        let mut counter = CrossingCounter::default();
        let mut fan = Vec::new();
        let fans = [UP, DOWN].into_iter().flat_map(|side| graph.half_links[side].iter());
        let counts = fans
            .filter(|half_links| {
                half_links.len() > 1 && half_links.iter().any(|half| half.own_port != CENTRE)
            })
            .map(|half_links| {
                fan.clear();
                fan.extend(
                    half_links
                        .iter()
                        .filter(is_counted)
                        .map(|half| (self.key(half), u32::from(half.own_port), half.weight as u32)),
                );
                fan.sort_unstable();
                counter.count(PORTS, fan.iter().map(|&(_, port, weight)| (port, weight)))
            });
        counts.fold(0, u64::saturating_add)
    }
}
