//! Conversion from the graphs of the crate `petgraph`.

use std::fmt::Display;

use petgraph::visit::{
    EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef,
};

use super::{EdgeMut, Graph, NodeMut};

impl Graph {
    /// Copies any graph of petgraph 0.8. Each node is named by its index, and labelled with its weight.
    ///
    /// ```
    /// let mut deps = petgraph::Graph::<&str, ()>::new();
    /// let (app, libc) = (deps.add_node("app"), deps.add_node("libc"));
    /// deps.add_edge(app, libc, ());
    /// let svg = gv::Graph::from_petgraph(&deps).svg()?;
    /// assert!(svg.contains(">libc</text>"));
    /// # Ok::<(), gv::Error>(())
    /// ```
    pub fn from_petgraph<G>(source: G) -> Self
    where
        G: GraphProp + IntoEdgeReferences + IntoNodeReferences + NodeIndexable,
        G::NodeWeight: Display,
    {
        Self::from_petgraph_with(source, |node, weight| node.label(weight), |edge, _| edge)
    }

    /// As [`Graph::from_petgraph`], but `node` and `edge` set the attributes from the weights.
    pub fn from_petgraph_with<G>(
        source: G,
        mut node: impl for<'g> FnMut(NodeMut<'g>, &G::NodeWeight) -> NodeMut<'g>,
        mut edge: impl for<'g> FnMut(EdgeMut<'g>, &G::EdgeWeight) -> EdgeMut<'g>,
    ) -> Self
    where
        G: GraphProp + IntoEdgeReferences + IntoNodeReferences + NodeIndexable,
    {
        let mut graph =
            if source.is_directed() { Self::directed("") } else { Self::undirected("") };
        let name = |id| source.to_index(id).to_string();
        for one in source.node_references() {
            node(graph.node(&name(one.id())), one.weight());
        }
        for one in source.edge_references() {
            edge(graph.edge(&name(one.source()), &name(one.target())), one.weight());
        }
        graph
    }
}
