//! Drawing a graph whose file says where its nodes are, as `dot -n` does.

use std::fmt;

use dot_model::{GivenLayout, Graph, Layout, NodeId};

/// Which of a file's own positions stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keep {
    /// Those of nodes and clusters. Edges are routed afresh (`-n`).
    Nodes,
    /// Those of edges and labels too, where there are any (`-n2`).
    NodesAndEdges,
}

/// A node has no position to keep.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MissingPosition {
    node: NodeId,
    name: String,
}

impl MissingPosition {
    /// The first such node.
    pub fn node(&self) -> NodeId {
        self.node
    }
}

impl fmt::Display for MissingPosition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "node {:?} has no position", self.name)
    }
}

impl std::error::Error for MissingPosition {}

/// Completes the positions in `given`: routes edges round the nodes, wraps clusters and places labels.
/// The drawing is moved as a whole, so that it starts at the origin.
///
/// # Errors
/// If a node has no position.
pub fn keep_positions(
    graph: &Graph,
    given: &GivenLayout,
    keep: Keep,
) -> Result<Layout, MissingPosition> {
    let mut given = given.clone();
    if keep == Keep::Nodes {
        (given.size, given.label, given.edges) = (None, None, Vec::new());
        given.nodes.iter_mut().flatten().for_each(|node| node.xlabel = None);
    }
    layout_core::keep::complete(graph, &given).map_err(|node| MissingPosition {
        node,
        name: graph.nodes()[node.index()].name().to_owned(),
    })
}
