//! Changing what is built already.

use super::GraphBuilder;
use crate::attribute::List;
use crate::{Attribute, EdgeId, Graph, NodeId, Statement};

#[doc(hidden)]
impl GraphBuilder {
    /// `graph` with only the edges that are `kept`. What is added stands at the end of the root graph, and is
    /// merged with nothing that was there.
    pub fn copy_of(graph: &Graph, kept: impl Fn(EdgeId) -> bool) -> Self {
        let mut builder = Self::new(graph.name(), graph.directed);
        builder.strict = graph.strict;
        builder.subgraphs.clone_from(&graph.subgraphs);
        builder.nodes =
            graph.nodes.iter().map(|node| (node.name.clone(), node.attributes.clone())).collect();
        for statement in &graph.statements {
            match statement {
                Statement::Edge(id) if kept(*id) => {
                    let edge = &graph.edges[id.index()];
                    builder.statements.push(Statement::Edge(EdgeId::new(builder.edges.len())));
                    builder
                        .edges
                        .push(([edge.tail().node, edge.head().node], edge.attributes.clone()));
                }
                Statement::Edge(_) => {}
                other => builder.statements.push(other.clone()),
            }
        }
        builder
    }

    pub fn set_one_on_node(&mut self, node: NodeId, attribute: Attribute) {
        self.set_on_node(node, &List::new(vec![attribute]));
    }

    pub fn set_on_edge(&mut self, edge: EdgeId, attribute: Attribute) {
        let own = &mut self.edges[edge.index()].1.own;
        *own = own.merged(&List::new(vec![attribute]));
    }
}
