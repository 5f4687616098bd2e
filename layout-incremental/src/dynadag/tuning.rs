//! The trade between a readable drawing and a steady one, and the work allowed for it.

use std::time::{Duration, Instant};

use crate::GraphGeometry;

/// The weight of one tick of an ordinary edge's length, in the simplex.
pub(super) const EDGE_WEIGHT: f64 = 120.0;

/// In a drawing of fewer nodes than about this, each is so much of the picture that moving it costs more.
const SMALL: f64 = 25.0;

/// What the things that a step may do cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prices {
    /// In crossings, for each pitch (a node and a gap) of edge.
    pub length: f64,
    /// In crossings, for each pitch that a node moves to a new place in the order.
    pub jump: f64,
    /// In crossings, for each pitch that a node's neighbours must make way.
    pub crowding: f64,
    /// In crossings, for each node that must make way, however little.
    pub jostle: f64,
    /// In crossings, for each pair of nodes that swap sides.
    pub flip: f64,
    /// In edges shortened as much, for a node that slides across the flow.
    pub slide: f64,
    /// The same for a node with one edge, which hardly anything holds.
    pub leaf_slide: f64,
    /// In edges shortened as much, for a node that changes rank.
    pub rerank: f64,
    /// Only what must move may move.
    pub frozen: bool,
    /// Nothing is kept from the last step.
    pub afresh: bool,
}

impl Prices {
    pub fn new(geometry: &GraphGeometry, nodes: usize) -> Self {
        let smallness = 1.0 / (1.0 + (nodes as f64 / SMALL).powi(2));
        let up_to = |factor: f64| 1.0 + (factor - 1.0) * smallness;
        let stability = crate::usable_stability(geometry.stability);
        let odds = (stability / (1.0 - stability)).min(1e3);
        Self {
            length: 0.25,
            jump: 0.08 * odds,
            crowding: 0.15 * odds * up_to(3.0),
            jostle: 0.1 * odds * up_to(3.0),
            flip: 0.25 * odds,
            slide: 0.2 * odds * up_to(4.0),
            leaf_slide: 0.2 * odds,
            rerank: 0.4 * odds * up_to(2.3),
            frozen: stability >= 1.0,
            afresh: stability <= 0.0,
        }
    }
}

/// The end of a step's time, if it has one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Deadline(pub Option<Instant>);

impl Deadline {
    pub fn has_passed(self) -> bool {
        !self.leaves(Duration::ZERO)
    }

    pub fn leaves(self, time: Duration) -> bool {
        self.0.is_none_or(|end| end.saturating_duration_since(Instant::now()) > time)
    }
}
