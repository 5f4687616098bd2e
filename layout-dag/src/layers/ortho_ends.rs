//! Where right-angled edges meet their nodes.

use layout_core::{JUNCTION_SIZE, Port};

use super::Ordered;
use crate::input::Input;

/// The share of a node's side over which right-angled edges are spread.
const ORTHO_SPREAD: f64 = 0.8;

impl Ordered {
    /// Gives each free end of a right-angled edge its own place on the node's side, for positions to line up.
    pub(super) fn spread_ortho_ends(&mut self, input: &Input) {
        let mut steps = Vec::new();
        for (edge, &course) in input.edges.iter().zip(&self.layers.courses) {
            let Some(links) = self.end_links(course, &mut steps) else { continue };
            for (end, link) in links.into_iter().enumerate() {
                let node = self.layers.links[link].ends[end];
                if edge.ports[usize::from(edge.nodes[1] == node)] == Port::Free {
                    let middle = f64::from(self.layers.links[link].lanes[end])
                        + f64::from(self.layers.links[link].strands) / 2.0;
                    let count = f64::from(self.strands_at(node, end));
                    self.layers.links[link].offsets[end] =
                        (middle - count / 2.0) * self.ortho_step(input, node, end);
                }
            }
        }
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
