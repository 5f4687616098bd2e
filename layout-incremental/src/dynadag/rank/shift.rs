//! Makes room for new arcs, by moving as few nodes as it can.

use std::collections::{BinaryHeap, VecDeque};
use std::mem;

use super::{Hold, Ranking};
use crate::keyed::IndexMap;
use crate::{EdgeKey, NodeKey};

/// The nodes that go with one that moves, and how far.
struct Shift {
    moves: IndexMap<NodeKey, i64>,
    /// By how much held nodes cut it short.
    shortfall: i64,
    /// 1 for down, -1 for up.
    sign: i64,
}

impl Ranking {
    /// Gives each node without a y one beside a neighbour, or else one at `top`.
    pub fn start_newcomers(&mut self, top: i64) {
        let is_new = |node: &NodeKey| self.vertices[*node].y.is_none();
        let mut roots: Vec<NodeKey> = self.touched.keys().copied().filter(is_new).collect();
        roots.sort_by_cached_key(|&node| {
            let mut arcs = self.vertices[node].arcs.iter();
            (self.beside_neighbours(node).is_none(), arcs.any(|&e| self.arcs[e].ends()[1] == node))
        });
        for root in roots {
            let mut queue = VecDeque::from([root]);
            while let Some(node) = queue.pop_front() {
                if self.vertices[node].y.is_none() {
                    let alone = top + super::whole(self.vertices[node].above) as i64;
                    self.set_y(node, self.beside_neighbours(node).unwrap_or(alone));
                    queue
                        .extend(self.vertices[node].arcs.iter().map(|&e| self.arcs[e].other(node)));
                }
            }
        }
    }

    fn beside_neighbours(&self, node: NodeKey) -> Option<i64> {
        let limits = |side: usize, sign: i64| {
            let arcs = self.vertices[node].arcs.iter().map(|&edge| &self.arcs[edge]);
            arcs.filter(move |arc| arc.ends()[side] != node).filter_map(move |arc| {
                Some(self.vertices[arc.ends()[side]].y? + sign * self.length(arc))
            })
        };
        limits(0, 1).max().or_else(|| limits(1, -1).min())
    }

    /// Makes every arc as long as it asks. Returns those that nails have newly kept too short.
    pub fn enforce(&mut self) -> Vec<EdgeKey> {
        let strained = mem::take(&mut self.strained);
        let mut edges: Vec<EdgeKey> = mem::take(&mut self.unenforced).into_iter().collect();
        // From the top down, so that one shift seldom undoes another.
        edges.sort_by_key(|&edge| self.y(self.arcs[edge].ends()[0]));
        for edge in strained.iter().copied().chain(edges) {
            let ([upper, lower], length) = (self.arcs[edge].ends(), self.length(&self.arcs[edge]));
            for firm in [Hold::Pinned, Hold::Pinned, Hold::Nailed, Hold::Nailed] {
                let missing = self.y(upper) + length - self.y(lower);
                if missing > 0 {
                    self.part(upper, lower, missing, firm);
                }
            }
            let room = self.y(lower) - self.y(upper);
            self.arcs[edge].enforced = Some(length.min(room));
            if room < length {
                self.strained.insert(edge);
            }
        }
        self.strained.difference(&strained).copied().collect()
    }

    /// Moves `lower` down or `upper` up, whichever gets further or else takes fewer nodes along.
    fn part(&mut self, upper: NodeKey, lower: NodeKey, distance: i64, firm: Hold) {
        let mut most = 8;
        let shift = loop {
            let plans = [(lower, 1), (upper, -1)]
                .map(|(node, sign)| self.plan_shift(node, sign, distance, firm, most));
            let is_settled = plans.iter().all(Option::is_some);
            let best = plans.into_iter().flatten().min_by_key(|plan| {
                (plan.shortfall, plan.moves.keys().filter(|&node| self.is_placed(*node)).count())
            });
            match best {
                Some(plan) if plan.shortfall == 0 || is_settled => break plan,
                _ => most *= 4,
            }
        };
        for (node, far) in shift.moves {
            if far > shift.shortfall {
                self.set_y(node, self.y(node) + shift.sign * (far - shift.shortfall));
            }
        }
    }

    /// Whether the node had a y before this step.
    fn is_placed(&self, node: NodeKey) -> bool {
        self.touched.get(&node).is_none_or(Option::is_some)
    }

    /// `None` if it would take more than `most` nodes along.
    fn plan_shift(
        &self,
        node: NodeKey,
        sign: i64,
        far: i64,
        firm: Hold,
        most: usize,
    ) -> Option<Shift> {
        let mut plan = Shift { moves: IndexMap::default(), shortfall: 0, sign };
        let mut heap = BinaryHeap::from([(far, node)]);
        while let Some((far, node)) = heap.pop() {
            if plan.moves.contains_key(&node) {
                continue;
            }
            if self.vertices[node].hold >= firm {
                // What is left in the heap goes no further, and so does not move at all.
                plan.shortfall = far;
                break;
            }
            plan.moves.insert(node, far);
            if plan.moves.len() > most {
                return None;
            }
            for arc in self.vertices[node].arcs.iter().map(|&edge| &self.arcs[edge]) {
                let [upper, lower] = arc.ends();
                let Some(length) = arc.enforced.filter(|_| (upper == node) == (sign > 0)) else {
                    continue;
                };
                let slack = self.y(lower) - self.y(upper) - length;
                if slack < far {
                    heap.push((far - slack, arc.other(node)));
                }
            }
        }
        Some(plan)
    }
}
