//! Each kind of graph in petgraph.

use gv::Graph;
use petgraph::prelude::{DiGraph, StableDiGraph, UnGraphMap};

use crate::{laid_out, shown};

#[test]
fn equal_weights_stay_separate_nodes() {
    let mut source = DiGraph::new();
    let [first, second] = ["same"; 2].map(|weight| source.add_node(weight));
    source.add_edge(first, second, ());
    let graph = Graph::from_petgraph(&source);
    assert_eq!(shown(&graph), ["same", "same"]);
    assert!(laid_out(&graph).layout().edges()[0].head_tip.is_some());
}

#[test]
fn a_node_keeps_its_index_after_a_removal() {
    let mut source = StableDiGraph::new();
    let [a, b, c] = ['a', 'b', 'c'].map(|weight| source.add_node(weight));
    source.add_edge(a, c, ());
    source.remove_node(b);
    let diagram = laid_out(&Graph::from_petgraph(&source));
    assert_eq!(diagram.layout().nodes().len(), 2);
    assert_eq!(diagram.layout().edges_between("0", "2").count(), 1);
}

#[test]
fn weights_can_set_any_attribute() {
    let source = UnGraphMap::<u8, f32>::from_edges([(7, 9, 0.5)]);
    let graph = Graph::from_petgraph_with(
        &source,
        |node, number| node.label(format_args!("#{number}")),
        |edge, cost| edge.label(cost),
    );
    assert_eq!(shown(&graph), ["#7", "#9", "0.5"]);
    assert_eq!(laid_out(&graph).layout().edges()[0].head_tip, None);
}
