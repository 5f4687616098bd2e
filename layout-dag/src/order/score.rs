//! How good an order of a small graph is: what would be seen to cross, and how far it is from the classic order.

use layout_core::CrossingCounter;

use super::arrangement::Arrangement;
use super::level_graph::{DOWN, HalfLink, LevelGraph, Role};
use super::steady::Home;
use crate::layers::{Kind, VISIBLE};

/// What it costs for two nodes to stand the other way round from the classic order, where one crossing
/// costs [`VISIBLE`] squared. A dummy counts for less, but a long detour passes many.
const NODE_GRIP: f32 = 0.4;
const DUMMY_GRIP: f32 = 0.15;

pub(super) struct Scorer<'a> {
    graph: &'a LevelGraph<'a>,
    /// Where each vertex stands in the classic order.
    pub homes: Vec<Home>,
    classic: &'a Arrangement,
    /// Of a dummy, and of a node.
    grips: [f32; 2],
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Score {
    /// The weighted crossings of visible edges, with each other and through clusters.
    pub crossings: u64,
    pub total: f64,
}

impl<'a> Scorer<'a> {
    pub fn new(graph: &'a LevelGraph, classic: &'a Arrangement) -> Self {
        let home = |(&kind, &place): (&Kind, &u32)| {
            Home::new(place as f32, if kind == Kind::Node { NODE_GRIP } else { DUMMY_GRIP })
        };
        let homes = graph.kinds.iter().zip(&classic.places).map(home).collect();
        Self { graph, homes, classic, grips: [DUMMY_GRIP, NODE_GRIP] }
    }

    /// With the order of the last drawing in place of the classic one. Only its nodes count.
    pub fn steady(
        graph: &'a LevelGraph,
        last: &'a Arrangement,
        homes: Vec<Home>,
        grip: f32,
    ) -> Self {
        Self { graph, homes, classic: last, grips: [DUMMY_GRIP, grip.max(DUMMY_GRIP)] }
    }

    pub fn score(&self, arrangement: &Arrangement) -> Score {
        let graph = self.graph;
        let trespass = self.trespass(arrangement);
        let flat = graph.flat_edges.as_ref();
        let flat_crossings = flat.map_or(0, |flat| flat.visible_crossings(graph, arrangement));
        let visible = arrangement.crossings_of(graph, |half| half.role.is_visible());
        let has_invisible =
            graph.half_links[DOWN].items().iter().any(|half| half.role == Role::Invisible);
        let all = if has_invisible {
            arrangement.crossings_of(graph, |half| half.role != Role::Border)
        } else {
            visible
        };
        let flat_cost = flat.map_or(0, |flat| flat.cost(arrangement)).max(flat_crossings);
        Score {
            crossings: visible + flat_crossings + trespass,
            total: (all + flat_cost + trespass) as f64 + self.unlikeness(arrangement),
        }
    }

    /// The cost of the links that pass from one side of a cluster to the other.
    fn trespass(&self, arrangement: &Arrangement) -> u64 {
        let (graph, places) = (self.graph, &arrangement.places);
        let mut total = 0;
        // The places of each cluster's two borders, in this row and in the next.
        let (mut clusters, mut lefts) = (Vec::new(), Vec::new());
        for row in (0..graph.row_count()).filter(|_| !graph.scopes.is_empty()) {
            clusters.clear();
            for vertex in
                graph.row(row).map(|vertex| vertex as u32).filter(|&vertex| graph.is_border(vertex))
            {
                let Some(half) = graph.half_links[DOWN][vertex].first() else { continue };
                let own = [vertex, half.to].map(|border| places[border as usize]);
                match graph.kinds[vertex as usize] {
                    Kind::LeftBorder(_) => lefts.push(own),
                    _ => clusters.push((lefts.pop().expect("borders nest"), own)),
                }
            }
            for upper in graph.row(row).filter(|_| !clusters.is_empty()) {
                let is_visible = |half: &&HalfLink| half.role.is_visible();
                for half in graph.half_links[DOWN][upper as u32].iter().filter(is_visible) {
                    let (from, to) = (places[upper], places[half.to as usize]);
                    let passed = clusters.iter().filter(|(left, right)| {
                        (from < left[0] && to > right[1]) || (from > right[0] && to < left[1])
                    });
                    total += passed.count() as u64 * half.weight as u64 * u64::from(VISIBLE);
                }
            }
        }
        total
    }

    /// What the pairs cost that stand the other way round.
    fn unlikeness(&self, arrangement: &Arrangement) -> f64 {
        let graph = self.graph;
        let mut counter = CrossingCounter::default();
        let mut pairs = |is_counted: &dyn Fn(u32) -> bool| -> f64 {
            let rows = (0..graph.row_count()).map(|row| graph.row(row));
            let rows = rows
                .filter(|row| arrangement.order[row.clone()] != self.classic.order[row.clone()]);
            let counts = rows.map(|row| {
                let order =
                    arrangement.order[row.clone()].iter().filter(|&&vertex| is_counted(vertex));
                let homes = order
                    .map(|&vertex| (self.classic.places[vertex as usize] - row.start as u32, 1));
                counter.count(row.len(), homes)
            });
            counts.sum::<u64>() as f64
        };
        let is_held_node = |vertex: u32| {
            graph.kinds[vertex as usize] == Kind::Node && self.homes[vertex as usize].is_held()
        };
        let [dummy_grip, node_grip] = self.grips.map(f64::from);
        pairs(&|_| true) * dummy_grip + pairs(&is_held_node) * (node_grip - dummy_grip)
    }
}
