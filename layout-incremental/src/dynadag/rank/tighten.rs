//! Shortens the arcs near a change, where that is worth moving nodes for.

use super::{Hold, Ranking};
use crate::NodeKey;
use crate::dynadag::springs::{Springs, Term};
use crate::dynadag::tuning::{EDGE_WEIGHT, Prices};
use crate::keyed::IndexSet;

/// How many nodes beyond those that the step has reached may change rank.
const BYSTANDERS: usize = 32;

impl Ranking {
    pub fn tighten(&mut self, prices: &Prices) {
        let is_free = |node: &NodeKey| self.vertices[*node].hold == Hold::Free;
        let mut region: IndexSet<NodeKey> = self.touched.keys().copied().filter(is_free).collect();
        let most = region.len() + if prices.frozen { 0 } else { BYSTANDERS };
        let mut next = 0;
        while let Some(&node) = region.get_index(next) {
            let neighbours = self.vertices[node].arcs.iter().map(|&e| self.arcs[e].other(node));
            region.extend(neighbours.filter(is_free).take(most - region.len()));
            next += 1;
        }

        let mut springs = Springs::new(region.iter().map(|&node| (node, self.y(node))));
        for &node in &region {
            let vertex = &self.vertices[node];
            let (home, weight) = match self.touched.get(&node).unwrap_or(&vertex.y) {
                Some(home) => (*home, EDGE_WEIGHT * prices.rerank),
                None => (self.y(node), 1.0),
            };
            springs.within(springs.term(node, 0), Term::fixed(home), 0, weight.max(1.0));
            for arc in vertex.arcs.iter().map(|&edge| &self.arcs[edge]) {
                let ends = arc.ends();
                if ends[0] == node || !springs.is_variable(ends[0]) {
                    let [upper, lower] = ends.map(|end| springs.term(end, self.y(end)));
                    let length = arc.enforced.unwrap_or_default();
                    springs.at_least(upper, lower, length, EDGE_WEIGHT * arc.demand.weight);
                }
            }
        }
        for (node, y) in springs.solve() {
            self.set_y(node, y);
        }
    }
}
