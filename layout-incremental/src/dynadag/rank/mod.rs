//! Gives every node a y, such that edges point down and are short.
//!
//! Between steps, every arc has a sense, the arcs taken in their senses form no cycle, and each
//! is at least as long as its `enforced` length.

mod cycles;
mod shift;
mod tighten;

use std::collections::VecDeque;

use slotmap::SecondaryMap;

use super::ticks::whole;
use crate::keyed::{IndexMap, IndexSet};
use crate::{EdgeKey, NodeKey};

/// How firmly a node is kept where it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Hold {
    #[default]
    Free,
    /// The client has put it there in this step.
    Pinned,
    /// It is nailed on this axis only.
    Nailed,
    /// It is nailed on both.
    Immobile,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Vertex {
    pub y: Option<i64>,
    /// The node's reach from its position.
    pub above: f64,
    pub below: f64,
    pub hold: Hold,
    arcs: Vec<EdgeKey>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Sense {
    Undecided,
    Forward,
    /// A path of forward arcs leads from its head to its tail.
    Reversed,
}

/// What an edge asks of its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Demand {
    /// The one that should be higher comes first.
    pub ends: [NodeKey; 2],
    /// The least gap between their borders; at 0 they may be level.
    pub gap: f64,
    pub weight: f64,
    pub strong: bool,
    /// A label stands in the gap.
    pub is_labelled: bool,
}

#[derive(Clone, Copy, Debug)]
struct Arc {
    demand: Demand,
    sense: Sense,
    /// Less than the demand where nails leave no room, and `None` until a step has made room.
    enforced: Option<i64>,
}

impl Arc {
    /// The upper end, then the lower.
    fn ends(&self) -> [NodeKey; 2] {
        let [tail, head] = self.demand.ends;
        if self.sense == Sense::Reversed { [head, tail] } else { [tail, head] }
    }

    fn other(&self, node: NodeKey) -> NodeKey {
        self.demand.ends[usize::from(self.demand.ends[0] == node)]
    }
}

#[derive(Debug, Default)]
pub(super) struct Ranking {
    vertices: SecondaryMap<NodeKey, Vertex>,
    arcs: SecondaryMap<EdgeKey, Arc>,
    pad: i64,
    undecided: VecDeque<EdgeKey>,
    unenforced: IndexSet<EdgeKey>,
    reversed: IndexSet<EdgeKey>,
    /// Arcs that nails keep too short.
    strained: IndexSet<EdgeKey>,
    /// The heights spanned by the forward arcs lost since cycles were last looked at.
    lost: Option<(i64, i64)>,
    /// The nodes that this step has reached, and the y that each would like to keep.
    touched: IndexMap<NodeKey, Option<i64>>,
}

impl Ranking {
    pub fn new(pad: i64) -> Self {
        Self { pad, ..Self::default() }
    }

    /// Gives a node that has no y one to start from, which it is not loath to leave.
    pub fn suggest(&mut self, node: NodeKey, y: i64) {
        if self.vertices.get(node).is_some_and(|vertex| vertex.y.is_none()) {
            self.set_y(node, y);
        }
    }

    pub fn y(&self, node: NodeKey) -> i64 {
        self.vertices[node].y.unwrap_or_default()
    }

    pub fn set_hold(&mut self, node: NodeKey, hold: Hold) {
        self.vertices[node].hold = hold;
    }

    /// An edge's upper and lower end, unless it is a loop.
    pub fn ends(&self, edge: EdgeKey) -> Option<[NodeKey; 2]> {
        self.arcs.get(edge).map(Arc::ends)
    }

    /// How much shorter each of a node's arcs from above could be, and still clear its upper end.
    pub fn headroom(&self, node: NodeKey) -> i64 {
        let arcs = self.vertices[node].arcs.iter().map(|&edge| &self.arcs[edge]);
        let room = |arc: &Arc| {
            let spare = self.y(node) - self.y(arc.ends()[0]) - self.clearance(arc.ends());
            if arc.demand.is_labelled { 0 } else { spare.max(0) }
        };
        arcs.filter(|arc| arc.ends()[1] == node).map(room).min().unwrap_or(i64::MAX)
    }

    /// Adds a node or edits it. Its arcs are looked at again.
    pub fn edit(&mut self, node: NodeKey, edit: impl FnOnce(&mut Vertex)) {
        let Some(entry) = self.vertices.entry(node) else { return };
        let vertex = entry.or_default();
        edit(vertex);
        self.touched.insert(node, vertex.y);
        for &edge in &vertex.arcs {
            self.arcs[edge].enforced = None;
            self.unenforced.insert(edge);
        }
    }

    /// Its arcs must have gone.
    pub fn remove_vertex(&mut self, node: NodeKey) {
        self.vertices.remove(node);
        self.touched.swap_remove(&node);
    }

    /// Adds an arc, or replaces its demand.
    pub fn set_arc(&mut self, edge: EdgeKey, demand: Demand) {
        if self.arcs.get(edge).is_some_and(|arc| arc.demand == demand) {
            return;
        }
        self.remove_arc(edge);
        self.arcs.insert(edge, Arc { demand, sense: Sense::Undecided, enforced: None });
        for end in demand.ends {
            self.vertices[end].arcs.push(edge);
            self.touch(end);
        }
        self.undecided.push_back(edge);
    }

    pub fn remove_arc(&mut self, edge: EdgeKey) {
        let Some(&arc) = self.arcs.get(edge) else { return };
        self.forget_sense(edge);
        self.arcs.remove(edge);
        for end in arc.demand.ends {
            super::remove_last(&mut self.vertices[end].arcs, |&other| other == edge);
            self.touch(end);
        }
    }

    /// Ends the step, and gives the nodes whose y may have changed.
    pub fn finish(&mut self) -> impl Iterator<Item = NodeKey> + use<> {
        std::mem::take(&mut self.touched).into_keys()
    }

    fn touch(&mut self, node: NodeKey) {
        self.touched.entry(node).or_insert(self.vertices[node].y);
    }

    fn set_y(&mut self, node: NodeKey, y: i64) {
        self.touch(node);
        self.vertices[node].y = Some(y);
    }

    /// The least distance between the positions of an arc's ends.
    fn length(&self, arc: &Arc) -> i64 {
        if arc.demand.gap <= 0.0 {
            return 0;
        }
        let [upper, lower] = arc.ends().map(|end| &self.vertices[end]);
        self.clearance(arc.ends()).max(whole(upper.below + arc.demand.gap + lower.above) as i64)
    }

    /// The least distance between the positions of two nodes that share no row.
    fn clearance(&self, [upper, lower]: [NodeKey; 2]) -> i64 {
        (whole(self.vertices[upper].below) + whole(self.vertices[lower].above)) as i64 + self.pad
    }
}
