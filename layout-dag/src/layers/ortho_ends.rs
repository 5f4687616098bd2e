//! Where right-angled edges meet their nodes.

use layout_core::JUNCTION_SIZE;

use super::{Link, Ordered};
use crate::input::Input;

/// The share of a node's side over which right-angled edges are spread.
const ORTHO_SPREAD: f64 = 0.8;

impl Ordered {
    /// How far from its node's centre a free end of a right-angled edge stands. Positions do not know
    /// of it, so they line up the nodes and not the ends.
    pub fn ortho_offset(&self, input: &Input, link: &Link, end: usize) -> f64 {
        let node = link.ends[end];
        let middle = f64::from(link.lanes[end]) + f64::from(link.strands) / 2.0;
        (middle - f64::from(self.strands_at(node, end)) / 2.0) * self.ortho_step(input, node, end)
    }

    /// The distance between the free ends of right-angled edges on one side of a node.
    /// At a junction they all meet.
    pub fn ortho_step(&self, input: &Input, node: u32, end: usize) -> f64 {
        let half = input.nodes[node as usize].half;
        if 2.0 * half.x.max(half.y) <= JUNCTION_SIZE {
            return 0.0;
        }
        let room = 2.0 * ORTHO_SPREAD * half.x;
        (room / f64::from(self.strands_at(node, end))).min(2.0 * input.edge_gap())
    }
}
