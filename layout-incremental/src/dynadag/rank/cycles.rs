//! Chooses which arcs point upward: only those that would otherwise close a cycle.

use super::{Ranking, Sense};
use crate::keyed::IndexMap;
use crate::{EdgeKey, NodeKey};

impl Ranking {
    /// Gives every arc a sense. Returns the constraints that had to be given up.
    pub fn orient(&mut self) -> Vec<EdgeKey> {
        let mut cleared = Vec::new();
        loop {
            self.release_reversed();
            let Some(edge) = self.undecided.pop_front() else { return cleared };
            let Some(arc) = self.arcs.get(edge).filter(|arc| arc.sense == Sense::Undecided) else {
                continue;
            };
            let ([tail, head], strong) = (arc.demand.ends, arc.demand.strong);
            let is_downhill = self.heights_hold() && self.y(tail) < self.y(head);
            let mut cycle = if is_downhill { None } else { self.path(head, tail, false) };
            if strong && cycle.is_some() && self.path(head, tail, true).is_none() {
                // Every cycle has a weak arc, which gives way.
                while let Some(weak) = cycle.and_then(|path| self.weak_arc(&path)) {
                    self.forget_sense(weak);
                    self.undecided.push_back(weak);
                    cycle = self.path(head, tail, false);
                }
                cycle = None;
                self.release_reversed();
            }
            let arc = &mut self.arcs[edge];
            arc.sense = if cycle.is_some() { Sense::Reversed } else { Sense::Forward };
            if cycle.is_some() {
                self.reversed.insert(edge);
                if std::mem::take(&mut arc.demand.strong) {
                    cleared.push(edge);
                }
            }
            self.unenforced.insert(edge);
        }
    }

    /// Whether no arc that has a sense points up.
    fn heights_hold(&self) -> bool {
        self.unenforced.is_empty() && self.strained.is_empty()
    }

    fn weak_arc(&self, path: &[EdgeKey]) -> Option<EdgeKey> {
        path.iter().copied().find(|&edge| !self.arcs[edge].demand.strong)
    }

    pub(super) fn forget_sense(&mut self, edge: EdgeKey) {
        let arc = &mut self.arcs[edge];
        arc.enforced = None;
        if std::mem::replace(&mut arc.sense, Sense::Undecided) == Sense::Forward {
            let [top, bottom] = arc.demand.ends.map(|end| self.vertices[end].y.unwrap_or_default());
            self.lost = Some(self.lost.map_or((top, bottom), |(a, b)| (a.min(top), b.max(bottom))));
        }
        self.reversed.swap_remove(&edge);
        self.strained.swap_remove(&edge);
        self.unenforced.swap_remove(&edge);
    }

    /// Reopens the reversed arcs whose cycles have been broken.
    fn release_reversed(&mut self) {
        let Some((top, bottom)) = self.lost.take() else { return };
        // While heights follow the arcs, a cycle can only have used arcs within its own span.
        let heights_hold = self.heights_hold();
        let freed = self.reversed.iter().copied().filter(|&edge| {
            let [upper, lower] = self.arcs[edge].ends();
            let is_apart = heights_hold && (self.y(lower) < top || self.y(upper) > bottom);
            !is_apart && self.path(upper, lower, false).is_none()
        });
        for edge in freed.collect::<Vec<_>>() {
            self.forget_sense(edge);
            self.undecided.push_back(edge);
        }
    }

    /// The forward arcs of some path, in no order. The search runs from both ends, so it costs no
    /// more than twice the smaller of the two sets of nodes that they reach.
    fn path(&self, from: NodeKey, to: NodeKey, strong_only: bool) -> Option<Vec<EdgeKey>> {
        let mut reached = [from, to].map(|start| IndexMap::from_iter([(start, None::<EdgeKey>)]));
        let (mut next, mut work) = ([0, 0], [0, 0]);
        loop {
            let node_on = |side: usize| reached[side].get_index(next[side]).map(|(&node, _)| node);
            let nodes = [node_on(0)?, node_on(1)?];
            let after = [0, 1].map(|side| work[side] + self.vertices[nodes[side]].arcs.len());
            let side = usize::from(after[1] < after[0]);
            (next[side], work[side]) = (next[side] + 1, after[side]);
            for &edge in &self.vertices[nodes[side]].arcs {
                let arc = &self.arcs[edge];
                let is_open = arc.sense == Sense::Forward && (arc.demand.strong || !strong_only);
                if !is_open || arc.demand.ends[side] != nodes[side] {
                    continue;
                }
                let other = arc.demand.ends[1 - side];
                reached[side].entry(other).or_insert(Some(edge));
                if reached[1 - side].contains_key(&other) {
                    return Some(reached.iter().flat_map(|tree| self.trail(tree, other)).collect());
                }
            }
        }
    }

    fn trail(&self, tree: &IndexMap<NodeKey, Option<EdgeKey>>, mut node: NodeKey) -> Vec<EdgeKey> {
        let mut trail = Vec::new();
        while let Some(edge) = tree[&node] {
            trail.push(edge);
            node = self.arcs[edge].other(node);
        }
        trail
    }
}
