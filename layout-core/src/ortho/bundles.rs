//! Which edges meet at one point and so may share a stem and a bar, and which way each end leans.

use std::collections::BTreeMap;

use dot_model::Graph;

use super::costs::BEND;
use super::ends::{Anchor, End};
use super::obstacles::Kinship;
use super::route::Axis;

/// The cost of leaving across the flow of the ranks: at the busier end of an edge, so that the
/// edges of a fan all turn alike, and at the other.
const BUSY_SIDE: f64 = 4.0;
const QUIET_SIDE: f64 = 22.0;
/// An edge that hangs from a bar comes in along the flow, though that takes one more bend.
const SIDE_UNDER_BAR: f64 = 1.5 * BEND;

/// A node is crammed if it has more than a few edges, and less than this much of its box for each.
const FEW_EDGES: f64 = 8.0;
const PERIMETER_PER_END: f64 = 14.0;

pub struct Sharing {
    /// The bundle whose bar each edge takes. With a bar at both ends, nobody could tell what joins what.
    bars: Vec<Option<u32>>,
    /// Each edge's nodes, least first.
    pairs: Vec<[usize; 2]>,
    /// The nodes that have no room to keep their edges apart.
    is_crammed: Vec<bool>,
    merges_twins: bool,
}

impl Sharing {
    /// The end of `edge` that meets `end` of `other`.
    pub fn end_shared(
        &self,
        ends: &[[End; 2]],
        edge: usize,
        other: usize,
        end: usize,
    ) -> Option<usize> {
        let bundle = ends[other][end].bundle?;
        let own = ends[edge].iter().position(|end| end.bundle == Some(bundle))?;
        // Twins that shared both their ends would be one line.
        let far = ends[edge][1 - own].bundle;
        (self.merges_twins || far.is_none() || far != ends[other][1 - end].bundle).then_some(own)
    }

    pub fn kinship(&self, edge: usize, other: usize) -> Kinship {
        let common = self.pairs[edge].into_iter().filter(|node| self.pairs[other].contains(node));
        match common.map(|node| self.is_crammed[node]).max() {
            None => Kinship::Strangers,
            Some(false) => Kinship::Siblings,
            Some(true) => Kinship::Crammed,
        }
    }

    pub fn shares_bar(&self, edge: usize, other: usize) -> bool {
        if self.pairs[edge] == self.pairs[other] {
            return self.merges_twins;
        }
        self.bars[edge].is_some() && self.bars[edge] == self.bars[other]
    }
}

pub fn assign(graph: &Graph, ends: &mut [[End; 2]]) -> Sharing {
    let nodes: Vec<_> = (graph.edges().iter())
        .map(|edge| [edge.tail(), edge.head()].map(|end| end.node().index()))
        .collect();
    let shown = || (0..nodes.len()).filter(|&edge| !graph.edges()[edge].is_invisible());
    let mut degrees = vec![[0u32; 2]; graph.nodes().len()];
    let mut bundles = BTreeMap::new();
    let mut sizes: Vec<u32> = Vec::new();
    for (edge, which) in shown().flat_map(|edge| [(edge, 0), (edge, 1)]) {
        let (end, node) = (&mut ends[edge][which], nodes[edge][which]);
        degrees[node][which] += 1;
        let (point, role) = match end.anchor {
            Anchor::Fixed(at, _) => (at, None),
            Anchor::Cell(cell, _) if cell.area() == 0.0 => (cell.center(), None),
            // What comes into a junction is kept apart from what goes out.
            Anchor::Junction => (end.centre, Some(which)),
            _ => continue,
        };
        let key = (node, point.x.round() as i64, point.y.round() as i64, role);
        let bundle = *bundles.entry(key).or_insert(sizes.len());
        sizes.resize(bundles.len(), 0);
        sizes[bundle] += 1;
        end.bundle = Some(bundle as u32);
    }

    for end in ends.iter_mut().flatten() {
        end.bundle.take_if(|bundle| sizes[*bundle as usize] == 1);
    }

    let is_sideways = graph.rules().rank_dir.is_sideways();
    let side = if is_sideways { Axis::Y } else { Axis::X } as usize;
    let bars = ends.iter_mut().zip(&nodes).map(|(ends, &[tail, head])| {
        let busy = usize::from(degrees[head][1] > degrees[tail][0]);
        (ends[busy].bias[side], ends[1 - busy].bias[side]) = (BUSY_SIDE, QUIET_SIDE);
        let size = |end: &End| end.bundle.map_or(0, |bundle| sizes[bundle as usize]);
        let larger = usize::from(size(&ends[1]) > size(&ends[0]));
        let bar = ends[larger].bundle?;
        if ends[1 - larger].anchor != Anchor::Junction {
            ends[1 - larger].bias[side] = SIDE_UNDER_BAR;
        }
        Some(bar)
    });
    let bars = bars.collect();
    let pairs = nodes.iter().map(|&[a, b]| [a.min(b), a.max(b)]).collect();
    let mut unshared = vec![0.0; graph.nodes().len()];
    for (edge, which) in shown().flat_map(|edge| [(edge, 0), (edge, 1)]) {
        unshared[nodes[edge][which]] += f64::from(ends[edge][which].bundle.is_none());
    }
    let is_crammed = graph.nodes().iter().zip(unshared).map(|(node, count)| {
        count > FEW_EDGES
            && count * PERIMETER_PER_END > 2.0 * (node.size().width + node.size().height)
    });
    Sharing {
        bars,
        pairs,
        is_crammed: is_crammed.collect(),
        merges_twins: graph.rules().concentrate,
    }
}
