//! What flat edges cost: each crosses the links of the vertices that stand between its ends.

use layout_core::Lists;

use super::arrangement::Arrangement;
use super::level_graph::{DOWN, HalfLink, LevelGraph, UP};
use crate::layers::Kind;

/// What a node between the ends costs even if no link of it is crossed, as the weight of a link.
const ARCH_WEIGHT: f32 = 1.0;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct FlatEdge {
    pub ends: [u32; 2],
    pub weight: f32,
    pub is_visible: bool,
}

#[derive(Clone)]
pub(super) struct FlatEdges {
    pub edges: Vec<FlatEdge>,
    /// For each vertex, the far end and the weight of each of its flat edges.
    pub far_ends: Lists<(u32, f32)>,
    /// For each vertex, the least weight that a flat edge crosses to get past it.
    obstructions: Vec<f32>,
}

impl FlatEdges {
    pub fn new(edges: &[FlatEdge], kinds: &[Kind], links: &[Lists<HalfLink>; 2]) -> Option<Self> {
        let obstruction = |(kind, vertex): (&Kind, u32)| {
            let weight = |side: usize| links[side][vertex].iter().map(|half| half.weight).sum();
            f32::min(weight(UP), weight(DOWN))
                + if *kind == Kind::Dummy { 0.0 } else { ARCH_WEIGHT }
        };
        let ends = edges.iter().flat_map(|&FlatEdge { ends: [tail, head], weight, .. }| {
            [(tail, (head, weight)), (head, (tail, weight))]
        });
        (!edges.is_empty()).then(|| Self {
            edges: edges.to_vec(),
            far_ends: Lists::new(kinds.len(), ends),
            obstructions: kinds.iter().zip(0..).map(obstruction).collect(),
        })
    }

    /// The change in cost as `vertex` goes from the left of its neighbour `other` to its right.
    #[inline]
    pub fn cost_of_passing(&self, vertex: u32, other: u32, places: &[u32]) -> f32 {
        let rightward = |end: u32, passer: u32| -> f32 {
            let far_ends = self.far_ends[end].iter().filter(|far| far.0 != passer);
            let is_right = |far: u32| places[far as usize] > places[other as usize];
            far_ends.map(|&(far, weight)| if is_right(far) { weight } else { -weight }).sum()
        };
        rightward(other, vertex) * self.obstructions[vertex as usize]
            - rightward(vertex, other) * self.obstructions[other as usize]
    }

    /// The cost that [`Self::cost_of_passing`] changes.
    pub fn cost(&self, arrangement: &Arrangement) -> u64 {
        let between = self.between(arrangement, |vertex| self.obstructions[vertex as usize].into());
        between.zip(&self.edges).map(|(sum, edge)| sum * f64::from(edge.weight)).sum::<f64>() as u64
    }

    /// The weighted crossings that can be seen, if each edge passes on the better side of its row.
    pub fn visible_crossings(&self, graph: &LevelGraph, arrangement: &Arrangement) -> u64 {
        let [above, below] = [UP, DOWN].map(|side| {
            self.between(arrangement, move |vertex| {
                let links = graph.half_links[side][vertex].iter();
                links.filter(|half| half.role.is_visible()).map(|half| f64::from(half.weight)).sum()
            })
        });
        let each = above.zip(below).zip(&self.edges).filter(|(_, edge)| edge.is_visible);
        each.map(|((above, below), edge)| above.min(below) * f64::from(edge.weight)).sum::<f64>()
            as u64
    }

    /// For each edge, the sum of `value` over the vertices between its ends.
    fn between(
        &self,
        arrangement: &Arrangement,
        value: impl Fn(u32) -> f64,
    ) -> impl Iterator<Item = f64> {
        let mut before = vec![0.0; arrangement.order.len() + 1];
        for (place, &vertex) in arrangement.order.iter().enumerate() {
            before[place + 1] = before[place] + value(vertex);
        }
        self.edges.iter().map(move |edge| {
            let [tail, head] = edge.ends.map(|end| arrangement.places[end as usize] as usize);
            before[tail.max(head)] - before[tail.min(head) + 1]
        })
    }
}
