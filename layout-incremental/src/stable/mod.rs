//! Steady drawings of whole DOT graphs.

use std::collections::HashMap;

use dot_model::Graph;

/// For each edge: its tail, its head, and how many such edges came before.
pub(crate) fn edge_names(graph: &Graph) -> impl Iterator<Item = (&str, &str, usize)> {
    let mut counts = HashMap::new();
    graph.edges().iter().map(move |edge| {
        let ends = [edge.tail(), edge.head()].map(|end| end.node().index());
        let count = counts.entry(ends).and_modify(|count| *count += 1).or_insert(0);
        (graph.nodes()[ends[0]].name(), graph.nodes()[ends[1]].name(), *count)
    })
}
