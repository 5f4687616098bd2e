//! What every layout engine does.

use std::time::Duration;

use crate::{ChangeQueue, EdgeKey, NodeKey};

/// A layout engine. One engine serves one queue for its whole life.
pub trait Engine {
    /// Carries out the queue's changes, and adds its own. Afterwards [`ChangeQueue::changes`] lists
    /// exactly what differs from the last drawing, until the client calls [`ChangeQueue::okay`].
    fn process(&mut self, queue: &mut ChangeQueue) -> Outcome;
}

/// How a step went.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// What could not be honoured. Each is reported in the step in which it arises.
    pub conflicts: Vec<Conflict>,
    /// Whether the time limit cut the improvements short.
    pub timed_out: bool,
    /// The time that each phase took, by name.
    pub times: Vec<(&'static str, Duration)>,
    /// Counts of the work done.
    pub tally: Tally,
}

/// Something that a nail forbids, or that there is no room for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conflict {
    /// Two nailed nodes would overlap.
    Overlap {
        /// The node that gave way.
        moved: NodeKey,
        /// The node that stayed.
        kept: NodeKey,
    },
    /// Nails leave this edge too short, or pointing the wrong way.
    Edge(EdgeKey),
    /// No way round a node was found for an edge.
    Crossing {
        /// The edge.
        edge: EdgeKey,
        /// A node that it runs through.
        node: NodeKey,
    },
}

/// Counts of a step's work, and of the engine's model after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Ranks in the model.
    pub ranks: usize,
    /// Nodes in the model, with the virtual ones that hold an edge's place in a rank.
    pub model_nodes: usize,
    /// Nodes put into a rank.
    pub ranked: usize,
    /// Other orders tried.
    pub orders_tried: usize,
    /// Other orders taken.
    pub orders_taken: usize,
    /// Crossings that those orders removed, less those that they made.
    pub crossings_removed: i64,
    /// Model nodes whose place was looked at again.
    pub placed: usize,
    /// Edges routed.
    pub routed: usize,
}
