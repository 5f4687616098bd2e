//! The trade between a readable drawing and a steady one, and the work allowed for it.

use std::time::{Duration, Instant};

use crate::GraphGeometry;

pub(super) fn knob(name: &str, default: f64) -> f64 {
    static SET: std::sync::LazyLock<Vec<(String, f64)>> = std::sync::LazyLock::new(|| {
        std::env::vars()
            .filter(|v| v.0.starts_with("K_"))
            .filter_map(|(k, v)| Some((k, v.parse().ok()?)))
            .collect()
    });
    SET.iter().find(|e| e.0 == name).map_or(default, |e| e.1)
}

/// The weight of one tick of an ordinary edge's length, in the simplex.
pub(super) const EDGE_WEIGHT: f64 = 120.0;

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
    /// In edges shortened as much, for a node that changes rank.
    pub rerank: f64,
    /// Only what must move may move.
    pub frozen: bool,
    /// Nothing is kept from the last step.
    pub afresh: bool,
}

impl Prices {
    pub fn new(geometry: &GraphGeometry) -> Self {
        let stability = crate::usable_stability(geometry.stability);
        let odds = (stability / (1.0 - stability)).min(1e3);
        Self {
            length: knob("K_LEN", 0.25),
            jump: knob("K_JUMP", 0.08) * odds,
            crowding: knob("K_CROWD", 0.15) * odds,
            jostle: knob("K_JOSTLE", 0.1) * odds,
            flip: knob("K_FLIP", 0.25) * odds,
            slide: knob("K_SLIDE", 0.2) * odds,
            rerank: knob("K_RANK", 0.4) * odds,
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
